// One mapping of each kind.
import * as t from 'io-ts'
import * as TE from 'fp-ts/TaskEither'
import { pipe } from 'fp-ts/function'
import { Lens } from 'monocle-ts'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import { Awkward, Directory, Entity, Folder, Note, Row } from './codecs.js'

const draft = pipe(M.between(Row, Entity), M.field('name', 'full_name'), M.field('since', 'since', S.dateFromIso))

export const customer = M.buildBoth(draft)
export const view = M.buildOptic(draft)
export const rename = pipe(
  M.between(t.partial({ full_name: t.string }), Entity),
  M.field('name', 'full_name'),
  M.buildPatch
)
export const nested = pipe(M.between(t.array(Row), t.array(Entity)), M.convert(Row, Entity, customer), M.build)
export const composed = M.compose(customer, M.build(M.between(Entity, t.type({ name: t.string }))))
export const note = M.build(M.between(Note, t.type({ note: t.union([t.string, t.null]), n: t.number })))
export const isRow = M.validate(Row)
export const awkward = M.build(M.between(Awkward, Awkward))

export const tree: M.Mapping<Folder, Directory> = pipe(
  M.between(Folder, Directory),
  M.field('name', 'title'),
  M.field(
    'kids[]',
    'kids[]',
    M.lazy(() => tree)
  ),
  M.build
)

const [Pair, One] = [t.type({ a: t.number, b: t.number }), t.type({ v: t.number })]

/** Only its closure tells one of these lenses from the other. */
export const lensed = (['a', 'b'] as const).map((key) =>
  pipe(M.between(Pair, One), M.field('v', Lens.fromProp<t.TypeOf<typeof Pair>>()(key)), M.build)
)

export const rate = { now: 1 }
export const scaled = pipe(
  M.between(Pair, One),
  M.computed('v', ({ a }) => a * rate.now),
  M.build
)
export const reader = pipe(
  M.between(Pair, One),
  M.withEnv<number>(),
  M.computed('v', ({ a }, env) => a + env),
  M.buildReader
)
export const task = pipe(
  M.between(Pair, One),
  M.lookup('v', 'b', (b) => TE.right(b * 10)),
  M.buildTask
)
