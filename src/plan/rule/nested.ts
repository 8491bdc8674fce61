import { isPatch, lastStage, recipeOf, type Recipe } from '../../draft/Recipe.js'
import type { AnyStep } from '../../draft/Rule.js'
import { nameOf } from '../../shape/expected.js'
import { isLeaf, presentMembers } from '../../shape/navigate.js'
import { coreOf, presence } from '../../shape/presence.js'
import { asObject, shapeOf, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { idOf, isDecoded, isPartial, problem, siteOf, use, type Cursor, type Source } from '../Cursor.js'
import type { Node } from '../Node.js'
import { chain, memo, pass } from '../nodes.js'
import { outline } from '../routine.js'
import { whole } from '../source/narrow.js'
import { planRecipe } from '../stage.js'
import { conform } from './made.js'
import type { Directed } from './step.js'

export const isLazy = (step: AnyStep): step is { readonly lazy: () => object } =>
  typeof (step as { readonly lazy?: unknown }).lazy === 'function'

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

/** Whether the result of a recipe is already all that `conform` would make of it. */
const isFinal = (c: Cursor, recipe: Recipe): boolean => {
  const { definition, selection } = lastStage(recipe)
  const { present, option } = presence(c.shape)
  const target = shapeOf(definition.target)
  return (
    option === undefined &&
    present === coreOf(target) &&
    presence(target).forms.length === 0 &&
    selection === undefined &&
    (c.selection === undefined || isPartial(c)) &&
    (definition.options.validate !== false || c.context.options.validate === false) &&
    c.context.book.modifiers.length === 0 &&
    c.rules.every(({ rest }) => rest.length === 0)
  )
}

/** Runs another mapping as a step. Its plan becomes part of this one, so paths, limits and lookups run through it. */
export const nested = (c: Cursor, source: Source, { step, flipped }: Directed, once: object | undefined): Node => {
  const { program } = c.context
  if (isLazy(step)) {
    program.needs.add('lazy')
    if (!program.resolvesLazy) return whole(c, source)
  }
  const mapping: unknown = isLazy(step) ? step.lazy() : step
  const directed = flipped ? (mapping as { readonly reverse?: object } | undefined)?.reverse : mapping
  const recipe = typeof directed === 'function' ? recipeOf(directed) : undefined
  if (recipe === undefined)
    return problem(c, flipped ? 'one_way' : 'mismatch', `lazy has to give a${flipped ? ' two-way' : ''} mapping`)
  const [first] = recipe.stages
  if (!first.decode && disjoint(source.shape, shapeOf(first.definition.source))) {
    return problem(
      c,
      'mismatch',
      `its mapping reads ${nameOf(shapeOf(first.definition.source))}, but the source is ${nameOf(source.shape)}`
    )
  }
  const target = shapeOf(lastStage(recipe).definition.target)
  if (disjoint(target, c.shape))
    return problem(c, 'mismatch', `its mapping gives ${nameOf(target)}, but the target is ${nameOf(c.shape)}`)
  if (isPatch(recipe) && (c.current === undefined || presence(c.shape).option !== undefined)) {
    return problem(
      c,
      'conflict',
      'a patch can be a step only where a patch merges: not in a mapping, a new object or an Option'
    )
  }
  // A mapping of this very codec can go on past a fault that `decode` has found, and so report its own issues too.
  const decoded =
    isDecoded(c, source) &&
    !first.decode &&
    coreOf(shapeOf(first.definition.source))?.codec === source.shape.codec &&
    once === undefined
  if (decoded) for (const kind of ['whole', 'early'] as const) use(c, source, kind)
  const selection = isPartial(c) ? c.selection : undefined
  const host: Cursor = { ...c, current: isPatch(recipe) ? c.current : undefined }
  const body = (inner: Cursor, value: Source): Node =>
    planRecipe(program, recipe, { ...inner, selection, decoded }, value).node
  const key = ['mapping', idOf(program, recipe), source.made, decoded, host.current !== undefined && c.vacant].join()
  const run = selection === undefined ? outline(host, source, key, isLazy(step), body) : body(host, source)
  const final = isPatch(recipe) || isFinal(c, recipe)
  // A result that two targets shared would be one object in two places.
  const shared = once !== undefined && selection === undefined && !isPatch(recipe)
  return chain(
    decoded ? pass : whole(c, source),
    shared ? memo(once, run, siteOf(c, source)) : run,
    final && !shared ? pass : conform(c, source)
  )
}
