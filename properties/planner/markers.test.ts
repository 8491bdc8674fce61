import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { right } from '../../test/support.js'
import { settings } from '../drafts.js'
import { entriesIn, layoutsOf, shownOf } from './forms.js'
import { describeTrial } from './report.js'
import { isWithheld, merges, sourceKey, TAGS, type Obj, type Spec } from './Spec.js'
import { draftFor, mappingFor, outcome, sourceOf, trialsOf } from './trials.js'
import { dataOf, drawer, isData, markersOf, realOf, type Data } from './values.js'

/** The markers of a source that no result may hold: those of denied, skipped, unlisted and undeclared places. */
const secretsOf = (spec: Spec, source: unknown): ReadonlyArray<string> => {
  if (typeof source !== 'object' || source === null) return []
  const held = source as Data
  switch (spec.kind) {
    case 'union':
      return secretsOf(spec.members[TAGS.indexOf(held['type'] as 'one')] as Obj, source)
    case 'object':
      return [
        ...markersOf([held['hidden'], held['undeclared']]),
        ...spec.fields.flatMap((field) =>
          field.listed && !isWithheld(field.rule)
            ? secretsOf(field.spec, held[sourceKey(field)])
            : markersOf(held[sourceKey(field)])
        )
      ]
    case 'list':
      return Object.values(held).flatMap((item) => secretsOf(spec.item, item))
    case 'reshaped': {
      const shown = shownOf(spec, source).map(({ v }) => v)
      return entriesIn(layoutsOf(spec)[0], source).flatMap(({ v, hidden }) => [
        ...markersOf(hidden),
        ...(shown.includes(v) ? secretsOf(spec.item, v) : markersOf(v))
      ])
    }
    case 'tuple':
    case 'dictionary':
      return Object.entries(held).flatMap(([key, item]) =>
        (key === 'k1' || key === '0') && isWithheld(spec.rule)
          ? markersOf(item)
          : secretsOf(spec.kind === 'tuple' ? (spec.items[Number(key)] as Spec) : spec.item, item)
      )
    default:
      return []
  }
}

/** The primitives at a path that `explain` prints. */
const leavesAt = (value: unknown, path: string): ReadonlyArray<unknown> =>
  [...path.matchAll(/\[k=(\w)\]|\w+|\[\]|\{\}/g)]
    .reduce<ReadonlyArray<unknown>>(
      (values, [segment, selected]) =>
        values.flatMap((each) =>
          !isData(each) && !Array.isArray(each)
            ? []
            : selected
              ? Object.values(each)
                  .filter((one) => (one as Data)['k'] === selected)
                  .slice(0, 1)
              : /\w/.test(segment)
                ? [(each as Data)[segment]]
                : Object.values(each)
        ),
      [value]
    )
    .filter((each) => typeof each !== 'object')

it.each(['map', 'task', 'pick', 'patch', 'only'] as const)('%s never lets a secret through', async (mode) => {
  let count = 0
  for (const trial of trialsOf(mode, settings(150))) {
    await describeTrial(trial, async (note) => {
      const source = note(sourceOf(trial))
      const called = mappingFor(trial)(source)
      const current = realOf(note(drawer(trial.dice).target(trial.root)))
      const result = await outcome(trial, merges(mode) ? called(current) : called)
      if (result._tag === 'Left') return
      const [secrets, shown] = [secretsOf(trial.root, source), markersOf(dataOf(result.right))]
      count += secrets.length
      expect(shown.filter((marker) => secrets.includes(marker))).toEqual([])
    })
  }
  expect(count).toBeGreaterThan(400)
})

it.each(['map', 'task'] as const)('%s gives all that explain says it reads', async (mode) => {
  let count = 0
  for (const trial of trialsOf(mode, settings(150))) {
    await describeTrial(trial, async (note) => {
      const [mapping, source] = [mappingFor(trial), note(sourceOf(trial))]
      const rows = note(M.explain(mapping)).split('\n\n')[0]?.split('\n').slice(1) ?? []
      const read = rows.flatMap((row) => markersOf(leavesAt(source, row.split(/ {2,}/)[1] ?? '')))
      const shown = [
        ...secretsOf(trial.root, source),
        ...markersOf(dataOf(right(await outcome(trial, mapping(source)))))
      ]
      count += read.length
      expect(read.filter((marker) => !shown.includes(marker))).toEqual([])
    })
  }
  expect(count).toBeGreaterThan(300)
})

it('under preserve, one object at two places shows at each only what that place declares', async () => {
  for (const trial of trialsOf('task', settings(120))) {
    await describeTrial(trial, async (note) => {
      const [{ root, options }, draft] = [trial, draftFor(trial)]
      const Open = t.partial({ z: t.string, undeclared: t.string })
      const Source: t.Mixed = t.type({
        all: t.intersection([draft.source, Open]),
        some: draft.source,
        again: draft.source
      })
      const Target: t.Mixed = t.type({ all: Open, some: Open, again: draft.target })
      const mapping = pipe(
        M.between(Source, Target, { ...options, references: 'preserve', missing: 'zero' }),
        M.field('again' as string, 'again' as string, M.buildTask(draft)),
        M.buildTask
      )
      const source = note(sourceOf(trial)) as Data
      const result = await mapping({ all: source, some: source, again: source })({})()
      const { all, some, again } = dataOf(right(result)) as Data
      expect([all, some]).toEqual([{ z: source['z'], undeclared: source['undeclared'] }, { z: source['z'] }])
      expect(markersOf(again).filter((marker) => secretsOf(root, source).includes(marker))).toEqual([])
    })
  }
})
