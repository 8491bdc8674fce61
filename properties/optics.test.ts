import * as fc from 'fast-check'
import * as t from 'io-ts'
import * as A from 'fp-ts/lib/Array.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Old from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Op from 'monocle-ts/lib/Optional.js'
import * as T from 'monocle-ts/lib/Traversal.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import { engines, nullable, right } from '../test/support.js'
import { settings } from './drafts.js'

/** One move: the codec that it is made on, given that of its focus, and its optic in each API. */
interface Move {
  readonly name: string
  readonly around: (focus: t.Mixed) => t.Mixed
  readonly focus?: (inner: t.Mixed) => t.Mixed
  readonly lens?: (fallback: unknown) => L.Lens<never, unknown>
  readonly optional?: Op.Optional<never, unknown>
  readonly traversal?: T.Traversal<never, unknown>
}

type Bag = Record<string, unknown>
const getter = (get: (source: Bag) => unknown) => L.lens(get, () => (source: Bag) => source) as never
const other = t.type({ other: t.boolean })

const MOVES: ReadonlyArray<Move> = [
  { name: 'prop', around: (a) => t.type({ a, value: t.number }), lens: () => L.prop<Bag, 'a'>('a')(L.id()) as never },
  { name: 'value', around: (value) => t.type({ value }), lens: () => L.prop<Bag, 'value'>('value')(L.id()) as never },
  {
    name: 'atKey',
    around: (a) => t.record(t.keyof({ k: null }), a),
    focus: Shape.option,
    lens: () => L.atKey('k')(L.id<Bag>()) as never
  },
  {
    name: 'atKey of any',
    around: (a) => t.record(t.string, a),
    focus: Shape.option,
    lens: () => L.atKey('k')(L.id<Bag>()) as never
  },
  {
    name: 'default',
    around: (a) => t.partial({ a: nullable(a) }),
    lens: (fallback) => Old.Lens.fromNullableProp<Bag>()('a', fallback as object) as never
  },
  {
    name: 'getOrElse',
    around: Shape.option,
    lens: (fallback) => getter((option) => O.getOrElse(() => fallback)(option as never))
  },
  {
    name: 'alike branches',
    around: (a) => t.type({ k: t.boolean, a, b: a }),
    lens: () => getter((s) => (s['k'] ? s['a'] : s['b']))
  },
  {
    name: 'unlike branches',
    around: (a) => t.type({ k: t.keyof({ x: null, y: null }), a: other, b: a }),
    focus: (a) => t.union([a, other]),
    lens: () => getter((s) => (s['k'] === 'y' ? s['b'] : s['a']))
  },
  { name: 'key', around: (a) => t.record(t.string, a), optional: Op.key('k')(Op.id<Bag>()) as never },
  { name: 'index', around: t.array, optional: Op.index(1)(Op.id<ReadonlyArray<unknown>>()) as never },
  { name: 'some', around: Shape.option, optional: Op.some(Op.id<O.Option<unknown>>()) as never },
  { name: 'fromNullable', around: nullable, optional: Op.fromNullable(Op.id<unknown>()) as never },
  { name: 'findFirst', around: t.array, optional: Op.findFirst(() => true)(Op.id<ReadonlyArray<unknown>>()) as never },
  { name: 'traverse', around: t.array, traversal: T.fromTraversable(A.Traversable)() as never }
]

const FOCI: ReadonlyArray<t.Mixed> = [
  t.string,
  t.Int,
  Shape.date,
  Shape.option(t.string),
  t.type({ x: t.string, y: Shape.option(t.boolean) }),
  t.array(t.string)
]

const cases = fc.record({
  moves: fc.array(fc.constantFrom(...MOVES.map(({ name }) => name)), { minLength: 1, maxLength: 3 }),
  focus: fc.nat(FOCI.length - 1),
  old: fc.boolean(),
  options: fc.record({ coerce: fc.boolean(), engine: fc.constantFrom(...engines) }),
  seed: fc.nat()
})

/** Records are drawn with any keys, so the one that the optics look for is put in. */
const withKeys = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(withKeys)
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  const entries = Object.entries(value).map(([key, item]) => [key, withKeys(item)] as const)
  const isRecord = entries.every(([key]) => !/^(a|b|k|x|y|other|value|_tag)$/.test(key))
  return Object.fromEntries(isRecord ? entries.map(([key, item], i) => [i === 1 ? 'k' : key, item]) : entries)
}

it('a composed optic of either API reads what monocle-ts reads', () => {
  const reads = new Set<string>()
  fc.assert(
    fc.property(cases, ({ moves: names, focus, old, options, seed }) => {
      const [drawn, leaf] = [
        names.map((name) => MOVES.find((move) => move.name === name) as Move),
        FOCI[focus] as t.Mixed
      ]
      // A move that changes the type of its focus comes last.
      const moves = [MOVES[0] as Move, ...drawn.filter((move, i) => !move.focus || i === drawn.length - 1)]
      const inners = moves.reduceRight((all, move) => [move.around(all[0] as t.Mixed), ...all], [leaf])
      const [Source, Focus] = [inners[0] as t.Mixed, moves.at(-1)?.focus?.(leaf) ?? leaf]
      const parts = moves.map((move, i) =>
        move.lens?.(fc.sample(Laws.arbitrary(inners[i + 1] as t.Mixed), { seed, numRuns: 1 })[0])
      )
      const kind = moves.some((move) => move.traversal) ? 'many' : moves.some((move) => move.optional) ? 'maybe' : 'one'
      const optionals = moves.map((move, i) => move.optional ?? (parts[i] && L.asOptional(parts[i])))
      const traversals = moves.map((move, i) => move.traversal ?? Op.asTraversal(optionals[i] as never))
      const composed = <Optic>(all: ReadonlyArray<unknown>, compose: (b: never) => (a: never) => Optic) =>
        all.reduce((a, b) => compose(b as never)(a as never)) as Optic
      const lens = kind === 'one' ? composed(parts, L.compose) : undefined
      const optional = kind === 'maybe' ? composed(optionals, Op.compose) : undefined
      const traversal = composed(traversals, T.compose)
      const optic = !old
        ? (lens ?? optional ?? traversal)
        : lens
          ? seed % 2
            ? new Old.Getter(lens.get)
            : new Old.Lens(lens.get, lens.set)
          : optional
            ? new Old.Optional(optional.getOption, optional.set)
            : new Old.Traversal(traversal.modifyF)
      const Target =
        kind === 'many'
          ? t.type({ v: t.array(Focus) })
          : kind === 'maybe'
            ? t.partial({ v: Focus })
            : t.type({ v: Focus })
      const m = right(M.tryBuild(M.field('v', optic as never)(M.between(Source, Target, options) as never)))
      for (const source of fc.sample(Laws.arbitrary(Source), { seed, numRuns: 12 }).map(withKeys)) {
        if (!Source.is(source)) continue
        const foci = T.getAll(source)(traversal as T.Traversal<unknown, unknown>)
        const { v } = right(m(source as never)) as { v?: unknown }
        // Where the target is an Option and the optic finds nothing, either form of absence says so.
        expect(kind === 'maybe' && foci.length === 0 && v === O.none ? undefined : v).toEqual(
          kind === 'many' ? foci : foci[0]
        )
        if (foci.length > 0) moves.forEach(({ name }) => reads.add(name))
      }
    }),
    settings(600)
  )
  expect(reads.size).toBe(MOVES.length)
})
