import type * as t from 'io-ts'
import type { Options } from '../draft/Definition.js'
import { recipeOf, reverseBehind, type Stage } from '../draft/Recipe.js'
import type { Order } from '../mapping/Planner.js'
import { closestOf, descriptionOf, validatesAsDescribed } from '../shape/description.js'
import type { Tagged } from '../shape/read.js'
import { isUnmodified } from '../shape/stock.js'
import { isObject, isPlain, type Bag } from '../shape/values.js'
import { functionOf } from '../step/map.js'
import { traitsOf } from '../step/traits.js'
import type { Follow } from '../wiring/steps.js'

type Parts = ReadonlyArray<unknown>

export interface Outline {
  /** A fingerprint of all the data, and of which objects and functions are one. */
  readonly print: string
  /** Those objects and functions. Two drafts with one print have what corresponds at each index. */
  readonly places: Parts
}

/** What a getter gives that cannot answer yet, as that of a `t.recursion` may while its module loads. */
const attempt = (read: () => unknown): unknown => {
  try {
    return read()
  } catch {
    return undefined
  }
}

export const isCodecLike = (value: unknown): value is Tagged =>
  [(value as Bag | undefined)?.['validate'], (value as Bag | undefined)?.['decode']].some(
    (f) => typeof f === 'function'
  )

/** Names are left out, since a minifier changes those that come from a class or a function. */
const partsOfCodec = (codec: Tagged): Parts => {
  const traits = traitsOf(codec)
  return [
    codec._tag,
    codec.is,
    codec.validate,
    typeof codec.encode,
    isUnmodified(codec),
    descriptionOf(codec),
    validatesAsDescribed(codec),
    closestOf(codec),
    functionOf(codec),
    reverseBehind(codec),
    ...(traits
      ? [
          traits.recipe?.[0] === 'convert',
          traits.input,
          traits.output,
          traits.open,
          traits.table,
          !traits.quick,
          !traits.quickBack
        ]
      : []),
    ...(codec._tag
      ? [
          /^(None$|Some<)/.test(codec.name),
          attempt(() => codec.type),
          codec.types,
          codec.domain,
          codec.codomain,
          codec.value,
          codec.predicate,
          ...Object.keys(codec.keys ?? {}),
          ...(isCodecLike(codec.props) ? [codec.props] : Object.entries(codec.props ?? {}).flat())
        ]
      : [])
  ]
}

const partsOfStages = (stages: ReadonlyArray<Stage>): Parts =>
  stages.flatMap(({ definition, mode, decode, picks }) => [definition, mode, decode, picks])

/** What tells the kinds of optic apart. */
const MEMBERS = ['get', 'getOption', 'getAll', 'set', 'reverseGet', 'modify', 'modifyF']

/** What the planner reads of one object of a draft. It looks neither into a constant nor at what a constraint was made of. */
export const partsOf = (value: object, follow?: Follow): Parts => {
  const [recipe, bag] = [recipeOf(value), value as Bag]
  if (recipe) return [recipe.effect, bag['reverse'], ...partsOfStages(recipe.stages)]
  if (isCodecLike(value)) return partsOfCodec(value)
  if (Array.isArray(value)) return value
  if (value instanceof Map) return [...value].flat()
  if (!isPlain(value)) return [bag['~path'], bag['is'], ...MEMBERS.map((key) => typeof bag[key])]
  if (follow && typeof bag['lazy'] === 'function') return [attempt(() => follow(value as never))]
  return Object.entries(value).flatMap(([key, part]) =>
    /^(args|engine)$/.test(key) ? [] : key === 'value' && isObject(part) ? [key] : [key, part]
  )
}

/** Goes through all that some values lead to, but for what is `known`. */
export const outline = (roots: Parts, open: (value: object) => Parts, known: Parts = []): Outline => {
  const ids = new Map(known.map((value, id) => [value, id]))
  let [high, low] = [1, 2]
  const say = (text: string): void => {
    for (let i = -1; i < text.length; i++) {
      high = Math.imul(high ^ (i < 0 ? ~text.length : text.charCodeAt(i)), 0x9e3779b1)
      high ^= high >>> 15
      low = Math.imul(((low << 13) | (low >>> 19)) + high, 0x85ebca6b)
    }
  }
  const visit = (value: unknown): void => {
    if (Object(value) !== value && typeof value !== 'symbol')
      return say(typeof value + (Object.is(value, -0) ? '-0' : String(value)))
    if (ids.has(value)) return say(`#${ids.get(value)}`)
    ids.set(value, ids.size)
    const parts = open(Object(value))
    say(`(${typeof value}${parts.length}`)
    parts.forEach(visit)
  }
  roots.forEach(visit)
  return { print: [high, low].map((half) => (half >>> 0).toString(36)).join('-'), places: [...ids.keys()] }
}

/** The outline of an order. With `follow`, it has what its `lazy` steps name too. */
export const outlineOrder = ({ stages, effect }: Order, follow?: Follow): Outline =>
  outline([!follow, effect, ...partsOfStages(stages)], (value) => partsOf(value, follow))

export const outlineCheck = (codec: t.Mixed, { strict, references, maxDepth, maxIssues }: Options): Outline =>
  outline([codec, strict, references, maxDepth, maxIssues], partsOf)
