import { elements, keyed, values } from '../../optic/path.js'
import type { Node, Shares } from '../../plan/Node.js'
import {
  all,
  among,
  apply,
  branch,
  chain,
  guard,
  holds,
  isPass,
  literal,
  member,
  pass,
  recover,
  tuple,
  value
} from '../../plan/nodes.js'
import { converts } from '../../shape/converts.js'
import { expected } from '../../shape/expected.js'
import { isFlat, isPlainString } from '../../shape/navigate.js'
import { presence } from '../../shape/presence.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import type { Field, Shape, ShapeOf } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import { fromArray, inShell, joined, recordKey, toArray } from '../containers.js'
import { childSource, keySource, newSlot, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Check, Verify } from './Check.js'
import { get, getter } from './getter.js'
import { admitsUndefined } from './members.js'

/** Whether checking builds a decoded copy. In that, a part that fails stays as it was, so that the rest can be mapped. */
const copies = (shape: Shape, check: Check): boolean => check.mode === 'decode' && converts(shape)

const verifyField = (verify: Verify, c: Cursor, child: Source, field: Field, check: Check): Node => {
  const body = verify(c, child, check)
  const missing = among(ABSENT, undefined)
  const converting = copies(field.shape, check)
  const keeps = check.patch === true && (field.optional || presence(field.shape).option !== undefined)
  if (field.optional || keeps) {
    const fallback =
      converting && !keeps ? apply({ name: 'fallback', codec: field.shape.codec }, siteOf(c, child, check.role)) : pass
    return branch([{ test: missing, node: fallback }], body)
  }
  if (!admitsUndefined(field.shape)) return body
  const defined = chain(branch([{ test: missing, node: value(undefined) }], pass), body)
  return converting ? defined : isPass(body) ? pass : all([defined])
}

const verifyObject = (
  verify: Verify,
  c: Cursor,
  source: Source,
  shape: ShapeOf<'object'>,
  check: Check,
  shares: Shares
): Node => {
  const site = siteOf(c, source, check.role)
  const type = shape.class
  if (type !== undefined && check.mode === 'decode') {
    const { class: _, ...props } = shape
    const instance = verifyObject(verify, c, source, shape, { ...check, mode: 'is', strict: false }, shares)
    const decoded = verifyObject(verify, c, source, props, check, [])
    const made = chain(
      decoded,
      { kind: 'clean', site },
      apply({ name: 'construct', class: type, keys: [...shape.fields.keys()] }, site)
    )
    return branch([{ test: holds({ name: 'isInstance', class: type }), node: instance }], made)
  }
  const copying = copies(shape, check)
  const members = [...shape.fields].flatMap(([key, field]) => {
    const child = childSource(source, keyed(key), key, field.shape, field.optional)
    const body = verifyField(verify, c, child, field, check)
    if (isPass(body) && !copying) return []
    const absent = field.optional || admitsUndefined(field.shape)
    const read = getter(c, source, shape, key, absent, siteOf(c, child, check.role))
    const node = copying ? recover(chain(read, recover(body)), value(undefined)) : chain(read, body)
    return [member(key, node, absent, siteOf(c, child, check.role))]
  })
  const strictly =
    check.strict && !shape.rest ? apply({ name: 'refuseUndeclared', keys: [...shape.fields.keys()] }, site) : pass
  const skipped = shape.rest && (copying || !isPlainString(shape.rest.key)) ? [...shape.fields.keys()] : []
  const rest = shape.rest && verifyEntries(verify, c, source, shape.rest, check, [], copying, skipped)
  if (!copying) return all([...members.map(({ node }) => node), rest ?? pass, strictly], shares)
  const copy = literal(members, site, shares)
  return chain(recover(strictly), rest ? joined(copy, rest, 'first', site) : copy)
}

const verifyEntries = (
  verify: Verify,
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
  const domain = keySource(child, shape.key)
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
    key: copying ? recover(key, value(ABSENT)) : key,
    item: copying ? recover(item) : item,
    distinct: copies(shape.key, check) && (isRecord || !isFlat(shape.key) || shape.key.codec),
    shares,
    site
  }
}

const verifyList = (
  verify: Verify,
  c: Cursor,
  source: Source,
  shape: ShapeOf<'list'>,
  check: Check,
  shares: Shares
): Node => {
  const index = newSlot(c)
  const site = siteOf(c, source, check.role)
  const item = verify(c, childSource(source, elements, { slot: index }, shape.item), check)
  const collect = copies(shape, check)
  const plain = shape.container === 'array'
  const each: Node = {
    kind: 'list',
    index,
    item: collect ? recover(item) : item,
    collect,
    shares: plain ? shares : [],
    site
  }
  if (!collect) return isPass(item) ? pass : plain ? each : all([chain(toArray(shape, site), each)], shares)
  if (plain) return each
  const { container } = shape
  const isOne =
    typeof container === 'object'
      ? holds({ name: 'isArrayOr', question: { name: 'passes', test: container.is } })
      : undefined
  const items = chain(branch([{ test: { kind: 'array' }, node: pass }], toArray(shape, site)), each, {
    kind: 'clean',
    site
  })
  return chain(
    isOne ? guard(isOne, 'type', expected(source.declared), site) : pass,
    container === 'set' && shares.length > 0
      ? inShell(c, 'set', shares, items, site)
      : chain(items, fromArray(shape, site))
  )
}

/** Checks what is inside a value whose own kind is right. */
export const verifyParts = (
  verify: Verify,
  c: Cursor,
  source: Source,
  resolved: Resolved,
  check: Check,
  shares: Shares
): Node => {
  const shape = asObject(resolved)
  const site = siteOf(c, source, check.role)
  const copying = copies(resolved, check)
  switch (shape.kind) {
    case 'object':
      return verifyObject(verify, c, source, shape, check, shares)
    case 'list':
      return verifyList(verify, c, source, shape, check, shares)
    case 'dictionary':
      return chain(
        copying && shape.container === 'map' ? apply({ name: 'toMap' }, site) : pass,
        verifyEntries(verify, c, source, shape, check, shares, copying)
      )
    case 'tuple': {
      const items = shape.items.map((item, i) => {
        const child = childSource(source, keyed(i), i, item)
        const [read, body] = [get(c, i, false, siteOf(c, child, check.role)), verify(c, child, check)]
        return copying ? recover(chain(read, recover(body)), value(undefined)) : isPass(body) ? pass : chain(read, body)
      })
      // `t.tuple` decodes a longer array by dropping the surplus.
      const fits = holds({ name: 'hasAtMost', length: shape.items.length })
      const length = check.mode === 'is' || check.strict ? guard(fits, 'type', expected(shape), site) : pass
      return chain(length, copying ? tuple(items, site) : all(items, shares))
    }
    case 'option': {
      if (copying && shape.written) return verify(c, { ...source, shape: shape.written, narrowed: false }, check)
      const content = verify(c, { ...source, shape: shape.item, declared: resolve(shape.item), narrowed: false }, check)
      const inside = chain(get(c, 'value', false, site), content)
      const wrapped = copying ? chain(inside, apply({ name: 'some' }, site)) : all([inside])
      const normal = apply({ name: 'toOption', none: true }, site)
      return chain(
        copying ? normal : pass,
        branch([{ test: among('None'), node: pass }], wrapped, get(c, '_tag', false, site))
      )
    }
    default:
      return pass
  }
}
