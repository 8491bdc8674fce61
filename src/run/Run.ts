import type { Either } from 'fp-ts/lib/Either.js'
import type { Issues, Location } from '../issue/Issue.js'
import type { Fault, Limits, Lookups, Part, Refusal, Routine, Site } from '../plan/Node.js'
import { ABSENT } from '../shape/values.js'
import { FAILED, Memory, UNDER_WAY } from './Memory.js'
import { Taint, type OpenIssue } from './Taint.js'

/** The values that the slots in a site's paths stand for. */
export type Slots = ReadonlyArray<unknown>

/** A call in progress. Its site and slots are kept as they are: a path is built only when something fails. */
export interface Frame {
  readonly parent: Frame | undefined
  readonly routine: Routine | undefined
  readonly value: unknown
  readonly site: Site
  readonly slots: Slots
  readonly depth: number
}

/** Thrown to unwind a run that has stopped. It never leaves an engine. */
export class Halt {
  constructor(readonly run: Run) {}
}

export const THREW = 'a function, getter or constructor threw'

export const stoppedAfter = (maxIssues: number): string =>
  `stopped after ${maxIssues} issues (maxIssues); there are more`

const ROOT: Site = { path: [], target: [], role: 'target' }

const keyOf = (part: Part, slots: Slots): string | number => {
  const key = typeof part === 'object' ? slots[part.slot] : part
  return typeof key === 'string' || typeof key === 'number'
    ? key
    : typeof key === 'object' && key !== null
      ? '(key)'
      : String(key)
}

const isOverflow = (error: unknown): boolean => {
  try {
    return error instanceof Error && /^(Maximum call stack size exceeded|too much recursion)/.test(error.message)
  } catch {
    return false
  }
}

/** The state of one call of a mapping. The compiled engine makes one only when it needs it. */
export class Run {
  readonly issues: Array<OpenIssue> = []
  frame: Frame | undefined
  lookups: Lookups | undefined
  private taint: Taint | undefined
  private cyclesChecked = false
  private remembered: Memory | undefined

  /** A run with a `parent` is an attempt at a union member, whose paths start at `base`. */
  constructor(
    readonly limits: Limits,
    readonly env?: unknown,
    private readonly parent?: Run,
    private readonly base?: Frame
  ) {
    this.frame = base
  }

  get memory(): Memory {
    return (this.remembered ??= this.parent?.memory ?? new Memory())
  }

  private locate(side: 'path' | 'target', site: Site, slots: Slots, base: Frame | undefined): Array<string | number> {
    const own = site[side].map((part) => keyOf(part, slots))
    if (this.frame === base) return own
    const frames: Array<Frame> = []
    for (let frame = this.frame; frame !== base && frame !== undefined; frame = frame.parent) frames.push(frame)
    return frames
      .reverse()
      .flatMap((frame) => frame.site[side].map((part) => keyOf(part, frame.slots)))
      .concat(own)
  }

  /** Stops the whole run, with a last issue that names the limit. */
  private halt(message: string, site: Site, slots: Slots, cause?: unknown): never {
    const root = this.outermost()
    const [path, target] = [this.locate('path', site, slots, undefined), this.locate('target', site, slots, undefined)]
    root.issues.push({ code: 'limit', message, path, target, ...(cause !== undefined && { cause }) })
    throw new Halt(root)
  }

  private outermost(): Run {
    let run = this.parent
    while (run?.parent !== undefined) run = run.parent
    return run ?? this
  }

  /** Gives the issues that have no target yet this one, and says whether there are any issues at all. */
  private claim(known: ReadonlyArray<OpenIssue>, target: Location): boolean {
    if (target.length > 0) {
      for (const issue of known) if (issue.target.length === 0) issue.target = target
    }
    return known.length > 0
  }

  /** Reports faults of one value, but for those that are known already. */
  report(faults: ReadonlyArray<Fault>, value: unknown, site: Site, slots: Slots, mirror = false): typeof FAILED {
    const { role } = site
    const at = this.locate('path', site, slots, this.base)
    const target = this.locate('target', site, slots, this.base)
    const known = role === 'verify' || this.taint === undefined ? [] : this.taint.within(at)
    const repeats = role === 'source' ? known : known.filter(({ path }) => path.length === at.length)
    if (this.claim(repeats, target)) return FAILED
    for (const fault of faults) {
      const { maxIssues } = this.limits
      if (this.issues.length >= maxIssues && this.parent === undefined) {
        this.halt(stoppedAfter(maxIssues), ROOT, [])
      }
      const beneath = fault.path ?? []
      const offending = 'value' in fault ? fault.value : value
      const absent = offending === undefined || offending === ABSENT
      const issue: OpenIssue = {
        code: absent && fault.code === 'type' ? 'missing' : fault.code,
        message: fault.message,
        path: faults.length === 1 && beneath.length === 0 ? at : at.concat(beneath),
        target: role === 'verify' ? [] : mirror ? target.concat(beneath) : target
      }
      if (!absent) issue.value = offending
      if ('cause' in fault) issue.cause = fault.cause
      this.issues.push(issue)
      if (role !== 'target') (this.taint ??= new Taint()).add(issue)
      if (this.issues.length > maxIssues) throw new Halt(this)
    }
    return FAILED
  }

  /** A guard has failed. The node is its own fault. */
  fail(guard: Fault, value: unknown, site: Site, slots: Slots): typeof FAILED {
    return this.report([guard], value, site, slots)
  }

  refuse({ faults }: Refusal, value: unknown, site: Site, slots: Slots): typeof FAILED {
    return faults.length === 0 ? FAILED : this.report(faults, value, site, slots)
  }

  threw(error: unknown, site: Site, slots: Slots): typeof FAILED {
    if (isHalt(error)) throw error
    if (isOverflow(error))
      this.halt(
        'expected a value that the call stack can follow: it is cyclic, or deeper than maxDepth can guard',
        site,
        slots,
        error
      )
    return this.report([{ code: 'exception', message: THREW, cause: error }], undefined, site, slots)
  }

  /** Whether the source is known to be faulty at a site or beneath it. */
  isFaulty(site: Site, slots: Slots): boolean {
    if (this.taint === undefined) return false
    const at = this.locate('path', site, slots, this.base)
    return this.claim(this.taint.within(at), this.locate('target', site, slots, this.base))
  }

  /** The mapping that follows a check may meet a cycle at another point of it, but it is the same cycle. */
  private cycle(site: Site, slots: Slots): typeof FAILED {
    if (site.role === 'verify') this.cyclesChecked = true
    else if (this.cyclesChecked) return FAILED
    const fault: Fault = {
      code: 'cycle',
      message: "expected a value that does not contain itself; see references: 'preserve'"
    }
    return this.report([fault], undefined, site.role === 'target' ? { ...site, role: 'source' } : site, slots)
  }

  /** Starts a call, unless it would go round a cycle. If it gives true, `leave` has to follow. */
  enter(routine: Routine, value: unknown, site: Site, slots: Slots): boolean {
    const parent = this.frame
    if (routine.acyclic && typeof value === 'object') {
      for (let frame = parent; frame !== undefined; frame = frame.parent) {
        if (frame.value === value && frame.routine === routine) return this.cycle(site, slots) !== FAILED
      }
    }
    const depth = (parent?.depth ?? 0) + (routine.recursive ? 1 : 0)
    const { maxDepth } = this.limits
    if (depth > maxDepth) this.halt(`expected at most ${maxDepth} levels of nesting (maxDepth)`, site, slots)
    this.frame = { parent, routine, value, site, slots, depth }
    return true
  }

  leave(): void {
    this.frame = this.frame?.parent
  }

  /** The result that a `memo` has for a value, or `UNSEEN`. */
  recall(key: object | undefined, value: unknown, site: Site, slots: Slots): unknown {
    const known = this.memory.recall(key, value)
    return known === UNDER_WAY ? this.cycle(site, slots) : known
  }

  left(): Either<Issues, never> {
    return { _tag: 'Left', left: this.issues as unknown as Issues }
  }

  /** Ends a run that an exception has unwound. */
  abort(error: unknown): Either<Issues, never> {
    try {
      this.threw(error, ROOT, [])
    } catch (halt) {
      // Generated code does not hold a run that was stopped by its very first report.
      if (isHalt(halt)) return halt.run.left()
    }
    return this.left()
  }
}

/** A thrown proxy can throw again when it is looked at. */
export const isHalt = (error: unknown): error is Halt => {
  try {
    return error instanceof Halt
  } catch {
    return false
  }
}
