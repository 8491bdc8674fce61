import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'

/** What the text of a generated draft may refer to. */
export { E, M, pipe, S, Shape, t }

export interface Tree {
  n: number
  kids: Array<Tree>
}
export const Tree: t.Type<Tree> = t.recursion('Tree', () => t.type({ n: t.number, kids: t.array(Tree) }))

export class Point {
  x = 0
}
export const PointC = Shape.instance(Point, { x: t.number })

export enum Level {
  Low,
  High
}

export const Old = t.type({ v: t.string })
export const New = t.type({ w: t.number })
export const nested = pipe(M.between(Old, New), M.field('w', 'v', S.intFromString), M.buildBoth)

export const risky = (text: string) => {
  if (text.length % 3 === 1) throw new Error('risky')
  return text
}

/** A step, and a lookup that does the same. */
export const shout = S.iso(
  (text: string) => text.toUpperCase(),
  (text) => text
)
export const loadShout = (text: string) => () => Promise.resolve(E.right(text.toUpperCase()))
