/** A pair may be a tuple, and the order of a merged list is that of its keys. */
const isReversible = (value: unknown): value is ReadonlyArray<unknown> =>
  Array.isArray(value) && value.length !== 2 && !value.some((item) => Object(item).id !== undefined)

/** A function for `modify` that suits any value: it marks text, reverses a list and leaves the rest. */
export const touch = <A>(value: A) =>
  (typeof value === 'string' ? `${value}!` : isReversible(value) ? [...value].reverse() : value) as A
