import type * as t from 'io-ts'
import { isPatch, lastStage, recipeOf, reverseBehind, type Recipe, type Stage } from '../draft/Recipe.js'
import { nameOf } from '../shape/expected.js'
import { findWhereObjectsMeet } from '../shape/meet.js'
import { isLeaf, presentMembers, shapesAt } from '../shape/navigate.js'
import { coreOf, presence } from '../shape/presence.js'
import { asObject, shapeOf, type Resolved } from '../shape/read.js'
import { remembering } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { rearranges } from '../wiring/keeps.js'
import { makesMembers, mindsMembers } from '../wiring/members.js'
import { isLazy } from '../wiring/steps.js'
import type { Directed, Nested, Stepped } from '../wiring/Wiring.js'
import { copyAgain, copyOf } from './copy.js'
import { problem, settled, validates, type Cursor, type Host, type Source } from './Cursor.js'
import { Findings } from './Findings.js'
import { parseRules } from './parse.js'
import { isBeneath, isOfKind, type Pending } from './Rulebook.js'
import { anywhere, findWire } from '../wiring/walk.js'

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

/** The first declared prop of a class in `from` that only its `read` reaches, and that `to` expects as a plain field. */
const hiddenProp = (from: Shape, to: Shape): string | undefined =>
  findWhereObjectsMeet(from, to, (a, b) =>
    [...(a.class?.read.keys() ?? [])].find((key) => b.fields.has(key) && !b.class?.read.has(key))
  )

const bridge = (from: Shape, to: Shape): ReadonlyArray<Stage> => {
  const [source, target] = [from, to].map((shape) => (coreOf(shape) ?? shape).codec) as [t.Mixed, t.Mixed]
  const definition = { source, target, options: {}, rules: [] }
  return hiddenProp(from, to) === undefined ? [] : [{ definition, mode: 'map', decode: false }]
}

/** The recipe with a stage before or after it, where a value has to be read by the codec that it came with. */
const bridged = (c: Cursor, source: Source, recipe: Recipe): Recipe => {
  const [[first], last] = [recipe.stages, lastStage(recipe)]
  const before = bridge(source.shape, shapeOf(first.definition.source))
  const after = last.mode === 'map' ? bridge(shapeOf(last.definition.target), c.shape) : []
  if (before.length + after.length === 0) return recipe
  const stages = [...before, ...recipe.stages, ...after] as unknown as Recipe['stages']
  const key = ['bridged', ...[recipe, source.shape, c.shape].map((each) => c.matching.findings.idOf(each))].join()
  return c.matching.findings.wire(key, c.path, () => ({ ...recipe, stages }))
}

/** A patch merges onto the very value of its place, so it cannot be rebuilt as another shape afterwards. */
const misfitPatch = (c: Cursor, recipe: Recipe): string | undefined => {
  if (c.draft.mode !== 'patch') return 'a patch can be a step only in a patch'
  const target = shapeOf(recipe.stages.find(({ mode }) => mode !== 'map')?.definition.target as t.Mixed)
  return (
    presence(target).option && 'a nested patch is given what is in a Some; declare it on that, and not on the Option'
  )
}

/** A mapping replaces all of its place, so in a patch its `only` would protect nothing. */
const misfitOnly = (c: Cursor, recipe: Recipe): string | undefined =>
  c.draft.mode === 'patch' &&
  lastStage(recipe).definition.rules.some((rule) => rule.kind === 'patchOptions' && rule.options.only)
    ? 'its mapping has only, which holds in a patch alone; build that with buildPatch'
    : undefined

/** A nested patch cannot be rebuilt, so it may write only what the target declares. */
const checkDeclared = (c: Cursor, nested: Nested): void => {
  const wiring = nested.stages.at(-1)?.wiring
  const isFed = (owner: Shape, key: string): boolean =>
    !!findWire(
      nested,
      (wire) =>
        wire.kind === 'object' &&
        wire.to.codec === owner.codec &&
        wire.fields.some((field) => field.key === key && field.place.feed.kind !== 'unfed' && !field.place.withheld)
    )
  const extra =
    wiring &&
    findWhereObjectsMeet(wiring.root.shape, c.shape, (a, b) =>
      b.rest ? undefined : [...a.fields.keys()].find((key) => !b.fields.has(key) && isFed(a, key))
    )
  if (extra !== undefined) problem(c, 'conflict', `its patch may write '${extra}', which the target does not declare`)
}

/** The cursor for rebuilding what a mapping gives, in which the `parent` rules of that mapping hold again. */
const adopting = (c: Cursor, recipe: Recipe): Cursor => {
  const { definition } = lastStage(recipe)
  if (!definition.rules.some(({ kind }) => kind === 'parent')) return c
  const { book } = c.draft
  const adoptions = [...book.adoptions, ...parseRules(definition, new Findings()).adoptions]
  return { ...c, draft: { ...c.draft, book: { ...book, adoptions } } }
}

/** The host of a mapping that is given none of the rules around it. */
const hostAt = ({ path, scopes }: Cursor): Host => ({ path, scopes, rules: [], modifiers: [] })

const wire = (c: Cursor, mapping: object, recipe: Recipe, lazy: boolean, host: Host): Nested => {
  const { matching } = c
  const recursive = lazy && host.rules.length === 0
  const nested: Nested = { kind: 'nested', mapping, recursive, stages: [] }
  const make = (): Nested => Object.assign(nested, { stages: matching.stages(matching, recipe, host) })
  if (host.rules.length > 0) {
    matching.hosting.push(recipe)
    make()
    matching.hosting.pop()
    return nested
  }
  const ids = [recipe, ...host.modifiers.map(({ rule }) => rule)].map((each) => matching.findings.idOf(each))
  return matching.findings.wire(`mapping ${recursive} ${ids.join()}`, c.path, make, nested)
}

/** Whether a reverse fills single indexes, or has lenses, which have a say in what is written. */
const writesParts = /* @__PURE__ */ anywhere(
  (wire) =>
    (wire.kind === 'list' && wire.added.length > 0 && !wire.items) || (wire.kind === 'wiring' && wire.lenses.length > 0)
)

const hasMembers = /* @__PURE__ */ anywhere(makesMembers)

/** The reverse of a mapping, as the write of a view. */
const asWrite = /* @__PURE__ */ remembering((recipe: Recipe): Recipe | undefined => {
  const [stage, more] = recipe.stages
  const isPlain = stage.definition.inverts && stage.mode === 'map' && !stage.decode && !stage.picks && !more
  return isPlain ? { ...recipe, stages: [{ ...stage, mode: 'write' }] } : undefined
})

/** A view has nothing but the `encode` of a codec to write by, which for some mappings is not enough. */
export const checkCodec = (c: Cursor, { step }: Directed): void => {
  const reverse = c.draft.mode === 'write' && !c.draft.copies ? reverseBehind(step) : undefined
  const recipe = reverse && recipeOf(reverse)
  if (reverse && recipe && rearranges(wire(c, reverse, recipe, false, hostAt(c))))
    problem(
      c,
      'conflict',
      'a view cannot write through the codec of a mapping that selects or regroups; give it the mapping'
    )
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
  if (isLazy(step) && !c.matching.follow) return without()
  const given: unknown = isLazy(step) ? c.matching.follow?.(step) : step
  const mapping = flipped ? (given as { readonly reverse?: object } | undefined)?.reverse : given
  const own = typeof mapping === 'function' ? recipeOf(mapping) : undefined
  if (own === undefined) {
    problem(c, flipped ? 'one_way' : 'mismatch', `lazy has to give a${flipped ? ' two-way' : ''} mapping`)
    return without()
  }
  const [fault, conflict] = [misfit(c, source, own), isPatch(own) ? misfitPatch(c, own) : misfitOnly(c, own)]
  const recipe = bridged(c, source, own)
  if (fault !== undefined) problem(c, 'mismatch', fault)
  else if (conflict !== undefined) problem(c, 'conflict', conflict)
  const within = c.rules.filter((pending) => isBeneath(pending) || isOfKind(pending, 'collection'))
  const gives = shapeOf(lastStage(own).definition.target)
  for (const { claim, rest } of c.draft.mode === 'map' ? within : [])
    if (claim.rule.kind === 'link' && claim.rule.key && shapesAt(gives, rest).length === 0)
      problem(
        { ...c, path: claim.to },
        'one_way',
        'it was a key, and the mapping that makes its owner does not declare it'
      )
  const { modifiers } = c.draft.book
  const outside = hostAt(c)
  // A patch merges place by place, so the rules beneath it hold at those places. One that is its own part would gather
  // them without end, and one that is composed has no such places: there they hold of the result.
  if (lastStage(recipe).mode !== 'map' && !(c.matching.hosting.includes(recipe) && isLazy(step) && within.length > 0)) {
    const nested = wire(c, mapping as object, recipe, isLazy(step), { ...outside, rules: within, modifiers })
    checkDeclared(c, nested)
    return { nested, copy: copyAgain(c), final: givesTarget(c, recipe) }
  }
  const nested = wire(c, mapping as object, recipe, isLazy(step), outside)
  // What such a reverse gives cannot be laid over the source, so a view writes through its wiring.
  if (
    c.draft.mode === 'write' &&
    !c.draft.copies &&
    (rearranges(nested) || writesParts(nested) || hasMembers(nested))
  ) {
    const write = recipe === own && within.every(({ claim }) => claim.selects) ? asWrite(own) : undefined
    const writing = (by: Recipe): Nested => wire(c, mapping as object, by, isLazy(step), { ...outside, rules: within })
    const isBetter = (by: Recipe): boolean => {
      const { fit, value } = c.matching.findings.trial(() => writing(by))
      return fit !== 'none' && !!findWire(value, mindsMembers)
    }
    if (write !== undefined && (rearranges(nested) || writesParts(nested) || isBetter(write)))
      return { nested: writing(write), copy: copyAgain(c), final: givesTarget(c, write) }
    const message = 'a view needs a mapping that selects or regroups to be one draft, with its inverse as its reverse'
    if (rearranges(nested)) problem(c, 'conflict', message)
  }
  const isTooLate = (pending: Pending): boolean =>
    lastStage(recipe).mode === 'map' ? isOfKind(pending, 'collection') : !isOfKind(pending, 'when', 'skip')
  const late = isPatch(recipe) ? within.filter(isTooLate) : []
  for (const { claim } of late)
    problem({ ...c, path: claim.to }, 'conflict', 'the patch above it has merged it already; give that patch the rule')
  settled(c, late)
  const isAsGiven = modifiers.length + within.length === 0
  return { nested, copy: copyOf(isAsGiven ? c : adopting(c, recipe)), final: givesTarget(c, recipe) && isAsGiven }
}
