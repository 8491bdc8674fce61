import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { boom, eachEngine, issues, left, right } from '../support.js'

const Row = t.type({ a: t.string, b: t.number, c: t.keyof({ x: null }), d: t.boolean })

eachEngine('the fields of one object', (on) => {
  const rows = M.build(M.between(t.array(Row), t.array(Row), on))

  it.each(['a', 'b', 'c', 'd'])('are each read once and reported in order, when %s throws', (thrower) => {
    const reads: Array<string> = []
    const values: Record<string, unknown> = { a: 'fine', b: 'no number', c: 'x' }
    const row = new Proxy(values, {
      get: (_, key: string) => {
        reads.push(key)
        if (key === thrower) throw undefined
        return values[key]
      }
    })
    const codes = { b: 'type', d: 'missing', [thrower]: 'exception' }
    expect(issues(rows([{ a: '', b: 0, c: 'x', d: true }, row as never]))).toEqual(
      Object.entries(codes)
        .sort()
        .map(([key, code]) => `${code} 1.${key}>1.${key}`)
    )
    expect(reads).toEqual(['a', 'b', 'c', 'd'])
  })

  it('stop at maxIssues, also when they are the first to fail', () => {
    const one = M.build(M.between(Row, Row, { ...on, maxIssues: 2 }))
    expect(issues(one({} as never))).toEqual(['missing a>a', 'missing b>b', 'limit >'])
  })

  it('are all assigned when a setter throws, and none when the constructor does', () => {
    const seen: Array<unknown> = []
    class Touchy {
      set a(_: string) {
        boom()
      }
      set b(value: number) {
        seen.push(value)
      }
      set d(_: boolean) {
        boom()
      }
    }
    class Broken extends Touchy {
      field = boom()
    }
    const props = { a: t.string, b: t.number, d: t.boolean }
    const into = (type: typeof Touchy) => M.build(M.between(t.array(Row), t.array(Shape.instance(type, props)), on))
    const input = [{ a: '', b: 7, c: 'x' as const, d: true }]
    expect(issues(into(Touchy)(input))).toEqual(['exception 0>0.a', 'exception 0>0.d'])
    expect(issues(into(Broken)(input))).toEqual(['exception 0>0'])
    expect(seen).toEqual([7])
  })

  it('make an ordinary object', () => {
    const [row] = right(rows([{ a: '', b: 0, c: 'x', d: true }]))
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
    expect(Reflect.ownKeys(row ?? {})).toEqual(['a', 'b', 'c', 'd'])
  })
})

const wide = <A>(make: (i: number) => A) =>
  Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`f${i}`, make(i)]))

eachEngine('a mapping too long for one generated function', (on) => {
  const Cells = t.array(t.partial({ n: t.number }))
  const Wide = t.type(wide(() => Cells))
  const Long = t.type({ name: t.string, rows: t.record(t.string, Wide) })
  const draft = M.between(Long as t.Mixed, Long as t.Mixed, on)
  const mapping = right(M.tryBuild(draft))
  const input = (changes = {}) => ({ name: 'long', rows: { k: { ...wide((n) => [{}, { n }]), ...changes } } })

  it('maps every field', () => {
    expect(M.toSource(mapping)).toContain('function piece')
    expect(right(mapping(input()))).toEqual(input())
  })

  it('reports the first issue and the later ones, wherever they are, and none in the next call', () => {
    const late = ['type rows.k.f118.1.n>rows.k.f118.1.n', 'type rows.k.f119>rows.k.f119']
    const changes = { f118: [{}, { n: '' }], f119: 1 }
    expect(issues(mapping(input(changes)))).toEqual(late)
    expect(issues(M.decode(mapping)(input({ ...changes, f0: 1 })))).toEqual(['type rows.k.f0>rows.k.f0', ...late])
    expect(right(mapping(input()))).toEqual(input())
  })

  it('keeps hundreds of plain fields apart', () => {
    const keys = Array.from({ length: 500 }, (_, i) => `n${i}`)
    const Flat = t.type(Object.fromEntries(keys.map((key) => [key, t.number]))) as t.Mixed
    const flat = right(M.tryBuild(M.between(Flat, Flat, on)))
    const numbers = Object.fromEntries(keys.map((key, i) => [key, i]))
    expect(Object.entries(right(flat(numbers)))).toEqual(Object.entries(numbers))
    expect(issues(flat({ ...numbers, n63: '', n64: '', n499: '' }))).toEqual([
      'type n63>n63',
      'type n64>n64',
      'type n499>n499'
    ])
  })

  it('reaches every member of a union', () => {
    const members = Object.values(wide((kind) => t.type({ kind: t.literal(kind), cells: Cells })))
    const Events = t.array(t.union(members as unknown as [t.Mixed, t.Mixed])) as t.Mixed
    const events = right(M.tryBuild(M.between(Events, Events, on)))
    const all = Object.values(wide((kind) => ({ kind, cells: [{ n: kind }] })))
    expect(right(events(all))).toEqual(all)
    expect(issues(events([all[0], { kind: 119, cells: [{ n: '' }] }]))).toEqual(['type 1.cells.0.n>1.cells.0.n'])
  })

  it('stops at maxIssues', () => {
    expect(left(mapping(input(wide(() => 1)))).map(({ code }) => code)).toEqual([...Array(100).fill('type'), 'limit'])
  })

  it('reads the source from far inside, with an environment and lookups', async () => {
    const Typed = Long as unknown as t.TypeC<{
      name: t.StringC
      rows: t.RecordC<t.StringC, t.TypeC<{ f119: typeof Cells }>>
    }>
    const task = pipe(
      M.between(Typed, Typed, on),
      M.withEnv<{ extra: number }>(),
      M.lookup('rows{}.f119[].n', 'name', (name, env) => TE.right(name.length + env.extra)),
      M.buildTask
    )
    expect(right(await task(input() as never)({ extra: 1 })())).toEqual(input({ f119: [{ n: 5 }, { n: 5 }] }))
  })
})
