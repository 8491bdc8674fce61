import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'

export enum Plan {
  Free,
  Team
}

export class Money {
  private constructor(private readonly cents: number) {}

  static of(cents: number): E.Either<string, Money> {
    return cents >= 0 ? E.right(new Money(cents)) : E.left('expected no debt')
  }

  getCents(): number {
    return this.cents
  }
}

export class Customer {
  #email = ''
  id = 0
  plan = Plan.Free
  passwordHash = ''
  payments = new Set<Money>()

  get email(): string {
    return this.#email
  }

  set email(email: string) {
    this.#email = email.toLowerCase()
  }
}

const MoneyC = Shape.instance(
  Money,
  { cents: t.number },
  { create: ({ cents }) => Money.of(cents), read: { cents: (money) => money.getCents() } }
)

const CustomerC = Shape.instance(Customer, {
  id: t.number,
  email: pipe(t.string, Shape.email),
  plan: Shape.enumeration(Plan),
  payments: Shape.set(MoneyC)
})

const CustomerDto = t.type({
  id: t.string,
  email: t.string,
  plan: t.keyof({ Free: null, Team: null }),
  payments: t.array(t.type({ cents: t.number }))
})

export const toDto = M.buildBoth(M.between(CustomerC, CustomerDto, { coerce: true }))
