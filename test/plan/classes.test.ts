import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { boom, eachEngine, issues, left, right } from '../support.js'

class Base {
  id = 0
}
class Account extends Base {
  #name = ''
  get name() {
    return this.#name
  }
  set name(name: string) {
    if (name === '!') boom()
    this.#name = name.trim()
  }
}
class Money {
  private constructor(private readonly cents: number) {}
  static of(cents: number) {
    return cents < 0 ? E.left('expected no debt') : E.right(new Money(cents))
  }
  getCents() {
    return this.cents
  }
}
const AccountC = Shape.instance(Account, { id: t.number, name: t.string })
const MoneyC = Shape.instance(
  Money,
  { cents: t.number },
  { create: ({ cents }) => Money.of(cents), read: { cents: (money) => money.getCents() } }
)

eachEngine('classes', (on) => {
  const Dto = t.type({ id: t.number, name: t.string })

  it('assigns through setters, and reads getters, inherited members and proxies', () => {
    const m = M.buildBoth(M.between(Dto, AccountC, on))
    const account = right(m({ id: 1, name: ' a ' }))
    expect([account instanceof Account, account.name]).toEqual([true, 'a'])
    expect(right(m.reverse(new Proxy(account, { get: (target, key) => Reflect.get(target, key) })))).toStrictEqual({
      id: 1,
      name: 'a'
    })
    expect(right(M.decode(m.reverse)({ id: 2, name: 'b' }))).toStrictEqual({ id: 2, name: 'b' })
    expect(issues(m({ id: 1, name: '!' }))).toEqual(['exception >name'])
  })

  it('creates through a factory that may refuse, and reads through getX()', () => {
    const m = M.buildBoth(M.between(t.type({ price: t.type({ cents: t.number }) }), t.type({ price: MoneyC }), on))
    const made = right(m({ price: { cents: 5 } }))
    expect([made.price.getCents(), right(m.reverse(made))]).toEqual([5, { price: { cents: 5 } }])
    expect(left(m({ price: { cents: -1 } }))).toMatchObject([
      { code: 'constraint', message: 'expected no debt', target: ['price'] }
    ])
  })

  it('reads a getter once, however many rules ask', () => {
    const money = right(Money.of(1))
    const read = vi.spyOn(money, 'getCents')
    const m = pipe(
      M.between(MoneyC, t.type({ cents: t.number, again: t.number }), on),
      M.field('again', 'cents'),
      M.build
    )
    expect([right(m(money)), right(M.decode(m)(money))]).toEqual([
      { cents: 1, again: 1 },
      { cents: 1, again: 1 }
    ])
    expect(read).toHaveBeenCalledTimes(2)
  })

  it('gives a constructor no skipped field, and keeps an instance that a function made', () => {
    class User {
      constructor(readonly props: object) {}
    }
    const Props = t.partial({ name: t.string, secret: t.string })
    const UserC = Shape.instance(User, Props, {
      create: (props) => new User(props),
      read: { name: () => undefined, secret: () => undefined }
    })
    expect(
      right(pipe(M.between(Props, UserC, on), M.skip('secret'), M.build)({ name: 'n', secret: 's' })).props
    ).toStrictEqual({ name: 'n' })
    const money = right(Money.of(1))
    expect(
      right(
        pipe(
          M.between(t.type({}), t.type({ m: MoneyC }), on),
          M.computed('m', () => money),
          M.build
        )({})
      ).m
    ).toBe(money)
  })

  it('creates through a builder, and gives it no field that when denies', () => {
    class Badge {
      constructor(
        readonly name: string,
        readonly pin: string | null
      ) {}
      static builder() {
        const parts = { name: '', pin: null as string | null }
        const builder = {
          name: (name: string) => ((parts.name = name), builder),
          pin: (pin: string | null) => ((parts.pin = pin), builder),
          build: () => new Badge(parts.name, parts.pin)
        }
        return builder
      }
    }
    const Props = t.type({ name: t.string, pin: t.union([t.string, t.null]) })
    const BadgeC = Shape.instance(Badge, Props, {
      create: ({ name, pin }) => Badge.builder().name(name).pin(pin).build()
    })
    const m = pipe(
      M.between(Props, BadgeC, on),
      M.withEnv<boolean>(),
      M.when('pin', (_, admin) => admin),
      M.buildReader
    )
    expect(right(m({ name: 'n', pin: '1' })(true))).toStrictEqual(new Badge('n', '1'))
    expect(right(m(Object.defineProperty({ name: 'n', pin: '1' }, 'pin', { get: boom }))(false))).toStrictEqual(
      new Badge('n', null)
    )
  })

  it('tells subclasses apart in a union', () => {
    const m = M.build(
      M.between(
        t.union([Shape.instance(Base, { id: t.number }), AccountC]),
        t.union([t.type({ id: t.number }), Dto]),
        on
      )
    )
    expect([m(new Base()), m(new Account())].map(right)).toStrictEqual([{ id: 0 }, { id: 0, name: '' }])
  })
})
