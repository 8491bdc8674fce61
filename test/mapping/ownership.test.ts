import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, problems, right } from '../support.js'

const [s, n] = [t.string, t.number]
const make = <A extends object>(Class: new () => A, props: Partial<A>): A => Object.assign(new Class(), props)

eachEngine('a view beneath a step', (on) => {
  it('reads back what was set, where the old source cannot be mixed in', () => {
    const Time = t.type({ h: n, m: n })
    const minutes = S.iso(
      ({ h, m }: t.TypeOf<typeof Time>) => h * 60 + m,
      (total: number) => ({ h: Math.floor(total / 60), m: total % 60 })
    )
    const view = pipe(M.between(t.type({ d: Time }), t.type({ d: n }), on), M.field('d', 'd', minutes), M.buildOptic)
    expect(view.set({ d: 100 })({ d: { h: 0, m: 90 } })).toEqual({ d: { h: 1, m: 40 } })
  })

  it('writes an edit beneath twoWay', () => {
    const [Parts, Whole] = [t.type({ first: s, last: s }), t.type({ name: s })]
    const step = M.twoWay(
      pipe(
        M.between(Parts, Whole),
        M.computed('name', ({ first, last }) => `${first} ${last}`),
        M.build
      ),
      pipe(
        M.between(Whole, Parts),
        M.computed('first', ({ name }) => name.replace(/ .*/, '')),
        M.computed('last', ({ name }) => name.replace(/.* /, '')),
        M.build
      )
    )
    const view = pipe(M.between(t.type({ o: Parts }), t.type({ o: Whole }), on), M.field('o', 'o', step), M.buildOptic)
    expect(view.set({ o: { name: 'Mary Lee' } })({ o: { first: 'Mary Ann', last: 'Lee' } })).toEqual({
      o: { first: 'Mary', last: 'Lee' }
    })
  })

  it('keeps a required field that a codec leaves out', () => {
    const cents = S.iso(
      (x: number) => x / 100,
      (x: number) => x * 100
    )
    const draft = M.between(t.type({ p: t.type({ price: n, sku: s }) }), t.type({ p: t.type({ price: n }) }), on)
    const view = M.buildOptic(pipe(draft, M.field('p', 'p', t.type({ price: cents as t.Mixed }) as never)) as never)
    expect(view.set({ p: { price: 2 } } as never)({ p: { price: 100, sku: 'k' } } as never)).toEqual({
      p: { price: 200, sku: 'k' }
    })
  })
})

eachEngine('only, outside a patch', (on) => {
  const Home = t.type({ city: s, zip: s })
  const guarded = pipe(M.between(Home, Home, on), M.patchOptions({ only: ['city'] }))

  it('holds in a view', () => {
    const view = M.buildOptic(guarded)
    expect(view.set({ city: 'Bonn', zip: '2' })({ city: 'Ulm', zip: '1' })).toEqual({ city: 'Bonn', zip: '1' })
  })

  it('is a problem in a mapping that a patch nests', () => {
    const outer = M.between(t.partial({ home: Home }), t.type({ home: Home }), on)
    const draft = pipe(outer, M.field('home', 'home', M.build(guarded)))
    expect(() => M.buildPatch(draft)).toThrow('build that with buildPatch')
  })
})

eachEngine('a patch', (on) => {
  const Row = t.type({ id: n, pos: n })
  const renumber = <A extends { pos: number }>(rows: ReadonlyArray<A>) =>
    [...rows].sort((x, y) => x.pos - y.pos).map((row, pos) => ({ ...row, pos }))

  it('keeps a protected field with its row when modify reorders', () => {
    const Priced = t.array(t.intersection([Row, t.partial({ price: n })]))
    const draft = pipe(
      M.between(t.partial({ l: Priced }), t.type({ l: Priced }), on),
      M.collection('l', 'append'),
      M.modify('l', renumber)
    )
    const patches = [
      pipe(
        draft,
        M.when('l[].price', () => false),
        M.buildPatch
      ),
      pipe(draft, M.patchOptions({ only: ['l[].id', 'l[].pos'] }), M.buildPatch)
    ]
    for (const patch of patches)
      expect(
        right(
          patch({ l: [{ id: 3, pos: -1 }] })({
            l: [
              { id: 1, pos: 0, price: 10 },
              { id: 2, pos: 1, price: 20 }
            ]
          })
        ).l
      ).toEqual([
        { id: 3, pos: 0 },
        { id: 1, pos: 1, price: 10 },
        { id: 2, pos: 2, price: 20 }
      ])
  })

  it('keeps a hidden field with its row when modify reorders, also in place', () => {
    const draft = M.between(t.partial({ l: t.array(Row) }), t.type({ l: t.array(Row) }), on)
    const rows = () => ({
      l: [
        { id: 1, pos: 0, pk: 'a' },
        { id: 2, pos: 1, pk: 'b' }
      ]
    })
    const merge = pipe(
      draft,
      M.collection('l', { mergeBy: 'id', keepOthers: true }),
      M.modify('l', renumber),
      M.buildPatch
    )
    expect(right(merge({ l: [{ id: 2, pos: -1 }] })(rows())).l).toEqual([
      { id: 2, pos: 0, pk: 'b' },
      { id: 1, pos: 1, pk: 'a' }
    ])
    const append = pipe(draft, M.collection('l', 'append'), M.modify('l', renumber), M.buildPatch)
    const entity = rows()
    const old = [...entity.l]
    right(M.assign(append, { deep: true })({ l: [{ id: 3, pos: -1 }] })(entity)())
    expect([old, entity.l].map((list) => list.map(({ id }) => id))).toEqual([
      [1, 2],
      [3, 1, 2]
    ])
  })

  it('does not write a constant for what a nested patch denies', () => {
    const [Home, Body] = [t.type({ city: s, zip: s }), t.partial({ city: s, zip: s })]
    const patch = pipe(
      M.between(t.partial({ home: Body }), t.type({ home: Home, verified: t.boolean }), on),
      M.field(
        'home',
        'home',
        pipe(
          M.between(Body, Home),
          M.when('zip', () => false),
          M.buildPatch
        )
      ),
      M.constant('verified', false),
      M.buildPatch
    )
    const current = { home: { city: 'Ulm', zip: '1' }, verified: true }
    expect([{ zip: '2' }, { city: 'Bonn' }].map((home) => right(patch({ home })(current)).verified)).toEqual([
      true,
      false
    ])
  })
})

eachEngine('assign', (on) => {
  class Person {
    declare name: string
    declare pay?: number
  }
  class Account {
    declare owner: Person
    declare deputy: Person
    declare people: ReadonlyArray<Person>
  }
  const PersonC = Shape.instance(Person, t.intersection([t.type({ name: s }), t.partial({ pay: n })]))

  it('replaces a relation that a function gives, and leaves the old one as it was', () => {
    const patch = pipe(
      M.between(t.partial({ to: s }), Shape.instance(Account, { owner: PersonC }), on),
      M.computed('owner', 'to', (name) => ({ name: String(name), pay: 2 })),
      M.when('owner.pay', () => true),
      M.buildPatch
    )
    const owner = make(Person, { name: 'Ann', pay: 1 })
    const after = right(M.assign(patch)({ to: 'Bob' })(make(Account, { owner }))())
    expect([{ ...owner }, { ...after.owner }]).toEqual([
      { name: 'Ann', pay: 1 },
      { name: 'Bob', pay: 2 }
    ])
  })

  it('replaces the match of mergeBy with an instance that a function gives', () => {
    const given = Object.assign(make(Person, { name: 'Ann', pay: 2 }), { row: 'loaded' })
    const patch = pipe(
      M.between(t.partial({ id: n }), Shape.instance(Account, { people: t.readonlyArray(PersonC) }), on),
      M.computed('people', 'id', () => [given]),
      M.collection('people', { mergeBy: 'name' }),
      M.buildPatch
    )
    const people = [Object.assign(make(Person, { name: 'Ann', pay: 1 }), { row: 'stale' })]
    const after = right(M.assign(patch)({ id: 1 })(make(Account, { people }))())
    expect({ ...after.people[0] }).toEqual({ name: 'Ann', pay: 2, row: 'loaded' })
  })

  it('never changes the source', () => {
    const props = { owner: PersonC, deputy: PersonC }
    const patch = M.buildPatch(M.between(t.partial(props), Shape.instance(Account, props), on))
    const account = make(Account, { owner: make(Person, { name: 'Ann' }), deputy: make(Person, { name: 'Bob' }) })
    const source = { owner: account.deputy, deputy: account.owner }
    right(M.assign(patch)(source)(account)())
    for (const each of [source, account]) expect([each.owner.name, each.deputy.name]).toEqual(['Bob', 'Ann'])
  })

  it('shows a nested change to a setter that ignores the same object', () => {
    class Card {
      _owner = make(Person, { name: 'Ann' })
      label = 'Ann'
      get owner() {
        return this._owner
      }
      set owner(value) {
        if (value !== this._owner) [this._owner, this.label] = [value, value.name]
      }
    }
    const draft = M.between(t.partial({ owner: t.partial({ name: s }) }), Shape.instance(Card, { owner: PersonC }), on)
    expect(right(M.assign(M.buildPatch(draft))({ owner: { name: 'Bob' } })(new Card())()).label).toBe('Bob')
  })

  it('undoes the effects of setters, and a write that only goes forward', () => {
    class Car {
      _km = 1
      _name = 'a'
      checked = true
      get km() {
        return this._km
      }
      set km(value) {
        if (value < this._km) throw new Error('backwards')
        ;[this._km, this.checked] = [value, false]
      }
      get name() {
        return this._name
      }
      set name(value) {
        if (value === '') throw new Error('empty')
        this._name = value
      }
    }
    const draft = M.between(
      t.partial({ km: n, name: s }),
      Shape.instance(Car, { km: n, checked: t.boolean, name: s }),
      on
    )
    const car = new Car()
    expect(left(M.assign(M.buildPatch(draft))({ km: 2, name: '' })(car)())[0].target).toEqual(['name'])
    expect(car).toEqual(new Car())
  })
})

eachEngine('setters', (on) => {
  class Login {
    #email = 'a@x'
    verified = true
    name = 'a'
    get email() {
      return this.#email
    }
    set email(value) {
      ;[this.#email, this.verified] = [value, false]
    }
  }

  it('have one effect, whatever the order of the props', () => {
    for (const props of [
      { email: s, verified: t.boolean, name: s },
      { verified: t.boolean, email: s, name: s }
    ]) {
      const patch = M.buildPatch(M.between(t.partial({ email: s, name: s }), Shape.instance(Login, props), on))
      expect(right(M.assign(patch)({ email: 'b@x' })(new Login())()).verified).toBe(false)
      const copied = patch({ name: 'b' })(new Login())
      expect(copied._tag === 'Left' ? issues(copied) : copied.right.verified).not.toBe(false)
    }
  })

  it('that return a copy do not lose the value', () => {
    class Tag {
      name = ''
      getName() {
        return this.name
      }
      setName(name: string): Tag {
        return make(Tag, { name })
      }
    }
    const TagC = Shape.instance(Tag, { name: s }, { read: { name: (tag) => tag.getName() } })
    expect(right(M.build(M.between(t.type({ name: s }), TagC, on))({ name: 'a' })).getName()).toBe('a')
  })
})

it('takes a computed at any depth for a gap in reverse', () => {
  const Deep = t.type({ a: t.type({ l: t.array(t.type({ n })) }) })
  const draft = pipe(
    M.between(Deep, Deep),
    M.computed('a.l[].n', 'a.l[].n', (value) => value + 1)
  )
  expect(problems(M.invert(draft))).toEqual(['one_way a.l[].n'])
})
