import type * as t from 'io-ts'
import type { Fault, NodeOf, Site } from '../plan/Node.js'
import { shapeOf } from '../shape/read.js'
import { identifier } from '../value/key.js'
import type { Make } from './Make.js'

/** What both engines say of keys that collide. */
export const COLLISION: Fault = { code: 'duplicate_key', message: 'expected a key that no other entry is mapped to' }

/** Makes a test of whether a key is one that the test has met before. */
type Collisions = () => (key: unknown) => boolean

export const collisionsOfKeys =
  (textual: boolean): Collisions =>
  () => {
    const seen = new Set<unknown>()
    return (key) => seen.size === seen.add(textual ? String(key) : key).size
  }

export const collisionsOfContent =
  (codec: t.Mixed): Collisions =>
  () => {
    const [seen, identify, shape] = [new Set<unknown>(), identifier(), shapeOf(codec)]
    return (key) => seen.size === seen.add(identify(shape, key)).size
  }

export const collisionsOf = ({ into, distinct }: NodeOf<'entries'>, make: Make): Collisions | undefined =>
  distinct === false
    ? undefined
    : into === 'map' && distinct !== true
      ? make(collisionsOfContent, distinct)
      : make(collisionsOfKeys, into !== 'map')

/** A Map's key as a path shows it: an object by the position of its entry. */
export const labelOf = (key: unknown, position: number): unknown =>
  typeof key === 'object' && key !== null ? position : key

/** The site of a fault in reading one element or entry. */
export const siteWithin = (node: NodeOf<'list' | 'find' | 'entries'>): Site => {
  if (node.kind === 'find') return { ...node.site, path: [...node.site.path, { slot: node.index }] }
  const [from, to] = node.kind === 'list' ? [node.index, node.index] : [node.label, node.mapped]
  const { path, target, role } = node.site
  return { path: [...path, { slot: from }], target: [...target, { slot: to }], role }
}

export const collisionSite = (node: NodeOf<'entries'>): Site => ({
  ...siteWithin(node),
  role: node.site.role === 'verify' ? 'verify' : 'target'
})
