import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'

const User = t.type({
  display_name: t.string,
  password_hash: t.string,
  phones: t.array(t.type({ id: t.number, number: t.string, verified_by: t.union([t.string, t.null]) }))
})

const Profile = t.type({ displayName: t.string, phones: t.array(t.type({ id: t.number, number: t.string })) })

export const profile = pipe(
  M.between(User, Profile, { naming: 'loose' }),
  M.collection('phones', { mergeBy: 'id' }),
  M.buildOptic
)
