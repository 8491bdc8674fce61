import type { Node, Site } from '../../plan/Node.js'
import { chain, guard, holds, isPass, memo, pass, recover, validation } from '../../plan/nodes.js'
import { converts, convertsItself } from '../../shape/converts.js'
import { integer, safeInteger } from '../../shape/description.js'
import { expected } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { isWholeCodec } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import { cluesOf } from '../../shape/tags.js'
import { constraintsOf, lengthBounds, orAlso } from '../constraints.js'
import { siteOf, tokenOf, type Cursor, type Source } from '../Cursor.js'
import { outline, routineFor } from '../routine.js'
import { checkOf, uncovered, type Check } from './Check.js'
import { asMember, sortOut } from './members.js'
import { kindTest, partition } from './partition.js'
import { shallowTest } from './tests.js'
import { verifyParts } from './verifyParts.js'

const variantOf = (c: Cursor, { mode, role, strict, tried, patch }: Check): string =>
  ['verify', mode, role, strict, tried, patch, c.stage.preserves].join()

/** A cursor for checking: it has no place in the target. */
const detached = (c: Cursor): Cursor => ({ ...c, at: [], variables: {} })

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
  const [clues, isDerived] = [cluesOf(members), members.some(({ closest }) => closest)]
  const candidates = members.map((shape, i) => {
    const member = { ...source, shape, declared: shape, narrowed: false, made: source.made && !mirror }
    const body = (within: Cursor, value: Source): Node => remembered(within, value, shape, inner)
    const placement = shape.recursive && !isLeaf(shape) ? 'level' : 'apart'
    const { routine } = routineFor(detached(c), member, { wire: shape, variant: variantOf(c, inner), placement }, body)
    const object = asObject(shape)
    return {
      routine,
      test: kindTest(shape, inner.mode === 'decode', false),
      keys: object.kind === 'object' ? [...object.fields.keys()] : [],
      whole: inner.mode !== 'decode' && isWholeCodec(shape),
      closest: isDerived ? shape.codec : undefined,
      clues: clues[i] ?? []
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
    const known = present.length > 1 ? asMember(c, source, member) : { ...source, shape: member }
    const node = verify(c, { ...known, narrowed: member.kind !== 'option' }, check)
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
  const constraints = constraintsOf(c.program, { kind: shape.kind, constraints: stages }, site, check.tried)
  // A constraint must not see a value that has not been checked, so nothing beneath one is left to the mapping.
  const inner = isPass(constraints) && !(raw && convertsItself(shape)) ? check : uncovered(check)
  const isCopied = !isPass(constraints) && !isLeaf(shape) && raw && converts(shape)
  if (shape.kind === 'union')
    return chain(
      verifyUnion(c, source, shape, inner),
      isCopied ? recover(chain({ kind: 'clean', site }, constraints)) : constraints
    )
  const test =
    shape.kind === 'opaque'
      ? holds({ name: 'isOf', codec: shape.codec })
      : raw && !convertsItself(shape)
        ? shallowTest(shape, true)
        : (kindTest(shape, raw, false) ?? (raw ? undefined : shallowTest(shape, false)))
  const parts = verifyParts(verify, c, source, shape, inner, shares)
  const known = (source.narrowed && shape.kind !== 'opaque') || (isPass(parts) && inner.covered(source.place))
  const kind = test === undefined || known ? pass : guard(test, 'type', expected(source.declared), site)
  const bounds =
    shape.kind === 'list' && shape.container === 'array'
      ? constraintsOf(c.program, { kind: 'list', constraints: lengthBounds(shape) }, site)
      : pass
  if (!isCopied) return chain(kind, orAlso(parts, bounds, site), constraints)
  // The copy is kept whatever is wrong with it, since mapping goes on with its sound parts.
  return chain(kind, parts, recover(chain(orAlso({ kind: 'clean', site }, bounds, site), constraints)))
}

/** Under `references: 'preserve'`, each object is checked once, so that a cycle is not followed for ever. */
const remembered = (c: Cursor, source: Source, shape: Resolved, check: Check): Node => {
  const site = siteOf(c, source, check.role)
  if (check.mode === 'decode' && shape.foreign) return validation(shape.codec, 'type', site, check.strict)
  if (isLeaf(shape) || shape.kind === 'union' || !c.stage.preserves) return verifyHere(c, source, shape, check, [])
  const key = tokenOf(c.program, shape.codec, check.mode)
  return memo(key, verifyHere(c, source, shape, uncovered(check), [key]), site)
}

/** Checks a value against its own shape, reporting every fault. In mode `decode` it gives the decoded value. */
export const verify = (c: Cursor, source: Source, check: Check): Node => {
  const shape = resolve(source.shape)
  if (isLeaf(shape) || (check.mode === 'decode' && shape.foreign)) return remembered(c, source, shape, check)
  const placement = shape.recursive && shape.kind !== 'union' ? 'level' : 'inline'
  return outline(
    c,
    source,
    { wire: shape, variant: variantOf(c, check), placement, role: check.role },
    (inner, value) => remembered(inner, value, shape, inner.routine === c.routine ? check : uncovered(check))
  )
}

/** `verify`, from the root of a source. What it cannot decode it leaves as it is, so that mapping can go on. */
export const verifyRoot = (c: Cursor, source: Source, check: Check): Node => recover(verify(detached(c), source, check))
