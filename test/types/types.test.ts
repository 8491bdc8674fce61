import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { serviceFor } from './compile.js'

const HEADER = `
import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import * as Shape from 'bifocal-ts/Shape'
import { fromNewtype, Json } from 'io-ts-types'
import type { Newtype } from 'newtype-ts'
import { Lens } from 'monocle-ts'
import Big from 'big.js'
interface Id extends Newtype<{ readonly Id: unique symbol }, string> {}
class Entity { name = ''; child: Entity | null = null; get label() { return this.name }; greet() { return 'hello' } }
declare const EntityC: t.Type<Entity, unknown>
const dates = M.convert(t.number, Shape.date, S.dateFromUnixSeconds)
const A = t.type({ id: t.string, kind: t.keyof({ a: null, b: null }), note: t.union([t.string, t.null]), user: t.type({ first_name: t.string }), lines: t.array(t.type({ qty: t.number })) })
const Names = t.type({ name: t.array(t.type({ use: t.keyof({ usual: null, official: null }), family: t.string })) })
const Shapes = t.array(t.union([t.type({ kind: t.literal('circle'), r: t.number }), t.type({ kind: t.literal('square'), side: t.number })]))
const Rows = t.array(t.type({ o: t.number, name: t.string, sku: t.union([t.string, t.null]) }))
const Orders = t.array(t.type({ o: t.number, name: t.string, lines: t.array(t.type({ sku: t.string })) }))
const to = <P extends t.Props>(props: P) => M.between(A, t.type(props))
`
const range = (length: number, make: (i: number) => string) => Array.from({ length }, (_, i) => make(i)).join(', ')
const nest = (leaf: string) => `${'t.type({ a: '.repeat(10)}${leaf}${' })'.repeat(10)}`
const union = (name: string) =>
  `t.union([${range(40, (i) => `t.type({ k: t.literal('k${i}'), ${name}${i}: t.string })`)}])`
const mutual = (name: string, field: string) => `
interface ${name}1 { ${field}: string; other: ${name}2 | null }
interface ${name}2 { back: Array<${name}1> }
declare const ${name}: t.Type<${name}1>`

/** Each snippet, and a part of the message that it must fail with. */
const refused = {
  "pipe(M.between(Names, t.type({ f: t.string })), M.field('f', 'name[use=official].family'), M.build)":
    'f: its source may be absent',
  "pipe(M.between(Names, t.partial({ f: t.string })), M.field('f', 'name[use=nick].family'))": '"name[use=official]"',
  "pipe(M.between(Shapes, t.partial({ n: t.number })), M.field('n', '[kind=circle].side'))": '"[kind=circle].r"',
  "pipe(M.between(A, Names), M.field('name[use=usual].family', 'lines'), M.build)":
    'name[use=usual].family: its source has another type',
  "pipe(M.between(Names, Names), M.field('name[use=usual].family', 'name'), M.build)":
    'name[use=usual].family: its source has another type',
  "pipe(M.between(A, t.array(t.type({ k: t.string, a: t.string, b: t.string }))), M.field('[k=x].a', 'id'), M.build)":
    '[k=x].b: no source',
  "pipe(M.between(t.array(t.type({ k: t.string, a: t.string, b: t.string })), t.partial({ a: t.string })), M.field('a', '[k=x].a'), M.buildBoth)":
    'in reverse, [k=x].b: nothing maps back',
  "M.optic(Shapes, '[kind=circle].r').get([])": "'get' does not exist",
  "pipe(M.between(Rows, t.array(t.string)), M.field('[]', M.keyOf('[]')), M.build)": '[]: its source has another type',
  "pipe(M.between(Rows, t.array(t.string)), M.field('[]', M.keyOf('[].name')))": 'is not assignable',
  "pipe(M.between(t.record(t.string, A), t.array(t.type({ key: t.string, more: t.string }))), M.field('[].key', M.keyOf('{}')), M.build)":
    '[].more: no source',
  "pipe(M.between(Rows, t.record(t.string, t.type({ more: t.string }))), M.keyBy('', '[].name'), M.build)":
    '{}.more: no source',
  "pipe(M.between(Rows, Shape.map(t.number, t.type({ o: t.number }))), M.keyBy('', '[].name'), M.build)":
    'its keys have another type',
  "pipe(M.between(Rows, t.record(t.string, t.type({ o: t.number }))), M.keyBy('', '[].name'), M.buildBoth)":
    'in reverse, [].sku: nothing maps back',
  "pipe(M.between(Rows, Orders), M.groupBy('', ['[].o', '[].nam']))": '"[].name"',
  "pipe(M.between(Rows, t.array(t.type({ sku: t.string }))), M.groupBy('', '[].o'), M.build)":
    '[].sku: its source may be absent',
  "pipe(M.between(Rows, t.array(t.type({ lines: t.array(t.type({ sku: t.number })) }))), M.groupBy('', '[].o'), M.build)":
    '[].lines[].sku: its source has another type',
  "pipe(M.between(Rows, t.array(t.type({ o: t.number, lines: t.array(t.type({ s: t.string })) }))), M.groupBy('', '[].o'), M.field('[].lines[].s', '[].sku'), M.buildBoth)":
    'in reverse, [].name: nothing maps back',
  "pipe(M.between(Orders, t.array(t.type({ qty: t.number }))), M.ungroup('', '[].lines[]'), M.build)":
    '[].qty: no source',
  "pipe(M.between(Orders, Rows), M.ungroup('', '[].lines'))": '"[].lines[]"',
  "pipe(M.between(A, A), M.filter('lines', (line) => line.price > 0))": "'price' does not exist",
  "pipe(M.between(A, A), M.filter('lines'), M.buildBoth)": 'in reverse, lines: it is under modify',
  "pipe(M.between(t.type({ ...A.props, other: Rows }), to({ lines: t.array(t.unknown) }).target as typeof A), M.filter('lines', (line) => line.qty > 0), M.field('lines', 'other'), M.build)":
    'its filter does not take',
  "pipe(M.between(A, A), M.when('note', 'lines[].qty', (qty) => qty > 0))":
    "cannot be applied to types 'number[]' and 'number'",
  "pipe(M.between(A, Names), M.constant(M.optic(Names, 'name'), 'text'))": `'string' is not assignable`,
  "pipe(M.between(A, t.type({ n: t.string, m: t.string })), M.field(M.optic(t.type({ n: t.string }), 'n'), 'id'), M.build)":
    'm: no source',
  "pipe(to({ n: t.string }), M.required(M.optic(A, 'id')))": `'"id"' is not assignable to type '"n"'`,
  "pipe(to({ n: t.string }), M.constant(Lens.fromProp<{ n: string }>()('n'), 1))": "'number' is not assignable",
  "pipe(to({ n: t.string }), M.field(Lens.fromProp<{ n: string }>()('n'), 'id', S.intFromString))":
    'the lens: the step does not give',
  "pipe(to({ n: t.string }), M.required(Lens.fromProp<{ m: string }>()('m')))": "'m' is missing",
  'class P { x = 0 }; declare const C: new () => P; declare const p: t.TypeOf<typeof I>; const I = Shape.instance(C, { x: t.number }); p.y':
    "does not exist on type 'P'",
  "pipe(M.between(t.type({ u: S.urlFromString }), t.type({ host: t.string })), M.field('host', 'u.host'))": `'"u.host"' is not assignable`,
  'declare const big: t.TypeOf<typeof C>; const C = Shape.opaque(Big); big.noSuchMethod()':
    "does not exist on type 'Big'",
  'M.build(to({ id: Shape.opaque(Big) }))': 'id: its source has another type',
  'pipe(M.between(t.type({ at: t.number }), t.type({ at: Shape.date, more: t.string })), dates, M.build)':
    'more: no source',
  "const rule = M.check((it: { n: number }) => it.n > 0, 'more'); pipe(to({ id: t.string }), rule)": "'n' is missing",
  "pipe(to({ a: t.string, b: t.string, c: t.string }), M.field(['a', 'b'], 'id'), M.build)": 'c: no source',
  "pipe(to({ a: t.string, b: t.number }), M.field(['a', 'b'], 'id', S.intFromString))": 'a: the step does not give',
  'M.build(M.between(t.type({ child: t.null }), EntityC))': 'name: no source',
  'M.build(M.between(EntityC, t.type({ greet: t.unknown })))': 'greet: no source',
  'M.build(to({ lines: fromNewtype<Id>(t.string) }))': 'lines: its source has another type',
  "pipe(to({ l: t.array(t.number) }), M.field('l[0]', 'id'), M.build)": 'l[0]: its source has another type',
  "pipe(M.between(A, A), M.modify('lines[0]', (line) => line), M.buildBoth)": 'in reverse, lines[]: it is under modify',
  "pipe(to({ ...A.props, name: t.string }), M.field('name', 'user.first_name'), M.buildBoth)":
    'in reverse, user.first_name: it fed two fields',
  "pipe(M.between(A, A), M.field('user', 'user', M.buildPatch(M.between(A.props.user, A.props.user))), M.build)":
    'user: its step is a patch',
  'M.build(M.between(t.tuple([t.type({ x: t.string }), t.type({ y: t.string, z: t.string })]), t.tuple([t.type({ x: t.string }), t.type({ y: t.string })]), { strict: true }))':
    '[].z: nothing reads',
  'M.assign(M.build(M.between(A, A)))': `Type 'false' is not assignable to type 'true'`,
  'M.assign(pipe(M.between(A, A), M.withEnv<number>(), M.buildPatch))(null as never)(null as never)("one")': `not assignable to parameter of type 'number'`,
  "pipe(M.between(t.type({ l: t.array(A) }), t.type({ d: t.record(t.string, A) })), M.field('d{}', 'l[]'), M.build)":
    'd: the elements of a list have no keys',
  "pipe(M.between(t.tuple([A, A]), t.tuple([A, A])), M.modify('[0].id', (id) => id), M.buildBoth)": 'in reverse',
  "pipe(M.between(A, A), M.field('user', 'user', M.buildBoth(M.between(A.props.user, A.props.user))), M.modify('user.first_name', (name) => name), M.buildBoth)":
    'in reverse',
  'M.build(to({ total: t.number }))': 'total: no source',
  'M.build(M.between(A, t.partial({ extra: t.string })))': 'extra: no source',
  'M.build(to({ user: t.type({ firstName: t.string }) }))': 'user.firstName: no source',
  'M.build(to({ lines: t.array(t.type({ qty: t.string })) }))': 'lines[].qty: its source has another type',
  'pipe(to({ note: t.string }), M.build)': 'note: its source may be absent',
  "pipe(to({ n: t.string }), M.field('n', 'user.frist_name'))": '"user.first_name"',
  "pipe(to({ n: t.string }), M.field('m', 'id'))": `'"m"'`,
  "pipe(to({ n: t.string }), M.field('n', 'id', S.intFromString))": 'n: the step does not give the type of the target',
  "pipe(to({ n: t.number }), M.field('n', 'kind', S.oneOf({ a: 1 })))":
    'n: the step does not take every value of the source',
  "pipe(to({ n: t.string }), M.computed('n', () => 1))": `Type 'number' is not assignable to type 'string |`,
  "pipe(to({ n: t.string }), M.computed('n', (a) => a.note), M.build)": 'n: its source may be absent',
  "pipe(to({ n: t.string }), M.constant('n', ''), M.skip('n'), M.build)": 'n: skip needs',
  "pipe(to({ id: t.string }), M.when('id', () => true), M.build)": 'id: when may leave it empty',
  'pipe(to({ id: t.string }), M.withEnv<{ a: 1 }>(), M.build)': 'use buildReader',
  "pipe(to({ id: t.number }), M.lookup('id', 'id', () => TE.right(1)), M.buildReader)": 'use buildTask',
  'M.build(M.between(A, t.type({ id: t.string }), { strict: true }))': 'kind: nothing reads this source field',
  "pipe(M.between(A, A), M.modify('id', (id) => id), M.buildBoth)": 'in reverse, id: it is under modify',
  "pipe(M.between(A, A), M.computed('id', () => ''), M.invert, M.build)": 'id: nothing maps back to it',
  'M.buildPatch(to({ id: t.number }))': 'id: its source has another type',
  'M.toCodec(M.build(M.between(A, A)))': "'reverse' is missing",
  'M.compose(M.build(to({ id: t.string })), M.build(M.between(A, A)))': 'does not give what the second reads',
  'class P { private constructor(readonly x: number) {} }; Shape.instance(P, { x: t.number })': 'Expected 3 arguments',
  [`M.build(M.between(${nest('t.string')}, ${nest('t.number')}))`]: 'a.a.a.a.a.a.a.a.a.a: its source has another type',
  [`${mutual('X', 'name')}${mutual('Y', 'label')}\npipe(M.between(X, Y), M.field('label', 'name'), M.build)`]:
    'other.back[].label: no source'
}

const accepted = [
  "pipe(M.between(Rows, Orders, { strict: true }), M.groupBy('', '[].o'), M.buildBoth); pipe(M.between(Orders, Rows, { strict: true }), M.ungroup('', '[].lines[]'), M.buildOptic)",
  "pipe(M.between(Rows, t.array(t.type({ o: t.number, lines: t.array(t.type({ s: t.string })) }))), M.groupBy('', '[].o'), M.field('[].lines[].s', '[].sku'), M.invert, M.constant('[].name', ''), M.build)",
  "const r: number | undefined = M.optic(Shapes, '[kind=circle]').modify((circle) => ({ ...circle, r: circle.r + 1 }))([]).length",
  "const needed = <P extends string>(path: P) => M.required<typeof A, typeof A, object, never, string>(path); M.when<typeof A, typeof A, object, never, 'note'>('note', (a) => a.id !== '')",
  "pipe(M.between(t.type({ w: A }), t.type({ w: t.type({ inner: A }) })), M.field('w.inner', 'w'), M.buildBoth)",
  "import { picklist } from 'valibot'; pipe(to({ k: t.keyof({ a: null, b: null }) }), M.field('k', 'id', picklist(['a', 'b'])), M.build)",
  "declare const key: string; pipe(to({ d: t.record(t.string, t.string) }), M.field(`d.${key}`, 'id', S.trim), M.build)",
  "declare const U: t.Type<URL>; pipe(M.between(t.type({ site: U }), t.type({ sitePort: t.number }), { flatten: true }), M.withDefault('sitePort', 80), M.build)",
  "const either = M.firstOf('note', 'id'); pipe(to({ n: t.string }), M.field('n', either), M.build)",
  "const present = <S, T, O, R>(draft: M.Draft<S, T, O, R>) => pipe(draft, M.check((it) => it !== null, 'one')); M.build(present(M.between(A, A)))",
  "const filled = <T extends typeof A>(codec: T) => pipe(M.between(A, codec), M.check((it) => it.id !== '', 'an id')); M.build(filled(A))",
  "pipe(M.between(A, A), M.modify(Date.now() ? M.optic(A, 'id') : M.optic(A, 'user.first_name'), (text) => text.trim()), M.build)",
  "const rule = M.check<typeof A, typeof A, object, never>(() => true, 'all'); const draft: ReturnType<typeof rule> = rule(M.between(A, A)); M.build(draft)(null as never as t.TypeOf<typeof A>)",
  'const logged = <S, T, O, R>(draft: Parameters<typeof M.build<S, T, O, R>>[0]) => [draft.source, M.build<S, T, O, R>(draft)]',
  "M.build(M.between(t.type({ 1: t.string }), t.type({ '1': t.string })))",
  'interface N { left: N | null; leftId: string; right: N | null }; declare const N: t.Type<N>; M.buildBoth(M.between(N, N, { flatten: true, strict: true }))',
  "pipe(M.between(A, A), M.modify(['id', 'note'], (text) => text.trim()), M.build)",
  'M.build(M.between(EntityC, t.type({ name: t.string }))); M.buildBoth(M.between(EntityC, EntityC))',
  'M.build(M.between(t.type({ name: t.string, child: t.null }), EntityC))',
  "pipe(M.between(t.type({ id: t.string }), t.type({ id: t.type({ value: t.string }) })), M.field('id.value', 'id'), M.buildBoth)",
  'M.buildBoth(M.between(t.type({ id: t.string }), t.type({ id: fromNewtype<Id>(t.string) })))',
  'M.buildBoth(M.between(t.type({ meta: Json }), t.type({ meta: Json })))',
  'pipe(M.between(t.type({ at: t.number }), t.type({ at: Shape.date })), dates, M.buildBoth)({ at: 1 })',
  `const rules = [M.modifyAll('id', t.string, (id) => id.trim()), M.check((it: { id: string }) => it.id !== '', 'an id'), M.variant('a', 'b'), M.patchOptions({ nulls: 'keep' })] as const
   pipe(to({ id: t.string }), ...rules, M.buildPatch)(null as never)({ id: '' })`,
  'const dated = <S, T, O, R>(draft: M.Draft<S, T, O, R>) => pipe(draft, M.convert(t.number, Shape.date, S.dateFromUnixSeconds)); M.build(dated(M.between(t.number, Shape.date)))(1)',
  'const write: (a: t.TypeOf<typeof A>) => (b: { id: string }) => () => { _tag: string } = pipe(to({ id: t.string }), M.buildPatch, M.assign)',
  'const lift = <S, T extends object>(patch: M.Patch<S, T>, source: S, entity: T) => M.assign<S, T, unknown>(patch)(source)(entity)()._tag',
  'const all = [M.buildPatch(M.between(A, A))].map(M.assign)',
  "pipe(M.between(t.type({ d: t.record(t.string, A) }), t.type({ l: t.array(A) })), M.field('l[]', 'd{}'), M.build)",
  'M.compose(pipe(M.between(A, A), M.withEnv<number>(), M.buildReader), M.build(to({ id: t.string })))',
  "const m: M.Mapping<t.TypeOf<typeof A>, { n: t.Int }> = pipe(to({ n: t.Int }), M.field('n', 'id', S.intFromString), M.build)",
  "const K = t.keyof({ x: null }); pipe(to({ k: K }), M.field('k', 'id', K), M.build)",
  `M.build(M.between(t.type({ ${range(300, (i) => `f_${i}: t.string`)} }), t.type({ ${range(300, (i) => `F${i}: t.string`)} }), { naming: 'loose' }))`,
  `M.buildBoth(M.between(${nest('t.string')}, ${nest('t.string')}))`,
  `M.buildBoth(M.between(${union('v_')}, ${union('v')}, { naming: 'loose' }))`,
  `${mutual('X', 'first_name')}${mutual('Y', 'firstName')}\nM.buildBoth(M.between(X, Y, { naming: 'loose' }))`
]

/** Rules with one mistake, and the whole of the one message for it. */
const mistaken = {
  "M.field('m', 'id')": `Argument of type '"m"' is not assignable to parameter of type '"n" | readonly "n"[]'.`,
  "M.field(['n', 'm'], 'id')": `Type '"m"' is not assignable to type '"n"'.`,
  "M.field('n', 'user.name')": `Argument of type '"user.name"' is not assignable to parameter of type '"user" | "user.first_name"'.`,
  "M.field('n', M.firstOf('note', 'user.name'))": `Argument of type '"user.name"' is not assignable to parameter of type '"user" | "user.first_name"'.`,
  "M.constant('m', '')": `Argument of type '"m"' is not assignable to parameter of type '"n"'.`,
  "M.modify('m', (text) => text.trim())": expect.stringMatching(
    /^No overload(?![^]*Builder)[^]*type '"n" \| readonly "n"\[\]'/
  ),
  "M.computed('n', () => 1)": `Type 'number' is not assignable to type 'string | None | Some<string> | null | undefined'.`
}
const withRule = (rule: string) => `pipe(to({ n: t.string }), ${rule}, M.build)`

const IN_PIPE =
  'pipe(M.between(t.type({ id: t.string, note: t.union([t.string, t.null]) }), t.type({ id: t.string, note: t.string, total: t.number })), M.build)'

const completed = {
  "M.when('|', () => true)": 'n',
  "M.when('n', 'user.|', () => true)": 'user.first_name',
  "M.required('|')": 'n',
  "M.field('n', M.keyOf('|'))": 'lines',
  "M.keyBy('n', 'lines[].|')": 'lines[].qty',
  "M.groupBy('n', ['lines[].|'])": 'lines[].qty',
  "M.ungroup('n', 'lines.|')": 'lines[]',
  "M.filter('|')": 'n',
  "() => M.between(Names, A), M.field('id', 'name[|')": 'name[use=official]',
  "() => M.between(Shapes, A), M.field('id', '[kind=circle].|')": '[kind=circle].r',
  "M.field('|', 'id')": 'n',
  "M.field('n', '|')": 'user',
  "M.field('n', 'user.|')": 'user.first_name',
  "M.field('n', 'lines[].|')": 'lines[].qty',
  "M.field(['|'], 'id')": 'n',
  "M.field('n', M.firstOf('|'))": 'user',
  "M.field('n', M.firstOf('note', 'user.|'))": 'user.first_name',
  "M.computed('n', M.firstOf('note', 'user.|'), String)": 'user.first_name',
  "M.modify('|', (n) => n)": 'n',
  "M.modify('|')": 'n',
  "M.modify(['n', '|'], (n) => n)": 'n'
}
const asked = Object.keys(completed).map((rule) => `${HEADER}pipe(to({ n: t.string }), ${rule})`)

const snippets = [...Object.keys(refused), ...accepted, ...Object.keys(mistaken).map(withRule), IN_PIPE].map(
  (snippet) => HEADER + snippet
)
// The behaviour tests are written with no casts, so compiling them tests every rule's types too.
const behaviour = ['plan', 'mapping', 'optic', 'derived', 'declare', 'zod', 'json'].flatMap((folder) =>
  readdirSync(new URL(`../${folder}`, import.meta.url)).map((file) => `test/${folder}/${file}`)
)
const service = serviceFor({
  ...Object.fromEntries(
    [...snippets, ...asked.map((text) => text.replace(/\|'/, "'"))].map((text, i) => [`case${i}.ts`, text])
  ),
  'behaviour.ts': behaviour.map((file) => `import './${file.replace(/ts$/, 'js')}'`).join('\n')
})
const errorsOf = (snippet: string) => service.errors(`case${snippets.indexOf(HEADER + snippet)}.ts`)

it.each(Object.entries(refused))('refuses %#: %s', (snippet, message) => expect(errorsOf(snippet)).toContain(message))

it.each(Object.entries(mistaken))('gives one error for %s', (rule, message) =>
  expect(errorsOf(withRule(rule))).toEqual(message)
)

it('names the gaps of a pipe on the first line of a short message', () => {
  const message = errorsOf(IN_PIPE)
  for (const gap of ['note: its source may be absent', 'total: no source'])
    expect(message.split('\n')[0]).toContain(gap)
  expect(message.length).toBeLessThanOrEqual(800)
})

it.each(accepted)('accepts %#', (snippet) => expect(errorsOf(snippet)).toBe(''))

it.each(behaviour)('accepts %s', (file) => expect(service.errors(file)).toBe(''))

it.each(Object.values(completed).map((path, i) => [path, i] as const))('completes %s', (path, i) => {
  expect(service.completions(`case${snippets.length + i}.ts`, asked[i]?.lastIndexOf('|') ?? 0)).toContain(path)
})
