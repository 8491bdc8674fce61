import type { Either } from 'fp-ts/lib/Either.js'
import type { Issues, Location } from '../issue/Issue.js'
import type { Fault, Limits, Site } from '../plan/Node.js'
import { ABSENT } from '../shape/values.js'
import { messageOf } from '../shape/wording.js'
import { locate, type Frame, type Slots } from './locate.js'
import { FAILED, type Failure, type Memory } from './Memory.js'
import type { Lookups } from './operations/Implementation.js'
import type { Refusal } from './Refusal.js'
import { Taint, type OpenIssue } from './Taint.js'

export type { Slots }

/** Thrown to unwind a run that has stopped. It never leaves an engine. */
export class Halt {
  constructor(readonly run: Run) {}
}

export const THREW = 'a function, getter or constructor threw'

export const stoppedAfter = (maxIssues: number): string =>
  `stopped after ${maxIssues} issues (maxIssues); there are more`

/** The codes of the issues that say that a value is not one of the target's. */
const WORDED = /^(type|missing|conversion|constraint)$/

const ROOT: Site = { path: [], target: [], role: 'target' }

const textOf = ({ code, message, path, target }: OpenIssue): string => JSON.stringify([code, message, path, target])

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
  /** Read it through `memoryOf`. */
  memory: Memory | undefined
  failures: Map<object, Map<unknown, Failure>> | undefined
  cyclesChecked = false
  private taint: Taint | undefined
  /** The issues that are about a key. Its value has the same path, and issues of its own. */
  private ofKeys: Set<OpenIssue> | undefined
  /** What earlier passes of a task have reported. A part that waits is run again, and says it again. */
  private said: Set<string> | undefined

  /** A run with a `parent` is an attempt at a union member, whose paths start at `base`. */
  constructor(
    readonly limits: Limits,
    readonly env?: unknown,
    readonly parent?: Run,
    private readonly base?: Frame
  ) {
    this.frame = base
  }

  private locate(side: 'path' | 'target', site: Site, slots: Slots, base: Frame | undefined): Location {
    return locate(side, site, slots, this.frame, base).path
  }

  /** The place in the source that a site stands for now. */
  where(site: Site, slots: Slots): Location {
    return this.locate('path', site, slots, undefined)
  }

  /** Stops the whole run, with a last issue that names the limit. */
  halt(message: string, site: Site, slots: Slots, cause?: unknown): never {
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
    const { path: at, end } = locate('path', site, slots, this.frame, this.base)
    const target = this.locate('target', site, slots, this.base)
    const found = role === 'verify' || this.taint === undefined ? [] : this.taint.within(at)
    const known =
      this.ofKeys || end === 'key' ? found.filter((issue) => !!this.ofKeys?.has(issue) === (end === 'key')) : found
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
      const own =
        site.worded && WORDED.test(fault.code)
          ? messageOf(site.worded, absent ? undefined : offending, target)
          : undefined
      const message = own ?? fault.message
      const issue: OpenIssue = {
        code: absent && fault.code === 'type' ? 'missing' : fault.code,
        message: end === 'key' ? `${message}, in the key` : message,
        path:
          faults.length === 1 && beneath.length === 0
            ? at
            : locate('path', site, slots, this.frame, this.base, beneath).path,
        target:
          role === 'verify' ? [] : mirror ? target.concat(beneath) : fault.within ? target.concat(fault.within) : target
      }
      if (!absent) issue.value = offending
      if ('cause' in fault) issue.cause = fault.cause
      if (this.said?.has(textOf(issue))) continue
      // Several constraints that a value breaks have one message of the user's.
      const last = own === undefined ? undefined : this.issues.at(-1)
      if (last !== undefined && textOf(last) === textOf(issue)) continue
      this.issues.push(issue)
      if (end === 'key') (this.ofKeys ??= new Set()).add(issue)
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

  leave(): void {
    this.frame = this.frame?.parent
  }

  /** Readies a task's run for its next pass. */
  nextPass(): void {
    this.said = new Set(this.issues.map(textOf))
    this.memory?.nextPass()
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
