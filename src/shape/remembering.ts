/** A function of one object that works its answer out once for it. */
export const remembering = <K extends object, V>(answer: (key: K) => V): ((key: K) => V) => {
  const answers = new WeakMap<K, V>()
  return (key) => (answers.has(key) ? answers : answers.set(key, answer(key))).get(key) as V
}

/** The items under each of their keys, in order. */
export const groupedBy = <A, K>(
  items: Iterable<A>,
  keysOf: (item: A) => ReadonlyArray<K>
): ReadonlyMap<K, ReadonlyArray<A>> => {
  const groups = new Map<K, Array<A>>()
  for (const item of items)
    for (const key of keysOf(item)) (groups.get(key) ?? groups.set(key, []).get(key))?.push(item)
  return groups
}
