import type { Definition } from '../draft/Definition.js'
import type { From as Given, PatchOptions, Rule, RuleOf } from '../draft/Rule.js'
import type { ProblemCode } from '../issue/Problem.js'
import { modifierOf, pathOfOptic, readerOf } from '../optic/foreign.js'
import { isTraversal, parsePath, printPath, type Path } from '../optic/path.js'
import { isSelectable, opened, presentMembers, shapesAt } from '../shape/navigate.js'
import { asObject, shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import type { Findings } from './Findings.js'
import { explainMiss } from './hints.js'
import type { Adoption, Claim, From, Rulebook } from './Rulebook.js'

/** The kind of shape that a rule's path has to lead to. */
const SUBJECTS: Partial<Record<Rule['kind'], ReadonlyArray<Shape['kind']>>> = {
  unwrap: ['object'],
  nest: ['object'],
  keys: ['dictionary'],
  collection: ['list', 'dictionary']
}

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

  /** The path, or nothing. */
  const locate = (text: string, side: 'source' | 'target', kind: Rule['kind']): ReadonlyArray<Path> => {
    const path = typeof text === 'string' ? parsePath(text) : undefined
    if (path === undefined) return reject(String(text), `${kind}: not a path; write a.b, a[], a[0], a{} or a["x.y"]`)
    const miss = explainMiss(shapes[side], path, side)
    if (miss !== undefined) return reject(text, `${kind}: ${miss}`)
    const subjects = SUBJECTS[kind]
    const fits = (): boolean =>
      shapesAt(shapes[side], path)
        .flatMap(presentMembers)
        .some((member) => subjects?.includes(opened(member).kind) || subjects?.includes(asObject(member).kind))
    return subjects && !fits() ? reject(text, `${kind} needs a path to: ${subjects.join(' or ')}`) : [path]
  }

  const origins = (from: Given, kind: Rule['kind']): ReadonlyArray<From> => {
    if (typeof from === 'object' && 'firstOf' in from) {
      return (from.firstOf as ReadonlyArray<Given>).flatMap((each) => origins(each, kind))
    }
    const text = typeof from === 'object' ? pathOfOptic(from) : from
    if (text !== undefined) return locate(text, 'source', kind).map((path) => ({ path }))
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
    return (rule.kind === 'field' ? rule.to : [rule.to as string]).flatMap((text) => locate(text, 'target', rule.kind))
  }

  const claims = rules.flatMap((rule): ReadonlyArray<Claim> => {
    const paths = targets(rule)
    const reads = paths.length > 0 && 'from' in rule && rule.from !== undefined
    const from = reads ? origins(rule.from, rule.kind) : []
    // A rule whose source is at fault still claims its target, so that the one fault is one problem.
    const faulty: Rule = { kind: 'computed', to: '', f: () => undefined, either: false }
    return paths.map((to) => ({ rule: reads && from.length === 0 ? faulty : rule, to, from, env }))
  })

  const adoptions = claims.flatMap((claim): ReadonlyArray<Adoption> => {
    const { rule, to } = claim
    if (rule.kind !== 'parent') return []
    const start = to.slice(0, -1).reduce((last, segment, i) => (segment.kind === 'key' ? i : last), -1)
    if (start < 0 || to[to.length - 1]?.kind !== 'key')
      return reject(rule.to, 'parent needs a field of a nested object')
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
        to.some(isTraversal)
          ? reject(rule.to, 'check reports at one place, so its path takes no [] or {}')
          : [{ rule, to }]
      )
    ),
    adoptions,
    unwrapped: ofKind('unwrap').flatMap(({ from }) => locate(from, 'source', 'unwrap')),
    unused: ofKind('unused').flatMap(({ from }) => locate(from, 'source', 'unused')),
    env,
    keepsNulls: patchOptions.nulls === 'keep',
    only
  }
}
