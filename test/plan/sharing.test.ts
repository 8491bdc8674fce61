import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, issues, right } from '../support.js'

eachEngine('sharing under preserve', (engine) => {
  const on = { ...engine, references: 'preserve' } as const

  it('shows at each place only what its source declares', () => {
    const Card = t.partial({ nick: t.string, phone: t.string })
    const mapping = M.build(
      M.between(
        t.type({ own: t.type({ nick: t.string, phone: t.string }), open: t.type({ nick: t.string }) }),
        t.type({ own: Card, open: Card }),
        { ...on, missing: 'zero' }
      )
    )
    const person = { nick: 'n', phone: 'p' }
    expect(right(mapping({ own: person, open: person }))).toStrictEqual({ own: person, open: { nick: 'n' } })
  })

  it('shares nothing past a guard', () => {
    const Card = t.partial({ nick: t.string, phone: t.string })
    const Cards = t.type({ own: Card, open: Card })
    const person = { nick: 'n', phone: 'p' }
    const mapping = pipe(
      M.between(Cards, Cards, on),
      M.when('open.phone', () => false),
      M.build
    )
    expect(right(mapping({ own: person, open: person }))).toStrictEqual({ own: person, open: { nick: 'n' } })
  })

  it('checks a value that only another place has modified', () => {
    const Raw = t.type({ n: t.number })
    const Even = pipe(
      t.type({ n: t.number }),
      Shape.refine(({ n }) => n % 2 === 0, 'expected an even one')
    )
    const mapping = pipe(
      M.between(t.type({ fixed: Raw, raw: Raw }), t.type({ fixed: Even, raw: Even }), on),
      M.modify('fixed', ({ n }) => ({ n: n + 1 })),
      M.build
    )
    const odd = { n: 1 }
    expect(issues(mapping({ fixed: odd, raw: odd }))).toEqual(['constraint raw>raw'])
  })

  it('follows a cycle through a shared Set', () => {
    interface Member {
      name: string
      club: Set<Member>
    }
    const Member: t.Type<Member, unknown> = t.recursion('Member', () =>
      t.type({ name: t.string, club: Shape.set(Member) })
    )
    const club = new Set<Member>()
    const first = { name: 'a', club }
    club.add(first).add({ name: 'b', club })
    const mapping = M.build(M.between(Member, Member, on))
    for (const copy of [right(mapping(first)), right(M.decode(mapping)(first))]) {
      expect(copy.club).not.toBe(club)
      expect([...copy.club].map((each) => [each.name, each === copy, each.club === copy.club])).toEqual([
        ['a', true, true],
        ['b', false, true]
      ])
    }
  })

  it('maps each shared object once in a task', async () => {
    interface Part {
      id: number
      uses: Array<Part>
    }
    interface Priced {
      price: number
      id: number
      uses: Array<Priced>
    }
    const Part: t.Type<Part> = t.recursion('Part', () => t.type({ id: t.number, uses: t.array(Part) }))
    const Priced: t.Type<Priced> = t.recursion('Priced', () =>
      t.type({ price: t.number, id: t.number, uses: t.array(Priced) })
    )
    const seen: Array<number> = []
    const mapping: M.TaskMapping<Part, Priced> = pipe(
      M.between(Part, Priced, on),
      M.lookup('price', 'id', (id) => TE.right(id * 10)),
      M.computed('id', 'id', (id) => (seen.push(id), id)),
      M.field(
        'uses[]',
        'uses[]',
        M.lazy(() => mapping)
      ),
      M.buildTask
    )
    let part: Part = { id: 0, uses: [] }
    for (let id = 1; id < 30; id++) part = { id, uses: [part, part] }
    const { price, uses } = right(await mapping(part)({})())
    expect([price, uses[0]?.price, uses[0] === uses[1], seen.length]).toEqual([290, 280, true, 30])
  })
})

eachEngine('cycles and functions', (engine) => {
  const on = { ...engine, references: 'preserve' } as const
  interface Ring {
    next?: Ring
    n?: number
  }
  const Ring: t.Type<Ring> = t.recursion('Ring', () => t.partial({ next: Ring, n: t.number }))
  const ring = (first: number, second: number) => {
    const head: Ring = { n: first }
    return Object.assign(head, { next: { n: second, next: head } })
  }

  it('holds a predicate to the finished cycle', () => {
    const Level: t.Type<Ring> = t.recursion('Level', () =>
      pipe(
        t.partial({ next: Level, n: t.number }),
        Shape.refine(({ n = 0, next }) => (next?.n ?? 0) <= n, 'expected no rise')
      )
    )
    const mapping = M.build(M.between(Ring, Level, on))
    expect(issues(mapping(ring(5, 2)))).toEqual(['constraint >'])
    expect(right(mapping(ring(2, 2))).next?.next?.n).toBe(2)
  })

  it('keeps a cycle under an after hook', () => {
    const head = right(
      pipe(
        M.between(Ring, Ring, on),
        M.modify('', (same) => same),
        M.build
      )(ring(1, 2))
    )
    expect(head.next?.next).toBe(head)
  })

  it('does not give a modifier an object that is half made', () => {
    const mapping = pipe(
      M.between(Ring, Ring, on),
      M.modifyAll('next', Ring, (next) => ({ ...next })),
      M.build
    )
    expect(issues(mapping(ring(1, 2)))).toEqual([expect.stringMatching(/^cycle next/)])
  })

  it('does not give one child two parents', () => {
    interface Box {
      items: Array<{ box: Box }>
    }
    const Box: t.Type<Box> = t.recursion('Box', () => t.type({ items: t.array(t.type({ box: Box })) }))
    const mapping = pipe(
      M.between(t.array(t.type({ items: t.array(t.type({})) })), t.array(Box), on),
      M.parent('[].items[].box'),
      M.build
    )
    const item = {}
    expect(issues(mapping([{ items: [item] }, { items: [item] }]))).toEqual(['constraint 1>1'])
    expect(M.pick(mapping, '[].items[].box.items')._tag).toBe('Left')
  })
})
