import * as t from 'io-ts'
import { keyed, type Path } from '../../optic/path.js'
import { copyWith } from '../codecs/constraints.js'
import { findWhereObjectsMeet } from '../meet.js'
import { hasParts, presentMembers } from '../navigate.js'
import { presence } from '../presence.js'
import { resolve, shapeOf } from '../read.js'
import { groupedBy } from '../remembering.js'
import type { Field, Hidden, Shape, ShapeOf } from '../Shape.js'
import { inCamelCase, inSnakeCase } from '../spelling.js'
import { hasRivalObjects, hasRivals } from './closest.js'
import type { Derived } from './DerivedTypes.js'
import type { How } from './How.js'
import { layerOf } from './Layer.js'
import { becomesOption, optionFor, orUndefined } from './options.js'
import { deriving, rebuild, validatedAs, type Derivation, type Fields } from './rebuild.js'
import type { Passage } from './recast.js'

/** The derivations that hold at every depth. */

type ObjectShape = ShapeOf<'object'>

interface Everywhere {
  readonly name: string
  readonly fields: (how: Derivation, fields: Fields, at: Path) => Fields
  readonly passage: Passage
  readonly blurs: (original: t.Mixed) => boolean
  /** Why two objects that an intersection joins cannot both be derived. */
  readonly clash?: (a: ObjectShape, b: ObjectShape, changes: (shape: Shape) => boolean) => string | undefined
  /** Likewise for the fields of one object and the record that an intersection adds to it. */
  readonly clashWithRest?: (object: ObjectShape) => string | undefined
}

const checkIntersection = (what: Everywhere, how: Derivation, codec: t.Mixed, at: Path): void => {
  const [layer, { clash, clashWithRest }] = [layerOf(codec), what]
  if (layer.kind !== 'intersection' || clash === undefined) return
  const shapes = layer.members.map(shapeOf)
  const ask = (a: ObjectShape, b: ObjectShape): string | undefined =>
    clash(a, b, (shape) => survey(what, shape.codec, at).changes)
  const found = [
    ...shapes.flatMap((one, i) => shapes.slice(0, i).map((other) => findWhereObjectsMeet(other, one, ask))),
    ...presentMembers(shapeOf(codec)).map((each) => (each.kind === 'object' ? clashWithRest?.(each) : undefined))
  ]
  for (const message of found) if (message !== undefined) how.report(at, message)
}

/** The objects that a codec without a tag hides. */
const hiddenIn = (shape: Shape): ReadonlyArray<Hidden> =>
  presentMembers(shape).flatMap((member) =>
    member.kind === 'opaque'
      ? (member.hidden ?? [])
      : member.kind === 'list' || member.kind === 'dictionary'
        ? hiddenIn(member.item)
        : []
  )

const derivationOf = (what: Everywhere, within: Derivation['within'], report: Derivation['report']): Derivation => {
  const how: Derivation = {
    name: what.name,
    report,
    within,
    beneath: (codec, segment, at) => (what.passage.partial ? codec : within(codec, [...at, segment])),
    fields: (fields, at) => what.fields(how, fields, at),
    opensRecords: what.passage.partial === true,
    blurs: what.blurs,
    passage: what.passage
  }
  return how
}

/** Whether anything in a codec changes, and the codecs in it that have no tag. Each recursion is entered once. */
const survey = (what: Everywhere, root: t.Mixed, at: Path): { changes: boolean; untagged: Map<t.Mixed, Path> } => {
  const [seen, untagged] = [new Map<t.Mixed, t.Mixed>(), new Map<t.Mixed, Path>()]
  const within: Derivation['within'] = (codec, path) => {
    if (!('_tag' in codec) && !untagged.has(codec)) untagged.set(codec, path)
    if (!seen.has(codec)) seen.set(codec, codec).set(codec, rebuild(how, codec, path))
    return seen.get(codec) as t.Mixed
  }
  const how = derivationOf(what, within, () => undefined)
  return { changes: within(root, at) !== root, untagged }
}

/** The type of a recursive codec does not say which of its parts are hidden, and would have them derived. */
const refuseHidden = (what: Everywhere, how: Derivation, untagged: ReadonlyMap<t.Mixed, Path>): void => {
  for (const [codec, at] of untagged) {
    const shape = resolve(shapeOf(codec))
    if (shape.kind === 'opaque' || (what.passage.partial && shape.kind !== 'option')) continue
    const hidden = hiddenIn(shape).find((each) => !each.like || survey(what, each.like.codec, at).changes)
    if (hidden) how.report(at, `it hides an object of a recursive codec; declare it with ${hidden.replacement}`)
  }
}

/** One codec gives one result, wherever it stands, so that a `convert` for the pair holds inside larger ones. */
const everywhere = (what: Everywhere): ((codec: t.Mixed) => never) => {
  const results = new WeakMap<t.Mixed, t.Mixed>()
  return (root) => {
    const made = new Map<t.Mixed, t.Mixed>()
    const run = (report: Derivation['report']): t.Mixed => {
      const recursive = (codec: t.Mixed, inner: t.Mixed, at: Path): t.Mixed => {
        const { changes, untagged } = survey(what, codec, at)
        refuseHidden(what, how, untagged)
        if (!changes) return codec
        const plain = t.recursion(codec.name, () => within(inner, at))
        made.set(codec, validatedAs(how, codec, plain, at))
        // Its problems are found now, and not when it is first used.
        void plain.type
        return made.get(codec) as t.Mixed
      }
      const within: Derivation['within'] = (codec, at) => {
        const known = results.get(codec) ?? made.get(codec)
        if (known !== undefined) return known
        const layer = layerOf(codec)
        checkIntersection(what, how, codec, at)
        const result = layer.kind === 'recursion' ? recursive(codec, layer.inner, at) : rebuild(how, codec, at, layer)
        // A part of a recursion may have been finished meanwhile.
        return made.get(codec) ?? (made.set(codec, result), result)
      }
      const how = derivationOf(what, within, report)
      return within(root, [])
    }
    const result = deriving(what.name, run)
    for (const [codec, derived] of made) results.set(codec, derived)
    return result
  }
}

const collisionIn = (keys: Iterable<string>, rename: (key: string) => string): string | undefined => {
  const [name, twins] = [...groupedBy(new Set(keys), (key) => [rename(key)])].find(([, each]) => each.length > 1) ?? []
  return twins && `${twins.map((key) => `'${key}'`).join(' and ')} would both be '${name}'; omit one of them first`
}

const renaming = (name: string, rename: (key: string) => string): ((codec: t.Mixed) => never) =>
  everywhere({
    name,
    passage: { rename, becomesOption: () => false },
    blurs: () => false,
    clash: (a, b) => collisionIn([...a.fields.keys(), ...b.fields.keys()], rename),
    fields: (how, { entries, partial }, at) => {
      const collision = collisionIn(
        entries.map(([key]) => key),
        rename
      )
      if (collision !== undefined) how.report(at, collision)
      return { partial, entries: entries.map(([key, codec]) => [rename(key), how.within(codec, [...at, keyed(key)])]) }
    }
  })

/** Renames every declared key, at any depth, to camel case: `postal_code` to `postalCode`. Keys that collide are an error. */
export const camelCase: <C extends t.Mixed>(codec: C) => Derived<C, How<'camelCase'>> = /* @__PURE__ */ renaming(
  'camelCase',
  inCamelCase
)

/** Renames every declared key, at any depth, to snake case: `postalCode` to `postal_code`. Keys that collide are an error. */
export const snakeCase: <C extends t.Mixed>(codec: C) => Derived<C, How<'snakeCase'>> = /* @__PURE__ */ renaming(
  'snakeCase',
  inSnakeCase
)

const isOptionAfter = (field: Field): boolean => becomesOption(field) || presence(field.shape).option !== undefined

const takesAnything = ({ shape }: Pick<Field, 'shape'>): boolean => resolve(shape).kind === 'unknown'

const halfOption = (key: string | undefined): string | undefined =>
  key && `'${key}' would have Options in one part of the intersection that the other lacks; declare it once`

const asOptions = (): ((codec: t.Mixed) => never) =>
  everywhere({
    name: 'nullsAsOptions',
    passage: { rename: t.identity, becomesOption },
    blurs: hasRivals,
    clash: (a, b, changes) =>
      halfOption(
        [...a.fields].find(([key, field]) => {
          const both = [field, b.fields.get(key) ?? field] as const
          const plain = both.filter((each) => !isOptionAfter(each))
          // io-ts merges what the parts have decoded one level deep, and would lose the Options of one.
          const isSplit = both[0].shape !== both[1].shape && both.every(({ shape }) => hasParts(shape))
          return (
            (plain.length === 1 && !plain.every(takesAnything)) ||
            (isSplit && both.some((each) => becomesOption(each) || changes(each.shape)))
          )
        })?.[0]
      ),
    clashWithRest: ({ fields, rest }) =>
      rest && !takesAnything({ shape: rest.item })
        ? halfOption([...fields].find(([, field]) => becomesOption(field))?.[0])
        : undefined,
    fields: (how, { entries, partial }, at) => ({
      partial: false,
      entries: entries.map(([key, codec]) => [key, optionFor(how, codec, partial, [...at, keyed(key)])])
    })
  })

/** Makes an Option of every field, at any depth, that may be null, undefined or left out. */
export const nullsAsOptions: <C extends t.Mixed>(codec: C) => Derived<C, How<'nullsAsOptions'>> =
  /* @__PURE__ */ asOptions()

const fillsIn = (codec: t.Mixed): boolean => {
  try {
    const result = codec.decode(undefined)
    return result._tag === 'Right' && result.right !== undefined
  } catch {
    return true
  }
}

/** `t.partial` asks a codec about a key that is left out, and an Option or a fallback would then fill it in. */
const leftOut = (codec: t.Mixed, original: t.Mixed): t.Mixed => {
  if (!fillsIn(original)) return codec
  if (presence(shapeOf(original)).option || !resolve(shapeOf(original)).foreign) return orUndefined(codec)
  return copyWith(codec, {
    validate: (input, context) => (input === undefined ? t.success(input) : codec.validate(input, context))
  })
}

const asPartial = (): ((codec: t.Mixed) => never) =>
  everywhere({
    name: 'deepPartial',
    passage: { rename: t.identity, becomesOption: () => false, partial: true },
    blurs: (union) => hasRivalObjects(union, false),
    fields: (how, { entries }, at) => ({
      partial: true,
      entries: entries.map(([key, codec]) => [key, leftOut(how.within(codec, [...at, keyed(key)]), codec)])
    })
  })

/** The body of a patch: every field may be left out, in nested objects too. Elements and entries stay whole. */
export const deepPartial: <C extends t.Mixed>(codec: C) => Derived<C, How<'deepPartial'>> = /* @__PURE__ */ asPartial()
