import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, left, nullable, right } from '../support.js'

const Seat = t.partial({ row: t.number, price: t.number })
const Booking = t.type({ seat: Seat })
const Seats = t.array(Seat)
const never = () => false

eachEngine('what a nested patch protects', (on) => {
  const priceless = pipe(M.between(Seat, Seat), M.when('price', never), M.buildPatch)
  const each = pipe(M.between(Seats, Seats, on), M.field('[]', '[]', priceless))
  const held = [{ row: 1, price: 5 }]

  it('is not lost with a replaced list or a dropped element', () => {
    const merging = pipe(each, M.collection('', { mergeBy: 'row' }), M.buildPatch)
    expect(left(M.buildPatch(each)([{ row: 1 }])(held))).toMatchObject([{ code: 'constraint' }])
    expect(left(merging([])(held))).toMatchObject([{ code: 'constraint' }])
    expect(right(merging([{ row: 2 }, { row: 1, price: 0 }])(held))).toEqual([{ row: 2 }, ...held])
  })

  it('may be cleared by that patch when it allows', () => {
    const Change = t.partial({ row: t.number, price: nullable(t.number) })
    const patch = pipe(
      M.between(t.array(Change), Seats, on),
      M.field(
        '[]',
        '[]',
        pipe(
          M.between(Change, Seat),
          M.when('price', () => true),
          M.buildPatch
        )
      ),
      M.collection('', { mergeBy: 'row' }),
      M.buildPatch
    )
    expect(right(patch([{ row: 1, price: null }])(held))).toStrictEqual([{ row: 1 }])
  })

  it('is not cleared from any level above it in a recursion', () => {
    interface Link {
      lock?: string
      next?: Link | null
    }
    const Link: t.Type<Link> = t.recursion('Link', () => t.partial({ lock: t.string, next: nullable(Link) }))
    const patch: M.Patch<Link, Link> = pipe(
      M.between(Link, Link, on),
      M.when('lock', never),
      M.field(
        'next',
        'next',
        M.lazy(() => patch)
      ),
      M.buildPatch
    )
    left(patch({ next: { next: null } })({ next: { next: { next: { lock: 'x' } } } }))
    expect(right(patch({ next: { next: null } })({ next: { next: { next: {} } } }))).toEqual({ next: { next: null } })
  })
})

eachEngine('nested patches', (on) => {
  it('takes the rules of the outer draft in, also when it is lazy', () => {
    const Range = t.type({ from: t.number, to: t.number })
    const inner = pipe(
      M.between(Range, Range),
      M.check(({ from, to }) => from <= to, 'expected an order'),
      M.buildPatch
    )
    const patch = pipe(
      M.between(t.type({ range: Range }), t.type({ range: Range }), on),
      M.field(
        'range',
        'range',
        M.lazy(() => inner)
      ),
      M.when('range.to', never),
      M.modify('range.from', (from) => from * 2),
      M.buildPatch
    )
    const current = { range: { from: 1, to: 4 } }
    expect(right(patch({ range: { from: 1, to: 9 } })(current))).toEqual({ range: { from: 2, to: 4 } })
    expect(left(patch({ range: { from: 3, to: 9 } })(current))).toMatchObject([{ message: 'expected an order' }])
  })

  it('puts a skip of the outer draft above a rule of its own', () => {
    const inner = pipe(M.between(Seat, Seat), M.field('price', 'price'), M.buildPatch)
    const patch = pipe(M.between(Seats, Seats, on), M.field('[]', '[]', inner), M.skip('[].price'), M.buildPatch)
    expect(right(patch([{ row: 1, price: 5 }])([]))).toStrictEqual([{ row: 1 }])
  })

  it('may be declared on a wider target, of which it writes no more', () => {
    const Row = t.partial({ row: t.number })
    const patch = pipe(
      M.between(t.type({ seat: Row }), t.type({ seat: Row }), on),
      M.field('seat', 'seat', M.buildPatch(M.between(Row, Seat))),
      M.buildPatch
    )
    expect(right(patch({ seat: { row: 2 } })({ seat: { row: 1 } }))).toEqual({ seat: { row: 2 } })
  })

  it('is a problem on an Option itself, or if it writes what the target does not declare', () => {
    const onOption = M.buildPatch(M.between(Seat, Shape.option(Seat)))
    const optional = M.between(Booking, t.type({ seat: Shape.option(Seat) }), on)
    expect(() => pipe(optional, M.field('seat', 'seat', onOption), M.buildPatch)).toThrow('not on the Option')
    const narrow = M.between(Booking, t.type({ seat: t.partial({ row: t.number }) }), on)
    expect(() => pipe(narrow, M.field('seat', 'seat', M.buildPatch(M.between(Seat, Seat))), M.buildPatch)).toThrow(
      "may write 'price'"
    )
  })
})

eachEngine('nested mappings', (on) => {
  it('reads a class by its own codec on the way in and out', () => {
    class Row {
      #row = 0
      getRow() {
        return this.#row
      }
      setRow(row: number) {
        this.#row = row
      }
    }
    const RowC = Shape.instance(Row, { row: t.number }, { read: { row: (each) => each.getRow() } })
    const [Loose, Plain] = [t.partial({ row: t.number }), t.type({ row: t.number })]
    const toRow = M.build(M.between(Plain, RowC))
    const anywhere: string = '[]'
    const out = pipe(M.between(t.array(Plain), t.array(Loose), on), M.field(anywhere, anywhere, toRow), M.build)
    expect(right(out([{ row: 3 }]))).toStrictEqual([{ row: 3 }])
    const into = pipe(
      M.between(t.array(RowC), t.array(Loose), on),
      M.field(anywhere, anywhere, M.build(M.between(Loose, Loose))),
      M.build
    )
    expect(right(into([right(toRow({ row: 4 }))]))).toStrictEqual([{ row: 4 }])
  })

  it('is given its Option when it reads one', () => {
    const unwrap = M.build(M.between(Shape.option(t.number), nullable(t.number)))
    const mapping = pipe(
      M.between(t.type({ n: Shape.option(t.number) }), t.type({ n: nullable(t.number) }), on),
      M.field('n' as string, 'n' as string, unwrap),
      M.build
    )
    expect([O.some(1), O.none].map((n) => right(mapping({ n })))).toEqual([{ n: 1 }, { n: null }])
  })

  it('keeps its parents through a rule beneath it', () => {
    interface Team {
      note?: string
      members: Array<{ team: Team }>
    }
    const Team: t.Type<Team> = t.recursion('Team', () =>
      t.intersection([t.partial({ note: t.string }), t.type({ members: t.array(t.type({ team: Team })) })])
    )
    const Row = t.type({ note: t.string, members: t.array(t.type({})) })
    const toTeam = pipe(M.between(Row, Team), M.parent('members[].team'), M.build)
    const mapping = pipe(
      M.between(t.type({ team: Row }), t.type({ team: Team }), on),
      M.field('team', 'team', toTeam),
      M.skip('team.note'),
      M.build
    )
    const { team } = right(mapping({ team: { note: 'secret', members: [{}] } }))
    expect([team.note, team.members[0]?.team === team]).toEqual([undefined, true])
    expect(M.explain(mapping)).toMatch(/team\.note.*rule: skip/)
  })
})
