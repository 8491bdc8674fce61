import type { Definition } from '../draft/Definition.js'
import type { From as Given, PatchOptions, Rule, RuleOf, To } from '../draft/Rule.js'
import type { ProblemCode } from '../issue/Problem.js'
import { modifierOf, pathOfOptic, readerOf } from '../optic/foreign.js'
import { isKey, isTraversal, parsePath, printPath, type Path } from '../optic/path.js'
import { explainMiss } from '../shape/hints.js'
import { isSelectable, opened, presentMembers, shapesAt, spelt } from '../shape/navigate.js'
import { asObject, shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import type { Lens } from '../wiring/Wiring.js'
import type { Findings } from './Findings.js'
import { pathOfLens } from './lens.js'
import type { Adoption, Claim, From, Rulebook } from './Rulebook.js'

/** The kind of shape that a rule's path has to lead to. */
const SUBJECTS: Partial<Record<Rule['kind'], ReadonlyArray<Shape['kind']>>> = {
  unwrap: ['object'],
  nest: ['object'],
  prefix: ['object'],
  keys: ['dictionary'],
  collection: ['list', 'dictionary'],
  filter: ['list', 'dictionary'],
  keyBy: ['dictionary'],
  groupBy: ['list', 'dictionary'],
  ungroup: ['list']
}

const NO_PATH = 'its optic is not a Lens or an Optional that only follows keys and indexes, so it names no place of the'

/** Parses the paths of a draft's rules and checks them against its shapes. A rule with a bad path is left out. */
export const parseRules = ({ source, target, rules }: Definition, findings: Findings): Rulebook => {
  const shapes = { source: shapeOf(source), target: shapeOf(target) }
  const ofKind = <K extends Rule['kind']>(kind: K): ReadonlyArray<RuleOf<K>> =>
    rules.filter((rule): rule is RuleOf<K> => rule.kind === kind)
  const env = ofKind('withEnv').length > 0

  const reject = (text: string, message: string, code: ProblemCode = 'bad_path'): [] => {
    findings.report({ code, at: [], text, message })
    return []
  }

  if (ofKind('inverse').length > 0)
    reject('', 'include cannot take an inverted draft; include the forward one, and invert the whole', 'conflict')

  const lenses: Array<Lens> = []

  /** The path that an optic stands for, as text. */
  const textOf = (optic: object, side: 'source' | 'target'): string | undefined => {
    const own = pathOfOptic(optic)
    const path = own === undefined ? pathOfLens(shapes[side], optic) : undefined
    if (path && side === 'target' && !lenses.some((each) => each.optic === optic)) lenses.push({ optic, path })
    return path ? printPath(path) : own
  }

  /** The path, or nothing. */
  const locate = (
    given: To,
    side: 'source' | 'target',
    kind: Rule['kind'],
    subjects = SUBJECTS[kind]
  ): ReadonlyArray<Path> => {
    const isOptic = isObject(given) && readerOf(given) !== undefined
    const text = isOptic ? textOf(given, side) : (given as string)
    if (text === undefined && isOptic) return reject('', `${kind}: ${NO_PATH} ${side}; use optic(codec, path)`)
    const parsed = typeof text === 'string' ? parsePath(text) : undefined
    if (parsed === undefined || text === undefined)
      return reject(
        isObject(text) ? '' : String(text),
        `${kind}: not a path; write a.b, a[], a[0], a[k=v], a{} or a["x.y"]`
      )
    const path = spelt(shapes[side], parsed)
    const miss = explainMiss(shapes[side], path, side)
    if (miss !== undefined) return reject(text, `${kind}: ${miss}`)
    const fits = (): boolean =>
      shapesAt(shapes[side], path)
        .flatMap(presentMembers)
        .some((member) => subjects?.includes(opened(member).kind) || subjects?.includes(asObject(member).kind))
    return subjects?.length && !fits() ? reject(text, `${kind} needs a path to: ${subjects.join(' or ')}`) : [path]
  }

  /** A source path that ends in a traversal. */
  const eachOf = (given: To, kind: Rule['kind'], name: string): ReadonlyArray<Path> =>
    locate(given, 'source', kind, []).flatMap((path) =>
      path.slice(-1).some(isTraversal) ? [path] : reject(printPath(path), `${name} needs a path that ends in [] or {}`)
    )

  /** The keys of a `keyBy` or a `groupBy`, or the elements of an `ungroup`. All of them, or nothing. */
  const keysBy = ({ kind, by }: RuleOf<'keyBy' | 'groupBy' | 'ungroup'>): ReadonlyArray<From> => {
    const paths = by.flatMap((each) =>
      kind === 'ungroup' ? eachOf(each, kind, kind) : locate(each, 'source', kind, [])
    )
    if (by.length === 0) reject('', `${kind} needs a key`)
    return paths.length === by.length ? paths.map((path) => ({ path })) : []
  }

  const origins = (from: Given, kind: Rule['kind']): ReadonlyArray<From> => {
    if (isObject(from) && 'firstOf' in from) {
      return (from.firstOf as ReadonlyArray<Given>).flatMap((each) => origins(each, kind))
    }
    if (isObject(from) && 'keyOf' in from)
      return eachOf(from['keyOf'] as To, kind, 'keyOf').map((path) => ({ path, key: true }))
    const text = isObject(from) ? pathOfOptic(from) : (from as string)
    if (text !== undefined) return locate(text, 'source', kind, []).map((path) => ({ path }))
    return from && readerOf(from as object)
      ? [{ optic: from as object }]
      : reject('', `${kind}: not a path or an optic`)
  }

  const targets = (rule: Rule): ReadonlyArray<Path> => {
    if (!('to' in rule) || rule.kind === 'check') return []
    if (rule.kind === 'modify' && typeof rule.to === 'object') {
      const text = pathOfOptic(rule.to)
      if (text !== undefined) return locate(text, 'target', 'modify')
      return modifierOf(rule.to) ? [[]] : reject('', 'modify: not a path or an optic that can write')
    }
    return (rule.kind === 'field' ? rule.to : [rule.to]).flatMap((text) => locate(text, 'target', rule.kind))
  }

  const claims = rules.flatMap((rule): ReadonlyArray<Claim> => {
    const paths = targets(rule)
    const reads = paths.length > 0 && ('by' in rule || ('from' in rule && rule.from !== undefined))
    const from = !reads ? [] : 'by' in rule ? keysBy(rule) : origins(rule.from as Given, rule.kind)
    if (reads && from.length === 0 && rule.kind === 'when') return []
    // A rule whose source is at fault still claims its target, so that the one fault is one problem.
    const faulty: Rule = { kind: 'computed', to: '', f: () => undefined, either: false }
    return paths.map((to) => ({ rule: reads && from.length === 0 ? faulty : rule, to, from, env }))
  })

  const adoptions = claims.flatMap((claim): ReadonlyArray<Adoption> => {
    const { rule, to } = claim
    if (rule.kind !== 'parent') return []
    const start = to.slice(0, -1).reduce((last, segment, i) => (segment.kind === 'key' ? i : last), -1)
    if (start < 0 || to[to.length - 1]?.kind !== 'key')
      return reject(printPath(to), 'parent needs a field of a nested object')
    const owners = shapesAt(shapes.target, to.slice(0, start)).flatMap(presentMembers)
    return owners.map((owner) => ({ claim, owner, path: to.slice(start) }))
  })

  const patchOptions: PatchOptions = Object.assign({}, ...ofKind('patchOptions').map(({ options }) => options))
  const only = patchOptions.only
    ?.flatMap((text) => locate(text, 'target', 'patchOptions'))
    .filter((path) => isSelectable(shapes.target, path) || reject(printPath(path), 'only takes declared fields').length)

  return {
    claims,
    converts: ofKind('convert'),
    variants: ofKind('variant'),
    modifiers: ofKind('modifyAll').map((rule) => ({ rule, env })),
    order: rules.flatMap((rule) => (rule.kind === 'modify' || rule.kind === 'modifyAll' ? [rule.f] : [])),
    checks: ofKind('check').flatMap((rule) =>
      locate(rule.to, 'target', 'check').flatMap((to) =>
        !to.every(isKey)
          ? reject(printPath(to), 'check reports at one place, so its path takes no [], {} or selector')
          : [{ rule, to }]
      )
    ),
    adoptions,
    lenses,
    unwrapped: ofKind('unwrap')
      .flatMap(({ from }) => locate(from, 'source', 'unwrap'))
      .filter(
        (path) =>
          path.at(-1)?.kind !== 'select' ||
          reject(printPath(path), 'unwrap lifts a field into its owner, and an element has none').length
      ),
    unused: ofKind('unused').flatMap(({ from }) => locate(from, 'source', 'unused')),
    env,
    keepsNulls: patchOptions.nulls === 'keep',
    only
  }
}
