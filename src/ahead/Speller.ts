import { quote } from '../optic/path.js'
import type { Make } from '../run/Make.js'
import { MARK, type Mention } from '../shape/asking.js'
import { isRead, type Tagged } from '../shape/read.js'
import { isObject, isPlain, type Bag } from '../shape/values.js'
import { isCodec } from './facts.js'
import * as runtime from './imported.js'
import { CONSTANTS, makingOf } from './makings.js'
import { explore, type Reach } from './reach.js'
import { listed, Terms, type Piece } from './Terms.js'

/** What a file of plans has as `R`. */
const IMPORTED = new Map<unknown, string>([
  ...Object.entries(runtime).map(([name, value]) => [value, `R.${name}`] as const),
  ...(['integer', 'nonEmpty', 'safeInteger'] as const).map((name) => [runtime[name].test, `R.${name}.test`] as const)
])

export const primitive = (value: unknown): string =>
  typeof value === 'string'
    ? quote(value)
    : typeof value === 'bigint'
      ? `${value}n`
      : Object.is(value, -0)
        ? '-0'
        : String(value)

/** Whether only the content of some data counts, as of a path, a fault, a test or a site, so that equal ones are written once. */
const isInterchangeable = (value: unknown): boolean =>
  !isObject(value) ||
  (Array.isArray(value)
    ? value.every(isInterchangeable)
    : isPlain(value) && ['slot', 'end', 'anchor', 'kind', 'code', 'role'].some((key) => key in value))

/** Writes the values that one plan refers to as expressions. What is the user's is never copied, but taken from `places`. */
export class Speller {
  readonly terms = new Terms()
  /** The codecs that the planner has read, with those that they hide. A step need not be one, and is then left unasked. */
  readonly codecs: ReadonlyArray<Tagged>
  private readonly indexes: ReadonlyMap<unknown, number>
  private readonly ways = new Map<unknown, Reach | undefined>()
  private readonly made = new Map<unknown, () => Piece>()
  private readonly spelt = new Map<unknown, Piece>()

  constructor(
    places: ReadonlyArray<unknown>,
    private readonly mentions: ReadonlyArray<Mention>
  ) {
    this.indexes = new Map(places.map((value, i) => [value, i]))
    this.spelt.set(places, 'places')
    explore(this.ways, places.filter(isCodec).filter(isRead))
    this.codecs = [...this.ways.keys()].filter(isCodec)
  }

  /** Gives a stand-in for what a factory makes. Each is its own, as the same function may be made for several reasons. */
  readonly make: Make = (factory, ...args) => {
    const standIn = (after: string): unknown => {
      const token = (): undefined => undefined
      this.made.set(token, () => {
        const call = this.terms.shared(...this.call(factory, args))
        return after ? this.terms.shared(call, after) : call
      })
      return token
    }
    const real: unknown = factory(...args)
    const members = (): Bag =>
      Object.fromEntries(
        Object.entries(real as Bag).map(([key, each]) => [key, typeof each === 'function' ? standIn(`.${key}`) : each])
      )
    return (typeof real === 'function' ? standIn('') : members()) as never
  }

  call(f: object, args: ReadonlyArray<unknown>): ReadonlyArray<Piece> {
    return [
      this.spell(f),
      ...listed(
        '(',
        args.map((arg) => this.spell(arg)),
        ')'
      )
    ]
  }

  spell(value: unknown): Piece {
    if (typeof value === 'string' && value.includes(MARK)) return this.message(value)
    if (Object(value) !== value && typeof value !== 'symbol') return primitive(value)
    const piece = this.spelt.get(value) ?? this.first(value)
    this.spelt.set(value, piece)
    return piece
  }

  /** The same for what the code itself refers to. A `memo` is known by its site, so each of those is an object of its own. */
  bound(value: unknown): Piece {
    return isPlain(value) && 'role' in value ? this.terms.unique(() => this.partsOf(value)) : this.spell(value)
  }

  private first(value: unknown): Piece {
    const known = IMPORTED.get(value) ?? (this.indexes.has(value) ? `places[${this.indexes.get(value)}]` : undefined)
    const found = known ?? this.made.get(value)?.() ?? CONSTANTS.get(value)
    if (found !== undefined) return found
    if (Array.isArray(value) || value instanceof Set || value instanceof Map || (isPlain(value) && !isCodec(value)))
      return this.data(value)
    return this.reached(value) ?? this.remade(value)
  }

  /** The expression that gets at a value through the shapes of the draft's codecs. */
  private reached(value: unknown): Piece | undefined {
    const way = this.ways.get(value)
    if (way === undefined) return undefined
    const [before, from, after] = way
    return this.terms.shared(before, isCodec(from) ? this.spell(from) : (this.reached(from) as Piece), after)
  }

  /** A codec that the planner has made of others. */
  private remade(value: unknown): Piece {
    const codec = (isCodec(value) ? value : {}) as Tagged
    const [name, ...given] = makingOf(codec) ?? []
    if (name === undefined)
      throw new TypeError(
        `a plan holds what cannot be written to a file: ${isCodec(value) ? value.name : String(value)}`
      )
    const term = this.terms.unique(() =>
      listed(
        `${name}(`,
        given.map((each) => this.spell(each)),
        ')'
      )
    )
    explore(this.ways, [codec])
    return term
  }

  private partsOf(value: object): ReadonlyArray<Piece> {
    const items = (): ReadonlyArray<Piece> => [...(value as Iterable<unknown>)].map((each) => this.spell(each))
    if (Array.isArray(value)) return listed('[', items(), ']')
    if (value instanceof Set || value instanceof Map) return listed(`new ${value.constructor.name}([`, items(), '])')
    const entry = ([key, each]: readonly [string, unknown]): ReadonlyArray<Piece> => [
      key === '__proto__' ? '["__proto__"]: ' : `${quote(key)}: `,
      this.spell(each)
    ]
    return listed(
      '{',
      Object.entries(value)
        .filter(([, each]) => each !== undefined)
        .map(entry),
      '}'
    )
  }

  private data(value: object): Piece {
    if (isInterchangeable(value)) return this.terms.shared(...this.partsOf(value))
    const empty = Array.isArray(value) ? '[]' : isPlain(value) ? '{}' : undefined
    return this.terms.unique((term) => (this.spelt.set(value, term), this.partsOf(value)), empty)
  }

  private message(text: string): Piece {
    const part = (each: string, i: number): ReadonlyArray<Piece> => {
      const mention = i % 2 === 1 ? this.mentions[Number(each)] : undefined
      if (mention === undefined) return [quote(each)]
      if ('name' in mention) return [' + ', this.spell(mention), '.name + ']
      return listed(
        ' + [...new Set([',
        mention.map((one) => this.spell(one)),
        '])].join(" or ") + '
      )
    }
    return this.terms.shared(...text.split(MARK).flatMap(part))
  }
}
