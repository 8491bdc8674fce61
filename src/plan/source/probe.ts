import { isTraversal, printPath, startsWith } from '../../optic/path.js'
import type { Cursor, Use } from '../Cursor.js'
import type { Node } from '../Node.js'
import { among, branch, value } from '../nodes.js'
import { split, type Absence } from './narrow.js'
import { openTraversals, read } from './read.js'

const ifTrue = (on: Node, then: Node, otherwise: Node): Node =>
  branch([{ test: among(true), node: then }], otherwise, on)

/**
 * Gives whether any of the values that `uses` read is present, or with `clears`, is null in a patch. A value under a
 * `when` that denies it is not looked at. Undefined if nothing is read at all.
 */
export const anyPresent = (c: Cursor, uses: ReadonlyArray<Use>, clears: boolean): Node | undefined => {
  const reads = uses
    .filter(({ kind }) => kind === 'read')
    .map(({ path, whens }) => ({ path: path.slice(0, openTraversals(c, path)[0]), whens: whens.slice(c.whens.length) }))
  // In a patch an object counts only for what is in it. Elsewhere it counts, and covers what is in it.
  const covers = (outer: Use['path'], inner: Use['path']): boolean =>
    inner.length > outer.length && startsWith(inner, outer) && !inner.slice(outer.length).some(isTraversal)
  const relevant = reads.filter(
    ({ path }) => !reads.some((other) => (clears ? covers(path, other.path) : covers(other.path, path)))
  )
  const distinct = new Map(relevant.map((each) => [each.whens.length === 0 ? printPath(each.path) : each, each]))
  if (distinct.size === 0) return undefined
  const quiet: Cursor = { ...c, conditional: true, context: { ...c.context, uses: [] } }
  const absent = (absence: Absence): Node =>
    value(clears && (absence === 'null' || absence === 'none') && !c.context.book.keepsNulls)
  return [...distinct.values()].reduceRight((otherwise, { path, whens }) => {
    const present = read(quiet, { path }, (inner, source) => split(inner, source, () => value(true), absent), absent)
    return ifTrue(
      whens.reduceRight((then, when) => ifTrue(when, then, value(false)), present),
      value(true),
      otherwise
    )
  }, value(false))
}
