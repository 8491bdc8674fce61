import { spellings } from '../../optic/path.js'
import type { Node, Site } from '../../plan/Node.js'
import { apply, memo } from '../../plan/nodes.js'
import type { Resolved } from '../../shape/read.js'
import { isInherited } from '../../shape/values.js'
import { idOf, isDecoded, tokenOf, type Cursor, type Source } from '../Cursor.js'

export const get = (c: Cursor, key: string | number, absent: boolean, site: Site, own = false): Node => {
  c.program.size++
  return { kind: 'get', key, own: own || (typeof key === 'string' && isInherited(key)), absent, site }
}

/** Reads one key of a container. With `absent`, a missing key gives `ABSENT`. */
export const getter = (
  c: Cursor,
  owner: Source,
  shape: Resolved,
  key: string | number,
  absent: boolean,
  site: Site
): Node => {
  if (shape.kind === 'dictionary' && shape.container === 'map')
    return apply({ name: 'mapGet', keys: spellings(key), absent }, site)
  if (shape.kind !== 'object' || shape.class === undefined) {
    const isEntry = shape.kind === 'dictionary' || (shape.kind === 'object' && !shape.fields.has(String(key)))
    return get(c, key, absent, site, isEntry)
  }
  const [{ program }, type] = [c, shape.class]
  // A function may have made a plain object of the props in place of an instance.
  const node = type.read.has(String(key))
    ? apply({ name: 'readProp', class: type, key: String(key), absent, plain: owner.made }, site)
    : get(c, key, absent, site)
  if (owner.made) return node
  // A getter is a user's function: if the plan reads it twice, it still runs once.
  const way = JSON.stringify([key, absent])
  const name = `getter ${idOf(program, type)} ${way} ${owner.place}`
  program.calls.push(name)
  return isDecoded(owner) || program.repeated.has(name) ? memo(tokenOf(program, type, way), node, site) : node
}
