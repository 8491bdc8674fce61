import * as t from 'io-ts'
import type { Option } from 'fp-ts/lib/Option.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'

/** Each problem of a derivation as `code path: message`. */
export const refusal = (derive: () => unknown) => {
  try {
    derive()
  } catch (error) {
    if (error instanceof M.DefinitionError)
      return error.problems.map(({ code, path, message }) => `${code} ${path}: ${message}`).join('\n')
    throw error
  }
  return 'nothing'
}

export const accepts = (codec: t.Mixed, ...inputs: ReadonlyArray<unknown>) =>
  inputs.map((input) => codec.decode(input)._tag === 'Right')

export interface Folder {
  dir_name: string
  owner_id: string | null
  sub_dirs: Array<Folder>
}
export const Folder: t.Type<Folder> = t.recursion('Folder', () =>
  t.type({ dir_name: t.string, owner_id: t.union([t.string, t.null]), sub_dirs: t.array(Folder) })
)

export class Money {
  cents = 0
  doubled() {
    return this.cents * 2
  }
}
export const MoneyC = Shape.instance(Money, { cents: t.number })

export class User {
  firstName = ''
  passwordHash = ''
  balance = new Money()
  boss: Option<User> = { _tag: 'None' }
  greet() {
    return `Hello, ${this.firstName}`
  }
}
export const UserC = Shape.instance(User, { firstName: t.string, passwordHash: t.string, balance: MoneyC })
