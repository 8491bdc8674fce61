import { some } from '#fp-ts/Option'
import type { Path } from '../../optic/path.js'
import { shapesAt } from '../../shape/navigate.js'
import { coreOf, presence } from '../../shape/presence.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { ABSENT, getField, isMap, isObject, isOption, setOwn } from '../../shape/values.js'
import { nearest, problem, siteOf, type Cursor } from '../Cursor.js'
import type { Node } from '../Node.js'
import { apply, chain, value } from '../nodes.js'
import { isCodec } from './convert.js'
import { rulesAt, type Adoption } from './Rulebook.js'

/** The new objects whose reference to their parent is still to be set. */
const orphans = /* @__PURE__ */ new WeakSet<object>()

const adoptionsOf = (c: Cursor, to: ShapeOf<'object'>): ReadonlyArray<Adoption> =>
  c.context.book.adoptions.filter(({ owner }) => owner.codec === to.codec)

/** Wherever the owner of a `parent` rule is built, the rule holds again. */
export const withAdoptions = (c: Cursor, to: ShapeOf<'object'>): Cursor => {
  const again = adoptionsOf(c, to)
    .filter(
      ({ rule, path }) => !c.rules.some((pending) => pending.rule === rule && pending.rest.length === path.length)
    )
    .map(({ rule, path }) => ({ rule, to: [...c.path, ...path], rest: path, from: [], derived: false }))
  return again.length === 0 ? c : { ...c, rules: [...again, ...c.rules] }
}

/** The field of a `parent` rule stays empty until its owner exists. */
export const awaitParent = (c: Cursor, rule: object): Node => {
  const owners = c.context.book.adoptions.filter((each) => each.rule === rule)
  const fits = coreOf(c.shape)?.kind === 'unknown' || owners.some(({ owner }) => isCodec(c.shape, owner.codec))
  return fits
    ? value(ABSENT)
    : problem(c, 'mismatch', 'parent needs a field whose codec is that of the enclosing object')
}

const adopt = (held: unknown, [segment, ...rest]: Path, parent: unknown): void => {
  const within = isOption(held) && held._tag === 'Some' ? held.value : held
  if (!isObject(within) || segment === undefined) return
  if (!('key' in segment)) {
    const items = isMap(within)
      ? within.values()
      : segment.kind === 'values'
        ? Object.values(within)
        : (within as unknown as Iterable<unknown>)
    for (const item of items) adopt(item, rest, parent)
  } else if (rest.length > 0) adopt(getField(within, String(segment.key)), rest, parent)
  else if (orphans.has(within) && getField(within, String(segment.key)) === undefined)
    setOwn(within, String(segment.key), parent)
}

/** Marks a new object that awaits its parent, and makes it the parent of those that await it. */
export const adopting = (c: Cursor, to: ShapeOf<'object'>, made: Node): Node => {
  const site = siteOf(c, nearest(c))
  const awaits = [...to.fields.keys()].some(
    (key) =>
      rulesAt(
        c.rules
          .filter(({ rest }) => rest.length === 1 && rest[0]?.kind === 'key' && rest[0].key === key)
          .map((each) => ({ ...each, rest: [] })),
        'parent'
      ).length > 0
  )
  if (awaits && to.class?.create !== undefined) {
    return problem(
      c,
      'conflict',
      'parent is assigned after the object is made, which a class with create does not allow'
    )
  }
  const mark = apply((child: object) => (orphans.add(child), child), site)
  const adopters = adoptionsOf(c, to).map(({ path }) => {
    const wraps = shapesAt(to, path).some((shape) => presence(shape).option !== undefined)
    return apply((parent: object) => (adopt(parent, path, wraps ? some(parent) : parent), parent), site)
  })
  return chain(made, ...(awaits ? [mark] : []), ...adopters)
}
