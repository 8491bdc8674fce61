import { opened } from '../../shape/navigate.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { ShapeOf } from '../../shape/Shape.js'
import type { KeyLoop, Pair } from '../../wiring/Wiring.js'
import { isReshaped, turning } from '../back.js'
import { entering, problem, settled, type Cursor, type Source } from '../Cursor.js'
import { byPrecedence, isFiller, rulesAt } from '../Rulebook.js'
import { entriesOf } from './entries.js'
import { isShareable, type Matcher } from './Matcher.js'

const passesOver = (from: Resolved | undefined): ReadonlyArray<KeyLoop['over']> => {
  if (from?.kind === 'dictionary') return [{ dictionary: from, except: [] }]
  if (from?.kind !== 'object') return []
  const fields = [...from.fields.keys()]
  return [{ fields }, ...(from.rest ? [{ dictionary: from.rest, except: fields }] : [])]
}

/** A dictionary from the entries or fields of `from`, which is the shape of `source`, and from the rules on its keys. */
export const dictionaryPair = (
  outer: Cursor,
  source: Source | undefined,
  from: Resolved | undefined,
  to: ShapeOf<'dictionary'>
): Pair => {
  const shape = source && resolve(source.shape)
  const { c: turned, flipped } = source && shape ? turning(outer, source, shape, to) : { c: outer, flipped: undefined }
  const c = { ...(source ? entering(turned, source) : turned), views: [] }
  const [keys, modes] = [byPrecedence(rulesAt(c.rules, 'keys')), byPrecedence(rulesAt(c.rules, 'collection'))]
  const [own, mode = 'replace'] = [keys.at(-1)?.claim.rule.step, modes.at(-1)?.claim.rule.mode]
  if (typeof mode === 'object' && c.draft.mode === 'patch')
    problem(c, 'mismatch', "a record or Map is merged by its own keys: use 'append'")
  const step = own ? { step: own, flipped: false } : flipped?.keys
  // Going back, each field of an object has a link to the key that it came from, and no other key is written.
  const isRuled = c.rules.some((pending) => isFiller(pending) && pending.rest[0]?.kind === 'values')
  const isKeyed = rulesAt(c.rules, 'reshape').length > 0 && (from?.kind === 'list' || from?.kind === 'dictionary')
  const passes = isKeyed
    ? [{ elements: from }]
    : passesOver(from).filter(
        (over) =>
          !flipped || ('dictionary' in over ? flipped.loops || (isRuled && !!over.dictionary.keys) : step !== undefined)
      )
  settled(c, passes.length > 0 ? [...keys, ...modes] : modes)
  return {
    kind: 'dictionary',
    from: shape,
    to,
    checked: c.checked,
    shareable: isShareable(outer, source),
    entries: entriesOf(c, source, to, passes, step),
    appends: mode === 'append',
    partial: false
  }
}

export const matchDictionary: Matcher = (c, source, shape, to) => {
  const from = opened(shape)
  const isKeyed = from.kind === 'list' && to.kind === 'dictionary' && isReshaped(c, shape, to)
  return to.kind === 'dictionary' && (from.kind === 'object' || from.kind === 'dictionary' || isKeyed)
    ? dictionaryPair(c, source, from, to)
    : undefined
}
