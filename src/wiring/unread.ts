import { anyElement, elements, keyed, startsWith, values, type Path } from '../optic/path.js'
import { namesOf, presentMembers, shapesAt } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import type { Trace } from './trace.js'
import type { Wiring } from './Wiring.js'

/** The source fields that nothing reads and `unused` does not name. A function of the whole source reads none. */
export const unreadFields = ({ source, unused }: Wiring, { read, whole }: Trace): ReadonlyArray<Path> => {
  const wholes = [...unused, ...whole].map(anyElement)
  const touched = [...wholes, ...read.map(anyElement)]
  const isTouched = (path: Path): boolean => touched.some((other) => startsWith(other, path))
  const visit = (shapes: ReadonlyArray<Shape>, path: Path): ReadonlyArray<Path> => {
    const shapesIn = (rest: Path): ReadonlyArray<Shape> => [
      ...new Set(shapes.flatMap((shape) => shapesAt(shape, rest)))
    ]
    if (shapes.length === 0 || wholes.some((whole) => startsWith(path, whole))) return []
    if (path.length > 0 && !isTouched(path)) return path[path.length - 1]?.kind === 'key' ? [path] : []
    const byValue =
      shapes.flatMap(presentMembers).some(({ kind }) => kind === 'dictionary') && isTouched([...path, values])
    const segments = byValue ? [values] : [...[...new Set(shapes.flatMap(namesOf))].map(keyed), elements]
    return segments.flatMap((segment) => visit(shapesIn([segment]), [...path, segment]))
  }
  return visit([source], [])
}
