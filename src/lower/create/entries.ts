import { spellings } from '../../optic/path.js'
import type { Node, Shares } from '../../plan/Node.js'
import { all, apply, bind, branch, chain, holds, pass, unless } from '../../plan/nodes.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import { isPassLoop } from '../../wiring/walk.js'
import type { DictionaryPair, Entries, Keyed, KeyLoop, Place } from '../../wiring/Wiring.js'
import { constrain } from '../constraints.js'
import { inShell, joined } from '../containers.js'
import { afresh, newSlot, siteOf, sometimes, within, type Cursor, type Source } from '../Cursor.js'
import { overEntries, overKeyed, type Each } from '../loops.js'
import { lowerUse } from '../use.js'
import { creating } from './sink.js'

export const createElement: Each<unknown> = (c, place, _, enter) =>
  enter(c, (inner) => c.program.createPlace(inner, place))

/** Adds to a new collection the keys that rules fill and that it still lacks. */
export const withAdded = (
  c: Cursor,
  added: ReadonlyArray<Keyed>,
  keyShape: Shape | undefined,
  lower: (c: Cursor, place: Place, key: string | number) => Node
): Node => {
  if (added.length === 0) return pass
  const built = newSlot(c)
  const nodes = added.map(({ key, place }) => {
    const at = within(sometimes(c), key)
    const put = apply({ name: 'put', key, codec: keyShape?.codec }, siteOf(at, c.here), built)
    return branch(
      [{ test: holds({ name: 'hasKey', keys: spellings(key) }), node: pass }],
      chain(lower(at, place, key), unless(ABSENT, put))
    )
  })
  return bind(built, all(nodes))
}

export const createKey = (c: Cursor, key: Source, loop: KeyLoop): Node =>
  lowerUse(afresh(c), loop.key, key, loop.key.use, creating)

/** One dictionary of what several loops make, or an empty one. */
export const fromLoops = (c: Cursor, { to }: Entries, loops: ReadonlyArray<Node>): Node => {
  const [[first, ...others], site] = [loops, siteOf(c, c.here)]
  return others.reduce(
    (made, loop) => joined(made, loop, 'refuse', site),
    first ?? apply({ name: 'empty', of: to.container }, site)
  )
}

/** A new dictionary of these entries. Its source is in scope. */
export const createEntries = (c: Cursor, source: Source | undefined, entries: Entries, shares: Shares): Node => {
  const { to, loops, added } = entries
  const { createPlace } = c.program
  const [first] = loops
  const isDirect = loops.length === 1 && first && 'dictionary' in first.over && !first.over.dictionary.keys
  const made = (source ? loops : []).map((loop) =>
    isPassLoop(loop)
      ? overKeyed(c, source as Source, loop, to, createElement)
      : overEntries(
          c,
          source as Source,
          loop,
          to,
          isDirect ? shares : [],
          (at, key) => createKey(at, key, loop),
          createElement
        )
  )
  const node = chain(
    fromLoops(c, entries, made),
    withAdded(c, added, to.key, (at, place) => createPlace(at, place))
  )
  return isDirect || shares.length === 0 ? node : inShell(c, to.container, shares, node, siteOf(c, c.here))
}

/** Checks a dictionary: one with finite keys has to have them all. */
export const checkDictionary = (c: Cursor, { to, partial, checked }: DictionaryPair): Node => {
  const keys = partial ? [] : (to.keys ?? [])
  return chain(
    all(keys.map((key) => apply({ name: 'requireKey', key }, siteOf(within(c, key), c.here)))),
    constrain(c, c.here, to, checked)
  )
}
