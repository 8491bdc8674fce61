import type { Definition, Options } from '../draft/Definition.js'
import type { Selection, Stage } from '../draft/Recipe.js'
import type { AnyStep, Rule } from '../draft/Rule.js'
import type { Problem, ProblemCode } from '../issue/Problem.js'
import { isTraversal, printPath, sameSegment, type Path, type Segment } from '../optic/path.js'
import type { Shape } from '../shape/Shape.js'
import type { Node, Part, Routine, Site, Slot } from './Node.js'
import { bind, chain, load, pass } from './nodes.js'
import type { Pending, Rulebook } from './rule/Rulebook.js'

/** What is known of the source value that a node is given. */
export interface Source {
  readonly shape: Shape
  /** The shape before absence and other members were split off, for messages. */
  readonly declared: Shape
  /** Whether its key may be missing. */
  readonly optional: boolean
  /** Its path as a rule would write it. */
  readonly path: Path
  /** Its path with the union members on the way, as text. A place starts with the places above it. */
  readonly place: string
  /** Its path as an issue gives it. */
  readonly at: ReadonlyArray<Part>
  /** Whether it is known to be present and of its shape's kind. */
  readonly guarded: boolean
  /** Set for a value that was made on the way and is no part of the input. Its `at` does not grow. */
  readonly made: boolean
}

/** A source value that is held in a slot, so that paths can start from it. */
export interface Scope extends Source {
  readonly slot: Slot
}

/** A source object whose fields are searched for a name that begins with the names in `prefix`. */
export interface View {
  readonly scope: Source
  readonly prefix: ReadonlyArray<string>
}

/** How one target path is filled: a row of `explain`. */
export interface Link {
  readonly target: Path
  /** The source paths that it reads; `[]` is the whole source. */
  sources: ReadonlyArray<Path>
  /** The rule that fills it, or the way its source was matched. */
  by: Rule['kind'] | 'name' | 'loose name' | 'flatten' | 'position' | 'zero' | 'nothing'
  /** The names of the steps, defaults and modifiers on the way. */
  readonly via: Array<string>
  /** The step of its `field`, `convert` or `variant`, or its coercion. */
  step?: { readonly step: AnyStep; readonly flipped: boolean }
  /** Set when a routine planned at an earlier path does the rest. */
  repeats?: Path
}

/** Something that the plan does with a source place. */
export interface Use {
  readonly path: Path
  readonly place: string
  /**
   * - `guard`: checks its kind every time it exists, so that `decode` need not
   * - `read`: feeds a target from it
   * - `whole`: feeds a target from all that is in it
   * - `early`: needs all that is in it checked before mapping starts
   */
  readonly kind: 'guard' | 'read' | 'whole' | 'early'
  /** The `when` rules that it is under. */
  readonly whens: ReadonlyArray<Node>
}

/** What all the drafts of one plan share. */
export interface Program {
  /** Whether `lazy` steps are followed, which they cannot be while the mappings are still being defined. */
  readonly resolvesLazy: boolean
  readonly needs: Set<'lazy' | 'env' | 'lookup' | 'functions'>
  readonly problems: Array<Problem>
  /** In the order of planning, so that a trial can take back what it added. */
  readonly routines: Array<{ readonly key: string; readonly routine: Routine; readonly path: Path }>
  readonly table: Map<string, unknown>
  readonly ids: Map<unknown, number>
  /** The getters and predicates that an earlier round of planning found to be called more than once for a value. */
  readonly repeated: ReadonlySet<string>
  readonly getters: Array<string>
  /** How many reads have been planned: a measure of how much code there is. */
  size: number
}

/** One draft, while it is planned. */
export interface Context {
  readonly program: Program
  readonly definition: Definition
  readonly options: Options
  readonly stage: Stage
  /** Whether its source is checked by a `decode`: its own, or that of the mapping it is nested in. */
  readonly decoded: boolean
  readonly book: Rulebook
  readonly root: Scope
  readonly links: Array<Link>
  readonly uses: Array<Use>
  /** In a patch, the slot that says whether the patch supplies any field. It is set only if a rule asks. */
  readonly supplied: Slot
}

/** A place in the target, and all that the planner knows on the way to it. */
export interface Cursor {
  readonly context: Context
  readonly routine: Routine
  readonly shape: Shape
  /** Whether its key may be left out. An `entry` of a dictionary may be, but cannot hold undefined. */
  readonly optional: boolean | 'entry'
  readonly path: Path
  readonly at: ReadonlyArray<Part>
  /** The rules at this path and beneath it. */
  readonly rules: ReadonlyArray<Pending>
  readonly selection: Selection | undefined
  readonly link: Link
  readonly scopes: ReadonlyArray<Scope>
  readonly views: ReadonlyArray<View>
  readonly whens: ReadonlyArray<Node>
  /** In a patch, the slot of the current value, for as long as there is one to merge onto. */
  readonly current: Slot | undefined
  /** Whether the current value may be absent. */
  readonly vacant: boolean
  /** A field of this object that is already decided: the tag of a variant, or the key of a `mergeBy`. */
  readonly given: { readonly key: string; readonly node: Node } | undefined
  /** Whether absence with nowhere to go is an issue, and not a problem. */
  readonly lenient: boolean
  /** Whether this may not run, for a reason other than its scopes. */
  readonly conditional: boolean
  /** Whether this runs after all else has been read. */
  readonly late: boolean
  /** Whether this path's own constraints wait for a `modify`. */
  readonly unchecked: boolean
  /** Set while rebuilding a made value: `fresh` for a new one, `again` for one that has been through its rules. */
  readonly copying: 'fresh' | 'again' | undefined
  /** In an inverted draft, the seals that a rule of the user's has lifted: those no longer than this. */
  readonly unsealed: number
}

export const newSlot = (c: Pick<Cursor, 'routine'>): Slot => c.routine.slots++

export const siteOf = (c: Cursor, source: Pick<Source, 'at'>, role: Site['role'] = 'target'): Site => ({
  path: source.at,
  target: c.at,
  role
})

/** The site of a fault in the source value itself. */
export const sourceSite = (c: Cursor, source: Source): Site => siteOf(c, source, source.made ? 'target' : 'source')

/** The innermost source in scope, for an issue that has no source of its own. */
export const nearest = (c: Cursor): Source => c.scopes[c.scopes.length - 1] ?? c.context.root

/** Records a problem. The node that it gives is never run. */
export const problem = (c: Cursor, code: ProblemCode, message: string): Node => {
  c.context.program.problems.push({ code, path: printPath(c.path), message })
  return pass
}

/** A path as a hint writes it. */
export const cite = (path: Path): string => `'${printPath(path)}'`

export const use = (c: Cursor, source: Source, kind: Use['kind']): void => {
  if (source.made) return
  const certain = (): boolean => !c.conditional && c.scopes.every((scope) => source.place.startsWith(scope.place))
  if (kind !== 'guard' || certain())
    c.context.uses.push({ path: source.path, place: source.place, kind, whens: c.whens })
}

/** Holds the value in a slot, and plans `body` with it in scope. */
export const withScope = (c: Cursor, source: Source, body: (c: Cursor, scope: Scope) => Node): Node => {
  const scope = { ...source, slot: newSlot(c) }
  return bind(scope.slot, body({ ...c, scopes: [...c.scopes, scope] }, scope))
}

/** Holds what `compute` makes of the value in a slot, and runs `body` on the value itself. */
export const withSlot = (c: Cursor, compute: Node, body: (slot: Slot) => Node): Node => {
  const [kept, slot] = [newSlot(c), newSlot(c)]
  return bind(kept, chain(compute, bind(slot, chain(load(kept), body(slot)))))
}

/** Whether the source value has come through `decode`'s checks, or has still to. */
export const isDecoded = (c: Cursor, source: Source): boolean => c.context.decoded && !source.made

/** Whether `pick` has left only a part of this value. */
export const isPartial = (c: Cursor): boolean => c.selection !== undefined && c.context.stage.mode === 'map'

/** How a rule's function is given the environment, if the draft has one. Notes that the plan calls user code. */
export const envOf = (c: Cursor): 'env' | undefined => {
  c.context.program.needs.add('functions')
  return c.context.book.env ? 'env' : undefined
}

const placeOf = (place: string, segment: Segment): string =>
  place + (isTraversal(segment) ? '*' : JSON.stringify(String(segment.key)))

export const childSource = (parent: Source, segment: Segment, part: Part, shape: Shape, optional = false): Source => ({
  shape,
  declared: shape,
  optional,
  path: [...parent.path, segment],
  place: placeOf(parent.place, segment),
  at: parent.made ? parent.at : [...parent.at, part],
  guarded: false,
  made: parent.made
})

/** A value that a step, a function or an optic has made. No rule's path leads to it. */
export const madeSource = (c: Cursor, shape: Shape, from: Pick<Source, 'at'>): Source => ({
  shape,
  declared: shape,
  optional: false,
  path: [{ kind: 'index', key: -1 - c.scopes.length }],
  place: '!',
  at: from.at,
  guarded: false,
  made: true
})

/** The cursor one segment down. Rules written with `wildcard` come along too. */
export const descend = (
  c: Cursor,
  segment: Segment,
  part: Part,
  shape: Shape,
  optional: Cursor['optional'],
  wildcard?: Segment
): Cursor => ({
  ...c,
  shape,
  optional,
  path: [...c.path, segment],
  at: [...c.at, part],
  rules: c.rules.flatMap((pending) => {
    const [head, ...rest] = pending.rest
    return head && (sameSegment(head, segment) || (wildcard && sameSegment(head, wildcard)))
      ? [{ ...pending, rest }]
      : []
  }),
  views: [],
  current: undefined,
  given: undefined,
  unchecked: false
})

/** A number for an object, so that it can be part of a key. */
export const idOf = ({ ids }: Program, object: unknown): number => {
  if (!ids.has(object)) ids.set(object, ids.size)
  return ids.get(object) as number
}

/** The value that the program keeps under a key, made on first use. */
export const cached = <A>({ table }: Program, key: string, make: () => A): A => {
  if (!table.has(key)) table.set(key, make())
  return table.get(key) as A
}
