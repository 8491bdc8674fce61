import { beforeAll, describe, expect, it } from 'vitest'
import { IMPORTS, project } from './project.js'

const PRELUDE = `${IMPORTS}
import { Getter, Lens } from 'monocle-ts'
const late = !!process.env.LATE
const [Pair, One, Text] = [t.type({ a: t.number, b: t.number }), t.type({ v: t.number }), t.type({ v: t.string })]
const pair = { a: 1, b: 2 }
const of = (source, target = source, ...rules) => pipe(M.between(t.type({ v: source }), t.type({ v: target })), ...rules, M.build)
const one = (...rules) => pipe(M.between(Pair, One), ...rules, M.build)(pair)
const custom = (name, is) => new t.Type(name, is, (u, c) => (is(u) ? t.success(u) : t.failure(u, c)), t.identity)
const isText = (u) => typeof u === 'string'
const attempt = (make, flag) => {
  try {
    const result = make(flag)
    return result._tag === 'Right' ? result.right : result.left.map(({ message, cause }) => cause?.message ?? message)
  } catch (error) {
    return error.message
  }
}`

/** Bundles functions of a flag, each planned with the flags that are `seen`, and gives their results for `false` and `true`. */
const results = async (cases: Record<string, string>, seen: 'false' | 'both', options = {}) => {
  const entries = Object.entries(cases).map(([name, text]) => `[${JSON.stringify(name)}, (flag) => ${text}]`)
  const { bundle, run } = project({
    'mappings/a.ts': `${PRELUDE}
      const flags = late || ${seen === 'both'} ? [false, true] : [false]
      const all = [${entries.join(',\n')}].map(([name, make]) => [name, flags.map((flag) => attempt(make, flag))])
      console.log(JSON.stringify(Object.fromEntries(all)))`
  })
  await bundle('esbuild', options)
  return JSON.parse(run()) as Record<string, [unknown, unknown]>
}

/** Drafts that need another plan when the flag is set, and what each gives without it and with it. */
const DIFFERING: Record<string, [text: string, without: unknown, flagged: unknown]> = {
  'a path': ["one(M.field('v', flag ? 'b' : 'a'))", { v: 1 }, { v: 2 }],
  'a constant': ["one(M.constant('v', flag ? -0 : 0), M.modify('v', (v) => Math.sign(1 / v)))", { v: 1 }, { v: -1 }],
  'a message': ["one(M.constant('v', 1), M.check(() => false, flag ? 'no' : 'never'))", ['never'], ['no']],
  'an option': [
    'M.decode(M.build(M.between(One, One, { strict: flag })))({ v: 1, w: 1 })',
    { v: 1 },
    ['expected no such key']
  ],
  'a literal': ["of(t.literal(flag ? '1' : 1))({ v: 1 })", { v: 1 }, ['expected "1"']],
  'a bound': [
    "of(t.string, pipe(t.string, Shape.maxLength(flag ? 2 : 3)))({ v: 'abc' })",
    { v: 'abc' },
    ['expected a length of at most 2']
  ],
  'which functions are one': [
    "((f) => one(M.computed('v', 'a', f), M.modify('v', flag ? (n) => n * 10 : f)))((n) => n + 1)",
    { v: 3 },
    { v: 20 }
  ],
  'which codecs are one': [
    '((A) => of(A, One, M.convert(flag ? t.type(A.props) : A, One, S.map(() => ({ v: 7 }))))({ v: { v: 1 } }))(t.type({ v: t.number }))',
    { v: { v: 7 } },
    { v: { v: 1 } }
  ],
  'the path of a lens': [
    "pipe(M.between(One, t.partial(Pair.props)), M.skip('a', 'b'), M.field(pipe(L.id(), L.prop(flag ? 'b' : 'a')), 'v'), M.build)({ v: 1 })",
    { a: 1 },
    { b: 1 }
  ],
  'what a container holds': [
    "M.build(M.between(t.type({ v: X.optionFromNullable(flag ? t.number : t.string) }), t.partial(Text.props), { coerce: true }))({ v: { _tag: 'Some', value: 1 } })",
    ['expected a string'],
    { v: '1' }
  ],
  'what a codec admits': [
    "of(t.union([t.string, t.null]), custom('Text', (u) => isText(u) || u === (flag ? undefined : null)), M.field('v', 'v', S.trim))({ v: null })",
    { v: null },
    {}
  ],
  'a validate under a tag': [
    "M.decode(of(flag ? new t.InterfaceType('Odd', (u) => true, (u, c) => t.failure(u, c, 'odd'), t.identity, { n: t.number }) : t.type({ n: t.number })))({ v: { n: 1 } })",
    { v: { n: 1 } },
    ['odd']
  ],
  'a predicate named Int': [
    "M.decode(of(t.brand(t.number, flag ? (n) => n > 0 : (n) => Number.isInteger(n), 'Int')))({ v: 0.5 })",
    ['expected a safe integer'],
    { v: 0.5 }
  ],
  'a getter': [
    '((result) => ({ ...result, right: result.right?.v.n }))(of(t.type({ n: t.number }), Shape.instance(flag ? class { get n() { return 5 } } : class { n = 0 }, { n: t.number }))({ v: { n: 1 } }))',
    1,
    5
  ],
  'what a hidden predicate says of null': [
    "M.build(M.between(t.array(t.null), X.nonEmptyArray(t.brand(t.union([t.string, t.null]), (u) => !flag || u !== null, 'Set')), { missing: 'zero' }))([null])",
    [null],
    ['']
  ],
  'what lazy names': [
    "of(One, Text, M.field('v', 'v', M.lazy(((inner) => () => inner[+flag])(['x', 'y'].map((v) => pipe(M.between(One, Text), M.constant('v', v), M.build))))))({ v: { v: 1 } })",
    { v: { v: 'x' } },
    { v: { v: 'y' } }
  ]
}

/** Drafts for which one plan does. */
const ALIKE: typeof DIFFERING = {
  'a closure': ["one(M.computed('v', ({ a }) => (flag ? -a : a)))", { v: 1 }, { v: -1 }],
  'a function that the library has too': [
    "of(t.array(t.string), t.array(t.string), M.check(flag ? () => true : Array.isArray, 'no'))({ v: [] })",
    ['no'],
    { v: [] }
  ],
  'an object as a constant': [
    "of(t.null, t.unknown, M.constant('v', flag ? new Date(0) : [1]))({ v: null })",
    { v: [1] },
    { v: '1970-01-01T00:00:00.000Z' }
  ],
  'a fresh primitive': ["one(M.constant('v', M.fresh(() => +flag)))", { v: 0 }, { v: 1 }],
  'the name of a brand': [
    "of(t.string, t.brand(t.string, () => false, flag ? 'Url' : 'E(mail'))({ v: '' })",
    ['expected E(mail'],
    ['expected Url']
  ],
  'a name that is also a literal': [
    "M.decode(of(t.tuple([t.brand(t.string, () => false, flag ? 'B' : 'A'), t.literal('A')])))({ v: ['', ''] })",
    ['expected A', 'expected "A"'],
    ['expected B', 'expected "A"']
  ],
  'one of two names that were equal': [
    "M.decode(of(t.tuple(['A', flag ? 'B' : 'A'].map((name) => t.brand(t.string, () => false, name)))))({ v: ['', ''] })",
    ['expected A', 'expected A'],
    ['expected A', 'expected B']
  ],
  'names that are said once if they are equal': [
    "of(t.union([t.string, t.null]), t.union(['A', flag ? 'B' : 'A'].map((name) => Shape.opaque(name, () => false))), M.field('v', 'v', S.map(String)), M.required('v'))({ v: null })",
    ['expected A'],
    ['expected A or B']
  ],
  'a name that a message and a literal hold as text': [
    "of(t.tuple([t.string, t.literal('x or A, y')]), t.tuple([t.brand(t.string, () => false, flag ? 'B' : 'A'), t.literal('x or A, y')]))({ v: ['', ''] })",
    ['expected A', 'expected "x or A, y"'],
    ['expected B', 'expected "x or A, y"']
  ],
  'the name of a class inside another': [
    'of(t.type({ in: t.type({}) }), Shape.instance(class {}, { in: Shape.instance(flag ? class B {} : class A {}, {}) }))({ v: { in: {} } })',
    { v: { in: {} } },
    { v: { in: {} } }
  ],
  'its engine': ["M.build(M.between(One, One, flag ? { engine: 'compiled' } : {}))({ v: 1 })", { v: 1 }, { v: 1 }],
  'a step, which is not tried on samples,': [
    "((calls) => of(One, t.number, M.field('v', 'v', new t.Type('Next', One.is, () => t.success(++calls), t.identity)))({ v: { v: 0 } }))(+flag)",
    { v: 1 },
    { v: 2 }
  ],
  'a lazy step that builds anew': [
    "of(One, One, M.field('v', 'v', M.lazy(() => pipe(M.between(One, One), M.modify('v', (v) => v + flag), M.build))))({ v: { v: 1 } })",
    { v: { v: 1 } },
    { v: { v: 2 } }
  ]
}

const textsOf = (cases: typeof DIFFERING) =>
  Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text]))

describe('a draft that differs from the one that was planned', () => {
  let [unseen, seen, fallen]: Array<Awaited<ReturnType<typeof results>>> = []
  beforeAll(async () => {
    unseen = await results(textsOf({ ...DIFFERING, ...ALIKE }), 'false')
    seen = await results(textsOf({ ...DIFFERING, ...ALIKE }), 'both')
    fallen = await results(textsOf(DIFFERING), 'false', { fallback: 'interpreter' })
  })

  it.each(Object.entries(DIFFERING))(
    'in %s has no plan, unless it was seen too, or falls back',
    (name, [, ...wanted]) => {
      expect(unseen?.[name]?.[0]).toEqual(wanted[0])
      expect(String(unseen?.[name]?.[1])).toMatch(/has no plan for .* in include \(now mappings\/\*\.ts\)/)
      expect([seen?.[name], fallen?.[name]]).toEqual([wanted, wanted])
    }
  )

  it.each(Object.entries(ALIKE))('in %s alone has its own result', (name, [, ...wanted]) => {
    expect([unseen?.[name], seen?.[name]]).toEqual([wanted, wanted])
  })
})

it('a codec may name one that is declared after the mapping, and a message a class that is minified', async () => {
  const { bundle, run } = project({
    'mappings/a.ts': `${IMPORTS}
      class Customer { id = 0 }
      const Source = t.type({ id: t.number, unread: t.recursion('Later', () => t.array(Later)) })
      export const mapping = M.build(M.between(Source, t.type({ id: t.number })))
      const Later = t.type({ n: t.number })
      export const [isCustomer, name] = [M.validate(t.union([Shape.instance(Customer, { id: t.number }), t.string])), Customer.name]`,
    'main.ts': `${IMPORTS}
      import { isCustomer, mapping, name } from './mappings/a.js'
      console.log(M.decode(mapping)({ id: 1, unread: [{}] }).left[0].path.join(), name.length < 4, isCustomer(1).left[0].message.replace('of ' + name, 'of it'))`
  })
  await bundle()
  expect(run()).toBe('unread,0,n true expected an instance of it or a string')
})

it('an optic that cannot write is not taken for one that can', async () => {
  const text =
    "one(M.constant('v', 1), M.modify(new (flag ? Getter : Lens)(({ v }) => v, (v) => () => ({ v })), (v) => v + 1))"
  expect((await results({ text }, 'false'))['text']).toEqual([{ v: 2 }, expect.stringContaining('has no plan')])
})

it.each(['node', 'browser'])('codecs from io-ts and from io-ts/lib, which may be one module (%s)', async (platform) => {
  const { bundle, run } = project({
    'mappings/a.ts': `${IMPORTS} import * as lib from 'io-ts/lib/index.js'
      const Tree = t.recursion('Tree', () => t.array(Tree))
      M.build(M.between(Tree, Tree))
      console.log(M.build(M.between(lib.type({ a: lib.string }), t.type({ a: t.string })))({ a: 'x' }).right.a)
      console.log(M.decode(M.build(M.between(t.type({ a: t.unknown }), t.type({ a: t.unknown }))))({ a: t.unknown.name }).right.a)`
  })
  await bundle('esbuild', {}, (config) => ({ ...(config as object), platform }))
  expect(run()).toBe('x\nunknown')
})

describe('what plans as the program runs', () => {
  const mappings = `${IMPORTS}
    export const Pair = t.type({ a: t.number, b: t.number })
    export const [copy, patch] = [M.build(M.between(Pair, Pair)), M.buildPatch(M.between(t.partial(Pair.props), Pair))]`

  it.each([
    ['nothing', 'M.decode(copy)({ a: 1, b: 2 })', { a: 1, b: 2 }],
    ['pick', "M.decode(M.pick(copy, 'b').right)({ a: 1, b: 2 })", { b: 2 }],
    ['pick, for assign', "M.assign(M.pick(patch, 'b').right)({ a: 1, b: 2 })({ a: 0, b: 0 })()", { a: 0, b: 2 }],
    [
      'tryBuild',
      "M.compose(copy, M.tryBuild(M.between(Pair, t.type({ a: t.number }), { engine: 'compiled' })).right)({ a: 1, b: 2 })",
      { a: 1 }
    ],
    ['explain', "({ right: M.explain(copy).split('\\n')[1].split(/ +/) })", ['a', 'a', '-', 'match:', 'name']]
  ])('%s', async (name, call, wanted) => {
    const { bundle, run } = project({
      'mappings/a.ts': mappings,
      'main.ts': `${IMPORTS} import { copy, Pair, patch } from './mappings/a.js'; console.log(JSON.stringify(${call}.right))`
    })
    const text = await bundle()
    expect(JSON.parse(run())).toEqual(wanted)
    expect([text.includes('nothing reads this source field'), text.includes('Function(')]).toEqual([
      name !== 'nothing',
      false
    ])
  })
})
