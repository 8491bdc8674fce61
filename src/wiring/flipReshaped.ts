import { distinctPaths, elements, isKey, isTraversal, samePath, startsWith, values, type Path } from '../optic/path.js'
import { isFlat } from '../shape/navigate.js'
import { mayLack } from './absence.js'
import { childrenOf, pairOf, passOf, usesOf } from './beneath.js'
import { bareLinkOf, joined, linkOf, ownLinks, sealOf, type Link } from './links.js'
import { readingsOf, readingsOfPair, type Reading } from './reads.js'
import type { Directed, Grouping, Pair, Place, Ungrouping } from './Wiring.js'

/** Keys, groups or ungroups the collection at `to`. It is a rule of the user's, or what undoes a forward one. */
export interface Reshape {
  readonly kind: 'reshape'
  readonly how: 'keyBy' | 'groupBy' | 'ungroup'
  readonly to: Path
  /** The keys, or for `ungroup` the innermost elements. */
  readonly by: ReadonlyArray<Path>
  /** The step of a dictionary's key. */
  readonly step?: Directed | undefined
  /** What an `ungroup` undoes at each level, and the paths of the keys there. */
  readonly groupings?: ReadonlyArray<Grouping & { readonly distinct: ReadonlyArray<Path> }>
  readonly ungrouping?: Ungrouping
}

interface Undone {
  readonly links: ReadonlyArray<Link>
  readonly reshapes: ReadonlyArray<Reshape>
}

const mergeByOf = (pair: Pair): string | undefined =>
  pair.kind === 'list' && typeof pair.mode === 'object' ? pair.mode.mergeBy : undefined

const memberOf = (pair: Pair): Place | undefined => {
  const isSet = pair.kind === 'list' && pair.to.kind === 'list' && pair.to.container === 'set'
  const place = isSet ? childrenOf(pair)[0]?.place : undefined
  const isOfRow = ({ scope, origin }: Reading): boolean => scope === 0 && !origin.key && origin.rows === undefined
  return place && isFlat(place.shape) && readingsOf(place).every(isOfRow) ? place : undefined
}

/** A row goes back from several levels, so one that was paired whole with an object goes back by its fields. */
const byFields = (link: Link): ReadonlyArray<Link> => {
  const [way, other] = link.ways
  const pair = way?.pair?.kind === 'object' && !other && !way.tags && !way.pair.rest ? way.pair : undefined
  if (link.to.length > 1 || pair === undefined) return [link]
  return ownLinks(pair).map((each) => ({
    ...each,
    to: [...link.to, ...each.to],
    from: each.from && [...(link.from ?? []), ...each.from],
    seal: link.seal ?? each.seal
  }))
}

/** The key of an entry goes back to where it was read, unless the value has that too. */
const keyLinks = (key: Place | undefined, row: Path): ReadonlyArray<Link> =>
  (key ? readingsOf(key) : []).flatMap((reading) => {
    const link = reading.origin.key ? undefined : bareLinkOf(reading)
    return link ? [{ ...link, to: [...row, ...reading.path], from: [values], key: true, yields: true }] : []
  })

interface Unnested {
  readonly links: ReadonlyArray<Link>
  readonly innermost: Path
  readonly groupings: NonNullable<Reshape['groupings']>
}

/** The way from the groups of a pair, through the lists of rows beneath them, back to rows. */
const unnested = (pair: Pair): Unnested => {
  const { pass, key } = passOf(pair) as NonNullable<ReturnType<typeof passOf>>
  const [row, segment] = [pass.levels[0].path, key ? values : elements]
  const { own } = readingsOfPair(pair)
  const [rows, ...others] = own.filter(({ origin }) => origin.rows !== undefined)
  const plain = joined(own.flatMap((reading) => linkOf(reading, true)))
  const links = [...(pass.groups || pass.ofRows ? plain.flatMap(byFields) : plain), ...keyLinks(key, row)]
  const columns = own.flatMap(({ origin, path, element }) => (element && !origin.key ? [path.slice(element)] : []))
  const keys = (pass.groups ?? []).map(({ path }) =>
    links.find(({ to, key: isOfKey }) => !isOfKey && samePath(to, [...row, ...path]))
  )
  const grouping = {
    pass,
    key,
    member: memberOf(pair),
    mergeBy: mergeByOf(pair),
    shared: pass.groups ? distinctPaths([...pass.groups.map(({ path }) => path), ...columns]) : [],
    distinct: key || keys.includes(undefined) ? [] : keys.map((link) => link?.from?.slice(1) ?? [])
  }
  const inner = rows && pairOf(usesOf(rows.place)[0])
  if (!rows || !inner || !passOf(inner)) return { links, innermost: [segment], groupings: [grouping] }
  const beneath = unnested(inner)
  // Rows that went into two lists cannot be paired again, and a step leaves no room for the fields of the group.
  const isStepped = beneath.links.some(({ to, ways }) => to.length === 1 && ways.some(({ step }) => step))
  const isLost = others.length > 0 || !rows.target.slice(1).every(isKey) || (isStepped && plain.length > 0)
  const seal = sealOf(rows) ?? (isLost ? 'groupBy' : undefined)
  const within = (path: Path): Path => [...rows.target, ...path]
  return {
    links: [
      ...links,
      ...beneath.links.map((link) => ({ ...link, from: link.from && within(link.from), seal: link.seal ?? seal }))
    ],
    innermost: within(beneath.innermost),
    groupings: [grouping, ...beneath.groupings]
  }
}

const ungrouped = (pair: Pair): Undone => {
  const { links, innermost, groupings } = unnested(pair)
  return { links, reshapes: [{ kind: 'reshape', how: 'ungroup', to: [], by: [innermost], groupings }] }
}

/** The way from rows back into the collections that a list went through. Undefined if a dictionary's keys are lost. */
const regrouped = (pair: Pair): Undone | undefined => {
  const levels = passOf(pair)?.pass.levels ?? [{ path: childrenOf(pair)[0]?.scopes[0] ?? [], keepsEmpty: false }]
  const { own } = readingsOfPair(pair)
  const links = (readings: ReadonlyArray<Reading>): ReadonlyArray<Link> =>
    joined(readings.flatMap((reading) => linkOf(reading, true)))
  const undone = levels.map(({ path, keepsEmpty }, i) => {
    const readings = own.filter((reading) => reading.element === path.length && startsWith(reading.path, path))
    const key = readings
      .flatMap((reading) => (reading.origin.key && (bareLinkOf(reading, true) ?? [])) || [])
      .find(({ seal, oneWay, from }) => !seal && !oneWay && !from?.slice(1).some(isTraversal))
    const fields = links(readings).flatMap(({ from, oneWay }) => (from && !oneWay ? [from] : []))
    const upToLoop = (from: Path): Path =>
      from.slice(0, from.findIndex((each, at) => at > 0 && isTraversal(each)) >>> 0)
    const [isDictionary, isLast] = [path.at(-1)?.kind === 'values', i === levels.length - 1]
    const by = isDictionary ? key?.from && [key.from] : isLast ? [] : distinctPaths(fields.map(upToLoop))
    const how = isLast ? 'keyBy' : 'groupBy'
    const reshape: Reshape | undefined = by && {
      kind: 'reshape',
      how,
      to: path.slice(0, -1),
      by,
      step: isDictionary ? key?.ways[0]?.step : undefined
    }
    const inRow = (paths: ReadonlyArray<Path> = []): ReadonlyArray<Path> => paths.map((each) => each.slice(1))
    return {
      reshape,
      isRows: isLast && !isDictionary,
      level: {
        path,
        keepsEmpty,
        keys: inRow(by),
        own: inRow([...fields, ...(by ?? [])]),
        origins: (by ?? []).map((each) =>
          links(readings)
            .find(({ from }) => from && samePath(from, each))
            ?.to.slice(path.length)
        ),
        mayBeBlank: readings.every(({ origin }) => mayLack(origin.route))
      }
    }
  })
  const [first, ...others] = undone.flatMap(({ reshape, isRows }) => (reshape && !isRows ? [reshape] : []))
  if (first === undefined || undone.some(({ reshape }) => reshape === undefined)) return undefined
  const ungrouping = { levels: undone.map(({ level }) => level), mergeBy: mergeByOf(pair) }
  return { links: links(own), reshapes: [{ ...first, ungrouping }, ...others] }
}

/** Undoes a pair that keys, groups or ungroups. Undefined for one that only filters, or that cannot be undone. */
export const flipReshaped = (pair: Pair): Undone | undefined => {
  const { pass, key } = passOf(pair) ?? {}
  if (!key && !pass?.groups) return regrouped(pair)
  return pass?.levels[0].path[0]?.kind === 'elements' ? ungrouped(pair) : undefined
}
