import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as Str from 'fp-ts/lib/string.js'
import { z } from 'zod'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { fromZod } from 'bifocal-ts/Zod'

/** What the text of a generated draft may refer to. */
export { E, fromZod, M, pipe, S, Shape, Str, t, X, z }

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

export { touch } from './touch.js'

/** A lookup that gives its key. */
export const echo =
  <A>(key: A) =>
  () =>
    Promise.resolve(E.right(key))

type Props = Record<string, unknown>

const defined = (props: Props) => Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined))

const NAMES = [...'abcyz', 'id']
const read = Object.fromEntries(NAMES.map((name) => [name, (held: Bean | Sealed) => held.props()[name]]))

let serials = 0

/** Holds its props privately, behind `setA()` and the like, beside private state that no codec declares. */
export class Bean {
  #props: Props = {}
  #serial = ++serials

  static {
    for (const name of NAMES) {
      Object.defineProperty(this.prototype, `set${name.replace(/./, (first) => first.toUpperCase())}`, {
        value(this: Bean, value: unknown) {
          this.#props[name] = value
        }
      })
    }
  }

  static of(props: Props) {
    const bean = new Bean()
    bean.#props = props
    return bean
  }

  props() {
    return defined(this.#props)
  }

  serial() {
    return this.#serial
  }
}

/** Holds its props privately, and cannot be changed. */
export class Sealed {
  #props: Props

  constructor(props: Props) {
    this.#props = props
  }

  props() {
    return defined(this.#props)
  }
}

export const bean = <P extends t.Mixed>(props: P) =>
  Shape.instance(Bean, props as t.Mixed, { read } as never) as unknown as Shape.InstanceC<Bean, P>
export const sealed = <P extends t.Mixed>(props: P) =>
  Shape.instance(
    Sealed,
    props as t.Mixed,
    { read, create: (given: Props) => new Sealed(given) } as never
  ) as unknown as Shape.InstanceC<Sealed, P>
