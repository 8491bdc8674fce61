import * as fc from 'fast-check'
import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { Lens, Optional, Traversal } from 'monocle-ts'
import * as T from 'monocle-ts/lib/Traversal.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import { frozen, nullable } from '../test/support.js'
import { settings } from './drafts.js'

type Bag = Record<string, unknown>

/** One segment of a path: the codec that it is taken in, given that of its focus, and its foci, found by hand. */
interface Move {
  readonly text: string
  readonly kind: 'lens' | 'optional' | 'traversal'
  readonly around: (focus: t.Mixed) => t.Mixed
  readonly foci: (value: never) => ReadonlyArray<unknown>
}

class Box {
  a: unknown
  other = false
}

const other = t.boolean
const Key = t.keyof({ x: null, y: null })
const found = (field: string, value: unknown) => (items: Iterable<Bag>) =>
  [...items]
    .filter((item) => item[field] === value)
    .slice(0, 1)
    .map(({ a }) => a)

const MOVES: ReadonlyArray<Move> = [
  { text: '.a', kind: 'lens', around: (a) => t.type({ a, other }), foci: ({ a }: Bag) => [a] },
  { text: '.a', kind: 'lens', around: (a) => Shape.instance(Box, t.type({ a, other })), foci: ({ a }: Box) => [a] },
  { text: '["x.y"]', kind: 'lens', around: (a) => t.type({ 'x.y': a }), foci: (bag: Bag) => [bag['x.y']] },
  { text: '[1]', kind: 'lens', around: (a) => t.tuple([other, a]), foci: ([, a]: Array<unknown>) => [a] },
  {
    text: '.a',
    kind: 'optional',
    around: (a) => nullable(t.type({ a })),
    foci: (bag: Bag | null) => (bag ? [bag['a']] : [])
  },
  {
    text: '.a',
    kind: 'optional',
    around: (a) => Shape.option(t.type({ a })),
    foci: (option: O.Option<Bag>) => (O.isSome(option) ? [option.value['a']] : [])
  },
  {
    text: '.a',
    kind: 'optional',
    around: (a) => t.union([t.type({ is: t.literal('x'), a }), t.type({ is: t.literal('y'), other })]),
    foci: ({ is, a }: Bag) => (is === 'x' ? [a] : [])
  },
  { text: '[0]', kind: 'optional', around: t.array, foci: (items: Array<unknown>) => items.slice(0, 1) },
  {
    text: '.x',
    kind: 'optional',
    around: (a) => Shape.map(Key, a),
    foci: (map: Map<string, unknown>) => (map.has('x') ? [map.get('x')] : [])
  },
  { text: '[k=x].a', kind: 'optional', around: (a) => t.array(t.type({ k: Key, a })), foci: found('k', 'x') },
  {
    text: '[on=true].a',
    kind: 'optional',
    around: (a) => Shape.set(t.type({ on: other, a })),
    foci: found('on', true)
  },
  {
    text: '[n=1].a',
    kind: 'optional',
    around: (a) => t.array(t.union([t.type({ n: t.literal(1), a }), t.type({ n: t.literal(2), other })])),
    foci: found('n', 1)
  },
  { text: '[]', kind: 'traversal', around: t.array, foci: (items: Array<unknown>) => items },
  { text: '{}', kind: 'traversal', around: (a) => t.record(t.string, a), foci: Object.values },
  {
    text: '{}',
    kind: 'traversal',
    around: (a) => Shape.map(t.number, a),
    foci: (map: Map<number, unknown>) => [...map.values()]
  }
]

/** The last is a selected element itself, which can only be set to another that the selector finds. */
const ENDS: ReadonlyArray<Move & { readonly focus: t.Mixed }> = [
  ...[t.string, nullable(t.number), Shape.option(t.string), t.type({ deep: t.array(t.string) })].map((focus) => ({
    ...(MOVES[0] as Move),
    focus
  })),
  {
    text: '[k=x]',
    kind: 'optional',
    focus: t.type({ k: t.literal('x'), v: t.string }),
    around: () => t.array(t.type({ k: Key, v: t.string })),
    foci: (items: Array<Bag>) => items.filter(({ k }) => k === 'x').slice(0, 1)
  }
]

const trials = fc
  .tuple(fc.array(fc.constantFrom(...MOVES), { maxLength: 3 }), fc.constantFrom(...ENDS))
  .chain(([above, end]) => {
    const moves = [...above, end]
    const codec = moves.reduceRight((focus, move) => move.around(focus), end.focus)
    const focus = Laws.arbitrary(end.focus)
    return fc.record({
      path: fc.constant(
        moves
          .map(({ text }) => text)
          .join('')
          .replace(/^\./, '')
      ),
      source: Laws.arbitrary(codec).map(frozen),
      values: fc.tuple(focus, focus),
      on: fc.constant({ moves, codec })
    })
  })

const KINDS = { traversal: Traversal, optional: Optional, lens: Lens }

it('the optic of a path is of the kind that the path calls for, finds its foci, and keeps the laws of that kind', () => {
  const seen = { lens: 0, optional: 0, traversal: 0, 'a selector that finds': 0, 'no focus': 0 }
  fc.assert(
    fc.property(trials, ({ path, source, values: [a, b], on: { moves, codec } }) => {
      const optic: unknown = M.optic(codec, path)
      const kind =
        (['traversal', 'optional'] as const).find((each) => moves.some((move) => move.kind === each)) ?? 'lens'
      const fociOf = (value: unknown) =>
        moves.reduce<ReadonlyArray<unknown>>((all, move) => all.flatMap((each) => move.foci(each as never)), [value])
      const foci = fociOf(source)
      expect(optic).toBeInstanceOf(KINDS[kind])
      const set = (value: unknown) => (optic as Lens<unknown, unknown>).set(value)
      const modify = (f: (focus: unknown) => unknown) => (optic as Lens<unknown, unknown>).modify(f)
      const get = (value: unknown): ReadonlyArray<unknown> =>
        optic instanceof Traversal
          ? T.getAll(value)(optic)
          : optic instanceof Optional
            ? [optic.getOption(value)].filter(O.isSome).map((some) => some.value)
            : [(optic as Lens<unknown, unknown>).get(value)]
      seen[foci.length === 0 ? 'no focus' : kind]++
      if (foci.length > 0 && path.includes('=')) seen['a selector that finds']++

      expect(get(source)).toStrictEqual(foci)
      // Get-set, which for a traversal is its identity law.
      expect(modify((focus) => focus)(source)).toBe(source)
      // Set-get, by the optic and by hand.
      const changed = set(a)(source)
      for (const read of [get, fociOf]) expect(read(changed)).toStrictEqual(foci.map(() => a))
      expect(codec.is(changed)).toBe(true)
      // Set-set, and composition.
      expect(set(b)(changed)).toStrictEqual(set(b)(source))
      const swap = (focus: unknown) => (focus === a ? b : a)
      expect(modify(swap)(modify(swap)(source))).toStrictEqual(modify((focus) => swap(swap(focus)))(source))
      // Nothing but the foci has changed: putting them back gives the source.
      const old = foci.values()
      expect(modify(() => old.next().value)(changed)).toStrictEqual(source)
    }),
    settings(600)
  )
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30)
})
