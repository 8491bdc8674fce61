import type { Definition } from '../../draft/Definition.js'
import type { Stage } from '../../draft/Recipe.js'
import type { From, PatchOptions, Rule, RuleOf } from '../../draft/Rule.js'
import type { Problem } from '../../issue/Problem.js'
import { modifierOf, pathOfOptic, readerOf } from '../../optic/foreign.js'
import { isTraversal, parsePath, printPath, type Path } from '../../optic/path.js'
import { presentMembers, shapesAt } from '../../shape/navigate.js'
import { asObject, shapeOf } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { explainMiss } from '../hints.js'
import { isSelectable, selectionOf } from '../selection.js'
import type { Adoption, Barriers, Origin, Pending, Rulebook } from './Rulebook.js'

/** The kind of shape that a rule's path has to lead to. */
const SUBJECTS: Partial<Record<Rule['kind'], ReadonlyArray<Shape['kind']>>> = {
  unwrap: ['object'],
  nest: ['object'],
  keys: ['dictionary'],
  collection: ['list', 'dictionary']
}

/** Parses the paths of a draft's rules and checks them against its shapes. A rule with a bad path is left out. */
export const lower = (
  definition: Definition,
  mode: Stage['mode'],
  inherited: { readonly rules: ReadonlyArray<Rule>; readonly barriers: Barriers } | undefined,
  problems: Array<Problem>
): Rulebook => {
  const shapes = { source: shapeOf(definition.source), target: shapeOf(definition.target) }
  const rules = [...(inherited?.rules ?? []), ...definition.rules]
  const ofKind = <K extends Rule['kind']>(kind: K): ReadonlyArray<RuleOf<K>> =>
    rules.filter((rule): rule is RuleOf<K> => rule.kind === kind)

  const reject = (path: string, message: string, code: Problem['code'] = 'bad_path'): [] => {
    problems.push({ code, path, message })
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
        .some((member) => subjects?.includes(member.kind) || subjects?.includes(asObject(member).kind))
    return subjects && !fits() ? reject(text, `${kind} needs a path to: ${subjects.join(' or ')}`) : [path]
  }

  const origins = (from: From, kind: Rule['kind']): ReadonlyArray<Origin> => {
    if (typeof from === 'object' && 'firstOf' in from) {
      return (from.firstOf as ReadonlyArray<From>).flatMap((each) => origins(each, kind))
    }
    const text = typeof from === 'object' ? pathOfOptic(from) : from
    if (text !== undefined) return locate(text, 'source', kind).map((path) => ({ path }))
    return from && readerOf(from as object)
      ? [{ optic: from as object }]
      : reject('', `${kind}: not a path or an optic`)
  }

  const targets = (rule: Rule): ReadonlyArray<readonly [Rule, Path]> => {
    if (!('to' in rule) || rule.kind === 'check') return []
    if (rule.kind === 'modify' && typeof rule.to === 'object') {
      const text = pathOfOptic(rule.to)
      if (text !== undefined) return targets({ ...rule, to: text })
      const modify = modifierOf(rule.to)
      if (modify === undefined) return reject('', 'modify: not a path or an optic that can write')
      const f = (whole: never, ...env: [never]): unknown => modify((focus) => rule.f(focus as never, ...env))(whole)
      return [[{ ...rule, f }, []]]
    }
    const texts = rule.kind === 'field' ? rule.to : [rule.to as string]
    return texts.flatMap((text) => locate(text, 'target', rule.kind).map((to) => [rule, to] as const))
  }

  const pending = rules.flatMap((each, i): ReadonlyArray<Pending> => {
    const paths = targets(each)
    const reads = paths.length > 0 && 'from' in each && each.from !== undefined
    const from = reads ? origins(each.from, each.kind) : []
    const derived = i < (inherited?.rules.length ?? 0)
    // A rule whose source is at fault still claims its target, so that the one fault is one problem.
    const faulty: Rule = { kind: 'computed', to: '', f: () => undefined, either: false }
    return paths.map(([rule, to]) => ({
      rule: reads && from.length === 0 ? faulty : rule,
      to,
      rest: to,
      from,
      derived
    }))
  })

  const adoptions = pending.flatMap(({ rule, to }): ReadonlyArray<Adoption> => {
    if (rule.kind !== 'parent') return []
    if (mode !== 'map') return reject(rule.to, 'parent cannot be used in a patch, which keeps old children', 'conflict')
    const start = to.slice(0, -1).reduce((last, segment, i) => (segment.kind === 'key' ? i : last), -1)
    if (start < 0 || to[to.length - 1]?.kind !== 'key')
      return reject(rule.to, 'parent needs a field of a nested object')
    const owners = shapesAt(shapes.target, to.slice(0, start)).flatMap(presentMembers)
    return owners.map((owner) => ({ rule, owner, path: to.slice(start) }))
  })

  const patchOptions: PatchOptions = Object.assign({}, ...ofKind('patchOptions').map(({ options }) => options))
  const only = patchOptions.only
    ?.flatMap((text) => locate(text, 'target', 'patchOptions'))
    .filter((path) => isSelectable(shapes.target, path) || reject(printPath(path), 'only takes declared fields').length)

  return {
    pending,
    converts: ofKind('convert'),
    variants: ofKind('variant'),
    modifiers: ofKind('modifyAll'),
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
    env: ofKind('withEnv').length > 0,
    keepsNulls: mode === 'patch' && patchOptions.nulls === 'keep',
    only: only && mode === 'patch' ? selectionOf(only) : undefined,
    barriers: inherited?.barriers
  }
}
