import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'

const User = t.type({
  display_name: t.string,
  password_hash: t.string,
  phones: t.array(t.type({ id: t.number, number: t.string, verified_by: t.union([t.string, t.null]) }))
})

const Profile = pipe(User, Shape.omit('password_hash', 'phones[].verified_by'), Shape.camelCase)

export const profile = pipe(
  M.between(User, Profile, { naming: 'loose' }),
  M.collection('phones', { mergeBy: 'id' }),
  M.buildOptic
)
