import * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { describe, type Description, type Replacement } from '../description.js'
import { bareName } from './leaves.js'
import { admits, errorsOf, refusers, STRANGER } from './probes.js'

/** Whether a codec takes Options, and not objects at large. */
export const takesOptions = (codec: t.Mixed): boolean =>
  admits(codec, none) && ![{}, { _tag: 'Other' }, null, undefined].some((other) => admits(codec, other))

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

const asList = (
  codec: t.Mixed,
  kind: 'set' | 'nonEmptyArray',
  name: string | undefined,
  item?: t.Mixed
): Description => {
  const is = (u: unknown): u is unknown => codec.is(kind === 'set' ? new Set([u]) : [u])
  return { kind, item: item ? shown(item, `Shape.${kind}`) : contentOf(codec, `Shape.${kind}`, name, { is }) }
}

/** `is` stops at the first part of an entry that it refuses, so a part can be asked about only if it has shown itself. */
const asMap = (errors: t.Errors | undefined): Description | undefined => {
  const pair = errors?.[0]?.context[0]?.type as Partial<t.TupleType<Array<t.Mixed>>> | undefined
  const [key, item] = pair?._tag === 'TupleType' && pair.types?.length === 2 ? pair.types : []
  return key && item && { kind: 'map', key: shown(key, 'Shape.map'), item: shown(item, 'Shape.map') }
}

/** The container that a codec without a tag behaves as: an Option, a Set, a Map or an array with an element. */
export const containerOf = (codec: t.Mixed): Description | undefined => {
  const [, label, name] = /^(?:Readonly)?(Option|Set|NonEmptyArray)<(.*)>$/s.exec(bareName(codec.name)) ?? []
  if (takesOptions(codec)) return asOption(codec, label === 'Option' ? name : undefined)
  if (admits(codec, {})) return undefined
  if (admits(codec, new Map())) return asMap(errorsOf(codec, [STRANGER]))
  const kind = admits(codec, new Set()) ? 'set' : takesNonEmpty(codec) ? 'nonEmptyArray' : undefined
  const item = kind && refusers(errorsOf(codec, [STRANGER])).get('0')
  return kind && (item || label) ? asList(codec, kind, name, item) : undefined
}
