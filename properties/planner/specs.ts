import type { Dice } from './dice.js'
import { isGuarded, merges, type Field, type FieldRule, type KeyRule, type Mode, type Obj, type Spec } from './Spec.js'

interface Setting {
  readonly dice: Dice
  readonly mode: Mode
  readonly depth: number
  /** Whether fields may be left unlisted here. */
  readonly selects: boolean
  /** Beneath a `modify`, where a selector cannot be picked. */
  readonly modified?: boolean
  /** Inside a nested mapping or patch, whose drafts have simple fields. */
  readonly nested: boolean
}

const text: Spec = { kind: 'text' }

const goesBack = (mode: Mode) => mode === 'reverse' || mode === 'view'

const rulesFor = ({ mode, nested }: Setting): ReadonlyArray<FieldRule> => {
  if (mode === 'reverse' || (mode === 'view' && nested)) return ['rename', 'default']
  if (mode === 'view') return ['rename', 'default', 'computed', 'constant', 'skip']
  const guards = ['rename', 'denied', 'allowed', 'skip', 'modify'] as const
  if (nested) return guards
  const lookups = mode === 'map' ? [] : (['lookup'] as const)
  return [...guards, 'default', 'computed', 'step', ...lookups, ...(merges(mode) ? [] : (['constant'] as const))]
}

const keyRule = ({ dice, mode }: Setting): KeyRule =>
  goesBack(mode) ? 'none' : dice.one('none', 'denied', 'skip', 'modify')

const plain = (name: string, spec: Spec, rule: FieldRule = 'none'): Field => ({
  name,
  spec,
  rule,
  absence: 'never',
  listed: true
})

const fieldOf = (at: Setting, name: string, lifts: boolean): Field => {
  const { dice, mode } = at
  const listed = !at.selects || dice.chance(0.7)
  if (lifts && dice.chance(0.2)) return { ...plain(name, text, 'lifted'), listed }
  if (!at.nested && dice.chance(0.06)) {
    const fields = [...'ab'].map((inner) => plain(inner, text, 'lifted'))
    return { ...plain(name, { kind: 'object', fields, made: 'plain', via: 'names' }, 'prefix'), listed }
  }
  const rule = dice.chance(0.55) ? dice.one(...rulesFor(at)) : 'none'
  const absence = dice.one('never', 'never', 'null', 'option', 'key')
  switch (rule) {
    case 'default':
    case 'constant':
      return { ...plain(name, text, rule), listed, otherwise: rule === 'constant' && dice.chance(0.4) }
    case 'computed':
    case 'lookup':
    case 'step': {
      const list: Spec = { kind: 'list', item: text, from: 'array', mode: dice.one('replace', 'append') }
      const unset = rule === 'computed' && !merges(mode) && dice.chance(0.3)
      const otherwise = rule === 'step' && dice.chance(0.4)
      return { name, spec: dice.chance(0.5) ? text : list, rule, absence: unset ? 'unset' : absence, listed, otherwise }
    }
    default: {
      if (rule === 'none' && !at.nested && merges(mode) && dice.chance(0.1))
        return { ...plain(name, { kind: 'single', into: dice.one('key', 'index') }), listed }
      const modified = at.modified === true || rule === 'modify'
      const lifting = rule === 'none' && absence === 'never' && !at.nested
      const spec = specOf({ ...at, depth: at.depth - 1, selects: at.selects && listed, modified }, lifting)
      return { name, spec, rule, absence: isGuarded(rule) && absence === 'option' ? 'null' : absence, listed }
    }
  }
}

/** `first` are fields that it has besides random ones. `lifts` says that its owner can hold sources of its fields. */
const objectOf = (at: Setting, names: string, first: ReadonlyArray<Field>, lifts: boolean, simple = false): Obj => {
  const { dice, mode } = at
  const via =
    simple || at.nested ? 'names' : dice.one('names', 'names', 'names', 'mapping', merges(mode) ? 'patch' : 'mapping')
  const inner = via === 'names' ? at : { ...at, nested: true, depth: 1 }
  const fields = [...names.slice(0, 1 + dice.below(3))].map((name) => fieldOf(inner, name, lifts && via === 'names'))
  // An object of which nothing is listed would be unlisted itself.
  const some = fields.map((field, i) => (i === 0 ? { ...field, listed: true } : field))
  const made = simple || goesBack(mode) ? 'plain' : dice.one('plain', 'plain', 'bean', 'sealed')
  return { kind: 'object', fields: [...first, ...some], made, via }
}

const unionOf = (at: Setting, first: ReadonlyArray<Field>): Spec => ({
  kind: 'union',
  members: [objectOf(at, 'pqr', first, false, true), objectOf(at, 'uvw', first, false, true)],
  tagListed: !at.selects || at.dice.chance(0.5)
})

const listOf = (at: Setting): Spec => {
  const { dice, mode } = at
  const keyed = (merges(mode) || mode === 'view') && dice.chance(0.5)
  if (keyed || mode === 'view') {
    // The elements of a view are told apart by a field that each has.
    const kind = mode === 'view' ? 'text' : dice.one('text', 'digits', 'bytes', 'optionKey', 'composite')
    const id = plain('id', { kind }, kind === 'text' && mode !== 'view' ? dice.one('none', 'lookup') : 'none')
    const item = dice.chance(0.3) ? unionOf(at, [id]) : objectOf(at, 'abc', [id], false, keyed)
    return { kind: 'list', item, from: 'array', mode: keyed ? dice.one('mergeBy', 'keepOthers') : 'replace' }
  }
  const from = mode !== 'reverse' && dice.chance(0.25) ? 'record' : 'array'
  return { kind: 'list', item: specOf({ ...at, depth: at.depth - 1 }), from, mode: dice.one('replace', 'append') }
}

const specOf = (at: Setting, lifts = false): Spec => {
  const { dice, mode } = at
  const below = { ...at, depth: at.depth - 1 }
  if (at.depth <= 0 || dice.chance(0.2))
    return { kind: at.nested ? dice.one('text', 'digits') : dice.one('text', 'text', 'digits', 'seconds') }
  switch (
    dice.one('object', 'object', 'object', 'list', 'list', 'tuple', 'dictionary', 'union', 'reshaped', 'reshaped')
  ) {
    case 'object':
      return objectOf(at, 'abc', [], lifts)
    case 'list':
      return listOf(at)
    case 'union':
      return unionOf(at, [])
    case 'reshaped': {
      // What an element's `when` protects in a patch depends on how the elements are paired, which has tests of its own.
      const oneWay = goesBack(mode) ? [] : merges(mode) ? (['filter'] as const) : (['filter', 'element when'] as const)
      const selected = mode === 'pick' && at.modified ? [] : (['selector target'] as const)
      const pairs = ['pairs source', 'pairs target'] as const
      const form = dice.one('selector source', ...selected, 'keyBy', 'keyOf', 'groupBy', 'ungroup', ...pairs, ...oneWay)
      return { kind: 'reshaped', form, item: specOf({ ...below, selects: below.selects && form !== 'pairs target' }) }
    }
    case 'tuple': {
      const [rule, whole] = [keyRule(at), { ...below, selects: false }]
      return { kind: 'tuple', rule, items: [rule === 'none' ? specOf(whole) : text, specOf(whole)] }
    }
    case 'dictionary': {
      const flavour = dice.one('record', 'record', 'rest', 'finite', mode === 'view' ? 'rest' : 'unknown')
      const append = flavour === 'record' && dice.chance(0.5)
      return {
        kind: 'dictionary',
        flavour,
        append,
        rule: keyRule(at),
        item: flavour === 'record' ? specOf(below) : text
      }
    }
  }
}

/** The root of a random draft. A patch always supplies `z`, so that its constant is always written. */
export const rootOf = (dice: Dice, mode: Mode, depth: number): Obj => {
  const at: Setting = { dice, mode, depth, selects: mode === 'pick' || mode === 'only', nested: false }
  const stamp = merges(mode) && dice.chance(0.2) ? [plain('y', text, 'constant')] : []
  const root = objectOf(at, 'abc', [plain('z', text), ...stamp], false, true)
  return { ...root, made: mode === 'assign' ? dice.one('plain', 'bean') : 'plain', included: dice.chance(0.15) }
}
