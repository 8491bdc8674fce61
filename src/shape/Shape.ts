import type * as t from 'io-ts'
import type { Scalar } from '../step/traits.js'
import type { ClassOf, Closest, Constraint, Container, Replacement } from './description.js'

export type Literal = string | number | boolean

export interface Field {
  readonly shape: Shape
  /** Whether the key may be left out. */
  readonly optional: boolean
}

/** An object inside a container without a tag. No path leads into it, and it passes whole. */
export interface Hidden {
  readonly replacement: Replacement
  /** What the container has given away of it, if anything. */
  readonly like?: Shape
  /** The shape by which a value that a function has made for it is rebuilt. */
  readonly rebuilt?: Shape
}

/** What a codec's values are made of. */
export type Structure =
  /** `t.string`, `t.number`, `t.boolean`, `t.bigint`, `Shape.date` and the sized numbers. */
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'null' | 'undefined' | 'unknown' | 'never' }
  /** `t.literal`, `t.keyof` and enums. Only an enum has `names`, in the order of `values`. */
  | { readonly kind: 'literal'; readonly values: ReadonlyArray<Literal>; readonly names?: ReadonlyArray<string> }
  /** A codec we cannot see into. `holds` is set for `t.UnknownRecord`, `t.UnknownArray` and `t.object`. */
  | {
      readonly kind: 'opaque'
      readonly holds?: 'record' | 'array' | 'object'
      readonly hidden?: Hidden
      /** The one kind of scalar that it has been seen to take. */
      readonly scalar?: Scalar
      /** Set if it takes anything only for want of a guard, so that it is not known to take absence. */
      readonly unchecked?: boolean
    }
  /** `rest` is the record that an intersection adds to the fields. */
  | {
      readonly kind: 'object'
      readonly fields: ReadonlyMap<string, Field>
      readonly class?: ClassOf
      readonly rest?: ShapeOf<'dictionary'>
    }
  | { readonly kind: 'list'; readonly container: 'array' | 'set' | Container; readonly item: Shape }
  | { readonly kind: 'tuple'; readonly items: ReadonlyArray<Shape> }
  /** `keys` lists the keys of a record whose domain is finite. It must have them all. */
  | {
      readonly kind: 'dictionary'
      readonly container: 'record' | 'map'
      readonly key: Shape
      readonly item: Shape
      readonly keys?: ReadonlyArray<string>
    }
  /** `written` is the union of `None` and `Some` that an Option decodes from, if it decodes from nothing else. */
  | { readonly kind: 'option'; readonly item: Shape; readonly written?: Shape }
  | { readonly kind: 'union'; readonly members: ReadonlyArray<Shape> }
  /** `t.recursion`. `resolve` looks through it. */
  | { readonly kind: 'lazy'; readonly force: () => Shape }

/** A codec, read. `shapeOf` gives the same object for the same codec. */
export type Shape = Structure & {
  readonly codec: t.Mixed
  /** The codec and those it refines or wraps, outermost first: what `convert` and `modifyAll` compare. */
  readonly identities: ReadonlyArray<t.Mixed>
  /**
   * Brands and constraints, in stages. Every violation in a stage is reported. A brand opens a new stage, since its
   * predicate may rely on what it refines.
   */
  readonly constraints: ReadonlyArray<ReadonlyArray<Constraint>>
  /** Whether `validate` may do something other than the structure and constraints say, so that `decode` must call it. */
  readonly foreign: boolean
  /** Set on what a `t.recursion` resolves to. */
  readonly recursive?: boolean | undefined
  /** Set on a derived union that takes the closest member, and on its members. */
  readonly closest?: Closest | undefined
  /** Set if its structure is inferred from what the codec does. With `named`, it stands for a codec of its name. */
  readonly inferred?: 'yes' | 'named'
}

export type ShapeOf<K extends Structure['kind']> = Extract<Shape, { readonly kind: K }>
