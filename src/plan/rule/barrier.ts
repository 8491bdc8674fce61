import { samePath, startsWith, type Path } from '../../optic/path.js'
import { presentMembers, shapesAt } from '../../shape/navigate.js'
import { cite, problem, type Cursor } from '../Cursor.js'
import type { Node } from '../Node.js'
import { scopeFor } from '../source/read.js'
import { isCodec } from './convert.js'
import { isFiller } from './Rulebook.js'

/** In an inverted draft, the problem with reading this path back from these sources, if there is one. */
export const barrierAt = (c: Cursor, sources: ReadonlyArray<Path>): Node | undefined => {
  const { barriers } = c.context.book
  if (barriers === undefined || c.copying !== undefined) return undefined
  // Where the user has rules for the parts, and at the root, each part answers for itself.
  const whole = c.path.length === 0 && presentMembers(c.shape).every(({ kind }) => kind === 'object')
  if (whole || c.rules.some((pending) => pending.rest.length > 0 && !pending.derived && isFiller(pending)))
    return undefined
  const fork = barriers.forked.find(({ path }) => samePath(path, c.path))
  if (fork !== undefined)
    return problem(
      c,
      'ambiguous',
      `${fork.reason}; say which is read back with field(${cite(c.path)}, from) on the inverted draft`
    )
  for (const source of sources) {
    const last = source[source.length - 1]
    const scope = scopeFor(c, source)
    const modifier = barriers.modifiers.find(
      (rule) =>
        last?.kind === 'key' &&
        last.key === rule.name &&
        shapesAt(scope.shape, source.slice(scope.path.length)).some((shape) => isCodec(shape, rule.codec))
    )
    const seal = barriers.sealed.find(({ path }) => path.length > c.unsealed && startsWith(source, path))
    const reason = seal?.reason ?? modifier?.kind
    if (reason === undefined) continue
    return problem(
      c,
      'one_way',
      `${cite(source)} is under ${reason}, which cannot be undone; give it a rule on the inverted draft, such as field(${cite(c.path)}, ${cite(source)})`
    )
  }
  return undefined
}
