import * as t from 'io-ts'
import { elements, keyed, parsePath, printPath, sameSegment, values } from '../../optic/path.js'
import type { Path, Segment } from '../../optic/path.js'
import { descriptionOf } from '../description.js'
import { explainMiss } from '../hints.js'
import { namesOf, presentMembers } from '../navigate.js'
import { asObject, shapeOf } from '../read.js'
import { hasRivals } from './closest.js'
import type { Deriver, OnePath, RootExtender, PathTo, PathsTo } from './Deriver.js'
import { layerOf, type Layer } from './Layer.js'
import { orUndefined } from './options.js'
import { deriving, rebuild, validatedAs, type Derivation, type Fields } from './rebuild.js'
import type { Passage } from './recast.js'

/** The derivations that change a codec at the paths that they are given. */

type Report = Derivation['report']

interface AtPaths {
  readonly name: 'pick' | 'omit' | 'replace' | 'extend'
  /** What takes the place of the codec at the end of a path. Undefined removes its field. */
  readonly arrive: (codec: t.Mixed, at: Path, report: Report) => t.Mixed | undefined
  readonly passage?: Passage
  /** What `replace` was given, if that is an Option. */
  readonly option?: t.Mixed | undefined
}

/** A path on its way down. */
interface Way {
  readonly whole: Path
  readonly rest: Path
}

type Derive = (codec: t.Mixed, at: Path) => t.Mixed | undefined

const hasOpenKeys = (codec: t.Mixed, layer: Layer): boolean =>
  layer.kind === 'collection'
    ? layer.parts[0]?.[0] === values && !layer.keys
    : '_tag' in codec && codec._tag === 'AnyDictionaryType'

/** What the paths that have come this far make of a codec. `reached` gathers those that come to their end. */
const along = (what: AtPaths, ways: ReadonlyArray<Way>, reached: Set<Path>, report: Report): Derive => {
  const [ended, going] = [ways.filter(({ rest }) => rest.length === 0), ways.filter(({ rest }) => rest.length > 0)]
  const [onward, made] = [new Map<string, Derive | undefined>(), new Map<t.Mixed, t.Mixed>()]
  const heads = going.map(({ rest }) => rest[0] as Segment)
  const down = (segment: Segment, each?: Segment): Derive | undefined => {
    const leads = ({ rest: [head] }: Way): boolean =>
      [segment, each].some((one) => one && head && sameSegment(head, one))
    const [key, next] = [printPath([segment]), going.filter(leads)]
    const rests = next.map(({ whole, rest }) => ({ whole, rest: rest.slice(1) }))
    if (!onward.has(key)) onward.set(key, next.length > 0 ? along(what, rests, reached, report) : undefined)
    return onward.get(key)
  }
  const fields = ({ entries, partial }: Fields, at: Path): Fields => ({
    partial,
    entries: entries.flatMap(([key, codec]) => {
      const derive = down(keyed(key))
      const result = derive ? derive(codec, [...at, keyed(key)]) : what.name === 'pick' ? undefined : codec
      const fills = partial && result !== codec && result === what.option
      return result ? [[key, fills ? orUndefined(result) : result] as const] : []
    })
  })
  const how: Derivation = {
    name: what.name,
    report,
    within: (codec, at) => made.get(codec) ?? (made.set(codec, rebuilt(codec, at)).get(codec) as t.Mixed),
    beneath: (codec, segment, at) =>
      down(segment, segment.kind === 'index' ? elements : undefined)?.(codec, [...at, segment]) ?? codec,
    fields,
    opensRecords: !heads.includes(values),
    blurs: (_, derived) => what.name !== 'extend' && hasRivals(derived),
    passage: what.passage
  }
  const rebuilt = (codec: t.Mixed, at: Path): t.Mixed => {
    const layer = layerOf(codec)
    // The entries of a record are fields like any other, and none of them has been asked for.
    if (what.name === 'pick' && hasOpenKeys(codec, layer) && how.opensRecords) return t.type({})
    return rebuild(how, codec, at, layer)
  }
  return (codec, at) => {
    // A longer path is followed even where a shorter one decides, to see that it names something.
    const deeper = ended.length === 0 || going.length > 0 ? how.within(codec, at) : codec
    for (const { whole } of ended) reached.add(whole)
    return ended.length > 0 ? what.arrive(codec, at, report) : deeper
  }
}

const ONLY = 'a path goes through declared fields, [], {} and the indexes of a tuple, of codecs that have a tag'

const atPaths =
  (what: AtPaths, texts: ReadonlyArray<string>) =>
  (given: unknown): never =>
    deriving(what.name, (report) => {
      const root = given as t.Mixed
      const paths = texts.map((text) => (typeof text === 'string' && parsePath(text)) || [keyed(String(text))])
      const [ways, reached] = [paths.map((path) => ({ whole: path, rest: path })), new Set<Path>()]
      const made = along(what, ways, reached, report)(root, [])
      for (const path of paths) {
        if (!reached.has(path)) report(path, explainMiss(shapeOf(root), path, 'codec') ?? ONLY, 'bad_path')
        else if (what.name === 'omit' && path.at(-1)?.kind !== 'key')
          report(path, 'omit needs a path that ends in a field', 'bad_path')
      }
      return made ?? root
    })

/** Keeps only the fields at these paths, and the objects and collections on the way to them. */
export const pick = <const Ps extends ReadonlyArray<string>, Before = unknown>(
  ...paths: PathsTo<Before, Ps>
): Deriver<Before, 'pick', OnePath<Ps>> => atPaths({ name: 'pick', arrive: t.identity }, paths)

/** Keeps all but the fields at these paths. */
export const omit = <const Ps extends ReadonlyArray<string>, Before = unknown>(
  ...paths: PathsTo<Before, Ps>
): Deriver<Before, 'omit', OnePath<Ps>> => atPaths({ name: 'omit', arrive: () => undefined }, paths)

/** Puts another codec at one path or several. It takes the place of all that was there, null included. */
export const replace = <const P extends string | ReadonlyArray<string>, C extends t.Mixed, Before = unknown>(
  path: [P] extends [string] ? PathTo<Before, P> : ReadonlyArray<NoInfer<PathTo<Before, P[number]>>>,
  codec: C
): Deriver<Before, 'replace', OnePath<[P] extends [string] ? [P] : P>, C> => {
  const option = descriptionOf(codec)?.kind === 'option' ? codec : undefined
  return atPaths({ name: 'replace', arrive: () => codec, option }, [path].flat() as Array<string>)
}

const isObjects = (codec: t.Mixed): boolean => {
  const members = presentMembers(shapeOf(codec))
  return members.length > 0 && members.every((member) => asObject(member).kind === 'object')
}

const extending = (props: t.Props): AtPaths => {
  const added = Object.entries(props)
  const passage: Passage = { rename: t.identity, becomesOption: () => false, extended: true }
  const arrive: AtPaths['arrive'] = (root, path, report) => {
    const within: Derivation['within'] = (codec, at) => {
      const layer = layerOf(codec)
      if (layer.kind === 'object' && layer.partial) return t.intersection([codec, t.type(props)])
      if (layer.kind !== 'intersection') return rebuild(how, codec, at, layer)
      const index = layer.members.findIndex(isObjects)
      const members = layer.members.map((member, i) => (i === index ? within(member, at) : member))
      return index < 0 ? codec : validatedAs(how, codec, t.intersection(members as [t.Mixed, t.Mixed]), at)
    }
    const how: Derivation = {
      name: 'extend',
      report,
      within,
      beneath: t.identity,
      fields: ({ entries }) => ({ entries: [...entries, ...added], partial: false }),
      opensRecords: true,
      blurs: () => false,
      passage
    }
    const made = within(root, path)
    if (made === root && added.length > 0) report(path, 'extend needs an object whose fields are declared')
    for (const key of namesOf(shapeOf(root)).filter((each) => Object.hasOwn(props, each)))
      report([...path, keyed(key)], 'it is declared already; use replace')
    return made
  }
  return { name: 'extend', arrive, passage }
}

/** Adds fields to an object, or to each object of a union. A key that is declared already is an error. */
export function extend<Props extends t.Props>(props: Props): RootExtender<Props>
/** Adds fields to the object at a path. */
export function extend<const P extends string, Props extends t.Props, Before = unknown>(
  path: PathTo<Before, P>,
  props: Props
): Deriver<Before, 'extend', OnePath<[P]>, Props>
export function extend(first: string | t.Props, props?: t.Props): unknown {
  return atPaths(extending(props ?? (first as t.Props)), [props ? (first as string) : ''])
}
