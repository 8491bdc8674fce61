import * as fc from 'fast-check'
import type * as t from 'io-ts'
import { recipeOf, type Recipe } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import { recipeOrThrow } from '../mapping/assemble.js'
import type { AnyMapping } from '../mapping/Mapping.js'
import type { SourceOf } from '../mapping/compose.js'
import { match } from '../match/match.js'
import { printPath } from '../optic/path.js'
import { isLeaf, shapesAt } from '../shape/navigate.js'
import { accepts } from '../shape/opaque.js'
import { coreOf } from '../shape/presence.js'
import { shapeOf, type Resolved } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { traitsOf } from '../step/traits.js'
import { trace, type Row } from '../wiring/trace.js'
import { arbitraryOf, sieve, type Overrides, type Values } from './arbitrary.js'
import { drawnAt, neededColumns, soughtValues, withDistinctParents, withGroups, withSelected } from './collections.js'

/** The arbitrary of a shape, unless it cannot be derived. */
const derived = (shape: Shape | undefined): Values | undefined => {
  try {
    return shape && arbitraryOf(shape)
  } catch (error) {
    if (error instanceof DefinitionError) return undefined
    throw error
  }
}

/** What a link is likely to accept, where that is narrower than the source's shape. */
const inputsOf = (link: Row, source: Resolved, target: Resolved | undefined): Values | undefined => {
  if (link.step === undefined) {
    const narrower =
      source.kind === 'scalar' &&
      target &&
      isLeaf(target) &&
      (target.kind !== 'scalar' || target.scalar !== source.scalar || target.constraints.length > 0)
    return narrower ? derived(target) : undefined
  }
  const { step, flipped } = link.step
  const recipe = recipeOf(flipped && 'reverse' in step ? (step.reverse as object) : step)
  if (recipe !== undefined) return sourcesOf(recipe)
  const codec = step as t.Mixed
  const table = traitsOf(codec)?.table
  if (typeof codec.encode !== 'function')
    return table && source.kind !== 'literal' ? fc.constantFrom(...table.keys()) : undefined
  const narrow = (shape: Resolved | undefined): Values | undefined => {
    const all = derived(shape)
    return all && sieve(all, codec.is)
  }
  const [own, far] = [derived(shapeOf(codec)), flipped ? source : target]
  const admitted = (far && far.constraints.length > 0 ? narrow(far) : undefined) ?? own ?? narrow(far)
  return flipped ? admitted : admitted?.map((value) => codec.encode(value))
}

export const sourcesOf = (recipe: Recipe, overrides?: Overrides): Values => {
  const [{ definition, decode }] = recipe.stages
  const links = match(recipe)
    .stages.slice(0, 1)
    .flatMap(({ wiring }) => trace(wiring).rows)
  const byPath = new Map<string, Array<Row>>()
  const keys = links.flatMap((link): ReadonlyArray<Row> =>
    link.pass?.key?.step ? [{ ...link, ...link.pass.key, target: [] }] : []
  )
  for (const link of [...keys, ...links]) {
    const [path, other] = link.sources.map((each) => printPath(drawnAt(each, link.via.includes('keyOf'))))
    if (path !== undefined && other === undefined && link.by !== 'computed' && link.by !== 'lookup')
      byPath.set(path, [...(byPath.get(path) ?? []), link])
  }
  const hint =
    (copying: ReadonlyArray<Row>) =>
    (shape: Resolved): Values | undefined => {
      for (const link of copying) {
        const [target] = shapesAt(shapeOf(definition.target), link.target)
        const inputs = inputsOf(link, shape, target && coreOf(target))
        const fitting = inputs && sieve(inputs, (value) => accepts(shape, value))
        if (fitting !== undefined) return fitting
      }
      return undefined
    }
  const hints = new Map(Array.from(byPath, ([path, copying]) => [path, hint(copying)]))
  for (const [path, sought] of soughtValues(links))
    hints.set(path, (shape) => {
      const fitting = sieve(sought, (value) => accepts(shape, value))
      return fitting && fc.oneof({ arbitrary: fitting, weight: 4 }, derived(shape) ?? fitting)
    })
  const shape = shapeOf(definition.source)
  const any = arbitraryOf(shape, overrides, hints)
  const joined = (): Values =>
    arbitraryOf(shape, overrides, hints, neededColumns(links, shapeOf(definition.target))).map((source) =>
      withGroups(links, shape, source)
    )
  const grouped = links.some(({ pass }) => pass?.groups ?? pass?.key)
    ? fc.oneof(any, { arbitrary: joined(), weight: 2 })
    : any
  const selected = withSelected(links, shape, grouped)
  const sources = links.some(({ pass }) => pass && pass.levels.length > 1)
    ? selected.map((source) => withDistinctParents(links, shape, source))
    : selected
  return decode ? sources.map((source) => definition.source.encode(source)) : sources
}

/** An arbitrary of a mapping's sources that knows its steps: text that is read through `dateFromIso` is date text. */
export const sourceArbitrary = <M extends AnyMapping>(mapping: M, overrides?: Overrides): fc.Arbitrary<SourceOf<M>> =>
  sourcesOf(recipeOrThrow(mapping), overrides) as fc.Arbitrary<SourceOf<M>>
