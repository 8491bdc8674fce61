import type { Resolved } from '../../shape/read.js'
import { ABSENT, getField, isInherited, isInstance, isMap } from '../../shape/values.js'
import { cached, idOf, type Cursor, type Source } from '../Cursor.js'
import type { Node, Site } from '../Node.js'
import { apply, memo } from '../nodes.js'

export const get = (c: Cursor, key: string | number, absent: boolean, site: Site, own = false): Node => {
  c.context.program.size++
  return { kind: 'get', key, own: own || (typeof key === 'string' && isInherited(key)), absent, site }
}

/** The forms that a key of a path can have in a dictionary: `a[1]` and `a.1` both find the key 1 and the key '1'. */
export const spellings = (key: string | number): ReadonlyArray<string | number> =>
  String(Number(key)) === String(key) ? [key, typeof key === 'number' ? String(key) : Number(key)] : [key]

/** Reads one key of a container. With `absent`, a missing key gives `ABSENT`. */
export const getter = (
  c: Cursor,
  owner: Source,
  shape: Resolved,
  key: string | number,
  absent: boolean,
  site: Site
): Node => {
  if (shape.kind === 'dictionary' && shape.container === 'map') {
    const keys = spellings(key)
    return apply((map: unknown) => {
      const found = isMap(map) ? keys.find((each) => map.has(each)) : undefined
      return found !== undefined ? (map as ReadonlyMap<unknown, unknown>).get(found) : absent ? ABSENT : undefined
    }, site)
  }
  if (shape.kind !== 'object' || shape.class === undefined) {
    const isEntry = shape.kind === 'dictionary' || (shape.kind === 'object' && !shape.fields.has(String(key)))
    return get(c, key, absent, site, isEntry)
  }
  const { program, stage } = c.context
  const [type, read] = [shape.class, shape.class.read.get(String(key))]
  const node =
    read === undefined
      ? get(c, key, absent, site)
      : apply((object: object) => {
          // A function may have made a plain object of the props in place of an instance.
          const value = owner.made && !isInstance(type, object) ? getField(object, String(key)) : read(object as never)
          return value === undefined && absent ? ABSENT : value
        }, site)
  if (owner.made) return node
  // A getter is a user's function: if the plan reads it twice, it still runs once.
  const name = JSON.stringify([idOf(program, stage.definition), idOf(program, type), key, absent])
  program.getters.push(name + owner.place)
  const repeated = c.context.decoded || program.repeated.has(name + owner.place)
  return repeated
    ? memo(
        cached(program, `getter ${name}`, () => ({})),
        node,
        site
      )
    : node
}
