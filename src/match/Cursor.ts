import * as t from 'io-ts'
import type { Options } from '../draft/Definition.js'
import type { Recipe, Stage } from '../draft/Recipe.js'
import type { ProblemCode } from '../issue/Problem.js'
import { isKey, printPath, type Path, type Segment } from '../optic/path.js'
import { leadsTo } from '../optic/selection.js'
import { remembering, groupedBy } from '../shape/remembering.js'
import { shapeOf, type Resolved } from '../shape/read.js'
import type { Shape, ShapeOf } from '../shape/Shape.js'
import type { Way } from '../wiring/links.js'
import type { Follow } from '../wiring/steps.js'
import type { Decider, Directed, Pair, Place, Target, Use, WiredStage } from '../wiring/Wiring.js'
import type { Findings } from './Findings.js'
import type { Pending, Rulebook } from './Rulebook.js'

/** A segment of a scope's path. One element or entry also answers to the traversal of its container. */
export type Step = Segment & { readonly each?: Segment }

/** What is known of a source value. */
export interface Source {
  readonly shape: Shape
  /** Its path as a rule would write it. */
  readonly path: ReadonlyArray<Step>
  /** Whether its key may be missing. */
  readonly optional: boolean
  /** Whether it is known to be present and of its shape's kind. */
  readonly narrowed: boolean
  /** Set for a value that was made on the way and is no part of the input. */
  readonly made: boolean
  /** Set for the key or the index of the element at this path. */
  readonly keyOf?: Path
  /** Set where a `filter` has left only what is present. */
  readonly present?: boolean
  /** For the whole source of a draft, its level. */
  readonly root?: number
  /** For an element or an entry: the level at which it was entered, and what its index or key is. */
  readonly entry?: { readonly level: number; readonly shape: Shape; readonly textual: boolean }
  /** For the first row of a group, which stands for it. It is entered at `level`, after its list. */
  readonly group?: { readonly level: number; readonly keys: ReadonlyArray<Path>; readonly list: Source } | undefined
  /** Set for a list of which only the rows of one group are meant: the keys that they have in common. */
  readonly rows?: ReadonlyArray<Path>
  /** Set for an element that `ungroup` repeats. */
  readonly repeats?: boolean
  /** In a `firstOf`, whether an earlier origin always finds something in this member, which then never arrives. */
  readonly taken?: (member: Resolved) => boolean
}

/** A source object whose fields are searched for a name that begins with the names in `prefix`. */
export interface View {
  readonly scope: Source
  readonly prefix: ReadonlyArray<string>
  /** Set beneath a `prefix` rule: the texts of which one stands before those names, and the rules that ask for that. */
  readonly starts?: { readonly texts: ReadonlyArray<string>; readonly rules: ReadonlyArray<Pending> }
  /** Set if it is searched even where an earlier view has the name, which is then ambiguous. */
  readonly peer?: boolean
}

/** A source that a target could take with no rule. */
export interface Match {
  readonly path: Path
  readonly by: Decider
  /** Whether it is a key of a dictionary, which the shape does not promise. */
  readonly entry?: boolean
  /** The `prefix` rules by which it was found. */
  readonly rules?: ReadonlyArray<Pending> | undefined
}

/** How a place finds its source when no rule fills it. */
export interface Search {
  readonly find: (c: Cursor) => ReadonlyArray<Match>
  /** Where it looks, for a hint. */
  readonly views?: ReadonlyArray<View>
  /** Set for a tag that the pairing of union members has decided. */
  readonly tag?: {
    readonly key: string
    readonly value: string | number | boolean
    /** Set if the source may leave its tag out: the value that this one is from. */
    readonly from?: string | number | boolean | undefined
  }
}

/** The tag of a union member that is decided already. */
export interface FixedTag {
  readonly key: string
  readonly tag: NonNullable<Search['tag']>
}

/** A step that applies by type, with the codecs that it is for. */
export type Conversion = Directed & Required<Pick<Directed, 'converts'>>

export interface Variant {
  readonly toTag: string | number | boolean
  readonly fromTag: string | number | boolean
  readonly step: Directed | undefined
  /** The rule, unless it is flipped from the forward draft. */
  readonly rule: object | undefined
  /** Set if it has no other use, and so renames a value even where that has a namesake. */
  readonly insists?: boolean
}

/** One draft, while it is matched. */
export interface Draft {
  readonly options: Options
  readonly book: Rulebook
  readonly mode: Stage['mode']
  readonly converts: ReadonlyArray<Conversion>
  readonly variants: ReadonlyArray<Variant>
  /** An inverted draft checks as it runs what the forward one widened. */
  readonly inverted: boolean
  /** Set on the drafts that rebuild a made value: `fresh` for a new one, `again` for one that has met its rules. */
  readonly copies: 'fresh' | 'again' | undefined
  /** Set where a place with no source is no gap, and is an issue only if it has to be made. */
  readonly sparse?: boolean
  /** Set for the keys of a dictionary, which no `variant` and no loose naming renames. */
  readonly ofKeys?: boolean
}

/** Where a mapping is nested, and the rules of the outer draft that hold inside it. */
export type Host = Pick<Cursor, 'path' | 'scopes' | 'rules'> & Pick<Rulebook, 'modifiers'>

/** The entries of the recursion, and what all the drafts of one mapping share. */
export interface Matching {
  readonly place: (c: Cursor, search: Search) => Place
  readonly transfer: (c: Cursor, source: Source) => Use
  readonly step: (c: Cursor, source: Source, step: Directed, once?: object) => Use
  readonly pair: (c: Cursor, source: Source, fixed?: FixedTag) => Pair
  readonly stages: (matching: Matching, recipe: Recipe, host: Host) => ReadonlyArray<WiredStage>
  /** Follows a `lazy` step, which cannot be done while the mappings are still being defined. */
  readonly follow: Follow | undefined
  /** The nested patches that are being wired with rules of the draft around them. */
  readonly hosting: Array<Recipe>
  readonly needs: Set<'lazy' | 'env' | 'lookup' | 'parent'>
  readonly findings: Findings
  readonly drafts: Map<Draft, Partial<Record<'fresh' | 'again', Draft>>>
}

/** In an inverted draft, the forward wiring of the value in hand. */
export interface Back {
  readonly ways: ReadonlyArray<Way>
  /** The one-way rule above it, which each of its parts has to answer for. */
  readonly seal: string | undefined
}

/** A place in the target, and all that is known on the way to it. */
export interface Cursor extends Omit<Target, 'fallback'> {
  readonly matching: Matching
  readonly draft: Draft
  readonly path: Path
  /** The length of `path`, and the level in `scopes`, at which the draft starts. */
  readonly start: { readonly depth: number; readonly level: number }
  /** The rules at this path and beneath it. */
  readonly rules: ReadonlyArray<Pending>
  readonly scopes: ReadonlyArray<Source>
  readonly views: ReadonlyArray<View>
  /** What absence with nowhere to go is. */
  readonly absence: 'problem' | 'issue'
  /** Set wherever places are filled by the links of a forward wiring, and not by names. */
  readonly back: Back | undefined
}

export const isRoot = (c: Cursor): boolean => c.path.length === c.start.depth

export const validates = (c: Cursor): boolean => c.draft.options.validate !== false

/** Whether what a forward draft widened is checked at run time. */
export const narrows = (c: Cursor): boolean => c.absence === 'issue' && c.draft.inverted

export const coerces = (c: Cursor): boolean => c.draft.options.coerce === true

/** Records a problem. The pair that it gives stands in for what could not be matched. */
export const problem = (c: Cursor, code: ProblemCode, message: string): Pair => {
  c.matching.findings.report({ code, at: c.path, message })
  return { kind: 'refusal', message }
}

/** Hands rules in as having taken effect, or as overridden. */
export const settled = (c: Cursor, rules: ReadonlyArray<Pending>): void => {
  for (const { claim } of rules) c.matching.findings.settle(claim)
}

/** The candidates that `match` takes directly, or if there are none, those that it takes by a fallback. */
export const bestFitting = <A>(
  c: Cursor,
  candidates: ReadonlyArray<A>,
  match: (candidate: A) => unknown
): ReadonlyArray<A> => {
  const byFit = groupedBy(candidates, (candidate) => [c.matching.findings.trial(() => match(candidate)).fit])
  return byFit.get('direct') ?? byFit.get('fallback') ?? []
}

/** For a member that never arrives: its wire if it has one, since rules beneath may be about it, and else nothing. */
export const ifItFits = <A>(c: Cursor, match: () => A): A | undefined =>
  c.matching.findings.trial(match).fit === 'none' ? void c.matching.findings.fallBack() : match()

/** A path as a hint writes it. */
export const cite = (path: Path): string => `'${printPath(path)}'`

export const entering = (c: Cursor, source: Source): Cursor => ({ ...c, scopes: [...c.scopes, source] })

/** The index of the scope at a level. */
export const indexOfLevel = (c: Cursor, level: number): number => c.scopes.length - 1 - level

export const childSource = (parent: Source, step: Step, shape: Shape, optional = false): Source => ({
  shape,
  path: [...parent.path, step],
  optional,
  narrowed: false,
  made: parent.made
})

/** An element or an entry of `parent`, which is about to be entered. */
export const elementSource = (
  c: Cursor,
  parent: Source,
  step: Step,
  item: Shape,
  of?: ShapeOf<'dictionary'>
): Source => ({
  ...childSource(parent, step, item),
  entry: { level: c.scopes.length, shape: of?.key ?? shapeOf(t.number), textual: of?.container === 'record' }
})

/** A value that a step, a function or an optic has made. No rule's path leads to it. */
export const madeSource = (c: Cursor, shape: Shape): Source => ({
  shape,
  path: [{ kind: 'index', key: -1 - c.scopes.length }],
  optional: false,
  narrowed: false,
  made: true
})

/** A source as a rule would name it. */
export const citeSource = ({ keyOf, path }: Source): string => (keyOf ? `keyOf(${cite(keyOf)})` : cite(path))

/** The draft in which a place needs no source. */
export const sparse = /* @__PURE__ */ remembering((draft: Draft): Draft => ({ ...draft, sparse: true }))

export const forKeys = /* @__PURE__ */ remembering((draft: Draft): Draft => ({ ...draft, ofKeys: true }))

const byHead = /* @__PURE__ */ remembering((rules: ReadonlyArray<Pending>) =>
  groupedBy(rules, ({ rest: [head] }) => (isKey(head) ? [String(head.key)] : []))
)

/** The rules that may lead to a part. A wide object has a rule or a link for each field, so those are looked up. */
const rulesTowards = (
  rules: ReadonlyArray<Pending>,
  segment: Segment,
  each: Segment | undefined
): ReadonlyArray<Pending> =>
  rules.length > 16 && each === undefined && isKey(segment) ? (byHead(rules).get(String(segment.key)) ?? []) : rules

/** The cursor one segment down. Rules written with the traversal `each` come along too. */
export const descend = (
  c: Cursor,
  segment: Segment,
  shape: Shape,
  optional: Target['optional'],
  each?: Segment
): Cursor => ({
  ...c,
  shape,
  optional,
  checked: validates(c),
  path: [...c.path, segment],
  rules:
    c.rules.length === 0
      ? c.rules
      : rulesTowards(c.rules, segment, each).flatMap((pending) => {
          const [head] = pending.rest
          return head && leadsTo(head, segment, each) ? [{ ...pending, rest: pending.rest.slice(1) }] : []
        }),
  views: []
})
