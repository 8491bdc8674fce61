// The time and the generated code for each unit of a size, at ten times that size, as a multiple. Linear growth gives 1.
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'

const range = (length, make) => Array.from({ length }, (_, i) => make(i))
const nest = (depth, innermost, wrap) => range(depth, () => wrap).reduce((inner, each) => each(inner), innermost)

// The names are given, as those that io-ts would make of shared codecs grow exponentially themselves.
const unions = (depth) =>
  nest(depth, t.type({ end: t.number }), (inner) =>
    t.union(
      range(4, (i) => t.type({ tag: t.literal(i), in: inner }, 'member')),
      'union'
    )
  )
const members = (count) =>
  t.union(
    range(count, (i) => t.type({ tag: t.literal(i), [`own${i}`]: t.string })),
    'union'
  )
const fields = (count) => t.type(Object.fromEntries(range(count, (i) => [`field${i}`, t.string])), 'wide')
const forks = (depth) =>
  nest(depth, t.type({ end: t.number }), (inner) => t.partial({ left: inner, right: inner }, 'fork'))

const self = (codec, options) => M.between(codec, codec, options)
const withRule = (depth) => M.modify(`${'in.'.repeat(depth)}end`, (end) => end)(self(unions(depth)))
const stamped = (event) => M.constant('rev', 1)(M.between(t.partial({ event }), t.type({ event, rev: t.number })))
const renamed = (count) =>
  range(count, (i) => M.field(`field${i}`, `field${count - 1 - i}`)).reduce(
    (draft, rule) => rule(draft),
    self(fields(count))
  )

/** Each case takes a size, prepares its input and gives the work to time. Work that builds gives the mapping. */
const building = (draftOf, build) => (size) => {
  const draft = draftOf(size)
  return () => build(draft)
}
const deriving = (codecOf) => (size) => {
  const codec = codecOf(size)
  return () => void Laws.arbitrary(codec)
}

const Shown = t.type({ id: t.number, price: t.type({ cents: t.number }) })
const rows = M.buildOptic(M.between(t.array(t.intersection([Shown, t.partial({ memo: t.string })])), t.array(Shown)))
const setting = (edit) => (length) => {
  const source = range(length, (id) => ({ id, price: { cents: id }, memo: 'm' }))
  const view = edit(rows.getOption(source).value)
  return () => void rows.set(view)(source)
}

const Part = t.recursion('Part', () => t.type({ id: t.number, uses: t.array(Part) }))
const priced = pipe(
  self(Part, { references: 'preserve' }),
  M.lookup('id', 'id', TE.right),
  M.field(
    'uses[]',
    'uses[]',
    M.lazy(() => priced)
  ),
  M.buildTask
)
const loaded = pipe(self(t.array(Shown)), M.lookup('[].id', '[].id', TE.right), M.buildTask)
const awaiting = (mapping, sourceOf) => (size) => {
  const source = sourceOf(size)
  return async () => {
    if ((await mapping(source)({})())._tag === 'Left') throw new Error('expected a Right')
  }
}

const cases = [
  ['build, unions above a rule', 4, building(withRule, M.build)],
  ['patch, unions above a rule', 4, building(withRule, M.buildPatch)],
  ['view, nested unions', 4, building((depth) => self(unions(depth)), M.buildOptic)],
  ['build, members', 40, building((count) => self(members(count)), M.build)],
  [
    'decode, members',
    40,
    building(
      (count) => self(members(count)),
      (draft) => M.decode(M.build(draft))
    )
  ],
  ['two-way, members', 40, building((count) => self(members(count)), M.buildBoth)],
  ['patch with a constant, members', 40, building((count) => stamped(members(count)), M.buildPatch)],
  ['build, fields', 100, building((count) => self(fields(count)), M.build)],
  ['two-way, fields with rules', 100, building(renamed, M.buildBoth)],
  ['patch, fields', 100, building((count) => self(fields(count)), M.buildPatch)],
  [
    'decode, shared codecs',
    5,
    building(
      (depth) => self(forks(depth)),
      (draft) => M.decode(M.build(draft))
    )
  ],
  ['patch, shared codecs', 5, building((depth) => self(forks(depth)), M.buildPatch)],
  ['set, every element changed', 2000, setting((view) => view.map(({ id }) => ({ id, price: { cents: -1 } })))],
  ['set, elements reversed', 2000, setting((view) => view.toReversed())],
  ['task, elements', 2000, awaiting(loaded, (length) => range(length, (id) => ({ id, price: { cents: 1 } })))],
  [
    'task, shared objects',
    15,
    awaiting(priced, (depth) => nest(depth, { id: 0, uses: [] }, (part) => ({ id: part.id + 1, uses: [part, part] })))
  ],
  ['arbitrary, shared codecs', 5, deriving(forks)],
  ['arbitrary, nested unions', 4, deriving(unions)],
  ['arbitrary, members', 40, deriving(members)],
  ['arbitrary, fields', 100, deriving(fields)]
]

/** The median of nine, each on a new input, so that nothing is remembered from the last. */
const cost = async (prepare, size) => {
  const samples = []
  for (let i = 0; i < 9; i++) {
    const [work, start] = [prepare(size), performance.now()]
    const result = await work()
    const time = performance.now() - start
    samples.push({
      time: time / size,
      code: typeof result === 'function' ? M.toSource(result).length / size : undefined
    })
  }
  return samples.sort((a, b) => a.time - b.time)[4]
}

for (const [name, size, prepare] of cases) {
  // The large size goes first and warms the code, which would otherwise flatter it.
  const [large, small] = [await cost(prepare, 10 * size), await cost(prepare, size)]
  const code = small.code === undefined ? '' : `, code ${(large.code / small.code).toFixed(2)}`
  console.log(`scaling: ${name}, ${size} to ${10 * size}: time ${(large.time / small.time).toFixed(2)}${code}`)
}
