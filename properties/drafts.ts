import * as fc from 'fast-check'
import type * as t from 'io-ts'
import type * as M from 'bifocal-ts'
import * as prelude from './prelude.js'

/** Drafts are generated as text: it can be run, type-checked, and read when a property fails. */
interface Pair {
  readonly source: string
  readonly target: string
  /** Its rules, given its paths. */
  readonly rules: (to: string, from: string) => ReadonlyArray<string>
}

/** `twoWay` drafts go back exactly, `complete` ones build, and `any` may have gaps. */
export type Kind = 'twoWay' | 'complete' | 'any'

const q = JSON.stringify
const join = (path: string, key: string) =>
  /^\w+$/.test(key) ? (path === '' ? key : `${path}.${key}`) : `${path}[${q(key)}]`

const pair = (source: string, target = source, ...rules: ReadonlyArray<string>): Pair => ({
  source,
  target,
  rules: (to, from) =>
    rules.map((rule) =>
      rule.replace(/(TO|FROM)([\w.=[\]{}]*)/g, (_, side, rest) =>
        q(((side === 'TO' ? to : from) + rest).replace(/^\./, ''))
      )
    )
})
const step = (source: string, target: string, name: string) => pair(source, target, `M.field(TO, FROM, ${name})`)
const orNull = (codec: string) => `t.union([${codec}, t.null])`

const ROWS = `t.array(t.type({ k: t.boolean, n: ${orNull('t.number')} }))`
const GROUPS = 't.array(t.type({ k: t.boolean, ns: t.array(t.type({ n: t.number })) }))'

const twoWay = [
  ...[
    't.string',
    't.number',
    't.boolean',
    't.Int',
    'Shape.date',
    'Tree',
    't.keyof({ a: null, b: null })',
    'pipe(t.string, Shape.minLength(2))'
  ].map((codec) => pair(codec)),
  pair('t.union([t.string, t.number])'),
  pair('t.union([t.type({ a: t.string }), t.type({ b: t.number, c: t.boolean })])'),
  pair('t.type({ x: t.number })', 'PointC'),
  pair('PointC', 't.strict({ x: t.number })'),
  pair('Shape.enumeration(Level)', 't.keyof({ Low: null, High: null })'),
  step('t.string', 't.number', 'S.intFromString'),
  step('t.string', 'Shape.date', 'S.dateFromIso'),
  step('t.number', 'Shape.date', 'S.dateFromUnixSeconds'),
  step('t.keyof({ A: null, B: null })', 't.keyof({ a: null, b: null })', "S.oneOf({ A: 'a', B: 'b' })"),
  step('t.type({ v: t.string })', 't.type({ w: t.number })', 'nested'),
  pair('t.type({ inner: t.type({ lifted: t.string }) })', 't.type({ lifted: t.string })', 'M.unwrap(FROM.inner)'),
  pair('t.type({ sunk: t.string })', 't.type({ outer: t.type({ sunk: t.string }) })', 'M.nest(TO.outer)'),
  pair('t.array(Old)', 't.array(New)', 'M.convert(Old, New, nested)'),
  pair('t.record(t.string, t.number)', 'Shape.map(t.string, t.number)', 'M.keys(TO, S.trim)'),
  pair('X.DateFromNumber', 'Shape.date'),
  pair('fromZod(z.object({ n: z.number().min(0), s: z.string().optional() }))'),
  pair('t.type({ o: X.optionFromNullable(t.string) })', `t.type({ o: ${orNull('t.string')} })`),
  pair(`t.type({ o: ${orNull('Old')} })`, 't.type({ o: X.optionFromNullable(Old) })'),
  pair('t.type({ o: X.option(Old) })', 't.type({ o: X.optionFromNullable(New) })', 'M.field(TO.o, FROM.o, nested)'),
  pair('X.nonEmptyArray(Old)', 'X.readonlyNonEmptyArray(New)', 'M.convert(Old, New, nested)'),
  pair('t.array(t.type({ k: t.string, n: t.number }))', 't.partial({ a: t.number })', 'M.field(TO.a, FROM[k=a].n)'),
  pair(
    't.partial({ r: t.number })',
    "t.array(t.union([t.type({ is: t.literal('o'), r: t.number }), t.type({ is: t.literal('x') })]))",
    'M.field(TO[is=o].r, FROM.r)'
  ),
  pair(
    't.array(t.type({ k: t.string, n: t.number }))',
    'Shape.map(t.string, t.type({ n: t.number }))',
    'M.keyBy(TO, FROM[].k)'
  ),
  pair(
    't.record(t.string, t.boolean)',
    't.array(t.type({ k: t.string, on: t.boolean }))',
    'M.field(TO[].k, M.keyOf(FROM{}))',
    'M.field(TO[].on, FROM{})'
  ),
  pair(ROWS, GROUPS, 'M.groupBy(TO, FROM[].k)'),
  pair(GROUPS, ROWS, 'M.ungroup(TO, FROM[].ns[])'),
  pair(
    't.type({ p_x: t.string, p_y: t.number })',
    't.type({ at: t.type({ x: t.string, y: t.number }) })',
    "M.prefix(TO.at, 'p_')"
  ),
  pair('t.keyof({ old: null, same: null })', 't.keyof({ fresh: null, same: null })', "M.variant('fresh', 'old')"),
  pair("t.type({ was: t.literal('a'), n: t.number })", 't.type({ is: t.literal(1), n: t.number })'),
  pair('t.array(t.tuple([t.string, t.boolean]))', 'Shape.map(t.string, t.boolean)'),
  pair('Shape.map(t.number, Old)', 't.array(t.tuple([t.number, Old]))'),
  pair('t.partial({ a: t.string })', 'Shape.nullsAsOptions(t.partial({ a: t.string }))'),
  pair('X.mapFromEntries(t.string, Str.Ord, t.boolean)', 't.record(t.string, X.BooleanFromString)')
]

const oneWay = [
  pair('t.unknown'),
  pair(
    't.union([t.refinement(t.string, (s) => s.length < 4), t.refinement(t.string, (s) => s.length > 2)])',
    't.string'
  ),
  step('t.string', 't.string', 'shout'),
  step('t.string', 't.number', 'z.string().max(5).transform((text) => text.length)'),
  pair(
    'fromZod(z.strictObject({ n: z.number().default(1), s: z.string().trim() }))',
    't.type({ n: t.number, s: t.string })'
  ),
  pair('t.type({ s: t.string })', 'fromZod(z.object({ s: z.string().min(2) }))'),
  pair('t.array(t.string)', 'X.setFromArray(t.string, Str.Ord)'),
  pair('t.string', "X.withMessage(X.NonEmptyString, () => 'some text')"),
  pair('t.type({ o: X.optionFromNullable(t.number) })', 't.type({ o: t.number })', 'M.withDefault(TO.o, 1)'),
  pair(
    't.partial({ one: t.string, other: t.string })',
    't.partial({ first: t.string })',
    'M.field(TO.first, M.firstOf(FROM.one, FROM.other))'
  ),
  pair('t.type({ every: t.string })', undefined, "M.modifyAll('every', t.string, risky)"),
  pair('t.number', undefined, "M.check((whole) => Object.keys(whole).length !== 2, 'expected another size')"),
  pair(
    't.array(t.type({ id: t.boolean, n: t.number }))',
    undefined,
    "M.collection(TO, { mergeBy: 'id', keepOthers: true })"
  ),
  pair(`t.array(${orNull('t.string')})`, 't.array(t.string)', 'M.filter(TO)'),
  pair('t.record(t.string, t.string)', undefined, "M.filter(TO, (text) => risky(text) !== '')"),
  pair(
    't.array(t.type({ on: t.boolean, n: t.number }))',
    't.array(t.partial({ n: t.number }))',
    'M.when(TO[].n, FROM[].on, (on) => on)'
  ),
  pair('t.array(t.string)', 't.array(t.number)', 'M.field(TO[], M.keyOf(FROM[]))'),
  pair('t.array(t.type({ k: t.boolean, s: t.string }))', undefined, 'M.modify(TO[k=true].s, risky)'),
  pair('t.array(t.type({ k: t.boolean, s: t.string }))', undefined, 'M.groupBy(TO, FROM[].k)'),
  pair('t.array(Old)', 't.record(t.string, t.array(Old))', 'M.groupBy(TO, FROM[].v)'),
  pair('Shape.set(t.number)', undefined, "M.collection(TO, 'append')"),
  pair('S.intFromString', 't.number'),
  pair('t.array(S.dateFromIso)', 'Shape.set(Shape.date)'),
  pair('t.number', 'Shape.int8'),
  pair('t.string', 'pipe(t.string, Shape.nonBlank, Shape.maxLength(6))'),
  pair(orNull('t.string'), 't.string', "M.withDefault(TO, 'default')"),
  pair(orNull('t.number'), 't.number', 'M.required(TO)'),
  pair('t.string', 't.string', 'M.modify(TO, risky)'),
  pair('t.string', orNull('t.string'), 'M.skip(TO)'),
  pair('t.string', orNull('t.string'), 'M.when(TO, () => false)'),
  pair('t.boolean', 't.array(t.number)', 'M.constant(TO, [1])'),
  pair('t.string', 't.string', 'M.computed(TO, FROM, (v) => risky(String(v)))'),
  pair('t.boolean', 't.number', "M.computedE(TO, FROM, (v) => (v ? E.right(1) : E.left('expected true')))"),
  pair('Old', 'New', "M.computedE(TO, FROM, (v) => (v ? nested(v) : E.left('expected one')))"),
  step('t.string', 't.string', 'S.map(risky)'),
  pair(
    't.type({ ref: t.union([t.string, Old]) })',
    't.type({ id: t.string })',
    'M.field(TO.id, M.firstOf(FROM.ref.v, FROM.ref))'
  ),
  pair('Shape.deepPartial(t.type({ old: Old }))', 't.partial({ old: t.partial({ v: t.string }) })'),
  pair('t.number', 't.string', 'M.computed(TO, (whole) => typeof whole)'),
  pair('t.array(t.number)', 't.tuple([t.number, t.number])'),
  pair('t.type({ a: t.number })', 't.record(t.string, t.number)')
]

const doubtful = [
  pair('t.string', 't.number'),
  pair('t.boolean', 'Shape.date'),
  pair(orNull('t.string'), 't.string'),
  pair('t.unknown', 't.string'),
  pair('t.string', 't.keyof({ a: null })'),
  pair('t.keyof({ a: null, b: null })', 't.keyof({ a: null })'),
  pair('t.type({ a: t.string })', 't.partial({ a: t.string, b: t.string })'),
  pair('t.type({ a_b: t.string })', 't.type({ aB: t.string })'),
  pair('t.type({ a: t.type({ b: t.string }) })', 't.type({ aB: t.string })'),
  pair('t.type({ aB: t.string })', 't.type({ a: t.type({ b: t.string }) })'),
  pair('t.type({ a_b: t.string, AB: t.string })', 't.type({ aB: t.string })'),
  pair('t.keyof({ A_B: null, c: null })', 't.keyof({ aB: null, c: null })'),
  pair('t.type({})', 't.partial({ is: t.literal(1) })'),
  pair('t.array(t.tuple([t.string, t.string]))', 't.record(t.string, t.number)'),
  pair('t.type({ p_a_b: t.string })', 't.type({ at: t.type({ aB: t.string }) })', "M.prefix(TO.at, 'p_')"),
  pair('t.array(t.string)', 't.string'),
  pair('t.array(t.type({ k: t.string, n: t.number }))', 't.number', 'M.field(TO, FROM[k=a].n)'),
  pair(ROWS, 't.array(t.type({ n: t.number }))', 'M.groupBy(TO, FROM[].k)'),
  pair('X.optionFromNullable(t.string)', 't.string'),
  pair('X.NumberFromString', 't.string'),
  pair('t.string', 't.string', 'M.skip(TO)'),
  pair('t.string', 't.string', 'M.when(TO, () => true)')
]

const wrapped = (
  inner: Pair,
  source: (codec: string) => string,
  target: (codec: string) => string,
  suffix = ''
): Pair => ({
  source: source(inner.source),
  target: target(inner.target),
  rules: (to, from) => inner.rules(to + suffix, from + suffix)
})

interface Field {
  readonly pair: Pair
  readonly renamed: boolean
  readonly optional: boolean
}

const object = (fields: ReadonlyArray<Field>, names: ReadonlyArray<string>, tag?: readonly [string, string]): Pair => {
  // Under an optional key, None and null would both become an absent key, and neither would come back.
  const named = fields.map((field, i) => ({
    ...field,
    optional: field.optional && !/^Shape.option/.test(field.pair.source) && !/^Shape.option/.test(field.pair.target),
    to: names[i] as string,
    from: field.renamed ? `was${i}${tag?.[0] ?? ''}` : (names[i] as string)
  }))
  const side = (which: 'source' | 'target') => {
    const props = (optional: boolean) =>
      named
        .filter((field) => field.optional === optional)
        .map((field) => `[${q(which === 'source' ? field.from : field.to)}]: ${field.pair[which]}`)
    const required = `t.type({ ${[...(tag ? [`tag: t.literal(${q(tag[which === 'source' ? 0 : 1])})`] : []), ...props(false)].join(', ')} })`
    return props(true).length === 0
      ? required
      : `t.intersection([${required}, t.partial({ ${props(true).join(', ')} })])`
  }
  return {
    source: side('source'),
    target: side('target'),
    rules: (to, from) => [
      ...(tag && tag[0] !== tag[1] ? [`M.variant(${q(tag[1])}, ${q(tag[0])})`] : []),
      ...named.flatMap((field) => {
        const [a, b] = [join(to, field.to), join(from, field.from)]
        return [...(field.renamed ? [`M.field(${q(a)}, ${q(b)})`] : []), ...field.pair.rules(a, b)]
      })
    ]
  }
}

const pairs = (kind: Kind, depth: number): fc.Arbitrary<Pair> => {
  const leaves = fc.constantFrom(...twoWay, ...(kind === 'twoWay' ? [] : oneWay), ...(kind === 'any' ? doubtful : []))
  if (depth === 0) return leaves
  const inner = pairs(kind, depth - 1)
  const around = (source: string, target: string, suffix = '') =>
    (suffix === '' ? fc.oneof(fc.constantFrom(...twoWay), objects(kind, depth)) : inner).map((each) =>
      wrapped(
        each,
        (codec) => source.replace('_', () => codec),
        (codec) => target.replace('_', () => codec),
        suffix
      )
    )
  const members = fc.tuple(fields(kind, depth), fields(kind, depth)).map(([these, those]): Pair => {
    const [a, b] = [object(these, ['p', 'q', 'r'], ['ONE', 'one']), object(those, ['u', 'v', 'w'], ['two', 'two'])]
    return {
      source: `t.union([${a.source}, ${b.source}])`,
      target: `t.union([${a.target}, ${b.target}])`,
      rules: (to, from) => [...a.rules(to, from), ...b.rules(to, from)]
    }
  })
  return fc.oneof(
    { arbitrary: leaves, weight: 5 },
    { arbitrary: objects(kind, depth), weight: 2 },
    members,
    around('t.array(_)', 't.readonlyArray(_)', '[]'),
    around('t.record(t.string, _)', 'Shape.map(t.string, _)', '{}'),
    around(orNull('_'), 'Shape.option(_)'),
    around('Shape.option(_)', orNull('_'))
  )
}

const fields = (kind: Kind, depth: number) =>
  fc.array(
    fc.record({ pair: pairs(kind, depth - 1), renamed: fc.boolean(), optional: fc.constantFrom(false, false, true) }),
    { minLength: 1, maxLength: 3 }
  )

/** The compiler gives every object a `constructor`, so drafts that are type-checked have tamer names. */
const namesFor = (kind: Kind) => [
  'a',
  'b',
  'c',
  'x.y',
  ...(kind === 'any' ? [] : ['__proto__', 'constructor', '"`${\\\u2028'])
]

const objects = (kind: Kind, depth: number): fc.Arbitrary<Pair> =>
  fc
    .tuple(fields(kind, depth), fc.shuffledSubarray(namesFor(kind), { minLength: 3 }))
    .map(([all, names]) => object(all, names))

const options = (kind: Kind) =>
  fc.record(
    {
      naming: fc.constant('loose'),
      flatten: fc.constant(true),
      coerce: fc.constant(true),
      ...(kind !== 'twoWay' && {
        missing: fc.constant('zero'),
        references: fc.constant('preserve'),
        maxIssues: fc.constant(3)
      }),
      ...(kind === 'any' && { strict: fc.constant(true) })
    },
    { requiredKeys: [] }
  )

/** The text of a draft. */
export const drafts = (kind: Kind, depth = 3) =>
  fc
    .tuple(objects(kind, depth), options(kind))
    .map(([{ source, target, rules }, given]) =>
      rules('', '').reduce(
        (draft, rule) => `pipe(${draft},\n  ${rule})`,
        `M.between(${source}, ${target}, ${q(given)})`
      )
    )

export type AnyDraft = M.Draft<t.Mixed, t.Mixed, object, never>

export const draftOf = (text: string, more: M.Options = {}): AnyDraft => {
  const draft = new Function(...Object.keys(prelude), `return ${text}`)(...Object.values(prelude)) as AnyDraft
  return { ...draft, options: { ...draft.options, ...more } }
}

/** `npm run fuzz` sets these, for a long run from another seed. */
export const settings = (runs: number) => ({
  numRuns: runs * Number(process.env['FUZZ_FACTOR'] ?? 1),
  seed: Number(process.env['FUZZ_SEED'] ?? 20261217)
})
