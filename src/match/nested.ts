import { isPatch, lastStage, recipeOf, type Recipe } from '../draft/Recipe.js'
import { nameOf } from '../shape/expected.js'
import { isLeaf, presentMembers } from '../shape/navigate.js'
import { coreOf, presence } from '../shape/presence.js'
import { asObject, shapeOf, type Resolved } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isLazy } from '../wiring/steps.js'
import type { Directed, Nested, Stepped } from '../wiring/Wiring.js'
import { copyAgain, copyOf } from './copy.js'
import { problem, settled, validates, type Cursor, type Host, type Source } from './Cursor.js'
import { isBeneath, isOfKind } from './Rulebook.js'

const familyOf = (member: Resolved): string => {
  if (member.kind === 'opaque' || member.kind === 'unknown') return 'any'
  const { kind } = asObject(member)
  return isLeaf(member) ? 'leaf' : kind === 'tuple' ? 'list' : kind === 'dictionary' ? 'object' : kind
}

/** Whether two shapes are so unlike that no value is of both. Anything finer is checked as the mapping runs. */
const disjoint = (a: Shape, b: Shape): boolean => {
  const [these, those] = [a, b].map((shape) => presentMembers(shape).map(familyOf)) as [Array<string>, Array<string>]
  return ![...these, ...those].includes('any') && !these.some((family) => those.includes(family))
}

const misfit = (c: Cursor, source: Source, recipe: Recipe): string | undefined => {
  const [first] = recipe.stages
  const [reads, gives] = [shapeOf(first.definition.source), shapeOf(lastStage(recipe).definition.target)]
  if (!first.decode && disjoint(source.shape, reads))
    return `its mapping reads ${nameOf(reads)}, but the source is ${nameOf(source.shape)}`
  return disjoint(gives, c.shape)
    ? `its mapping gives ${nameOf(gives)}, but the target is ${nameOf(c.shape)}`
    : undefined
}

/** Whether a recipe gives just what this place holds, checked as this draft would check it. */
const givesTarget = (c: Cursor, recipe: Recipe): boolean => {
  const { definition, picks, mode } = lastStage(recipe)
  const target = shapeOf(definition.target)
  return (
    coreOf(c.shape) === coreOf(target) &&
    presence(target).forms.length === 0 &&
    (picks === undefined || mode !== 'map') &&
    (definition.options.validate !== false || !validates(c))
  )
}

const wire = (c: Cursor, mapping: object, recipe: Recipe, recursive: boolean, host: Host): Nested => {
  const { matching } = c
  const nested: Nested = { kind: 'nested', mapping, recursive, stages: [] }
  const make = (): Nested => Object.assign(nested, { stages: matching.stages(matching, recipe, host) })
  if (host.rules.length > 0) return make()
  const ids = [recipe, ...host.modifiers.map(({ rule }) => rule)].map((each) => matching.findings.idOf(each))
  return matching.findings.wire(`mapping ${recursive} ${ids.join()}`, c.path, make, nested)
}

/** Another mapping as a step. Its wiring becomes part of this one, so paths, limits and lookups run through it. */
export const nestedStep = (
  c: Cursor,
  source: Source,
  { step, flipped }: Directed
): Pick<Stepped, 'nested' | 'copy' | 'final'> => {
  const without = (): Pick<Stepped, 'nested' | 'copy' | 'final'> => ({
    nested: undefined,
    copy: copyOf(c),
    final: false
  })
  if (isLazy(step)) c.matching.needs.add('lazy')
  if (isLazy(step) && !c.matching.resolvesLazy) return without()
  const given: unknown = isLazy(step) ? step.lazy() : step
  const mapping = flipped ? (given as { readonly reverse?: object } | undefined)?.reverse : given
  const recipe = typeof mapping === 'function' ? recipeOf(mapping) : undefined
  if (recipe === undefined) {
    problem(c, flipped ? 'one_way' : 'mismatch', `lazy has to give a${flipped ? ' two-way' : ''} mapping`)
    return without()
  }
  const fault = misfit(c, source, recipe)
  if (fault !== undefined) problem(c, 'mismatch', fault)
  else if (isPatch(recipe) && c.draft.mode !== 'patch') problem(c, 'conflict', 'a patch can be a step only in a patch')
  const within = c.rules.filter((pending) => isBeneath(pending) || isOfKind(pending, 'collection'))
  const { modifiers } = c.draft.book
  const outside: Host = { path: c.path, scopes: c.scopes, rules: [], modifiers: [] }
  // A patch merges place by place, so the rules beneath it hold at those places. One that is its own part would gather
  // them without end, and one that is composed has no such places: there they hold of the result.
  if (lastStage(recipe).mode !== 'map' && !(isLazy(step) && within.length > 0)) {
    const nested = wire(c, mapping as object, recipe, isLazy(step), { ...outside, rules: within, modifiers })
    return { nested, copy: copyAgain(c), final: givesTarget(c, recipe) }
  }
  const nested = wire(c, mapping as object, recipe, isLazy(step), outside)
  const modes = isPatch(recipe) ? within.filter((pending) => isOfKind(pending, 'collection')) : []
  for (const { claim } of modes)
    problem({ ...c, path: claim.to }, 'conflict', 'the patch above it has merged it already; give that patch the rule')
  settled(c, modes)
  return { nested, copy: copyOf(c), final: givesTarget(c, recipe) && modifiers.length + within.length === 0 }
}
