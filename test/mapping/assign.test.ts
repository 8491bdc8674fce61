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

eachEngine('entities with state of their own', (on) => {
  class Vault {
    readonly #id: number
    #pin = ''
    #stock = 0
    name = ''
    constructor(id = 0) {
      this.#id = id
    }
    get id() {
      return this.#id
    }
    get pin() {
      return this.#pin
    }
    set pin(pin: string) {
      this.#pin = pin && `hash of ${pin}`
    }
    get stock() {
      return this.#stock
    }
    set stock(stock: number) {
      if (stock > this.#id) throw new Error('it does not fit')
      this.#stock = stock
    }
  }
  const VaultC = Shape.instance(Vault, { id: t.number, pin: t.string, stock: t.number, name: t.string })
  const draft = M.between(t.partial({ name: t.string, stock: t.number }), VaultC, on)

  it('keeps a stored getter-only prop in a copy, and shows it to a check', () => {
    expect(right(M.buildPatch(draft)({ name: 'n' })(new Vault(7))).id).toBe(7)
    const locked = M.assign(
      pipe(
        draft,
        M.check(({ id }) => id !== 7, 'expected another'),
        M.buildPatch
      )
    )
    expect([7, 8].map((id) => locked({ name: 'n' })(new Vault(id))()._tag)).toEqual(['Left', 'Right'])
  })

  it('does not run an untouched prop through its setter again', () => {
    const vault = Object.assign(new Vault(7), { pin: '1' })
    expect(left(M.buildPatch(draft)({ name: 'n' })(vault))[0].message).toContain('change it with assign')
    right(M.assign(M.buildPatch(draft))({ name: 'n', stock: 5 })(vault)())
    expect([vault.pin, vault.stock, vault.name]).toEqual(['hash of 1', 5, 'n'])
  })

  it('replaces a related instance that a function gives, and leaves the old one alone', () => {
    const [old, next] = [new Label(), Object.assign(new Label(), { text: 'next' })]
    const patch = pipe(
      M.between(t.type({ to: t.number }), t.type({ label: LabelC }), on),
      M.computed('label', 'to', () => next),
      M.when('label.text', () => true),
      M.buildPatch
    )
    expect(right(M.assign(patch)({ to: 1 })({ label: old })()).label).toBe(next)
    expect(old.text).toBe('old')
  })

  it('does not change in place what another place holds too', () => {
    const Two = t.partial({ a: t.array(t.number), b: t.array(t.number) })
    const shared: Array<number> = []
    const entity = { a: shared, b: shared }
    right(M.assign(M.buildPatch(M.between(Two, Two, on)), { deep: true })({ a: [1] })(entity)())
    expect(entity).toEqual({ a: [1], b: [] })
    const label = new Label()
    const both = M.buildPatch(
      M.between(
        t.type({ a: t.type({ text: t.string }), b: t.type({ text: t.string }) }),
        t.type({ a: LabelC, b: LabelC }),
        on
      )
    )
    const { a, b } = right(M.assign(both)({ a: { text: 'x' }, b: { text: 'y' } })({ a: label, b: label })())
    expect([a.text, b.text]).toEqual(['x', 'y'])
    left(M.assign(both, { deep: true })({ a: { text: 'x' }, b: { text: 'y' } })({ a: label, b: label })())
    expect(label.text).toBe('old')
  })

  it('does not undo what has happened to the entity during a lookup', async () => {
    const Log = t.type({ lines: t.array(t.string) })
    const write = M.assign(
      pipe(
        M.between(Log, Log, on),
        M.lookup('lines[]', 'lines[]', (line) => TE.right(line)),
        M.collection('lines', 'append'),
        M.buildPatch
      )
    )
    const log = { lines: ['a'] }
    const results = await Promise.all(['b', 'c'].map((line) => write({ lines: [line] })(log)({})()))
    expect([results.map(({ _tag }) => _tag), log.lines]).toEqual([
      ['Right', 'Left'],
      ['a', 'b']
    ])
  })
})

eachEngine('what classes and hooks make of a change', (on) => {
  it('stores what a factory has made of a value', () => {
    class Line {
      readonly total: number
      constructor(readonly qty: number) {
        this.total = qty * 5
      }
    }
    const LineC = Shape.instance(
      Line,
      { qty: t.number, total: t.number },
      { create: ({ qty }) => new Line(Math.round(qty)) }
    )
    const patch = M.buildPatch(M.between(t.type({ qty: t.number }), LineC, on))
    expect(right(M.assign(patch)({ qty: 2.2 })(new Line(1))())).toEqual(new Line(2))
  })

  it('stores what an after hook has done to its argument', () => {
    const patch = pipe(
      M.between(t.type({ n: t.number }), t.type({ n: t.number, rev: t.number }), on),
      M.modify('', (next) => Object.assign(next, { rev: next.rev + 1 })),
      M.buildPatch
    )
    expect(right(M.assign(patch)({ n: 2 })({ n: 1, rev: 0 })())).toEqual({ n: 2, rev: 1 })
  })

  class Temperature {
    celsius = 0
    get kelvin() {
      return this.celsius + 273
    }
    set kelvin(kelvin: number) {
      this.celsius = kelvin - 273
    }
  }

  it('does not let an untouched prop undo a change, in either order', () => {
    const orders = [
      Shape.instance(Temperature, { celsius: t.number, kelvin: t.number }),
      Shape.instance(Temperature, { kelvin: t.number, celsius: t.number })
    ]
    for (const patch of orders.map((codec) =>
      M.buildPatch(M.between(t.partial({ celsius: t.number, kelvin: t.number }), codec, on))
    ))
      for (const change of [{ celsius: 20 }, { kelvin: 293 }]) {
        expect(right(patch(change)(new Temperature())).celsius).toBe(20)
        expect(right(M.assign(patch)(change)(new Temperature())()).celsius).toBe(20)
      }
  })

  it('gives an owner its changed part through its setter', () => {
    class Jar {
      #label = new Label()
      shown = 'old'
      get label() {
        return this.#label
      }
      set label(label: Label) {
        if (label.text === '') throw new Error('it is blank')
        this.#label = label
        this.shown = label.text
      }
    }
    const relabel = M.assign(
      M.buildPatch(M.between(t.type({ label: t.type({ text: t.string }) }), Shape.instance(Jar, { label: LabelC }), on))
    )
    const jar = new Jar()
    right(relabel({ label: { text: 'jam' } })(jar)())
    left(relabel({ label: { text: '' } })(jar)())
    expect([jar.shown, jar.label.text]).toEqual(['jam', 'jam'])
  })
})
