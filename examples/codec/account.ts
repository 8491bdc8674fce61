import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'

const Api = t.type({
  account_id: t.string,
  display_name: t.string,
  created_at: t.number,
  plan: t.keyof({ FREE: null, TEAM: null }),
  api_keys: t.array(t.type({ key_id: t.string, expires_at: t.union([t.string, t.null]) }))
})

const Account = t.type({
  id: t.bigint,
  displayName: t.string,
  createdAt: Shape.date,
  plan: t.keyof({ free: null, team: null }),
  apiKeys: t.array(t.type({ keyId: t.string, expiresAt: Shape.option(Shape.date) }))
})

export const account = pipe(
  M.between(Api, Account, { naming: 'loose' }),
  M.field('id', 'account_id', S.bigintFromString),
  M.field('createdAt', 'created_at', S.dateFromUnixSeconds),
  M.field('apiKeys[].expiresAt', 'api_keys[].expires_at', S.dateFromIso),
  M.buildBoth
)

export const Page = t.type({ items: t.array(M.toCodec(account, 'Account')) })
