import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { right } from '../../test/support.js'
import { settings } from '../drafts.js'
import { Bean } from '../prelude.js'
import { describeTrial } from './report.js'
import { featuresOf, isWithheld, sourceKey, type Field, type Obj } from './Spec.js'
import { draftFor, mappingFor, sourceOf, trialsOf } from './trials.js'
import { dataOf, drawer, isData, realOf, type Data } from './values.js'

type Path = ReadonlyArray<string>

/** Each leaf of a value by its path. */
const flat = (value: unknown, path: Path = []): ReadonlyArray<readonly [string, unknown]> =>
  isData(value) || Array.isArray(value)
    ? Object.entries(value).flatMap(([key, part]) => flat(part, [...path, key]))
    : [[path.join('.'), value]]

/** The leaves that differ, as they are afterwards. */
const changes = (before: unknown, after: unknown) => {
  const [old, next] = [new Map(flat(before)), new Map(flat(after))]
  const paths = [...new Set([...old.keys(), ...next.keys()])]
  return paths.filter((path) => String(old.get(path)) !== String(next.get(path))).map((path) => [path, next.get(path)])
}

const setAt = (value: unknown, [key, ...rest]: Path, leaf: unknown): unknown =>
  key === undefined
    ? leaf
    : Object.assign(Array.isArray(value) ? [...value] : { ...(value as Data) }, {
        [key]: setAt((value as Data | undefined)?.[key], rest, leaf)
      })

/** The ways through objects that the current value has to a field of text, as pairs of a source and a target path. */
const waysIn = (spec: Obj, current: Data, from: Path, to: Path): ReadonlyArray<readonly [Path, Path]> =>
  spec.fields.flatMap((field: Field) => {
    if (isWithheld(field.rule) || /^(modify|constant)$/.test(field.rule) || field.absence === 'option') return []
    const source =
      field.rule === 'lifted' ? [...from.slice(0, -1), sourceKey(field, from.at(-1))] : [...from, sourceKey(field)]
    const [target, held, inner] = [[...to, field.name], current[field.name], field.spec]
    if (inner.kind === 'single') return [[source, [...target, inner.into === 'key' ? 'k1' : '0']] as const]
    if (inner.kind === 'object' && inner.via !== 'mapping' && isData(held)) return waysIn(inner, held, source, target)
    return inner.kind === 'text' ? [[source, target] as const] : []
  })

const beansIn = (value: unknown): ReadonlyArray<Bean> =>
  value instanceof Bean
    ? [value, ...beansIn(value.props())]
    : isData(value) || Array.isArray(value)
      ? Object.values(value).flatMap(beansIn)
      : []

it.each(['patch', 'assign'] as const)('a %s of one field changes that field and no other', async (mode) => {
  let count = 0
  for (const trial of trialsOf(mode, settings(300))) {
    if (['lookup', 'constant'].some((feature) => featuresOf(trial.root).has(feature))) continue
    await describeTrial(trial, (note) => {
      const [patch, current] = [mappingFor(trial), drawer(trial.dice).target(trial.root) as Data]
      for (const [from, to] of waysIn(trial.root, current, [], [])) {
        const [[source], entity] = [note([setAt({ z: current['z'] }, from, 'new'), current]), realOf(current)]
        const serials = beansIn(entity).map((bean) => bean.serial())
        const result = mode === 'patch' ? patch(source)(entity) : M.assign(patch as never)(source)(entity as never)()
        const next = right(result as ReturnType<M.Mapping<unknown, unknown>>)
        expect(changes(current, dataOf(next))).toEqual([[to.join('.'), 'new']])
        if (mode === 'assign') expect(beansIn(next).map((bean) => bean.serial())).toEqual(serials)
        count++
      }
    })
  }
  expect(count).toBeGreaterThan(250)
})

it('setting one leaf of a view changes that leaf of the source and no other', async () => {
  let count = 0
  for (const trial of trialsOf('view', settings(200))) {
    if (featuresOf(trial.root).has('computed')) continue
    await describeTrial(trial, (note) => {
      const [optic, source] = [M.buildOptic(draftFor(trial)), note(sourceOf(trial))]
      const view: unknown = (optic.getOption(source) as { value: unknown }).value
      for (const [path, leaf] of flat(view).filter(([, each]) => /^m\d+$/.test(String(each)))) {
        const [origin] = flat(source).find(([, each]) => each === leaf) ?? []
        expect(changes(source, optic.set(setAt(view, note(path).split('.'), 'new'))(source))).toEqual([[origin, 'new']])
        count++
      }
    })
  }
  expect(count).toBeGreaterThan(300)
})
