import * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { describe, type Description, type Replacement } from '../description.js'
import { bareName } from './names.js'
import { admits, errorsOf, refusers, STRANGER } from './probes.js'
import { agree, sampleOf, takesOthers } from './samples.js'

/** Whether a codec takes Options: None, and a Some by its value, and not objects at large. */
export const takesOptions = (codec: t.Mixed): boolean => {
  if (!admits(codec, none) || [{}, { _tag: 'Other' }, null, undefined].some((other) => admits(codec, other)))
    return false
  let isRead = false
  const any = Object.defineProperty({ _tag: 'Some' }, 'value', {
    get: () => ((isRead = true), STRANGER),
    enumerable: true
  })
  return admits(codec, any) || isRead
}

/** What a container holds, where all that is known of that is what the container makes of it. */
const contentOf = (
  container: t.Mixed,
  replacement: Replacement,
  name: string | undefined,
  parts: Pick<t.Mixed, 'is'> & Partial<Pick<t.Mixed, 'validate' | 'encode'>>
): t.Mixed => {
  const { is, validate = (u, context) => (is(u) ? t.success(u) : t.failure(u, context)), encode = t.identity } = parts
  const codec = new t.Type(name ?? `what ${container.name} holds`, is, validate, encode)
  return describe(codec, { kind: 'content', replacement, named: name !== undefined })
}

/** A codec inside a container that has shown itself. */
const shown = (item: t.Mixed, replacement: Replacement): t.Mixed =>
  describe(new t.Type(item.name, item.is, item.validate, item.encode), { kind: 'shown', replacement, item })

const asOption = (codec: t.Mixed, name: string | undefined): Description => ({
  kind: 'option',
  item: contentOf(codec, 'Shape.option', name, {
    is: (u): u is unknown => codec.is(some(u)),
    validate: (u, context) => {
      const result = codec.validate(u, context)
      return result._tag === 'Left' ? result : t.success((result.right as { readonly value?: unknown }).value)
    },
    encode: (value) => codec.encode(some(value))
  })
})

/** Whether a codec takes an array with an element, whatever that is, and none without. */
const takesNonEmpty = (codec: t.Mixed): boolean =>
  !admits(codec, []) && admits(codec, Object.assign([STRANGER], { every: () => true }))

/** What a list holds: the codec that its errors name, if its values are of that too. */
const itemOf = (codec: t.Mixed, kind: 'set' | 'nonEmptyArray', name: string | undefined): t.Mixed | undefined => {
  const is = (u: unknown): u is unknown => codec.is(kind === 'set' ? new Set([u]) : [u])
  const item = refusers(errorsOf(codec, [STRANGER])).get('0')
  if (item && agree(item, { is })) return shown(item, `Shape.${kind}`)
  // Any guard of Sets takes an empty one, so that says little.
  return kind === 'set' && name === undefined ? undefined : contentOf(codec, `Shape.${kind}`, name, { is })
}

/** `is` stops at the first part of an entry that it refuses, so a part can be asked about only if it has shown itself. */
const asMap = (codec: t.Mixed): Description | undefined => {
  const pair = errorsOf(codec, [STRANGER])?.[0]?.context[0]?.type as Partial<t.TupleType<Array<t.Mixed>>> | undefined
  const [key, item] = pair?._tag === 'TupleType' && pair.types?.length === 2 ? pair.types : []
  const sample = key && sampleOf(key)
  const is = (u: unknown): u is unknown => codec.is(new Map([[sample, u]]))
  return key && item && (sample === undefined || agree(item, { is }))
    ? { kind: 'map', key: shown(key, 'Shape.map'), item: shown(item, 'Shape.map') }
    : undefined
}

/** The container that a codec without a tag behaves as: an Option, a Set, a Map or an array with an element. */
export const containerOf = (codec: t.Mixed): Description | undefined => {
  const [, label, name] = /^(?:Readonly)?(Option|Set|NonEmptyArray)<(.*)>$/s.exec(bareName(codec.name)) ?? []
  if (takesOptions(codec)) return asOption(codec, label === 'Option' ? name : undefined)
  const isMap = admits(codec, new Map())
  const kind = admits(codec, new Set()) ? 'set' : takesNonEmpty(codec) ? 'nonEmptyArray' : undefined
  if (isMap === (kind !== undefined) || takesOthers(codec) || refusers(errorsOf(codec, STRANGER)).size > 0)
    return undefined
  const item = kind && itemOf(codec, kind, name)
  return kind ? item && { kind, item } : asMap(codec)
}
