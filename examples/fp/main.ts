import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import * as Shape from 'bifocal-ts/Shape'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { flow } from 'fp-ts/lib/function.js'

interface Catalogue {
  readonly prices: (skus: ReadonlyArray<string>) => TE.TaskEither<string, ReadonlyMap<string, number>>
}

const Form = t.array(t.type({ sku: t.string, qty: t.string }))
const Basket = Shape.replace('[].qty', t.Int)(Form)
const Quote = t.array(t.type({ qty: t.number, price: t.number }))

const toBasket = M.decode(M.build(M.between(Form, Basket, { coerce: true })))
const toQuote = pipe(
  M.between(Basket, Quote),
  M.withEnv<Catalogue>(),
  M.lookup(
    '[].price',
    '[].sku',
    M.batch((skus: ReadonlyArray<string>, { prices }: Catalogue) => prices(skus))
  ),
  M.buildTask
)

const total: (form: unknown) => RTE.ReaderTaskEither<Catalogue, string, number> = flow(
  toBasket,
  RTE.fromEither,
  RTE.flatMap(toQuote),
  RTE.bimap(Issue.format, (lines) => lines.reduce((sum, { qty, price }) => sum + qty * price, 0))
)

const catalogue: Catalogue = { prices: () => TE.right(new Map([['tea', 4]])) }

for (const sku of ['tea', 'gold']) console.log(E.toUnion(await total([{ sku, qty: '3' }])(catalogue)()))
