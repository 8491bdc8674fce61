import * as fc from 'fast-check'
import * as t from 'io-ts'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import { engines, right } from '../test/support.js'
import { serviceFor } from '../test/types/compile.js'
import { settings } from './drafts.js'
import * as prelude from './prelude.js'

const q = JSON.stringify

/** Each line has to compile. Gives those that do not, with their messages. */
const errorsIn = (lines: ReadonlyArray<string>) => {
  const header = `import { ${Object.keys(prelude).join(', ')} } from './prelude.js'
    type Same<A, B> = [A, B, keyof A, keyof B] extends [B, A, keyof B, keyof A] ? (0 extends 1 & A ? false : true) : false\n`
  const textOf = (some: ReadonlyArray<string>) => header + some.map((line) => `{ ${line} }`).join('\n')
  if (serviceFor({ 'properties/all.ts': textOf(lines) }).errors('properties/all.ts') === '') return []
  const service = serviceFor(Object.fromEntries(lines.map((line, i) => [`properties/${i}.ts`, textOf([line])])))
  return lines.map((line, i) => [line, service.errors(`properties/${i}.ts`)]).filter(([, errors]) => errors !== '')
}

const PIECES = [...'abzABZ019__-  .$+', ...'éÉяЯßẞİıσςΣǅµ名ק', '\ufeff', '\u0301', 'ID', 'Http', '😀', '𐐀', '𐐨']
const keys = fc.array(fc.constantFrom(...PIECES), { maxLength: 9, size: 'max' }).map((pieces) => pieces.join(''))

it('the types and the run time give a key the same name, which loose naming finds', () => {
  const lines = fc.sample(keys, settings(600)).flatMap((key) =>
    (['camelCase', 'snakeCase'] as const).map((name) => {
      const codec = t.type({ [key]: t.string })
      const derived: t.TypeC<t.Props> = Shape[name](codec)
      const [written = 'no key'] = Object.keys(derived.props)
      const mapping = right(M.tryBuild(M.between(codec, derived, { naming: 'loose', engine: 'interpreted' })))
      expect(right(mapping({ [key]: 'value' }))).toEqual({ [written]: 'value' })
      return `const { props } = Shape.${name}(t.type({ ${q(key)}: t.string })); true satisfies Same<keyof typeof props, ${q(written)}>`
    })
  )
  expect(errorsIn(lines)).toEqual([])
})

type Derivation = 'none' | 'camelCase' | 'snakeCase' | 'nullsAsOptions' | 'deepPartial'

/** The text of a codec, and of what each derivation has to give, written out. */
type Written = (how: Derivation) => string

/** A key, its camel case and its snake case. No two collide, though loose naming cannot tell some apart. */
const NAMES = [
  ['id', 'id', 'id'],
  ['_key', '_key', '_key'],
  ['user_name', 'userName', 'user_name'],
  ['username', 'username', 'username'],
  ['ssn_last_4', 'ssnLast4', 'ssn_last_4'],
  ['SKU', 'sku', 'sku'],
  ['HTTPCode', 'httpCode', 'http_code'],
  ['Order Date', 'orderDate', 'order_date'],
  ['имя_файла', 'имяФайла', 'имя_файла']
] as const

interface Field {
  readonly codec: Written
  readonly absence: 'never' | 'null' | 'key' | 'option'
}

const objectOf =
  (fields: ReadonlyArray<Field>, names: ReadonlyArray<ReadonlyArray<string>>, tag?: string): Written =>
  (how) => {
    const name = (spellings: ReadonlyArray<string> = []) =>
      q(spellings[['', 'camelCase', 'snakeCase'].indexOf(how)] ?? spellings[0])
    const props = fields.map(({ codec, absence }, i) => {
      const isOption = absence === 'option' || (absence !== 'never' && how === 'nullsAsOptions')
      const text = isOption
        ? `Shape.option(${codec(how)})`
        : absence === 'null'
          ? `t.union([${codec(how)}, t.null])`
          : codec(how)
      return { text: `${name(names[i])}: ${text}`, optional: how === 'deepPartial' || (absence === 'key' && !isOption) }
    })
    if (tag)
      props.push({
        text: `${name(['the_kind', 'theKind', 'the_kind'])}: t.literal(${q(tag)})`,
        optional: how === 'deepPartial'
      })
    const part = (optional: boolean) =>
      props.flatMap((each) => (each.optional === optional ? [each.text] : [])).join(', ')
    if (part(true) === '') return `t.type({ ${part(false)} })`
    return part(false) === ''
      ? `t.partial({ ${part(true)} })`
      : `t.intersection([t.type({ ${part(false)} }), t.partial({ ${part(true)} })])`
  }

const LEAVES = [
  't.string',
  't.Int',
  'S.dateFromIso',
  'Tree',
  'pipe(t.string, Shape.minLength(2))',
  't.keyof({ a_b: null, C: null })',
  'Shape.enumeration(Level)'
]

const WHOLE = [
  't.array(_)',
  't.readonlyArray(_)',
  'pipe(t.array(_), Shape.maxLength(2))',
  'Shape.nonEmptyArray(_)',
  't.tuple([t.boolean, _])',
  't.record(t.string, _)',
  'Shape.map(t.string, _)'
]

const codecs = (depth: number): fc.Arbitrary<Written> => {
  const leaves = fc.constantFrom(...LEAVES).map(
    (text): Written =>
      (how) =>
        how === 'deepPartial' && text === 'Tree' ? 't.partial({ n: t.number, kids: t.array(Tree) })' : text
  )
  if (depth === 0) return leaves
  const inside = (layers: ReadonlyArray<string>, inner: fc.Arbitrary<Written>, whole: boolean) =>
    fc.tuple(fc.constantFrom(...layers), inner).map(
      ([layer, codec]): Written =>
        (how) =>
          layer.replace('_', () => codec(whole && how === 'deepPartial' ? 'none' : how))
    )
  const union = fc.tuple(objects(depth, 'one'), objects(depth, 'two')).map(
    ([a, b]): Written =>
      (how) =>
        `t.union([${a(how)}, t.number, ${b(how)}])`
  )
  return fc.oneof(
    leaves,
    objects(depth),
    union,
    inside(WHOLE, codecs(depth - 1), true),
    inside(['t.exact(_)', 't.readonly(_)'], objects(depth), false)
  )
}

const objects = (depth: number, tag?: string): fc.Arbitrary<Written> => {
  const field = fc.record({
    codec: codecs(depth - 1),
    absence: fc.constantFrom('never', 'never', 'null', 'key', 'option')
  })
  return fc
    .tuple(fc.array(field, { minLength: 1, maxLength: 4 }), fc.shuffledSubarray([...NAMES], { minLength: 4 }))
    .map(([fields, names]) => objectOf(fields, names, tag))
}

const codecOf = (text: string) =>
  new Function(...Object.keys(prelude), `return ${text}`)(...Object.values(prelude)) as t.Mixed

const DERIVATIONS = ['camelCase', 'snakeCase', 'nullsAsOptions', 'deepPartial'] as const

it.each(DERIVATIONS)('%s gives the codec that is written out, and its types', (how) => {
  const lines = fc.sample(objects(3), settings(40)).map((written) => {
    const texts = [`Shape.${how}(${written('none')})`, written(how)]
    const [derived, expected] = texts.map(codecOf) as [t.Mixed, t.Mixed]
    for (const codec of [derived, expected, codecOf(written('none'))])
      for (const value of fc.sample(Laws.arbitrary(codec), settings(10))) {
        expect(derived.is(value), texts[0]).toBe(expected.is(value))
        if (!expected.is(value) || how === 'deepPartial') continue
        expect(derived.encode(value), texts[0]).toEqual(expected.encode(value))
        expect(derived.decode(derived.encode(value)), texts[0]).toEqual(expected.decode(expected.encode(value)))
      }
    return `const [a, b] = [${texts.join(', ')}]; true satisfies Same<typeof a._A, typeof b._A> & Same<typeof a._O, typeof b._O>`
  })
  expect(errorsIn(lines)).toEqual([])
})

it('a codec and its camel case or snake case map to each other loosely, and keep the laws', () => {
  const lines = fc.sample(objects(3), settings(60)).map((written, i) => {
    const [text, how] = [written('none'), i % 3 === 2 ? 'snakeCase' : 'camelCase']
    const codec = codecOf(text)
    const options = { naming: 'loose', engine: engines[i % 2] ?? 'auto' } as const
    const mapping = M.buildBoth(M.between(codec, Shape[how as 'camelCase'](codec) as t.Mixed, options))
    expect(Laws.check(mapping, { seed: i, runs: 15 }), text).toMatchObject({ _tag: 'Right', right: { length: 5 } })
    return `const C = ${text}; M.buildBoth(M.between(C, Shape.${how}(C), { naming: 'loose' }))`
  })
  expect(errorsIn(lines)).toEqual([])
})

const FIELDS: ReadonlyArray<string> = [...NAMES.map(([name]) => name), 'the_kind']

/** A value without some of its declared fields, but for those in collections. */
const partOf = (value: unknown, keeps: () => boolean): unknown => {
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value
  if ('value' in value && '_tag' in value) return { ...value, value: partOf(value.value, keeps) }
  const entries = Object.entries(value)
  if (!entries.every(([key]) => FIELDS.includes(key))) return value
  return Object.fromEntries(entries.flatMap(([key, part]) => (keeps() ? [[key, partOf(part, keeps)]] : [])))
}

it('a patch from deepPartial keeps the laws, and all that it leaves out', () => {
  let [count, doubted] = [0, 0]
  for (const [i, written] of fc.sample(objects(3), settings(60)).entries()) {
    const codec = codecOf(written('none'))
    const patch = M.buildPatch(
      M.between(Shape.deepPartial(codec) as t.Mixed, codec, { engine: engines[i % 2] ?? 'auto' })
    )
    expect(Laws.check(patch, { seed: i, runs: 15 }), written('none')).toMatchObject({ _tag: 'Right' })
    for (const current of fc.sample(Laws.arbitrary(codec), { seed: i, numRuns: 10 })) {
      // Any part of a value, laid onto that value, changes nothing.
      const kept = fc.sample(fc.boolean(), { seed: i + count++, numRuns: 200 }).values()
      const result = patch(partOf(current, () => kept.next().value ?? true))(current)
      const isDoubted = result._tag === 'Left' && result.left.every(({ message }) => message.includes('which member'))
      if (isDoubted) doubted++
      else expect(right(result), written('none')).toEqual(current)
    }
  }
  expect(doubted).toBeLessThan(count / 10)
})

interface Sample {
  readonly codec: t.Mixed
  /** A value that has every field, and `n` in each leaf. */
  readonly full: (n: number) => unknown
}

/** Objects that share their keys, and so may be taken for each other. */
const untagged = (depth: number): fc.Arbitrary<Sample> => {
  const leaf: Sample = { codec: t.number, full: (n) => n }
  const keys = fc.subarray(['id', '_key', 'username', 'SKU'], { minLength: 1 })
  return fc
    .tuple(keys, depth > 0 ? untagged(depth - 1) : fc.constant(leaf), fc.boolean())
    .map(([names, inner, isPartial]) => {
      const each = <A>(f: (part: Sample) => A) =>
        Object.fromEntries(names.map((key) => [key, f(key === 'SKU' ? inner : leaf)]))
      return {
        codec: (isPartial ? t.partial : t.type)(each(({ codec }) => codec)),
        full: (n) => each(({ full }) => full(n))
      }
    })
}

const laidOnto = (current: unknown, part: unknown): unknown =>
  t.UnknownRecord.is(current) && t.UnknownRecord.is(part)
    ? {
        ...current,
        ...Object.fromEntries(Object.entries(part).map(([key, each]) => [key, laidOnto(current[key], each)]))
      }
    : part

it('a part of a member of an untagged union is merged onto that member', () => {
  for (const [i, members] of fc
    .sample(fc.array(untagged(1), { minLength: 2, maxLength: 4 }), settings(150))
    .entries()) {
    const union: t.Mixed = t.union(members.map(({ codec }) => codec) as [t.Mixed, t.Mixed])
    const draft = M.between(Shape.deepPartial(union) as t.Mixed, union, { engine: engines[i % 2] ?? 'auto' })
    const [patch, kept] = [M.decode(M.buildPatch(draft)), fc.sample(fc.boolean(), { seed: i, numRuns: 200 }).values()]
    for (const { full } of [...members, ...members, ...members]) {
      const part = partOf(full(2), () => kept.next().value ?? true)
      expect(right(patch(part)(full(1))), union.name).toEqual(laidOnto(full(1), part))
    }
  }
})
