import type * as t from 'io-ts'
import type { Respelt } from '../SpellingTypes.js'

/** A derivation, for the compiler: its name, what is left of its paths, and the codec or the props that it was given. */
export interface How<Name = unknown, Paths = never, Given = never> {
  readonly name: Name
  readonly paths: Paths
  readonly given: Given
}

export type AnyHow = How<unknown, unknown, unknown>

export type Everywhere = 'camelCase' | 'snakeCase' | 'nullsAsOptions' | 'deepPartial'

export type Rests<Paths, Segment> = Paths extends readonly [Segment, ...infer Rest] ? Rest : never

/** A key as a path writes it. */
export type Named<Key> = Key extends string | number ? `${Key}` : never

/** What becomes of the part at a segment: it `stays`, it is `replaced`, or it is derived by another `How`. */
export type Onward<H extends AnyHow, Segment> = H['name'] extends Everywhere
  ? [H['name'], Extract<Segment, string>] extends ['deepPartial', never]
    ? 'stays'
    : H
  : Rests<H['paths'], Segment> extends infer Rest
    ? [Rest] extends [never]
      ? 'stays'
      : [[], H['name']] extends [Rest, 'pick' | 'omit' | 'replace']
        ? H['name'] extends 'replace'
          ? 'replaced'
          : 'stays'
        : HowOf<H['name'], Rest, H['given']>
    : never

/** As `JobOf` does for a job, this keeps equal derivations one type. */
export type HowOf<Name, Paths, Given> = 0 extends 0 ? How<Name, Paths, Given> : never

/** The key that a declared one becomes, or `never`. */
export type KeyAfter<Key, H extends AnyHow> = H['name'] extends 'camelCase' | 'snakeCase'
  ? Respelt<Key, H['name']>
  : H['name'] extends 'pick'
    ? [Rests<H['paths'], Named<Key>>] extends [never]
      ? never
      : Key
    : [H['name'], [Named<Key>]] extends ['omit', H['paths']]
      ? never
      : Key

export type Heads<H extends AnyHow, Paths = H['paths']> = Paths extends readonly [infer Head, ...ReadonlyArray<unknown>]
  ? Head
  : never

/** Whether no path leads into an object with these keys, which then stays the type that it is. */
export type Passes<H extends AnyHow, Keys> = H['name'] extends 'omit' | 'replace'
  ? [Heads<H> & Named<Keys>] extends [never]
    ? true
    : false
  : false

/** Whether `extend` has come to its object. */
export type Extends<H extends AnyHow> = [H['name'], []] extends ['extend', H['paths']] ? true : false

/** Whether a derivation goes by the keys of a record, and not through its values. */
export type OpensRecords<H extends AnyHow> = H['name'] extends Everywhere
  ? H['name'] extends 'deepPartial'
    ? true
    : false
  : [Rests<H['paths'], false>] extends [never]
    ? true
    : false

/** An intersection of objects as one. */
export type Flat<A> = A extends ReadonlyArray<unknown> | string | number | boolean | bigint
  ? A
  : { [K in keyof A]: A[K] }

/** What `t.union` and `t.intersection` take. */
export type Several = [t.Mixed, t.Mixed, ...Array<t.Mixed>]

export type AsCodec<C> = C extends infer Codec extends t.Mixed ? Codec : never
