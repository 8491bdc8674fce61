import { elements, keyed, printPath, startsWith, values, type Path } from '../optic/path.js'
import { namesOf, presentMembers, shapesAt } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import type { Context } from './Cursor.js'

/** The source fields that nothing reads and `unused` does not name. A function of the whole source reads none. */
export const unreadFields = ({ uses, book, root }: Context): ReadonlyArray<Path> => {
  const general = (path: Path): Path => path.map((segment) => (segment.kind === 'index' ? elements : segment))
  const wholes = [...book.unused, ...uses.filter(({ kind }) => kind === 'whole').map(({ path }) => path)].map(general)
  const touched = [...wholes, ...uses.filter(({ kind }) => kind === 'read').map(({ path }) => general(path))]
  const isTouched = (path: Path): boolean => touched.some((other) => startsWith(other, path))
  const visit = (shape: Shape, path: Path): ReadonlyArray<Path> => {
    if (wholes.some((whole) => startsWith(path, whole))) return []
    if (path.length > 0 && !isTouched(path)) return path[path.length - 1]?.kind === 'key' ? [path] : []
    const byValue = presentMembers(shape).some(({ kind }) => kind === 'dictionary') && isTouched([...path, values])
    const segments = byValue ? [values] : [...namesOf(shape).map(keyed), elements]
    return segments.flatMap((segment) =>
      shapesAt(shape, [segment]).flatMap((child) => visit(child, [...path, segment]))
    )
  }
  return [...new Map(visit(root.shape, []).map((path) => [printPath(path), path])).values()]
}
