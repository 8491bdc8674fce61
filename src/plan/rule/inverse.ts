import type { Rule } from '../../draft/Rule.js'
import { isTraversal, printPath, samePath, type Path } from '../../optic/path.js'
import type { Link } from '../Cursor.js'
import { isFiller, pathsOf, type Barrier, type Barriers, type Pending, type Rulebook } from './Rulebook.js'
import { isTwoWay } from './step.js'

const loops = (path: Path): number => path.filter(isTraversal).length

/** A `field` the other way, if it can go back. */
const flipField = ({ rule, to, from }: Pending): ReadonlyArray<Rule> => {
  const [path] = pathsOf(from)
  if (rule.kind !== 'field' || from.length !== 1 || path === undefined || loops(path) !== loops(to)) return []
  const flipped = { kind: 'field', to: [printPath(path)], from: printPath(to) } as const
  if (rule.step === undefined) return [flipped]
  return isTwoWay(rule.step) ? [{ ...flipped, step: rule.step, flipped: !rule.flipped }] : []
}

/** The source paths that were copied to more than one target. */
const forksOf = (links: ReadonlyArray<Link>): ReadonlyArray<Barrier> => {
  const feeds = new Map<string, { readonly path: Path; readonly targets: Set<string> }>()
  for (const { sources, target, by } of links) {
    const [path] = sources
    if (path === undefined || path.length === 0 || sources.length > 1 || !/^(field|name|loose name|flatten)$/.test(by))
      continue
    if (loops(path) !== loops(target)) continue
    const feed = feeds.get(printPath(path)) ?? { path, targets: new Set<string>() }
    feeds.set(printPath(path), feed)
    feed.targets.add(`'${printPath(target)}'`)
  }
  return [...feeds.values()]
    .filter(({ targets }) => targets.size > 1)
    .map(({ path, targets }) => ({ path, reason: `it feeds ${[...targets].join(' and ')}` }))
}

/** What the inverse of a draft inherits: its two-way rules flipped, and the marks that its one-way rules leave. */
export const inverseOf = (
  book: Rulebook,
  links: ReadonlyArray<Link>
): { readonly rules: ReadonlyArray<Rule>; readonly barriers: Barriers } => {
  const fillers = book.pending.filter(
    (pending, i) =>
      isFiller(pending) && !book.pending.slice(i + 1).some((later) => isFiller(later) && samePath(later.to, pending.to))
  )
  const others = book.pending.flatMap(({ rule, to }): ReadonlyArray<Rule> => {
    if (rule.kind === 'nest') return [{ kind: 'unwrap', from: rule.to }]
    const [source] = rule.kind === 'keys' ? (links.find(({ target }) => samePath(target, to))?.sources ?? []) : []
    return rule.kind === 'keys' && source ? [{ ...rule, to: printPath(source), flipped: !rule.flipped }] : []
  })
  return {
    rules: [
      ...fillers.flatMap(flipField),
      ...others,
      ...book.unwrapped.map((path): Rule => ({ kind: 'nest', to: printPath(path) })),
      ...book.converts.map((rule): Rule => ({
        ...rule,
        source: rule.target,
        target: rule.source,
        flipped: !rule.flipped
      })),
      ...book.variants.map((rule): Rule => ({
        ...rule,
        toTag: rule.fromTag,
        fromTag: rule.toTag,
        flipped: !rule.flipped
      }))
    ],
    barriers: {
      hidden: fillers.map(({ rule, to }) => ({ path: to, reason: rule.kind })),
      sealed: book.pending
        .filter(({ rule }) => rule.kind === 'modify' || rule.kind === 'when')
        .map(({ rule, to }) => ({ path: to, reason: rule.kind })),
      forked: forksOf(links),
      modifiers: book.modifiers
    }
  }
}
