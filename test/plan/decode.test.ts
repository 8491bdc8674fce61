import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, right } from '../support.js'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import * as tt from 'io-ts-types'

const HOSTILE = [
  '__proto__',
  'constructor',
  'toString',
  '',
  '"',
  "'",
  '`',
  '\\',
  '\u2028',
  '${process.exit(1)}',
  '"]; throw 1; //',
  '*/'
]

eachEngine('decode', (on) => {
  const through = <C extends t.Mixed>(codec: C) => M.decode(right(M.tryBuild(M.between(codec, codec, on))))

  it('runs the codecs of io-ts-types unchanged', () => {
    const Source = t.type({
      at: tt.DateFromISOString,
      n: tt.NumberFromString,
      f: tt.withFallback(t.number, 7),
      z: tt.fromNullable(t.string, '-'),
      m: tt.withMessage(t.string, () => 'expected a name')
    })
    const m = M.decode(
      M.build(M.between(Source, t.type({ at: Shape.date, n: t.number, f: t.number, z: t.string, m: t.string }), on))
    )
    expect(right(m({ at: '1970-01-01T00:00:00Z', n: '2', f: 'x', m: 'm' }))).toEqual({
      at: new Date(0),
      n: 2,
      f: 7,
      z: '-',
      m: 'm'
    })
    const bad = m({ at: 5, n: '2', m: 1 })
    expect([issues(bad), left(bad)[1]?.message]).toEqual([['type at>at', 'type m>m'], 'expected a name'])
  })

  it('names the Shape codec for a container that shows no children', () => {
    const message = (source: t.Mixed, target: t.Mixed) => left(M.tryBuild(M.between(source, target)))[0].message
    const [Row, Dto] = [t.type({ id: t.string, hash: t.string }), t.type({ id: t.string })]
    expect(message(tt.optionFromNullable(Row), nullable(Dto))).toContain('Shape.option')
    expect(message(t.array(Row), tt.nonEmptyArray(Dto))).toContain('Shape.nonEmptyArray')
  })

  it('gives a default to the None of an Option that shows no children', () => {
    const C = t.type({ a: tt.optionFromNullable(t.string) })
    const m = M.decode(pipe(M.between(C, C, on), M.withDefault('a', O.some('default')), M.build))
    expect([m({ a: null }), m({ a: 'a' })].map(right)).toEqual([{ a: O.some('default') }, { a: O.some('a') }])
  })

  it('reads codecs from a second copy of io-ts', () => {
    const require = createRequire(import.meta.url)
    Reflect.deleteProperty(require.cache, require.resolve('io-ts'))
    const other = require('io-ts') as typeof t
    expect(other.StringType).not.toBe(t.StringType)
    expect(issues(through(other.strict({ a: other.record(other.string, other.number) }))({ a: new Map() }))).toEqual([
      'type a>a'
    ])
  })

  it('knows a second copy by any names that a minifier gives it', () => {
    const require = createRequire(import.meta.url)
    const text = readFileSync(require.resolve('io-ts'), 'utf8').replace(/\b__assign\b/g, () => '$5')
    const other = {} as typeof t
    new Function('exports', 'require', text)(other, require)
    const codec = other.type({ a: other.string })
    expect(String(codec.validate)).toContain('$5(')
    expect(issues(M.decode(M.build(M.between(codec, codec, { ...on, strict: true })))({ a: '', b: 1 }))).toEqual([
      'unknown_key b>'
    ])
  })

  it('reports nothing of the sound elements of a list that breaks a constraint or has a wrong one', () => {
    const decode = through(pipe(t.array(t.type({ n: tt.NumberFromString, s: t.string })), Shape.maxLength(2)))
    const good = { n: '1', s: '' }
    expect(issues(decode([good, { n: '1', s: 1 }]))).toEqual(['type 1.s>1.s'])
    expect(issues(decode([good, good, good]))).toEqual(['constraint >'])
  })

  it('differs from io-ts only where io-ts loses or invents data', () => {
    expect(issues(through(t.type({ n: t.number, i: t.Int }))({ n: NaN, i: 2 ** 53 })).sort()).toEqual([
      'constraint i>i',
      'type n>n'
    ])
    expect(right(through(t.partial({ constructor: t.string }))({}))).toStrictEqual({})
    expect(issues(through(t.record(t.string, t.number))(new Map([['a', 'x']])))).toEqual(['type >'])
    expect(issues(through(t.record(pipe(t.string, Shape.minLength(2)), t.number))({ a: 1 }))).toEqual([
      'constraint a>a'
    ])
    const Both = t.intersection([
      t.type({ a: t.type({ n: tt.NumberFromString }) }),
      t.type({ a: t.type({ s: t.string }) })
    ])
    expect(right(through(Both)({ a: { n: '1', s: 's' } }))).toEqual({ a: { n: 1, s: 's' } })
    const withGetter = Object.create(
      {
        get s() {
          return 's'
        }
      },
      { n: { value: '1', enumerable: true } }
    )
    expect(right(through(t.type({ n: tt.NumberFromString, s: t.string }))(withGetter))).toEqual({ n: 1, s: 's' })
  })

  it('lets no __proto__ key become a prototype', () => {
    const input = JSON.parse('{"n":"1","__proto__":{"admin":true}}')
    const C = t.intersection([t.type({ n: tt.NumberFromString }), t.partial({ admin: t.boolean })])
    expect(right(through(C)(input))).toStrictEqual({ n: 1 })
    expect(issues(through(tt.withMessage(C, () => 'no'))(input))).toEqual(['unknown_key __proto__>'])
  })

  it.each(HOSTILE)('keeps %j as data: as a field, a key, a tag and a table input', (key) => {
    const own = <A>(value: A) => Object.fromEntries([[key, value]])
    const C = t.type(own(t.string))
    for (const codec of [C, t.partial(own(t.string)), t.record(t.string, t.string)]) {
      const out = right(through(codec)(own('v')))
      expect([Object.entries(out), Object.getPrototypeOf(out)]).toEqual([[[key, 'v']], Object.prototype])
    }
    expect(issues(through(C)({}))).toEqual([`missing ${key}>${key}`])
    expect(
      Object.entries(right(M.buildPatch(M.between(C as t.Mixed, C as t.Mixed, on))(own('new'))(own('old'))))
    ).toEqual([[key, 'new']])
    expect(
      right(through(t.union([t.type({ k: t.literal(key) }), t.type({ k: t.literal('other') })]))({ k: key }))
    ).toEqual({ k: key })
    const table = right(M.tryBuild(pipe(M.between(t.string, t.number, on), M.field('', '', S.oneOf(own(1))))))
    expect([right(table(key)), table('valueOf')._tag]).toEqual([1, 'Left'])
    const found = left(through(C)(own(1)))
    expect([Issue.format(found).split(/[\n\u2028]/).length, Object.values(Issue.byField(found))]).toEqual([
      1,
      [['expected a string']]
    ])
  })

  it('takes odd values in its stride', () => {
    const m = through(
      t.type({ xs: t.array(t.number), at: Shape.date, set: Shape.set(t.number), by: t.record(t.string, t.number) })
    )
    const fine = { xs: [1], at: new Date(0), set: new Set([1]), by: { a: 1 } }
    expect(right(m(runInNewContext('({ xs: [1], at: new Date(0), set: new Set([1]), by: { a: 1 } })'))).set).toEqual(
      fine.set
    )
    expect(right(m(Object.assign(Object.create(null), fine)))).toStrictEqual(fine)
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    expect(issues(m({ ...fine, xs: new Array(1), at: new Date(NaN), by: proxy })).sort()).toEqual([
      'exception by>by',
      'missing xs.0>xs.0',
      'type at>at'
    ])
  })

  it('gives no invalid result for a getter that changes its answer', () => {
    let reads = 0
    const m = M.decode(
      pipe(
        M.between(t.type({ a: t.string }), t.type({ a: t.string, in: t.type({ b: t.string }) }), on),
        M.computed('in.b', () => ''),
        M.build
      )
    )
    expect(
      issues(
        m({
          get a() {
            return reads++ === 0 ? 'a' : 1
          }
        })
      )
    ).toEqual(['type a>a'])
  })

  it("runs a user's validate once, also when the mapping fails", () => {
    const validate = vi.fn(t.string.validate)
    const C = t.type({ a: new t.Type('A', t.string.is, validate, t.identity), b: t.number })
    expect(issues(through(C)({ a: 'a', b: 'x' }))).toEqual(['type b>b'])
    expect(validate).toHaveBeenCalledTimes(1)
  })
})
