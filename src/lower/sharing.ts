import type { Shares } from '../plan/Node.js'
import { alike } from '../wiring/alike.js'
import { findWire } from '../wiring/walk.js'
import type { DictionaryPair, ListPair, ObjectPair, Pair, Wire } from '../wiring/Wiring.js'
import { tokenOf, type Cursor, type Program } from './Cursor.js'

export type Structured = ObjectPair | ListPair | DictionaryPair

/** The key under which a pair's results are remembered. Pairs that make the same of a value have one key. */
export const shareKey = (program: Program, pair: Pair & Pick<Structured, 'to'>, way = ''): object => {
  const known = program.shared.get(pair.to.codec) ?? []
  program.shared.set(pair.to.codec, known)
  const first = known.find((other) => other === pair) ?? known.find((other) => alike(other, pair))
  if (first === undefined) known.push(pair)
  return tokenOf(program, first ?? pair, way)
}

/** Under `preserve`, the keys that a result is shared under. The root is also what a cycle of its shape comes back to. */
export const sharesOf = (c: Cursor, pair: Structured): Shares => {
  if (!pair.shareable) return []
  const own = shareKey(c.program, pair)
  if (c.at !== c.stage.at || ('partial' in pair && pair.partial)) return [own]
  const isTwin = (wire: Wire): boolean =>
    wire.kind === 'recursion' &&
    wire.from.codec === pair.from?.codec &&
    wire.to.codec === pair.to.codec &&
    !(wire.pair.kind === 'object' && wire.pair.copies)
  const twin = findWire(pair, isTwin, (wire) => wire.kind !== 'nested')
  const level = twin?.kind === 'recursion' ? twin.pair : undefined
  return level && 'shareable' in level ? [...new Set([own, shareKey(c.program, level)])] : [own]
}
