import type { Entry } from '../run/Entry.js'

/** A `lazy` step is followed on the first call, when what it names exists. A fault found then can only be an issue. */
export const deferred = (prepare: () => Entry): Entry => {
  let entry: Entry | undefined
  return (source, run, current) => {
    try {
      entry ??= prepare()
    } catch (cause) {
      const message = 'expected lazy to give a mapping that fits'
      return { _tag: 'Left', left: [{ code: 'exception', message, path: [], target: [], cause }] }
    }
    return entry(source, run, current)
  }
}
