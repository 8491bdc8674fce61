import type * as t from 'io-ts'
import type { Options } from '../draft/Definition.js'
import { decoding, isPatch, lastStage, recipeFor, type Recipe } from '../draft/Recipe.js'
import { lowerCheck } from '../lower/lower.js'
import { ENTITY_CHECK, type Order } from '../mapping/Planner.js'
import { boundsOf, limitsFor, matchOrder, matchWhole, planOf } from '../mapping/planning.js'
import type { Matched } from '../match/match.js'
import { quote } from '../optic/path.js'
import { noting, type Notes } from '../shape/asking.js'
import { remembering } from '../shape/remembering.js'
import { followLazy } from '../wiring/steps.js'
import { emit, type Emitted } from './emit.js'
import { outlineCheck, outlineOrder, type Outline } from './outline.js'
import type { Speller } from './Speller.js'
import { listed, type Piece } from './Terms.js'

const TABLES = ['mappings', 'assigners', 'entities', 'views', 'checks'] as const

type TableName = (typeof TABLES)[number]

/** For each table and print, the texts of its plans. */
export type Tables = Readonly<Record<string, Readonly<Record<string, ReadonlyArray<string>>>>>

const noted = <A>(work: () => A): readonly [A, Notes] => {
  const notes: Notes = { asked: [], mentions: [] }
  return [noting(notes, work), notes]
}

/** The plans of a program, as text. Each kind has a table, so that a bundle lacks those that it cannot ask for. */
export class Catalogue {
  private readonly tables = new Map(TABLES.map((name) => [name, new Map<string, Array<Emitted>>()]))
  /** The outline and the plan have to see the same mapping, even if a `lazy` step builds one each time. */
  private readonly follow = remembering(followLazy)

  private add(table: TableName, emitted: Emitted): void {
    const rows = this.tables.get(table) as Map<string, Array<Emitted>>
    const known = rows.get(emitted.print) ?? []
    const twin = known.find(({ facts }) => facts === emitted.facts)
    if (twin === undefined) rows.set(emitted.print, [...known, emitted])
    else if (twin.text !== emitted.text)
      throw new Error('Two drafts need different plans, and nothing would tell them apart when the program runs')
  }

  private runner(
    table: 'mappings' | 'assigners',
    outline: Outline,
    wire: () => readonly [Recipe, Matched],
    isWhole: boolean
  ): Recipe | undefined {
    const [{ recipe, needs, lowered }, notes] = noted(() => {
      const [recipe, matched] = wire()
      const waits = !isWhole && matched.needs.has('lazy')
      return {
        recipe,
        needs: matched.needs,
        lowered: waits ? undefined : planOf(recipe, matched, table === 'assigners')
      }
    })
    const limits = limitsFor(recipe)
    const result = (speller: Speller): ReadonlyArray<Piece> => {
      const entry = lowered?.callsBack ? ['R.bounded(map, ', speller.spell(limits), ')'] : ['map']
      const members = [
        ['limits: ', speller.spell(limits)],
        `effect: ${quote(recipe.effect)}`,
        ...(lowered ? [['entry: ', ...entry]] : []),
        ...(recipe.effect === 'task' ? ['runTask: R.runTask'] : []),
        ...(table === 'assigners' ? [`hasParent: ${needs.has('parent')}`] : [])
      ]
      return listed('{ ', members, ' }')
    }
    this.add(table, emit(outline, notes, lowered?.plan, result))
    return lowered ? undefined : recipe
  }

  /** Writes the plan of an order. Gives what writes the rest of it, if it has `lazy` steps, once they can be followed. */
  order(order: Order, table: 'mappings' | 'assigners' = 'mappings'): () => void {
    const waiting = this.runner(table, outlineOrder(order), () => matchOrder(order), false)
    return () => {
      if (waiting === undefined) return
      // A problem is thrown from here, since one that is found while noting has marks in place of names.
      matchWhole(waiting, this.follow)
      this.runner(table, outlineOrder(order, this.follow), () => [waiting, matchWhole(waiting, this.follow)], true)
    }
  }

  check(codec: t.Mixed, options: Options, table: 'checks' | 'entities' = 'checks'): void {
    const [plan, notes] = noted(() => lowerCheck(codec, options))
    this.add(
      table,
      emit(outlineCheck(codec, options), notes, plan, () => ['map'])
    )
  }

  /** Writes the check that `assign` makes of an entity. */
  entity(patch: Recipe): void {
    this.check(lastStage(patch).definition.target, ENTITY_CHECK, 'entities')
  }

  view(recipe: Recipe): void {
    const [bounds, notes] = noted(() => boundsOf(recipe, this.follow))
    this.add(
      'views',
      emit(outlineOrder(recipe, this.follow), notes, undefined, (speller) => [speller.spell(bounds)])
    )
  }

  /** Writes what any module may derive from a mapping, at any time: its `decode`, its `assign`, and the `set` of its view. */
  derived(recipe: Recipe): void {
    const [{ definition, mode, decode }] = recipe.stages
    if (mode === 'write' && definition.inverts) return this.view(recipeFor(definition.inverts, 'none'))
    const others = decode ? [] : [decoding(recipe)]
    for (const other of others) this.order(other)()
    if (!isPatch(recipe)) return
    for (const patch of [recipe, ...others]) this.order(patch, 'assigners')()
    this.entity(recipe)
  }

  texts(): Tables {
    const row = ([print, plans]: readonly [string, ReadonlyArray<Emitted>]): readonly [
      string,
      ReadonlyArray<string>
    ] => [print, plans.map(({ text }) => text)]
    return Object.fromEntries([...this.tables].map(([name, rows]) => [name, Object.fromEntries([...rows].map(row))]))
  }
}
