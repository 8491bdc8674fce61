import type { Location } from '../issue/Issue.js'
import type { Level, Part, Site } from '../plan/Node.js'

/** The values that the slots in a site's paths stand for. */
export type Slots = ReadonlyArray<unknown>

/** A call in progress. Its site and slots are kept as they are: a path is built only when something fails. */
export interface Frame {
  readonly parent: Frame | undefined
  readonly routine: Level | undefined
  readonly value: unknown
  readonly site: Site
  readonly slots: Slots
  readonly depth: number
}

/** Where in the source each element of a gathered list came from. */
export class Trail {
  readonly places: Array<Location> = []
}

export interface Located {
  readonly path: Location
  /** Set if the path stops short of the site. */
  readonly end: 'made' | 'key' | undefined
}

const keyOf = (key: unknown): string | number =>
  typeof key === 'string' || typeof key === 'number'
    ? key
    : typeof key === 'object' && key !== null
      ? '(key)'
      : String(key)

const anchorOf = ([first]: ReadonlyArray<Part>): number | undefined =>
  typeof first === 'object' && 'anchor' in first ? first.anchor : undefined

/** The place of parts that are only keys and slots of keys, as most are. Issues are made often enough for this to count. */
const plainly = (parts: ReadonlyArray<Part>, slots: Slots): Location | undefined => {
  const path = new Array<string | number>(parts.length)
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i] as Part
    const key = typeof part !== 'object' ? part : 'slot' in part ? slots[part.slot] : undefined
    if (typeof key !== 'string' && typeof key !== 'number') return undefined
    path[i] = key
  }
  return path
}

/** The place that a site stands for, through the calls from `base` to `frame`, and then `beneath` it. */
export const locate = (
  side: 'path' | 'target',
  site: Site,
  slots: Slots,
  frame: Frame | undefined,
  base: Frame | undefined,
  beneath?: Location
): Located => {
  const plain = frame === base && beneath === undefined ? plainly(site[side], slots) : undefined
  if (plain !== undefined) return { path: plain, end: undefined }
  const legs: Array<{ readonly parts: ReadonlyArray<Part>; readonly slots: Slots }> = beneath
    ? [{ parts: beneath, slots }]
    : []
  let parts = site[side]
  legs.push({ parts, slots })
  for (let call = frame; call !== base && call !== undefined; call = call.parent) {
    const anchor = anchorOf(parts)
    parts = anchor === undefined ? call.site[side] : (call.site.anchors?.[anchor] ?? [])
    legs.push({ parts, slots: call.slots })
  }
  let path: Array<string | number> = []
  let trail: Trail | undefined
  for (let i = legs.length - 1; i >= 0; i--) {
    const leg = legs[i] as (typeof legs)[number]
    for (const part of leg.parts) {
      if (typeof part === 'object' && !('slot' in part)) {
        if ('end' in part) return { path, end: part.end }
        continue
      }
      const key = typeof part === 'object' ? leg.slots[part.slot] : part
      if (key instanceof Trail) trail = key
      else if (trail === undefined) path.push(keyOf(key))
      else {
        const place = trail.places[key as number]
        if (place === undefined) return { path, end: 'made' }
        ;[path, trail] = [[...place], undefined]
      }
    }
  }
  return { path, end: undefined }
}
