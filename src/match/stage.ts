import type { Definition } from '../draft/Definition.js'
import type { Stage } from '../draft/Recipe.js'
import type { Rule } from '../draft/Rule.js'
import { elements, keysOf, printPath, samePath, type Path } from '../optic/path.js'
import { isWhole, selectionAt, type Selection } from '../optic/selection.js'
import { shapeOf } from '../shape/read.js'
import { isObject } from '../shape/values.js'
import { flipWiring } from '../wiring/flip.js'
import { lensesOf, type Link } from '../wiring/links.js'
import { prune } from '../wiring/prune.js'
import { flipStep } from '../wiring/steps.js'
import { trace } from '../wiring/trace.js'
import { unreadFields } from '../wiring/unread.js'
import { findWire } from '../wiring/walk.js'
import type { Wiring } from '../wiring/Wiring.js'
import { withLinks } from './back.js'
import {
  cite,
  problem,
  type Conversion,
  type Cursor,
  type Draft,
  type Host,
  type Matching,
  type Source,
  type Variant
} from './Cursor.js'
import { Findings, type Finding } from './Findings.js'
import { isCalledFor } from './pairs/renamed.js'
import { parseRules } from './parse.js'
import type { Rulebook } from './Rulebook.js'

export const OUTERMOST: Host = { path: [], scopes: [], rules: [], modifiers: [] }

/** Inverting twice gives the draft back. */
const simplified = (definition: Definition): Definition => {
  const { inverts, rules } = definition
  return inverts?.inverts !== undefined && inverts.rules.length === 0
    ? simplified({ ...inverts.inverts, rules: [...inverts.inverts.rules, ...rules] })
    : definition
}

const regroups = (rule: Rule): boolean =>
  'by' in rule || ('from' in rule && isObject(rule.from) && 'keyOf' in rule.from)

interface Wired {
  readonly wiring: Wiring
  readonly draft: Draft
}

const draftOf = (
  definition: Definition,
  mode: Stage['mode'],
  book: Rulebook,
  forward: Draft | undefined,
  idle: ReadonlyArray<unknown>
): Draft => ({
  options: definition.options,
  book,
  mode,
  converts: [
    ...(forward?.converts ?? []).map((each) => flipStep(each) as Conversion),
    ...book.converts.map(({ source, target, step }) => ({ step, flipped: false, converts: { source, target } }))
  ],
  variants: [
    ...(forward?.variants ?? []).map(({ toTag, fromTag, step }): Variant => ({
      toTag: fromTag,
      fromTag: toTag,
      step: step && flipStep(step),
      rule: undefined
    })),
    ...book.variants.map((rule): Variant => ({
      ...rule,
      step: rule.step && { step: rule.step, flipped: false },
      rule,
      insists: idle.includes(rule)
    }))
  ],
  inverted: forward !== undefined,
  copies: undefined
})

/** The forward draft need not be complete: all that matters here is what it does connect. */
const forwardOf = (matching: Matching, definition: Definition): Wired => {
  const findings = new Findings()
  const forward = wire({ ...matching, findings, follow: undefined, needs: new Set() }, definition, 'map', OUTERMOST)
  for (const each of findings.problems) if (each.text !== undefined) matching.findings.report(each)
  return forward
}

/** A view writes what a step gives back as a whole, where the key of its own elements and a skipped place mean nothing. */
const refuseRulesBeneathSteps = (c: Cursor, forward: Wiring): void => {
  const hasRule = findWire(
    forward,
    (wire) =>
      wire.kind === 'step' &&
      !!wire.copy &&
      !!findWire(wire.copy, (each) =>
        each.kind === 'list' ? typeof each.mode === 'object' : each.kind === 'place' && each.withheld
      ),
    (wire) => wire.kind !== 'nested'
  )
  if (hasRule)
    problem(
      c,
      'conflict',
      'a view cannot use a mergeBy or a skip beneath a step; pair the values with no step, or remove the rule'
    )
}

const wireOnce = (
  matching: Matching,
  given: Definition,
  mode: Stage['mode'],
  host: Host,
  idle: ReadonlyArray<unknown>
): Wired => {
  // A view finds its way across a regrouping by the forward wiring, so it does not take the draft that was inverted for that.
  const simple = simplified(given)
  const definition = mode === 'write' && simple.rules.some(regroups) ? given : simple
  const forward = definition.inverts && forwardOf(matching, definition.inverts)
  const own = parseRules(definition, matching.findings)
  const inherited = host.modifiers.filter(({ rule }) => !own.modifiers.some((each) => each.rule === rule))
  const draft = draftOf(definition, mode, { ...own, modifiers: [...own.modifiers, ...inherited] }, forward?.draft, idle)
  const { options } = definition
  const level = host.scopes.length
  const root: Source = {
    shape: shapeOf(definition.source),
    path: [],
    optional: false,
    narrowed: false,
    made: false,
    root: level
  }
  const start: Cursor = {
    matching,
    draft,
    shape: shapeOf(definition.target),
    optional: false,
    checked: options.validate !== false,
    path: host.path,
    start: { depth: host.path.length, level },
    rules: [...own.claims.map((claim) => ({ claim, rest: claim.to, root: level })), ...host.rules],
    scopes: [...host.scopes, root],
    views: [],
    absence: forward || mode !== 'map' ? 'issue' : 'problem',
    back: forward && { ways: [], seal: undefined }
  }
  const links: ReadonlyArray<Link> = forward ? flipWiring(forward.wiring) : []
  if (forward && mode === 'write') refuseRulesBeneathSteps(start, forward.wiring)
  if (own.env) matching.needs.add('env')
  const place = matching.place(withLinks(start, links, root, undefined), {
    find: (c) => (c.back ? [] : [{ path: [], by: 'position' }])
  })
  const wiring: Wiring = {
    kind: 'wiring',
    source: root.shape,
    root: place,
    checks: [],
    lenses: [
      ...own.lenses,
      ...(forward ? lensesOf(forward.wiring) : []).filter(({ optic }) => matching.findings.settled().has(optic))
    ],
    unused: own.unused,
    strict: options.strict === true,
    preserves: options.references === 'preserve',
    keepsNulls: mode === 'patch' && own.keepsNulls
  }
  const rows = own.checks.some(({ to }) => to.length > 0) ? trace(wiring).rows : []
  const checks = (options.validate === false ? [] : own.checks).map(({ rule, to }) => {
    const [from = []] = rows.find(({ target }) => samePath(target, to))?.sources ?? []
    return { f: rule.predicate, env: own.env, message: rule.message, to: keysOf(to) ?? [], from: keysOf(from) ?? [] }
  })
  return { wiring: { ...wiring, checks }, draft }
}

/** A `variant` goes where a tag or a value has no namesake. One that finds no such place renames a value that has. */
const wire = (matching: Matching, definition: Definition, mode: Stage['mode'], host: Host): Wired => {
  const { findings } = matching
  const before = findings.problems.length
  const wired = wireOnce(matching, definition, mode, host, [])
  const own = wired.draft.variants.filter(({ rule, step }) => rule && !step)
  const settled = own.length > 0 ? findings.settled() : undefined
  const idle = own
    .filter((variant) => !settled?.has(variant) && !isCalledFor(wired.wiring.root.shape, variant))
    .map(({ rule }) => rule)
  if (idle.length === 0) return wired
  findings.problems.length = before
  return wireOnce(matching, definition, mode, host, idle)
}

/** The rules that matching has not placed anywhere, and the source fields that `strict` finds unread. */
const leftOver = (
  { findings }: Matching,
  { wiring, draft }: Wired,
  sound: boolean,
  whole: boolean
): ReadonlyArray<Finding> => {
  const [{ book, inverted }, settled] = [draft, findings.settled()]
  const variants = (whole ? book.variants : [])
    .filter((rule) => !settled.has(rule))
    .map(({ fromTag, toTag }): Finding => {
      const message = `variant: no source value or tag ${JSON.stringify(fromTag)} meets a target with ${JSON.stringify(toTag)}`
      return { code: 'bad_path', at: [], message }
    })
  // A rule beneath a place that has a problem is not placed for that reason.
  const claims = (sound ? book.claims : [])
    .filter((claim) => !settled.has(claim))
    .map(({ rule, to }): Finding => {
      const message = `${rule.kind} has no effect here: nothing that the source has is mapped to this path; remove the rule, or fill what holds the path`
      return { code: 'conflict', at: to, message }
    })
  const unread = (wiring.strict && whole && !inverted ? unreadFields(wiring, trace(wiring)) : []).map(
    (path): Finding => {
      const message = `nothing reads this source field; map it, or add unused(${cite(path)})`
      return { code: 'unread', at: [], text: printPath(path), message }
    }
  )
  return [...variants, ...claims, ...unread]
}

const isSelected = (selection: Selection, [head, ...rest]: Path): boolean =>
  head === undefined ||
  isWhole(selection) ||
  [selectionAt(selection, head, head.kind === 'index' || head.kind === 'select' ? elements : undefined)].some(
    (within) => within.length > 0 && isSelected(within, rest)
  )

/** The wiring of one draft, less what `only` and `pick` leave out. Every rule is placed in it, or is a problem. */
export const matchStage = (matching: Matching, { definition, mode, picks = [] }: Stage, host: Host): Wiring => {
  const { findings } = matching
  const before = findings.problems.length
  const wired = wire(matching, definition, mode, host)
  const { only } = wired.draft.book
  const selections = [...(only && mode === 'patch' ? [only] : []), ...picks]
  // What is never written need not be complete.
  const isListed = ({ at }: Finding): boolean =>
    selections.every((each) => isSelected(each, at.slice(host.path.length)))
  const own = findings.problems.splice(before)
  const more = host.scopes.length === 0 ? leftOver(matching, wired, own.length === 0, selections.length === 0) : []
  for (const each of [...own, ...more].filter(isListed)) findings.report(each)
  return selections.reduce(
    (wiring, selection) =>
      prune(wiring, selection, mode === 'map' ? 'omitted' : 'withheld', (message) =>
        findings.report({ code: 'conflict', at: host.path, message })
      ),
    wired.wiring
  )
}
