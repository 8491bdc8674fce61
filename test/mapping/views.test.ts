import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, frozen, nullable, problems, right } from '../support.js'

const Shown = t.type({ n: t.number })
const Stored = t.intersection([Shown, t.partial({ memo: t.string })])
const stored = (...ns: Array<number>) => frozen(ns.map((n) => ({ n, memo: `m${n}` })))

eachEngine('views', (on) => {
  it('keeps the siblings of a key that it shows', () => {
    const view = pipe(
      M.between(t.type({ meta: t.record(t.string, t.string) }), t.partial({ lang: t.string }), on),
      M.field('lang', 'meta.lang'),
      M.buildOptic
    )
    expect(view.set({ lang: 'fr' })({ meta: { lang: 'en', dir: 'ltr' } })).toEqual({ meta: { lang: 'fr', dir: 'ltr' } })
    expect(view.set({})({ meta: { lang: 'en', dir: 'ltr' } })).toStrictEqual({ meta: { dir: 'ltr' } })
  })

  it('writes a lifted field back into its owner', () => {
    const view = pipe(
      M.between(
        t.type({ box: t.type({ w: t.number, h: t.number }) }),
        t.type({ box: t.type({ w: t.number }), h: t.number }),
        on
      ),
      M.field('h', 'box.h'),
      M.buildOptic
    )
    expect(view.set({ box: { w: 1 }, h: 9 })({ box: { w: 1, h: 2 } })).toEqual({ box: { w: 1, h: 9 } })
  })

  it('writes to the field that it read, not to one of a like name', () => {
    const view = M.buildOptic(
      M.between(t.type({ rev: t.string, _rev: t.string }), t.type({ rev: t.string }), { ...on, naming: 'loose' })
    )
    expect(view.set({ rev: 'b' })({ rev: 'a', _rev: 'kept' })).toEqual({ rev: 'b', _rev: 'kept' })
  })

  it('writes one list to two places', () => {
    const Both = t.type({ saved: t.array(Shown), open: t.array(Shown) })
    const save = M.buildOptic(M.between(Both, Both, on)).modify(({ open }) => ({ open, saved: open }))
    const open = [{ n: 5 }, { n: 6 }]
    expect(save({ saved: [{ n: 0 }], open })).toEqual({ saved: open, open })
  })

  it('keeps hidden fields in tuples and unions, and when a list is edited and grows', () => {
    const pair = M.buildOptic(M.between(t.tuple([Stored, Stored]), t.tuple([Shown, Shown]), on))
    expect(
      pair.set([{ n: 7 }, { n: 2 }])([
        { n: 1, memo: 'm1' },
        { n: 2, memo: 'm2' }
      ])
    ).toEqual([
      { n: 7, memo: 'm1' },
      { n: 2, memo: 'm2' }
    ])
    const either = M.buildOptic(
      M.between(t.type({ v: t.union([Stored, t.string]) }), t.type({ v: t.union([Shown, t.string]) }), on)
    )
    expect(either.set({ v: { n: 7 } })({ v: { n: 1, memo: 'm1' } })).toEqual({ v: { n: 7, memo: 'm1' } })
    const list = M.buildOptic(M.between(t.array(Stored), t.array(Shown), on))
    expect(list.set([{ n: 1 }, { n: 7 }, { n: 8 }])(stored(1, 2))).toEqual([
      ...stored(1),
      { n: 7, memo: 'm2' },
      { n: 8 }
    ])
  })

  it('keeps hidden fields beneath a two-way step', () => {
    const draft = M.between(Stored, Shown)
    const step = M.twoWay(M.build(draft), pipe(M.invert(draft), M.skip('memo'), M.build))
    const view = pipe(M.between(t.array(Stored), t.array(Shown), on), M.field('[]', '[]', step), M.buildOptic)
    expect(view.set([{ n: 7 }, { n: 2 }])(stored(1, 2))).toEqual([{ n: 7, memo: 'm1' }, ...stored(2)])
  })

  it('keeps the spelling of untouched text in tuples and lists', () => {
    const view = pipe(
      M.between(
        t.type({ pair: t.tuple([t.string, t.string]), list: t.array(t.string) }),
        t.type({ pair: t.tuple([t.number, t.number]), list: t.array(t.number) }),
        on
      ),
      M.convert(t.string, t.number, S.numberFromString),
      M.buildOptic
    )
    expect(view.set({ pair: [1, 5], list: [2, 6] })({ pair: ['1.0', '3.0'], list: ['2.00', '4.0'] })).toEqual({
      pair: ['1.0', '5'],
      list: ['2.00', '6']
    })
  })

  it('sets through a preserved cycle', () => {
    interface Ring {
      at: number
      next: Ring | null
    }
    const Ring: t.Type<Ring> = t.recursion('Ring', () => t.type({ at: t.number, next: nullable(Ring) }))
    const ring: Ring = { at: 1, next: null }
    ring.next = ring
    const view = M.buildOptic(M.between(Ring, Ring, { ...on, references: 'preserve' }))
    expect(view.modify((same) => same)(ring)).toBe(ring)
    expect(view.modify((first) => ({ ...first, at: 2 }))(ring).at).toBe(2)
  })
})

eachEngine('what cannot go back', (on) => {
  const backProblems = <A, B, O, R>(draft: M.Draft<A, B, O, R>) => problems(M.invert(draft as never))

  it('is a modify beneath a step, on an index or on a key', () => {
    const Outer = t.type({ inner: Shown, pair: t.tuple([t.number, t.number]), by: t.record(t.string, t.number) })
    const draft = M.between(Outer, Outer, on)
    const double = (n: number) => n * 2
    const stepped = pipe(draft, M.field('inner', 'inner', M.buildBoth(M.between(Shown, Shown))))
    expect(right(M.buildBoth(stepped).reverse({ inner: { n: 1 }, pair: [2, 3], by: {} })).inner).toEqual({ n: 1 })
    expect(backProblems(pipe(stepped, M.modify('inner.n', double)))).toEqual([expect.stringContaining(' inner')])
    expect(backProblems(pipe(draft, M.modify('pair[1]', double)))).toEqual([expect.stringContaining(' pair')])
    expect(backProblems(pipe(draft, M.modify('by.x', double)))).toEqual([expect.stringContaining(' by')])
  })
})

eachEngine('what is refused for its way back', (on) => {
  it('is a tag that was changed on its way to a flat object', () => {
    const Tagged = t.union([
      t.type({ is: t.literal('in'), n: t.number }),
      t.type({ is: t.literal('out'), n: t.number })
    ])
    const draft = M.between(Tagged, t.type({ is: t.keyof({ in: null, out: null }), n: t.number }), on)
    expect(
      problems(
        M.invert(
          pipe(
            draft,
            M.modify('is', () => 'in' as const)
          )
        )
      )
    ).toContain('one_way is')
    expect(problems(M.invert(pipe(draft, M.constant('is', 'in'))))).toContain('one_way is')
    expect(M.tryBuild(M.invert(draft))._tag).toBe('Right')
  })

  it('is an entry or an element that is read twice', () => {
    const [list, by, one] = [t.array(t.number), t.record(t.string, t.number), nullable(t.number)]
    const draft = M.between(t.type({ list, by }), t.type({ list, by, one }), on)
    expect(problems(M.invert(pipe(draft, M.field('one', 'list[0]'))))).toEqual(['ambiguous list[0]'])
    expect(problems(M.invert(pipe(draft, M.field('one', 'by.x'))))).toEqual(['ambiguous by.x'])
  })

  it('is a field whose key a step has changed', () => {
    const loud = S.iso(
      (key: string) => key.toUpperCase(),
      (key: string) => key.toLowerCase()
    )
    expect(
      problems(
        M.invert(pipe(M.between(t.partial({ n: t.number }), t.record(t.string, t.number), on), M.keys('', loud)))
      )
    ).toEqual(['one_way n'])
  })

  it('is a skip beneath a step of a view', () => {
    const Outer = t.type({ inner: Stored })
    const draft = pipe(M.between(Outer, Outer, on), M.field('inner', 'inner', Stored), M.skip('inner.memo'))
    expect(() => M.buildOptic(draft)).toThrow('a skip beneath a step')
  })

  it('is a Set that has made one of two rows', () => {
    const view = pipe(M.between(t.array(Stored), Shape.set(t.number), on), M.field('[]', '[].n'), M.buildOptic)
    expect(view.set(new Set([2]))(stored(1, 2))).toEqual(stored(2))
    expect(() => view.set(new Set([2]))(stored(1, 1, 2))).toThrow('tells apart')
  })
})

eachEngine('inverted drafts', (on) => {
  it('takes a rule for every key of a finite record', () => {
    const Sides = t.record(t.keyof({ top: null, end: null }), t.number)
    const back = pipe(
      M.invert(M.between(Sides, Sides, on)),
      M.modify('top', (n) => -n),
      M.field('{}', '{}', t.number),
      M.build
    )
    expect(right(back({ top: 1, end: 2 }))).toEqual({ top: -1, end: 2 })
  })

  it('has a gap at a key with a one-way step, and none at a skipped one', () => {
    const Env = t.record(t.string, t.string)
    const draft = M.between(Env, Env, on)
    expect(problems(M.invert(pipe(draft, M.field('mode', 'mode', S.oneOf({ a: 'A' }, { otherwise: 'Z' })))))).toEqual([
      'one_way mode'
    ])
    expect(right(pipe(draft, M.skip('key'), M.buildBoth).reverse({ a: 'b' }))).toEqual({ a: 'b' })
  })

  it('keeps every variant when it is inverted again', () => {
    const tag = <K extends string>(is: K) => t.type({ is: t.literal(is) })
    const draft = pipe(
      M.between(t.union([tag('x'), tag('y'), tag('z')]), t.union([tag('xy'), tag('z')]), on),
      M.variant('xy', 'x'),
      M.variant('xy', 'y')
    )
    expect(right(right(pipe(M.invert(draft), M.variant('x', 'xy'), M.invert, M.tryBuild))({ is: 'y' }))).toEqual({
      is: 'xy'
    })
  })
})
