import * as t from 'io-ts'

/** The text of a function, less what tells io-ts's CommonJS build from its ES one. */
const textOf = (f: unknown): string => Function.prototype.toString.call(f).replace(/\(0, \w+\.(\w+)\)|exports\./g, '$1')

let stockTexts: ReadonlySet<string> | undefined

const readStock = (): ReadonlySet<string> => {
  const [a, b] = [t.type({ tag: t.literal('a') }), t.type({ tag: t.literal('b') })]
  const samples: ReadonlyArray<t.Decoder<unknown, unknown>> = [
    ...[t.string, t.number, t.boolean, t.bigint, t.null, t.undefined, t.void, t.unknown, t.Int],
    ...[t.UnknownArray, t.UnknownRecord, t.literal(0), t.keyof({}), t.recursion('R', () => t.unknown)],
    ...[a, t.partial({}), t.exact(a), t.intersection([a, b]), t.union([a, b]), t.union([a, t.null])],
    ...[t.array(a), t.readonlyArray(a), t.tuple([a]), t.record(t.string, a), t.record(t.literal('a'), a)]
  ]
  return new Set(samples.map((codec) => keyOf(codec)))
}

const keyOf = (codec: t.Decoder<unknown, unknown>): string =>
  `${String((codec as { _tag?: unknown })._tag)} ${textOf(codec.validate)}`

/** io-ts binds `decode` in its constructor, and whatever swaps `validate` on a copy has to swap `decode` as well. */
export const isUnmodified = (codec: t.Mixed): boolean => codec.decode.name.startsWith('bound ')

/**
 * Whether a codec's `validate` is provably the one that io-ts gives its tag: the same text as our copy's, on a codec
 * that nothing has modified. A codec from another build of io-ts fails the proof, and its `validate` is called.
 */
export const isStock = (codec: t.Mixed): boolean =>
  isUnmodified(codec) && (stockTexts ??= readStock()).has(keyOf(codec))

/** Whether a refinement is `t.Int` or `t.Integer`. */
export const isIntPredicate = (predicate: unknown): boolean =>
  predicate === Number.isInteger || textOf(predicate) === textOf(t.Int.predicate)
