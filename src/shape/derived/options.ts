import * as t from 'io-ts'
import type { Path } from '../../optic/path.js'
import { closestOf } from '../description.js'
import { option } from '../codecs/containers.js'
import { holdsOptions } from '../opaque.js'
import { presence } from '../presence.js'
import { resolve, shapeOf } from '../read.js'
import { remembering } from '../remembering.js'
import type { Field } from '../Shape.js'
import { closestUnion } from './closest.js'
import { layerOf } from './Layer.js'
import { refined, validatedAs, type Derivation } from './rebuild.js'

/** Fields that hold Options. */

/** A codec without its null and undefined: itself if it has neither, and undefined if it has nothing else. */
const presentOf: (codec: t.Mixed) => t.Mixed | undefined = /* @__PURE__ */ remembering((codec) => {
  const layer = layerOf(codec)
  if (layer.kind === 'leaf')
    return '_tag' in codec && /^(null|undefined)$/.test(shapeOf(codec).kind) ? undefined : codec
  if (layer.kind === 'union') {
    const members = layer.members.flatMap((member) => presentOf(member) ?? [])
    if (layer.members.every((member, i) => member === members[i])) return codec
    const [union, closest] = [members.length > 1 && t.union(members as [t.Mixed, t.Mixed]), closestOf(codec)]
    return !union ? members[0] : closest ? closestUnion(union, closest.partial) : union
  }
  if (!/^(readonly|recursion|constraint)$/.test(layer.kind) || !('inner' in layer)) return codec
  const inner = presentOf(layer.inner)
  if (inner === undefined || inner === layer.inner) return inner && codec
  if ('test' in layer) return layer.remake(inner, layer.test)
  // `t.recursion` renames the codec that it is given, which here may be the user's own.
  const copy = (): t.Mixed => Object.assign(Object.create(Object.getPrototypeOf(inner) as object) as t.Mixed, inner)
  return 'remake' in layer ? layer.remake(inner) : t.recursion(codec.name, copy)
})

const isOption = (codec: t.Mixed): boolean =>
  resolve(shapeOf(codec)).kind === 'option' || holdsOptions(resolve(shapeOf(codec)))

/** io-ts-types' `option` reads no missing key and no null, so where it has to, ours takes its place. */
const asOption = (how: Derivation, codec: t.Mixed, at: Path): t.Mixed => {
  const layer = layerOf(codec)
  if (layer.kind === 'option' && 'types' in codec) return option(how.within(layer.inner, at))
  return isOption(codec) ? how.within(codec, at) : option(how.within(codec, at))
}

/** Whether a field is an Option afterwards, and was none before. */
export const becomesOption = ({ shape, optional }: Field): boolean => {
  const present = presentOf(shape.codec)
  return !presence(shape).option && (optional || (present !== undefined && present !== shape.codec))
}

export const optionFor = (how: Derivation, codec: t.Mixed, optional: boolean, at: Path): t.Mixed => {
  const [present = codec, layer] = [presentOf(codec), layerOf(codec)]
  if (present === codec) return optional ? asOption(how, codec, at) : how.within(codec, at)
  // A predicate on the whole has a say about absence too.
  const plain =
    'test' in layer ? refined(how, layer, optionFor(how, layer.inner, optional, at), at) : asOption(how, present, at)
  return validatedAs(how, codec, plain, at, { shape: shapeOf(codec), optional })
}

/** An Option would decode a key that is left out, which `t.partial` asks it about, as None. */
export const orUndefined: (codec: t.Mixed) => t.Mixed = /* @__PURE__ */ remembering((codec) =>
  t.union([t.undefined, codec])
)
