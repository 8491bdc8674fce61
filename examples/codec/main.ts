import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { Page } from './account.js'

const json = {
  items: [
    {
      account_id: '9007199254740993',
      display_name: 'Shop',
      created_at: 1700000000,
      plan: 'FREE',
      api_keys: [{ key_id: 'k1', expires_at: null }]
    }
  ]
}

pipe(
  Page.decode(json),
  E.map(({ items }) => Page.encode({ items: items.map((account) => ({ ...account, plan: 'team' })) })),
  E.map((page) => console.log(JSON.stringify(page)))
)
