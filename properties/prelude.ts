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

export const nested = pipe(
  M.between(t.type({ v: t.string }), t.type({ w: t.number })),
  M.field('w', 'v', S.intFromString),
  M.buildBoth
)

export const risky = (text: string) => {
  if (text.length % 3 === 1) throw new Error('risky')
  return text
}
