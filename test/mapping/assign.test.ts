import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, left, nullable, right } from '../support.js'

class Weight {
  readonly #grams: number
  constructor(grams: number) {
    this.#grams = grams
  }
  grams() {
    return this.#grams
  }
}
const WeightC = Shape.instance(
  Weight,
  { grams: t.number },
  { create: ({ grams }) => new Weight(grams), read: { grams: (weight) => weight.grams() } }
)

class Label {
  readonly #serial = Symbol()
  text = 'old'
  serial() {
    return this.#serial
  }
}
const LabelC = Shape.instance(Label, { text: t.string })

class Shelf {
  name = ''
  books: Array<Book> = []
}
class Book {
  id = 0
  title = ''
  shelf: Shelf | null = null
}
const BookC: t.Type<Book, unknown> = t.recursion('Book', () =>
  Shape.instance(Book, { id: t.number, title: t.string, shelf: nullable(ShelfC) })
)
const ShelfC: t.Type<Shelf, unknown> = t.recursion('Shelf', () =>
  Shape.instance(Shelf, { name: t.string, books: t.array(BookC) })
)

eachEngine('assign', (on) => {
  it('sees a change that no enumerable field shows', () => {
    const raw = Shape.opaque(ArrayBuffer)
    const patch = M.buildPatch(
      M.between(t.type({ weight: t.type({ grams: t.number }), raw }), t.type({ weight: WeightC, raw }), on)
    )
    const [parcel, next] = [{ weight: new Weight(1), raw: new ArrayBuffer(1) }, Uint8Array.of(7).buffer]
    right(M.assign(patch)({ weight: { grams: 2 }, raw: next })(parcel)())
    expect(parcel.weight.grams()).toBe(2)
    expect(parcel.raw).toBe(next)
  })

  const relabel = M.buildPatch(M.between(t.type({ label: t.type({ text: t.string }) }), t.type({ label: LabelC }), on))

  it('keeps the private state of a nested instance', () => {
    const parcel = { label: new Label() }
    const serial = parcel.label.serial()
    right(M.assign(relabel)({ label: { text: 'new' } })(parcel)())
    expect([parcel.label.text, parcel.label.serial()]).toEqual(['new', serial])
  })

  it('gives a blank instance its nested object', () => {
    class Parcel {
      label!: Label
    }
    const patch = M.buildPatch(
      M.between(t.type({ label: t.type({ text: t.string }) }), Shape.instance(Parcel, { label: LabelC }), on)
    )
    const { label } = right(M.assign(patch)({ label: { text: 'new' } })(new Parcel())())
    expect([label instanceof Label, label.text]).toEqual([true, 'new'])
  })

  it('does not turn an entity into another class', () => {
    class Card {
      by = 'card' as const
      last4 = '1234'
    }
    class Cash {
      by = 'cash' as const
    }
    const Payment = t.union([
      Shape.instance(Card, { by: t.literal('card'), last4: t.string }),
      Shape.instance(Cash, { by: t.literal('cash') })
    ])
    const card = new Card()
    left(M.assign(M.buildPatch(M.between(t.type({ by: t.literal('cash') }), Payment, on)))({ by: 'cash' })(card)())
    expect(card).toStrictEqual(new Card())
  })

  it('puts all back, at any depth, when a setter throws or stores what is not allowed', () => {
    class Parcel {
      label = new Label()
      #to = 'Ulm'
      get to() {
        return this.#to
      }
      set to(to: string) {
        if (to === 'nowhere') throw new Error('no such place')
        this.#to = to.trim()
      }
    }
    const patch = M.buildPatch(
      M.between(
        t.type({ label: t.type({ text: t.string }), to: t.string }),
        Shape.instance(Parcel, { label: LabelC, to: pipe(t.string, Shape.minLength(1)) }),
        on
      )
    )
    for (const [to, code] of [
      ['nowhere', 'exception'],
      [' ', 'constraint']
    ] as const) {
      const parcel = new Parcel()
      expect(left(M.assign(patch)({ label: { text: 'new' }, to })(parcel)())).toMatchObject([{ code }])
      expect([parcel.label.text, parcel.to]).toEqual(['old', 'Ulm'])
    }
  })

  it('takes patches with an environment and with lookups', async () => {
    const draft = M.between(t.type({ text: t.string }), LabelC, on)
    const asking = M.assign(
      pipe(
        draft,
        M.withEnv<boolean>(),
        M.when('text', (_, allowed) => allowed),
        M.buildPatch
      )
    )
    expect([false, true].map((allowed) => right(asking({ text: 'new' })(new Label())(allowed)()).text)).toEqual([
      'old',
      'new'
    ])
    const loading = M.assign(
      pipe(
        draft,
        M.lookup('text', 'text', (key) => (key ? TE.right(`${key}!`) : TE.left('none'))),
        M.buildPatch
      )
    )
    const label = new Label()
    left(await loading({ text: '' })(label)({})())
    expect(label.text).toBe('old')
    expect(right(await loading({ text: 'new' })(label)({})())).toBe(label)
    expect(label.text).toBe('new!')
  })

  it('changes plain objects and collections in place only when deep', () => {
    const State = t.type({
      size: t.type({ w: t.number }),
      tags: t.array(t.string),
      seen: Shape.set(t.number),
      by: Shape.map(t.string, t.number)
    })
    const state = (n: number) => ({ size: { w: n }, tags: [`${n}`], seen: new Set([n]), by: new Map([[`${n}`, n]]) })
    for (const deep of [false, true]) {
      const entity = state(1)
      const before = Object.values(entity)
      right(M.assign(M.buildPatch(M.between(State, State, on)), { deep })(state(2))(entity)())
      expect(entity).toEqual(state(2))
      expect(Object.values(entity).map((part, i) => part === before[i])).toEqual([deep, deep, deep, deep])
    }
  })

  it('ties new children to the entity when deep, and refuses parent otherwise', () => {
    const patch = pipe(
      M.between(t.partial({ books: t.array(t.type({ id: t.number, title: t.string })) }), ShelfC, on),
      M.parent('books[].shelf'),
      M.collection('books', { mergeBy: 'id' }),
      M.buildPatch
    )
    const shelf = new Shelf()
    const [books, first] = [shelf.books, Object.assign(new Book(), { id: 1, shelf })]
    books.push(first)
    right(M.assign(patch, { deep: true })({ books: [1, 2].map((id) => ({ id, title: `t${id}` })) })(shelf)())
    expect([shelf.books === books, books[0] === first]).toEqual([true, true])
    expect(books.map((book) => [book.title, book.shelf === shelf])).toEqual([
      ['t1', true],
      ['t2', true]
    ])
    expect(() => M.assign(patch)).toThrow('{ deep: true }')
  })
})
