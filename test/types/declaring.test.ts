import { expect, it } from 'vitest'
import { serviceFor } from './compile.js'

const HEADER = `
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { flow, pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import * as Shape from 'bifocal-ts/Shape'
const [s, n] = [t.string, t.number]
const Line = t.type({ unit_price: n })
const A = t.type({ id: s, note: t.union([s, t.null]), lines: t.array(Line), hidden: X.optionFromNullable(Line), all: t.record(s, s) })
const base = M.between(t.type({ pk: s, rank: n }), t.type({ id: n }))
const parsed = pipe(base, M.field('id', 'pk', S.intFromString))
const Paid = t.union([t.type({ pay_kind: t.literal('CARD'), x: n }), t.type({ pay_kind: t.literal('BANK') })])
const from = <P extends t.Props, Q extends t.Props>(source: P, target: Q) => M.between(t.type(source), t.type(target))
`

/** Each snippet, and a part of the message that it must fail with. */
const refused = {
  "M.buildBoth(M.between(Paid, t.type({ payKind: t.keyof({ card: 0, bank: 0 }) }), { naming: 'loose' }))":
    'in reverse, x: nothing maps back',
  "pipe(A, Shape.omit('lines[].price'))": '"lines[].unit_price"',
  "pipe(A, Shape.camelCase, Shape.pick('lines[].unit_price'))": '"lines[].unitPrice"',
  "pipe(A, Shape.replace(['id', 'nope'], n))": `'"nope"' is not assignable`,
  "Shape.pick('nope')(A)": 'nope: the codec shows nothing',
  "pipe(A, Shape.pick('hidden.unit_price'))": 'hidden.unit_price: the codec shows nothing',
  "pipe(A, Shape.replace('lines[0]', n))": 'lines[0]: the codec shows nothing',
  "pipe(A, Shape.omit('all.key'))": 'all.key: the codec shows nothing',
  "pipe(A, Shape.omit('lines[]'))": 'omit needs a path that ends in a field',
  "pipe(A, Shape.extend('lines[]', { unit_price: n }))": 'unit_price: it is declared already',
  "pipe(A, Shape.extend('lines', { id: n }))": 'lines: extend needs an object',
  "pipe(t.type({ all: t.UnknownRecord }), Shape.replace('all{}', n))": 'all{}: the codec shows nothing',
  "declare const either: 'id' | 'note'; pipe(A, Shape.pick(either)).props": "'props' does not exist",
  "class P { n = 0; go() {} }; pipe(Shape.instance(P, { n }), Shape.replace('n', Shape.int))._A.go()":
    "'go' does not exist",
  "pipe(M.between(t.type({}), t.intersection([t.type({ id: n }), t.partial({ more: s })])), M.include(pipe(base, M.modify('', ({ id }) => ({ id })))))":
    '(root): a rule of the included draft is for',
  "M.build(M.between(Shape.omit('id')(A), A))": 'id: no source',
  'M.build(M.between(Line, Shape.camelCase(Line)))': 'unitPrice: no source',
  'pipe(from({ key: s }, { id: n }), M.include(parsed))': 'pk: the included draft names it, and the source lacks it',
  'pipe(from({ pk: s }, { key: n }), M.include(parsed))': 'id: the included draft names it, and the target lacks it',
  'pipe(from({ pk: n }, { id: n }), M.include(parsed))': 'pk: a rule of the included draft reads another type',
  'pipe(from({ pk: s }, { id: s }), M.include(parsed))': 'id: a rule of the included draft is for another type',
  "pipe(from({ pk: s }, { id: n }), M.include(pipe(base, M.computed('id', ({ rank }) => rank))))":
    '(root): a rule of the included draft reads',
  "pipe(from({ pk: t.union([s, t.null]) }, { id: n }), M.include(pipe(base, M.computed('id', 'pk', (pk) => pk.length))))":
    'pk: a rule of the included draft reads',
  "pipe(from({ pk: s }, { key: n }), M.include(pipe(base, M.check(({ id }) => id > 0, 'an id'))))":
    'a check of the included draft',
  "pipe(from({}, { id: n, more: s }), M.include(pipe(base, M.modify('', ({ id }) => ({ id })))))":
    '(root): a rule of the included draft is for',
  'pipe(from({ id: n }, { pk: s }), M.include(M.invert(parsed)))': 'an inverted draft cannot be included',
  'pipe(from({ pk: s }, { id: n, more: s }), M.include(parsed), M.build)': 'more: no source',
  "pipe(from({ p_a: s, b: s }, { at: t.type({ a: s, b: s }) }), M.prefix('at', 'p_'), M.build)": 'at.b: no source',
  "pipe(from({ p_a: s, p_b: s }, { at: t.type({ a: s }) }), M.prefix('at', 'p_'), M.buildBoth)":
    'in reverse, p_b: nothing maps back',
  "pipe(from({ p_a: s }, { at: t.type({ a: s }) }), M.prefix('at', 'p_'), M.modify('at.a', (a) => a), M.buildBoth)":
    'in reverse, p_a: it is under modify',
  "pipe(from({ k: t.keyof({ a: 0, b: 0 }) }, { k: t.keyof({ x: 0, y: 0 }) }), M.variant('x', 'a'), M.build)":
    'k: its source has another type',
  'M.build(from({ k: t.keyof({ A_B: 0 }) }, { k: t.keyof({ aB: 0 }) }))': 'k: its source has another type',
  "M.build(M.between(t.type({}), t.partial({ k: t.literal('a') })))": 'k: no source',
  'M.build(M.between(t.array(t.tuple([s, s])), t.record(s, n)))': '{}: its source has another type',
  'M.build(M.between(t.record(s, s), t.array(t.tuple([n, s]))))': '[][0]: its source has another type',
  "pipe(base, M.field('id', 'pk', S.map((pk) => pk)))": 'id: the step does not give',
  "pipe(base, M.field('id', 'pk', S.map((pk: number) => pk)))": 'id: the step does not take',
  "pipe(from({ pk: s }, { id: n }), M.field('id', 'pk', S.map(Number)), M.buildBoth)":
    'in reverse, pk: nothing maps back',
  "pipe(from({ c: t.union([s, t.partial({ id: s })]) }, { id: s }), M.field('id', M.firstOf('c.id', 'c')), M.build)":
    'id: its source has another type',
  'const page = <A, B>(a: t.Type<A, unknown>, b: t.Type<B, unknown>, item: M.Mapping<B, A>) => M.convert(a, b, item)':
    'is not assignable'
}

const accepted = [
  "M.build(M.between(t.type({ payKind: t.keyof({ card: 0, bank: 0 }), x: n }), Paid, { naming: 'loose' }))",
  'const entity = <P extends t.Props>(props: P) => pipe(t.type({ id: n }), Shape.extend(props)); entity({ a: s }).props.a',
  'const own: t.Type<{ a_b: string }> & Shape.Whole = new t.Type(s.name, null as never, null as never, t.identity); Shape.camelCase(t.type({ own }))._A.own.a_b',
  'Shape.camelCase(t.type({ line: M.toCodec(M.buildBoth(M.between(Line, Line))) }))._A.line.unit_price',
  "pipe(from({ c: t.union([s, t.tuple([s, n])]) }, { id: s }), M.field('id', M.firstOf('c[0]', 'c')), M.build)",
  'enum E { A, B }; enum F { A = 7, C }; pipe(from({ k: Shape.enumeration(E) }, { k: Shape.enumeration(F) }), M.variant(F.C, E.B), M.buildBoth)',
  'const page = <A, B>(a: t.Type<A, unknown>, b: t.Type<B, unknown>, item: M.Mapping<A, B>) => pipe(M.between(t.array(a), t.array(b)), M.convert(a, b, item)); M.build(page(Line, Line, M.build(M.between(Line, Line))))',
  'const domain = flow(Shape.camelCase, Shape.nullsAsOptions); domain(A).props.lines.type.props.unitPrice',
  "const safe = Shape.omit('id'); safe(A).props.note; safe(t.type({ id: n, b: s })).props.b",
  'const body = <C extends t.Mixed>(codec: C) => Shape.deepPartial(Shape.snakeCase(codec)); body(Line).props.unit_price',
  "pipe(from({ pk: s }, { id: t.Int, more: n }), M.include(pipe(parsed, M.constant('id', 1))), M.constant('more', 1), M.build)",
  "let draft = M.between(A, A); draft = pipe(draft, M.check(() => true, 'all'))",
  "pipe(from({ c: t.union([s, t.type({ id: s })]) }, { id: s }), M.computed('id', M.firstOf('c.id', 'c'), (c) => (typeof c === 'object' ? c.id : (c ?? ''))), M.build)",
  'const page = <A extends t.Mixed, B extends t.Mixed>(a: A, b: B, item: M.TwoWay<t.TypeOf<A>, t.TypeOf<B>>) => pipe(M.between(t.array(a), t.array(b)), M.convert(a, b, item)); const B = Shape.camelCase(Line); M.buildBoth(page(Line, B, M.buildBoth(M.between(Line, B, { naming: "loose" }))))'
]

const completed = {
  "Shape.omit('|')": 'note',
  "Shape.camelCase, Shape.pick('id', 'lines[].|')": 'lines[].unitPrice',
  "Shape.replace('lines[].|', n)": 'lines[].unit_price'
}

const HOVER =
  "const C = pipe(t.intersection([A, t.partial({ tax_code: s })]), Shape.pick('lines', 'tax_code'), Shape.camelCase); const c: t.TypeOf<typeof C> = 0"

const snippets = [...Object.keys(refused), ...accepted, HOVER].map((snippet) => HEADER + snippet)
const asked = Object.keys(completed).map((step) => `${HEADER}pipe(A, ${step})`)
const service = serviceFor(
  Object.fromEntries(
    [...snippets, ...asked.map((text) => text.replace(/\|'/, "'"))].map((text, i) => [`case${i}.ts`, text])
  )
)
const errorsOf = (snippet: string) => service.errors(`case${snippets.indexOf(HEADER + snippet)}.ts`)

it.each(Object.entries(refused))('refuses %#: %s', (snippet, message) => expect(errorsOf(snippet)).toContain(message))

it.each(accepted)('accepts %#', (snippet) => expect(errorsOf(snippet)).toBe(''))

it.each(Object.values(completed).map((path, i) => [path, i] as const))('completes %s', (path, i) => {
  expect(service.completions(`case${snippets.length + i}.ts`, asked[i]?.lastIndexOf('|') ?? 0)).toContain(path)
})

it('prints the type of a derived codec as a plain object', () =>
  expect(errorsOf(HOVER)).toBe(
    "Type 'number' is not assignable to type '{ lines: { unitPrice: number; }[]; taxCode?: string; }'."
  ))
