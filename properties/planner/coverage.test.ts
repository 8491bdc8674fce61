import { expect, it } from 'vitest'
import { settings } from '../drafts.js'
import { featuresOf, MODES, type Mode } from './Spec.js'
import { trialsOf } from './trials.js'

const FORWARDS: ReadonlyArray<Mode> = ['map', 'task', 'pick', 'patch', 'only', 'assign']
const PATCHES: ReadonlyArray<Mode> = ['patch', 'only', 'assign']

/** The modes that each feature has a meaning in, and so has to be drawn in. */
const WANTED: Readonly<Record<string, ReadonlyArray<Mode>>> = Object.fromEntries(
  (
    [
      [MODES, 'rename, lifted, default, digits, seconds, tuple, union, record, rest, finite, nested mapping'],
      [MODES, 'selector source, selector target, keyBy, keyOf, groupBy, ungroup'],
      [MODES, 'prefix, include, pairs source, pairs target'],
      [['map', 'task', 'pick', 'view'], 'literal'],
      [FORWARDS, 'filter'],
      [['map', 'task', 'pick'], 'element when'],
      [[...FORWARDS, 'view'], 'skip, computed, constant'],
      [FORWARDS, 'denied, allowed, modify, step, map, bean, sealed, unknown, {} into []'],
      [FORWARDS, 'rule on key, rule on index, guard when nested'],
      [['task', 'pick', ...PATCHES], 'lookup'],
      [['pick', 'only'], 'unlisted tag'],
      [[...PATCHES, 'view'], 'mergeBy, keepOthers'],
      [PATCHES, 'append, nested patch, bytes, optionKey, composite, one key, one index']
    ] as const
  ).flatMap(([modes, features]) => features.split(', ').map((feature) => [feature, modes]))
)

it('draws every rule in every mode that it has a meaning in', () => {
  const drawn = MODES.map((mode) => trialsOf(mode, settings(240)).map(({ root }) => featuresOf(root)))
  const countOf = (feature: string, mode: Mode) => drawn[MODES.indexOf(mode)]?.filter((all) => all.has(feature)).length
  const features = Object.keys(WANTED)
  console.table(
    Object.fromEntries(
      features.map((feature) => [feature, Object.fromEntries(MODES.map((mode) => [mode, countOf(feature, mode)]))])
    )
  )
  const pairs = features.flatMap((feature) => WANTED[feature]?.map((mode) => [feature, mode] as const) ?? [])
  expect(pairs.filter(([feature, mode]) => countOf(feature, mode) === 0)).toEqual([])
})
