import type * as t from 'io-ts'
import { Lens, Optional, Traversal } from 'monocle-ts'
import { none, some } from '#fp-ts/Option'
import { DefinitionError } from '../issue/errors.js'
import { explainMiss } from '../shape/hints.js'
import { fieldOf, presentMembers, shapesAt, spelt } from '../shape/navigate.js'
import type { Lost, Nil, Norm, ValueOf } from '../shape/Norm.js'
import { presence } from '../shape/presence.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { fociOf, over } from '../value/over.js'
import { isKey, isTraversal, parsePath, type Path } from '../optic/path.js'
import type { ChildOf, Loops, Parse, PathIn, Selected, Selector } from '../optic/PathTypes.js'

/** The codecs at a path, less the absence that an index or a dictionary key adds, and whether a focus can be lacking. */
export type Focused<C, Path, Partial = false> = Path extends readonly [infer Head, ...infer Rest]
  ? Norm<C> extends infer Members
    ? Focused<
        Exclude<
          Head extends boolean
            ? ChildOf<Members, Head>
            : Members extends { readonly kind: 'list' | 'dict'; readonly item: infer Item }
              ? Head extends Selector
                ? Selected<Item, Head>
                : Item
              : ChildOf<Members, Head>,
          Lost
        >,
        Rest,
        [Extract<Members, Nil | { readonly kind: 'list' | 'dict' }> | Extract<ChildOf<Members, Head>, Lost>] extends [
          never
        ]
          ? Partial
          : true
      >
    : never
  : [C, Partial]

/** The optic that a path calls for. */
export type OpticAt<C, P> = (Focused<C, Parse<P>> extends [infer Focus, infer Partial]
  ? Loops<Parse<P>> extends []
    ? Partial extends true
      ? Optional<ValueOf<C>, ValueOf<Focus>>
      : Lens<ValueOf<C>, ValueOf<Focus>>
    : Traversal<ValueOf<C>, ValueOf<Focus>>
  : never) & { readonly '~path': P }

const isTotal = (shape: Shape, path: Path): boolean =>
  path.every((segment, i) =>
    shapesAt(shape, path.slice(0, i)).every(
      (owner) =>
        presence(owner).forms.length === 0 &&
        presentMembers(owner).every((member) => {
          const field = isKey(segment) ? fieldOf(member, segment.key) : undefined
          return field !== undefined && (!field.optional || (i === path.length - 1 && member.kind === 'object'))
        })
    )
  )

/** The part of an fp-ts Applicative that a traversal uses. */
interface Applicative {
  readonly of: (a: unknown) => unknown
  readonly map: (fa: unknown, f: (a: never) => unknown) => unknown
  readonly ap: (fab: unknown, fa: unknown) => unknown
}

type Tree = readonly [unknown] | readonly [Tree, Tree] | readonly []

const leaves = (tree: Tree): Array<unknown> =>
  tree.length === 2 ? [...leaves(tree[0]), ...leaves(tree[1])] : [...tree]

/** Sequences effects by halves: `ReadonlyArray.traverse` is quadratic, and a chain of them overflows the stack. */
const sequence = (F: Applicative, effects: ReadonlyArray<unknown>): unknown => {
  if (effects.length < 2) return effects.length === 0 ? F.of([]) : F.map(effects[0], (a) => [a])
  const half = effects.length >> 1
  return F.ap(
    F.map(sequence(F, effects.slice(0, half)), (left) => (right: Tree) => [left, right]),
    sequence(F, effects.slice(half))
  )
}

/**
 * The monocle-ts optic of a path: a Traversal if it has `[]` or `{}`, an Optional if it leads through a selector or something
 * that may be absent, and otherwise a Lens. Its `set` keeps classes. In a rule it stands for its path.
 */
export const optic = <C extends t.Any, P extends string>(codec: C, text: PathIn<C, P>): OpticAt<C, P> => {
  const [shape, parsed] = [shapeOf(codec), parsePath(text as string)]
  const path = parsed && spelt(shape, parsed)
  const miss = path === undefined ? 'not a path' : explainMiss(shape, path, 'source')
  if (path === undefined || miss !== undefined)
    throw new DefinitionError([{ code: 'bad_path', path: text as string, message: `optic: ${miss}` }])
  const set =
    (focus: unknown) =>
    (source: unknown): unknown =>
      over(shape, path, () => focus, source)
  const modifyF =
    (F: Applicative) =>
    (f: (focus: unknown) => unknown) =>
    (source: unknown): unknown =>
      F.map(
        sequence(
          F,
          fociOf(shape, path, source).map((focus) => f(focus))
        ),
        (tree: Tree) => {
          const next = leaves(tree).values()
          return over(shape, path, () => next.next().value, source)
        }
      )
  const getOption = (source: unknown): ReturnType<typeof some<unknown>> =>
    fociOf(shape, path, source).map(some)[0] ?? none
  const made = path.some(isTraversal)
    ? new Traversal(modifyF as never)
    : isTotal(shape, path)
      ? new Lens((source) => fociOf(shape, path, source)[0], set)
      : new Optional(getOption, set)
  return Object.assign(made, { '~path': text }) as never
}
