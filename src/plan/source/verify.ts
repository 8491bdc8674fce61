import { converts, convertsItself } from '../../shape/converts.js'
import type { Constraint } from '../../shape/description.js'
import { expected } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { membersOf } from '../../shape/presence.js'
import { asObject, integer, resolve, type Resolved } from '../../shape/read.js'
import { cached, idOf, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node, Site } from '../Node.js'
import { chain, guard, holds, isPass, memo, pass } from '../nodes.js'
import { outline, preserves, routineFor } from '../routine.js'
import { predicateOf, shallowTest } from '../tests.js'
import { constraintsOf, lengthBounds, orAlso } from '../constraints.js'
import { validator } from '../validator.js'
import { asMember, sortOut } from './narrow.js'
import { kindTest, partition } from './partition.js'
import { verifyParts } from './verifyParts.js'

/** How a value is checked against its own shape, with no target. */
export interface Check {
  /** `decode` takes the encoded form and gives the decoded one. `is` takes the decoded form and gives it back. */
  readonly mode: 'decode' | 'is'
  readonly role: Site['role']
  /** Whether undeclared keys are refused. */
  readonly strict: boolean
  /** Whether this is one of several members that are tried. */
  readonly tried?: boolean
  /** Whether the mapping that follows checks the kind of a place anyway. */
  readonly covered: (place: string) => boolean
}

export const uncovered = (check: Check): Check => ({ ...check, covered: () => false })

export const checkOf = (mode: Check['mode'], role: Site['role'] = 'verify'): Check => ({
  mode,
  role,
  strict: false,
  covered: () => false
})

/** JSON has already rounded an integer that is not safe. */
const safeInteger: Constraint = { ...integer, message: 'expected a safe integer', test: Number.isSafeInteger }

const keyOf = (c: Cursor, shape: Resolved, check: Check, source: Source): string =>
  [
    'verify',
    idOf(c.context.program, shape),
    check.mode,
    check.role,
    check.strict,
    check.tried,
    source.made,
    source.guarded
  ].join()

/** A cursor for checking: it has no place in the target, and leaves no mark on the draft's links. */
const detached = (c: Cursor): Cursor => ({
  ...c,
  at: [],
  current: undefined,
  link: { ...c.link },
  context: { ...c.context, uses: [] }
})

/** Tries the members of a union. */
export const chooser = (
  c: Cursor,
  source: Source,
  members: ReadonlyArray<Resolved>,
  check: Check | Check['mode'],
  gives: 'index' | 'result',
  site: Site,
  mirror = false
): Node => {
  const inner: Check = {
    ...(typeof check === 'string' ? checkOf(check) : uncovered(check)),
    role: 'verify',
    tried: true
  }
  const candidates = members.map((shape) => {
    const member = { ...source, shape, declared: shape, guarded: false, made: source.made && !mirror }
    const body = (within: Cursor, value: Source): Node => remembered(within, value, shape, inner)
    const routine = routineFor(
      detached(c),
      member,
      keyOf(c, shape, inner, member),
      !!shape.recursive && !isLeaf(shape),
      body
    )
    const test = kindTest(shape, inner.mode === 'decode', false)
    const object = asObject(shape)
    return {
      routine,
      test: test ? predicateOf(test) : () => true,
      keys: object.kind === 'object' ? [...object.fields.keys()] : []
    }
  })
  return { kind: 'choose', candidates, gives, mirror, message: expected(source.declared), site }
}

const verifyUnion = (c: Cursor, source: Source, shape: Resolved & { kind: 'union' }, check: Check): Node => {
  const raw = check.mode === 'decode'
  const flatten = (member: Resolved): ReadonlyArray<Resolved> =>
    member.kind === 'union' && !(raw && member.foreign) && member.constraints.length === 0
      ? member.members.map(resolve).flatMap(flatten)
      : [member]
  const nested = shape.members.map(resolve).flatMap(flatten)
  // A union with a `validate` or a constraint of its own stays whole, and is tried like an opaque member.
  const simple = !nested.some((member) => member.kind === 'union')
  const members = simple ? membersOf(shape.constraints.length === 0 ? shape : bare(shape)) : nested
  const parts = simple ? partition(members, raw, raw) : { direct: [], tagged: undefined, contested: members }
  const present = members.filter((member) => member.kind !== 'null' && member.kind !== 'undefined')
  const site = siteOf(c, source, check.role)
  let idle = parts.contested.length === 0
  const enter = (member: Resolved): Node => {
    const narrowed = present.length > 1 ? asMember(c, source, member) : { ...source, shape: member }
    const node = verify(c, { ...narrowed, guarded: member.kind !== 'option' }, check)
    idle &&= isPass(node)
    return node
  }
  const tried = parts.contested.length === 0 ? undefined : chooser(c, source, parts.contested, check, 'result', site)
  const node = sortOut(c, source, parts, check.role, enter, tried)
  return idle && check.covered(source.place) ? pass : node
}

const bares = /* @__PURE__ */ new WeakMap<Resolved, Resolved>()

/** A union without its constraints, which are checked once, after the member. */
const bare = (shape: Resolved): Resolved => {
  if (!bares.has(shape)) bares.set(shape, { ...shape, constraints: [] })
  return bares.get(shape) as Resolved
}

const verifyHere = (c: Cursor, source: Source, shape: Resolved, check: Check, shares: ReadonlyArray<object>): Node => {
  const raw = check.mode === 'decode'
  const site = siteOf(c, source, check.role)
  const stages = shape.constraints.map((stage) => stage.map((each) => (raw && each === integer ? safeInteger : each)))
  const constraints = constraintsOf(c.context.program, { kind: shape.kind, constraints: stages }, site, check.tried)
  // A constraint must not see a value that has not been checked, so nothing beneath one is left to the mapping.
  const inner = isPass(constraints) && !(raw && convertsItself(shape)) ? check : uncovered(check)
  const settled: Node =
    isPass(constraints) || isLeaf(shape) || !raw || !converts(shape) ? pass : { kind: 'clean', site }
  if (shape.kind === 'union') return chain(verifyUnion(c, source, shape, inner), settled, constraints)
  const test =
    shape.kind === 'opaque'
      ? holds(shape.codec.is)
      : raw && !convertsItself(shape)
        ? shallowTest(shape, true)
        : (kindTest(shape, raw, false) ?? (raw ? undefined : shallowTest(shape, false)))
  const parts = verifyParts(c, source, shape, inner, shares)
  const known = (source.guarded && shape.kind !== 'opaque') || (isPass(parts) && inner.covered(source.place))
  const kind = test === undefined || known ? pass : guard(test, 'type', expected(source.declared), site)
  const bounds =
    shape.kind === 'list' && shape.container === 'array'
      ? constraintsOf(c.context.program, { kind: 'list', constraints: lengthBounds(shape) }, site)
      : pass
  return chain(kind, orAlso(chain(parts, settled), bounds, site), constraints)
}

/** Under `references: 'preserve'`, each object is checked once, so that a cycle is not followed for ever. */
const remembered = (c: Cursor, source: Source, shape: Resolved, check: Check): Node => {
  const site = siteOf(c, source, check.role)
  if (check.mode === 'decode' && shape.foreign) return validator(shape.codec, 'type', site)
  if (isLeaf(shape) || shape.kind === 'union' || !preserves(c)) return verifyHere(c, source, shape, check, [])
  const key = cached(c.context.program, `share ${idOf(c.context.program, shape.codec)} ${check.mode}`, () => ({}))
  return memo(key, verifyHere(c, source, shape, uncovered(check), [key]), site)
}

/** Checks a value against its own shape, reporting every fault. In mode `decode` it gives the decoded value. */
export const verify = (c: Cursor, source: Source, check: Check): Node => {
  const shape = resolve(source.shape)
  if (isLeaf(shape) || (check.mode === 'decode' && shape.foreign)) return remembered(c, source, shape, check)
  const recursive = !!shape.recursive && shape.kind !== 'union'
  return outline(
    c,
    source,
    keyOf(c, shape, check, source),
    recursive,
    (inner, value) => remembered(inner, value, shape, inner.routine === c.routine ? check : uncovered(check)),
    check.role
  )
}

/** `verify`, from the root of a source. What it cannot decode it leaves as it is, so that mapping can go on. */
export const verifyRoot = (c: Cursor, source: Source, check: Check): Node => {
  const body = verify(detached(c), source, check)
  return isPass(body) ? pass : { kind: 'recover', body, otherwise: pass }
}
