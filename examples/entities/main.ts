import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import { Customer, Money, Plan, toDto } from './entities.js'

const customer = Object.assign(new Customer(), {
  id: 7,
  email: 'Team@Shop.example',
  plan: Plan.Team,
  passwordHash: 'secret'
})
pipe(
  Money.of(1250),
  E.map((money) => customer.payments.add(money))
)

const dto = M.orThrow(toDto)(customer)
console.log(JSON.stringify(dto))

const refused = toDto.reverse({ ...dto, email: 'nobody', payments: [{ cents: -1 }] })
if (E.isLeft(refused)) console.log(Issue.format(refused.left))
