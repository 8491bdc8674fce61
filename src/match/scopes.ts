import { isTraversal, printPath, type Path } from '../optic/path.js'
import { leadsTo } from '../optic/selection.js'
import { shapesAt } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import type { Cursor, Source } from './Cursor.js'
import { isOfKind, pathsOf, type Pending } from './Rulebook.js'

/** Whether a path leads to a source, or through it. */
export const passesThrough = (path: Path, source: Pick<Source, 'path'>): boolean =>
  source.path.length <= path.length &&
  source.path.every((step, i) => {
    const segment = path[i]
    return segment !== undefined && leadsTo(segment, step, step.each)
  })

/** The level of the innermost scope that a path starts from. */
export const levelOf = (c: Cursor, path: Path): number => {
  let best = c.start.level
  for (let level = best + 1; level < c.scopes.length; level++) {
    const scope = c.scopes[level] as Source
    if (scope.path.length >= (c.scopes[best] as Source).path.length && passesThrough(path, scope)) best = level
  }
  return best
}

export const scopeFor = (c: Cursor, path: Path): Source => c.scopes[levelOf(c, path)] as Source

/** The shapes at a source path, for the union members in scope. */
export const shapesFor = (c: Cursor, path: Path): ReadonlyArray<Shape> => {
  const scope = scopeFor(c, path)
  return shapesAt(scope.shape, path.slice(scope.path.length))
}

export const resolves = (c: Cursor, path: Path): boolean => shapesFor(c, path).length > 0

/** The positions in a path of the traversals that no loop in scope accounts for. */
export const openTraversals = (c: Cursor, path: Path): ReadonlyArray<number> => {
  const start = scopeFor(c, path).path.length
  return path.flatMap((segment, i) => (i >= start && isTraversal(segment) ? [i] : []))
}

/** Whether a `groupBy` or an `ungroup` is in scope, beneath which the loops of a rule's two paths do not pair in order. */
export const isRegrouped = (c: Cursor): boolean =>
  c.scopes.some(({ group, repeats }, level) => level >= c.start.level && (group || repeats))

/** All that the wiring of some rules depends on, beside the shapes in hand, as text. `source` is about to be entered. */
export const contextKey = (c: Cursor, rules: ReadonlyArray<Pending>, source: Source): string => {
  const { findings } = c.matching
  const own = rules.map(({ claim, rest }) => `${findings.idOf(claim)}+${rest.length}`)
  const isLifted = c.draft.book.unwrapped.some((path) => passesThrough(path, source))
  // A `parent` rule reads nothing, and holds at every level of a recursive shape.
  if (
    !isLifted &&
    c.views.length === 0 &&
    !source.group &&
    !source.rows &&
    rules.every((pending) => isOfKind(pending, 'parent'))
  )
    return own.join()
  const describe = (scope: Source): string =>
    `${findings.idOf(scope.shape)}${scope.narrowed ? '!' : ''}${scope.present ? '?' : ''}${scope.group?.level ?? ''}`
  const outer = rules.flatMap(({ claim }) => pathsOf(claim.from)).filter((path) => !passesThrough(path, source))
  const scopes =
    c.views.length > 0
      ? c.scopes.map(describe)
      : outer.map((path) => `${levelOf(c, path)}:${describe(scopeFor(c, path))}`)
  const views = c.views.map(({ scope, prefix, starts }) => [
    printPath(scope.path),
    prefix,
    starts?.rules.map(({ claim }) => findings.idOf(claim)),
    starts?.texts
  ])
  return JSON.stringify([
    own,
    source.group?.level,
    source.rows?.map(printPath),
    source.entry?.level,
    printPath(source.path),
    c.start.level,
    c.scopes.length,
    scopes,
    views
  ])
}
