import { none, some } from '#fp-ts/Option'
import { elements, keyed, values } from '../../optic/path.js'
import { converts } from '../../shape/converts.js'
import { expected } from '../../shape/expected.js'
import { presence } from '../../shape/presence.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import type { Field, Shape, ShapeOf } from '../../shape/Shape.js'
import { ABSENT, isInstance, isMap, isOption } from '../../shape/values.js'
import { childSource, newSlot, siteOf, type Cursor, type Source } from '../Cursor.js'
import { Refusal, type Fault, type Node, type Shares } from '../Node.js'
import { all, among, apply, attempt, branch, chain, guard, holds, isPass, pass, value } from '../nodes.js'
import { construct } from '../validator.js'
import { fromArray, isPlainString, joined, literal, member, recordKey, toArray, tuple } from './containers.js'
import { get, getter } from './getter.js'
import { admitsUndefined } from './narrow.js'
import { verify, type Check } from './verify.js'

/** Whether checking builds a decoded copy. */
const copies = (shape: Shape, check: Check): boolean => check.mode === 'decode' && converts(shape)

/** In a copy, a part that fails stays as it was, so that the rest can still be mapped. */
const tolerant = (body: Node, otherwise: Node = pass): Node =>
  isPass(body) ? pass : { kind: 'recover', body, otherwise }

/** What `t.partial` makes of a missing key: the codec's answer to undefined, if it has one. */
const fallbackOf =
  ({ codec }: Shape) =>
  (missing: unknown): unknown => {
    const result = codec.validate(undefined, [])
    return result._tag === 'Right' && result.right !== undefined ? result.right : missing
  }

const verifyField = (c: Cursor, child: Source, field: Field, check: Check): Node => {
  const body = verify(c, child, check)
  const missing = among(ABSENT, undefined)
  const converting = copies(field.shape, check)
  // In a patch a missing key means "keep", which None and a fallback do not.
  const keeps = c.context.stage.mode !== 'map' && (field.optional || presence(field.shape).option !== undefined)
  if (field.optional || keeps) {
    const fallback = converting && !keeps ? apply(fallbackOf(field.shape), siteOf(c, child, check.role)) : pass
    return branch([{ test: missing, node: fallback }], body)
  }
  if (!admitsUndefined(field.shape)) return body
  const defined = chain(branch([{ test: missing, node: value(undefined) }], pass), body)
  return converting ? defined : isPass(body) ? pass : all([defined])
}

const undeclared =
  (shape: ShapeOf<'object'>) =>
  (object: object): unknown => {
    const keys = Object.keys(object).filter((key) => !shape.fields.has(key))
    const fault = (key: string): Fault => ({
      code: 'unknown_key',
      message: 'expected no such key',
      path: [key],
      value: undefined
    })
    return keys.length === 0 ? object : new Refusal(keys.map(fault))
  }

const verifyObject = (c: Cursor, source: Source, shape: ShapeOf<'object'>, check: Check, shares: Shares): Node => {
  const site = siteOf(c, source, check.role)
  const type = shape.class
  if (type !== undefined && check.mode === 'decode') {
    const { class: _, ...props } = shape
    const instance = verifyObject(c, source, shape, { ...check, mode: 'is', strict: false }, shares)
    const decoded = verifyObject(c, source, props, check, [])
    const made = chain(
      decoded,
      { kind: 'clean', site },
      attempt((bag: object) => construct(type, declaredOf(shape, bag)), site)
    )
    return branch([{ test: holds((u) => isInstance(type, u)), node: instance }], made)
  }
  const copying = copies(shape, check)
  const members = [...shape.fields].flatMap(([key, field]) => {
    const child = childSource(source, keyed(key), key, field.shape, field.optional)
    const body = verifyField(c, child, field, check)
    if (isPass(body) && !copying) return []
    const absent = field.optional || admitsUndefined(field.shape)
    const read = getter(c, source, shape, key, absent, siteOf(c, child, check.role))
    const node = copying ? tolerant(chain(read, tolerant(body)), value(undefined)) : chain(read, body)
    return [member(key, node, absent, siteOf(c, child, check.role))]
  })
  const strictly = check.strict && !shape.rest ? attempt(undeclared(shape), site) : pass
  const skipped = shape.rest && (copying || !isPlainString(shape.rest.key)) ? [...shape.fields.keys()] : []
  const rest = shape.rest && verifyEntries(c, source, shape.rest, check, [], copying, skipped)
  if (!copying) return all([...members.map(({ node }) => node), rest ?? pass, strictly], shares)
  const copy = literal(members, site, shares)
  return chain(tolerant(strictly), rest ? joined(copy, rest, site) : copy)
}

/** A factory is given the declared props alone. */
const declaredOf = (shape: ShapeOf<'object'>, bag: object): object =>
  Object.fromEntries(
    [...shape.fields.keys()].filter((key) => Object.hasOwn(bag, key)).map((key) => [key, bag[key as never]])
  )

const verifyEntries = (
  c: Cursor,
  source: Source,
  shape: ShapeOf<'dictionary'>,
  check: Check,
  shares: Shares,
  copying: boolean,
  skipped: ReadonlyArray<string> = []
): Node => {
  const [label, mapped] = [newSlot(c), newSlot(c)]
  const child = childSource(source, values, { slot: label }, shape.item)
  const site = siteOf(c, source, check.role)
  const isRecord = shape.container === 'record'
  const normal = isRecord && !copies(shape.key, check) ? recordKey(shape.key, site) : pass
  const domain = { ...child, shape: shape.key, declared: shape.key, place: '!' }
  const checked = isRecord && isPlainString(shape.key) ? pass : chain(normal, verify(c, domain, check))
  const key = skipped.length === 0 ? checked : branch([{ test: among(...skipped), node: value(ABSENT) }], checked)
  const item = verify(c, child, check)
  if (isPass(checked) && isPass(item) && !copying) return pass
  return {
    kind: 'entries',
    from: shape.container,
    into: copying ? shape.container : 'nothing',
    label,
    mapped,
    key: copying ? tolerant(key, value(ABSENT)) : key,
    item: copying ? tolerant(item) : item,
    distinct: copies(shape.key, check),
    shares,
    site
  }
}

/** A Map from pairs. Keys that repeat and entries that are not pairs are refused. */
const toMap = (input: unknown): unknown => {
  if (isMap(input)) return input
  const map = new Map<unknown, unknown>()
  const faults: Array<Fault> = []
  for (const [i, pair] of (input as ReadonlyArray<unknown>).entries()) {
    if (!Array.isArray(pair) || pair.length !== 2)
      faults.push({ code: 'type', message: 'expected a pair', path: [i], value: pair })
    else if (map.has(pair[0]))
      faults.push({ code: 'duplicate_key', message: 'expected a key of its own', path: [i], value: pair[0] })
    else map.set(pair[0], pair[1])
  }
  return faults.length === 0 ? map : new Refusal(faults)
}

const verifyList = (c: Cursor, source: Source, shape: ShapeOf<'list'>, check: Check, shares: Shares): Node => {
  const index = newSlot(c)
  const site = siteOf(c, source, check.role)
  const item = verify(c, childSource(source, elements, { slot: index }, shape.item), check)
  const collect = copies(shape, check)
  const plain = shape.container === 'array'
  const each: Node = {
    kind: 'list',
    index,
    item: collect ? tolerant(item) : item,
    collect,
    shares: plain ? shares : [],
    site
  }
  if (!collect) return isPass(item) ? pass : plain ? each : all([chain(toArray(shape, site), each)], shares)
  if (plain) return each
  const { container } = shape
  const isOne = typeof container === 'object' ? holds((u) => Array.isArray(u) || container.is(u)) : undefined
  return chain(
    isOne ? guard(isOne, 'type', expected(source.declared), site) : pass,
    branch([{ test: { kind: 'array' }, node: pass }], toArray(shape, site)),
    each,
    { kind: 'clean', site },
    fromArray(shape, site)
  )
}

/** Checks what is inside a value whose own kind is right. */
export const verifyParts = (c: Cursor, source: Source, resolved: Resolved, check: Check, shares: Shares): Node => {
  const shape = asObject(resolved)
  const site = siteOf(c, source, check.role)
  const copying = copies(resolved, check)
  switch (shape.kind) {
    case 'object':
      return verifyObject(c, source, shape, check, shares)
    case 'list':
      return verifyList(c, source, shape, check, shares)
    case 'dictionary':
      return chain(
        copying && shape.container === 'map' ? attempt(toMap, site) : pass,
        verifyEntries(c, source, shape, check, shares, copying)
      )
    case 'tuple': {
      const items = shape.items.map((item, i) => {
        const child = childSource(source, keyed(i), i, item)
        const [read, body] = [get(c, i, false, siteOf(c, child, check.role)), verify(c, child, check)]
        return copying
          ? tolerant(chain(read, tolerant(body)), value(undefined))
          : isPass(body)
            ? pass
            : chain(read, body)
      })
      // `t.tuple` decodes a longer array by dropping the surplus.
      const fits = holds((array: ReadonlyArray<unknown>) => array.length <= shape.items.length)
      const length = check.mode === 'is' || check.strict ? guard(fits, 'type', expected(shape), site) : pass
      return chain(length, copying ? tuple(items, site) : all(items, shares))
    }
    case 'option': {
      const content = verify(c, { ...source, shape: shape.item, declared: resolve(shape.item), guarded: false }, check)
      const inside = chain(get(c, 'value', false, site), content)
      const wrapped = copying ? chain(inside, apply(some, site)) : all([inside])
      const normal = apply((u: unknown) => (isOption(u) ? u : u === null || u === undefined ? none : some(u)), site)
      return chain(
        copying ? normal : pass,
        branch([{ test: among('None'), node: pass }], wrapped, get(c, '_tag', false, site))
      )
    }
    default:
      return pass
  }
}
