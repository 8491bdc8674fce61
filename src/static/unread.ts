import type { ChildOf, Join, NextSegments, Print, Selector } from '../optic/PathTypes.js'
import type { Present } from '../shape/Norm.js'
import type { IsSoleLiteral } from './leaves.js'
import type { Found } from './names.js'
import type { Above, Gap, Link, Touched } from './Walk.js'

/** The static side of `strict`: the source fields that nothing reads. */

export type Wholes<Links> = Links extends Link<infer From, unknown, true | 'passed'> ? From : never

/** A path as text, with any index or selector as `[]`. */
export type AnyIndex<Path> = Path extends unknown
  ? Print<{ [I in keyof Path]: Path[I] extends number | Selector ? true : Path[I] }>
  : never

/** The parts of a source that are read in part, and a gap for each field that is not read at all. */
export type PartsOf<
  C,
  Path extends string,
  Read,
  Whole,
  Back,
  Segment = NextSegments<Present<C>>
> = Segment extends unknown
  ? Join<Path, Segment> extends infer Part extends string
    ? Part extends Whole
      ? never
      : Part extends Read
        ? Found<Part, ChildOf<Present<C>, Segment>>
        : Segment extends string
          ? [Back, IsSoleLiteral<ChildOf<Present<C>, Segment>>] extends [true, true]
            ? never
            : Gap<Part, 'nothing reads this source field; add unused'>
          : never
    : never
  : never

export type Deeper<Parts, Read, Whole, Back> =
  Parts extends Found<infer Path extends string, infer C> ? PartsOf<C, Path, Read, Whole, Back> : never

export type UnreadIn<Parts, Read, Whole, Back, Done = never> = [Parts] extends [never]
  ? Done
  : UnreadIn<Deeper<Parts, Read, Whole, Back>, Read, Whole, Back, Done | Extract<Parts, string>>

/** The fields that the selectors of a path compare. */
export type Compared<Paths> = Paths extends readonly [...infer List, infer Last extends Selector]
  ? [...List, true, Last['field']]
  : never

/** With `Back`, only those that the way back then lacks: a lone literal fills itself. */
export type Unread<
  S,
  Links,
  Unused,
  Back = false,
  Read = Touched<Links> | Unused,
  Whole = Wholes<Links> | Unused | Compared<Read | Above<Read>>
> = [] extends Whole ? never : UnreadIn<Found<'', S>, AnyIndex<Read | Above<Read>>, AnyIndex<Whole>, Back>
