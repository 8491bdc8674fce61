import * as t from 'io-ts'
import { readsAsStock, textOf } from './stockText.js'

type Tagged = t.Decoder<unknown, unknown> & { readonly _tag?: unknown }

/** Equal for two codecs of one copy of io-ts that validate in the same way. */
export const wayOf = (codec: Tagged): string =>
  `${String(codec._tag)} ${Function.prototype.toString.call(codec.validate)}`

let stockKeys: ReadonlySet<string> | undefined

/** A codec for each `validate` that io-ts has. */
export const stockSamples = (): ReadonlyArray<Tagged> => {
  const [a, b] = [t.type({ tag: t.literal('a') }), t.type({ tag: t.literal('b') })]
  return [
    ...[t.string, t.number, t.boolean, t.bigint, t.null, t.undefined, t.void, t.unknown, t.Int],
    ...[t.UnknownArray, t.UnknownRecord, t.literal(0), t.keyof({}), t.recursion('R', () => t.unknown)],
    ...[a, t.partial({}), t.exact(a), t.intersection([a, b]), t.union([a, b]), t.union([a, t.null])],
    ...[t.array(a), t.readonlyArray(a), t.tuple([a]), t.record(t.string, a), t.record(t.literal('a'), a)]
  ]
}

/** io-ts binds `decode` in its constructor, and whatever swaps `validate` on a copy has to swap `decode` as well. */
export const isUnmodified = (codec: t.Mixed): boolean => String(codec.decode?.name).startsWith('bound ')

/**
 * Whether a codec's `validate` is the one that io-ts gives its tag, on a codec that nothing has modified. In our own copy
 * of io-ts it has the very same text. In another, a bundler may have renamed and rearranged it.
 */
export const isStock = (codec: t.Mixed & Tagged): boolean => {
  if (!isUnmodified(codec)) return false
  const isOurs: boolean = codec instanceof t.Type
  return isOurs
    ? (stockKeys ??= new Set(stockSamples().map(wayOf))).has(wayOf(codec))
    : readsAsStock(String(codec._tag), codec.validate)
}

/** Whether a refinement is `t.Int` or `t.Integer`, of any copy of io-ts. */
export const isInteger = ({ name, predicate }: { readonly name: string; readonly predicate: unknown }): boolean =>
  predicate === Number.isInteger ||
  predicate === t.Int.predicate ||
  (/\bInt\b/.test(name) &&
    /^(function)?\(?([\w$]+)\)?(\{return|=>)Number\.isInteger\(\2\);?\}?$/.test(textOf(predicate).replace(/\s/g, '')))
