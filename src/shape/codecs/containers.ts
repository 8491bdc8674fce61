import * as t from 'io-ts'
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { none, some } from '#fp-ts/Option'
import { describe, type Container } from '../description.js'
import { isMap, isOption, isSet } from '../values.js'

/** The codec of `option`. */
export interface OptionC<C extends t.Mixed> extends t.Type<Option<t.TypeOf<C>>, t.OutputOf<C> | null, unknown> {
  readonly _tag: 'bifocal/Option'
  readonly item: C
}

/** An fp-ts Option. It decodes an Option, null or undefined, or a bare value, and encodes to the value or null. */
export const option = <C extends t.Mixed>(item: C): OptionC<C> => {
  const codec = new t.Type<Option<t.TypeOf<C>>, t.OutputOf<C> | null, unknown>(
    `Option<${item.name}>`,
    (u): u is Option<t.TypeOf<C>> => isOption(u) && (u._tag === 'None' || item.is(u.value)),
    (u, context) => {
      if (u === null || u === undefined || (isOption(u) && u._tag === 'None')) return t.success(none)
      const result = item.validate(isOption(u) && u._tag === 'Some' ? u.value : u, context)
      return result._tag === 'Left' ? result : t.success(some(result.right))
    },
    (value) => (value._tag === 'None' ? null : item.encode(value.value))
  )
  return describe(Object.assign(codec, { _tag: 'bifocal/Option' as const, item }), { kind: 'option', item })
}

/** A container that decodes from itself or from an array, and encodes to an array. */
const listOf = <A, O>(
  name: string,
  item: t.Mixed,
  { is, toIterable, fromArray }: Container
): t.Type<A, Array<O>, unknown> => {
  const array = t.array(item)
  const items = (u: unknown): Array<unknown> => Array.from(toIterable(u as never))
  return new t.Type<A, Array<O>, unknown>(
    name,
    (u): u is A => is(u) && array.is(items(u)),
    (u, context) => {
      const result = array.validate(!Array.isArray(u) && is(u) ? items(u) : u, context)
      return result._tag === 'Left' ? result : t.success(fromArray([...result.right] as Array<never>) as A)
    },
    (container) => array.encode(items(container))
  )
}

/** The codec of `set`. */
export interface SetC<C extends t.Mixed> extends t.Type<Set<t.TypeOf<C>>, Array<t.OutputOf<C>>, unknown> {
  readonly _tag: 'bifocal/Set'
  readonly item: C
}

/** A Set. It decodes a Set or an array, and encodes to an array. */
export const set = <C extends t.Mixed>(item: C): SetC<C> => {
  const codec = listOf<Set<t.TypeOf<C>>, t.OutputOf<C>>(`Set<${item.name}>`, item, {
    is: isSet,
    toIterable: t.identity,
    fromArray: (items) => new Set(items)
  })
  return describe(Object.assign(codec, { _tag: 'bifocal/Set' as const, item }), { kind: 'set', item })
}

/** The codec of `collection`. */
export interface CollectionC<A, C extends t.Mixed> extends t.Type<A, Array<t.OutputOf<C>>, unknown> {
  readonly _tag: 'bifocal/Collection'
  readonly item: C
}

/** A container of your own, such as a queue. It maps to and from arrays, tuples and Sets. */
export const collection = <C extends t.Mixed, A>(
  item: C,
  container: {
    readonly is: (u: unknown) => boolean
    readonly fromArray: (items: Array<t.TypeOf<C>>) => A
    readonly toIterable: (container: A) => Iterable<t.TypeOf<C>>
  }
): CollectionC<A, C> =>
  describe(
    Object.assign(listOf<A, t.OutputOf<C>>(`Collection<${item.name}>`, item, container), {
      _tag: 'bifocal/Collection' as const,
      item
    }),
    { kind: 'collection', item, container }
  )

/** The codec of `nonEmptyArray`. */
export interface NonEmptyArrayC<C extends t.Mixed> extends t.Type<
  NonEmptyArray<t.TypeOf<C>>,
  Array<t.OutputOf<C>>,
  unknown
> {
  readonly _tag: 'bifocal/NonEmptyArray'
  readonly item: C
}

/** An array with at least one element. */
export const nonEmptyArray = <C extends t.Mixed>(item: C): NonEmptyArrayC<C> => {
  const array = t.array(item)
  const codec = new t.Type<NonEmptyArray<t.TypeOf<C>>, Array<t.OutputOf<C>>, unknown>(
    `NonEmptyArray<${item.name}>`,
    (u): u is NonEmptyArray<t.TypeOf<C>> => array.is(u) && u.length > 0,
    (u, context) =>
      Array.isArray(u) && u.length === 0
        ? t.failure(u, context, 'expected at least 1 element')
        : (array.validate(u, context) as t.Validation<NonEmptyArray<t.TypeOf<C>>>),
    array.encode
  )
  return describe(Object.assign(codec, { _tag: 'bifocal/NonEmptyArray' as const, item }), {
    kind: 'nonEmptyArray',
    item
  })
}

/** The codec of `map`. */
export interface MapC<K extends t.Mixed, C extends t.Mixed> extends t.Type<
  Map<t.TypeOf<K>, t.TypeOf<C>>,
  Array<[t.OutputOf<K>, t.OutputOf<C>]>,
  unknown
> {
  readonly _tag: 'bifocal/Map'
  readonly key: K
  readonly item: C
}

/** A Map. It decodes a Map or an array of pairs, in which a key may not repeat, and encodes to pairs. */
export const map = <K extends t.Mixed, C extends t.Mixed>(key: K, item: C): MapC<K, C> => {
  const pairs = t.array(t.tuple([key, item]))
  const codec = new t.Type<Map<t.TypeOf<K>, t.TypeOf<C>>, Array<[t.OutputOf<K>, t.OutputOf<C>]>, unknown>(
    `Map<${key.name}, ${item.name}>`,
    (u): u is Map<t.TypeOf<K>, t.TypeOf<C>> => isMap(u) && pairs.is([...u]),
    (u, context) => {
      if (Array.isArray(u) && u.some((pair) => Array.isArray(pair) && pair.length > 2))
        return t.failure(u, context, 'expected pairs')
      const result = pairs.validate(isMap(u) ? [...u] : u, context)
      if (result._tag === 'Left') return result
      const decoded = new Map(result.right)
      return decoded.size === result.right.length
        ? t.success(decoded)
        : t.failure(u, context, 'expected keys that differ')
    },
    (entries) => pairs.encode([...entries])
  )
  return describe(Object.assign(codec, { _tag: 'bifocal/Map' as const, key, item }), { kind: 'map', key, item })
}
