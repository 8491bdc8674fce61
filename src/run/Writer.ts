import { quote } from '../optic/path.js'
import { KEEP, type Fault, type Limits, type Node, type Part, type Site, type Slot, type Test } from '../plan/Node.js'
import { setProp } from '../shape/classes.js'
import { ABSENT, getOwn, setOwn } from '../shape/values.js'
import { enter } from './calls.js'
import { choose } from './choose.js'
import { labelOf } from './entries.js'
import type { Make } from './Make.js'
import { rebuild } from './members.js'
import { FAILED, UNSEEN } from './Memory.js'
import { memoryOf, recall, store } from './recall.js'
import { Refusal } from './Refusal.js'
import { aborting, reportFault, reporting, reportRefusal, reportThrow, type Reporter, type Row } from './reporters.js'
import { Run } from './Run.js'
import { predicateOf } from './tests.js'

/** What generated code refers to by name. */
const NAMED: Readonly<Record<string, unknown>> = {
  ABSENT,
  KEEP,
  FAILED,
  UNSEEN,
  NONE: [],
  Refusal,
  Run,
  choose,
  enter,
  memoryOf,
  recall,
  store,
  getOwn,
  setOwn,
  setProp,
  labelOf,
  rebuild
}

/**
 * Writes JavaScript. Nothing of a user's reaches the text except through `literal`, which escapes a string and binds
 * anything that is not a primitive.
 */
export class Writer {
  /** The text of each function that is finished. */
  readonly functions: Array<string> = []
  /** The text of the function being written. */
  text = ''
  readonly bound = new Map<unknown, string>(Object.entries(NAMED).map(([name, value]) => [value, name]))
  /** The variable of each slot of the routine being written. */
  slots = new Map<Slot, string>()
  /** The variables that slots have been read from, in order. */
  readonly reads: Array<string> = []
  private readonly reporters: Array<Row> = []
  private count = 0
  private indent = ''

  constructor(
    { maxDepth, maxIssues }: Limits,
    readonly make: Make
  ) {
    const limits = { maxDepth, maxIssues }
    this.bound
      .set(limits, 'limits')
      .set(make(reporting, limits, this.reporters), 'report')
      .set(make(aborting, limits), 'abort')
  }

  /** A name that is not in use. */
  name(prefix: string): string {
    return prefix + String(this.count++)
  }

  line(text: string): void {
    this.text += `${this.indent}${text}\n`
  }

  /** Writes a function, apart from the one in hand. Its `head` is asked for last, when its parameters are known. */
  define(body: () => void, head: () => string): void {
    const { text, indent } = this
    Object.assign(this, { text: '', indent: '  ' })
    body()
    this.functions.push(`function ${head()} {\n${this.text}}\n`)
    Object.assign(this, { text, indent })
  }

  block(head: string, body: () => void, tail = '}'): void {
    this.line(`${head} {`)
    this.indent += '  '
    body()
    this.indent = this.indent.slice(2)
    this.line(tail)
  }

  /** Declares a variable and gives its name. */
  declare(initial?: string, prefix = 'v'): string {
    const name = this.name(prefix)
    this.line(initial === undefined ? `let ${name};` : `let ${name} = ${initial};`)
    return name
  }

  bind(value: unknown, prefix: string): string {
    const name = this.bound.get(value) ?? this.name(prefix)
    this.bound.set(value, name)
    return name
  }

  literal(value: unknown): string {
    if (typeof value === 'string') return quote(value)
    if (typeof value === 'number') return Object.is(value, -0) ? '(-0)' : `(${value})`
    if (typeof value === 'bigint') return `(${value}n)`
    return value === null || value === undefined || typeof value === 'boolean'
      ? String(value)
      : this.bind(value, 'constant')
  }

  slot(slot: Slot): string {
    const name = this.slots.get(slot) as string
    this.reads.push(name)
    return name
  }

  /**
   * The statement that reports a failure at some sites. It is one call, with all that is known now kept out of the
   * code: an engine inlines a function, or optimises it at all, only if it is short, dead code included.
   */
  report(sites: ReadonlyArray<Site>, reporter: Reporter, ...values: ReadonlyArray<string>): string {
    const used = new Set<Slot>()
    for (const { path, target } of sites)
      for (const part of [...path, ...target]) if (typeof part === 'object' && 'slot' in part) used.add(part.slot)
    const order = [...used]
    const n = this.reporters.push([reporter, ...order]) - 1
    return `run = report(${['run', n, ...values, ...order.map((slot) => this.slot(slot))].join(', ')});`
  }

  /** The two arguments that place an issue: the site, and the loop variables that its paths hold. */
  site(site: Site): string {
    const used: Array<string> = []
    const renumber = (part: Part): Part => {
      if (typeof part !== 'object' || !('slot' in part)) return part
      const name = this.slot(part.slot)
      return { slot: used.includes(name) ? used.indexOf(name) : used.push(name) - 1 }
    }
    const { path, target, anchors = [] } = site
    const local = {
      ...site,
      path: path.map(renumber),
      target: target.map(renumber),
      anchors: anchors.map((parts) => parts.map(renumber))
    }
    return used.length === 0 ? `${this.bind(site, 'site')}, NONE` : `${this.bind(local, 'site')}, [${used.join(', ')}]`
  }

  /** A test as an expression. */
  test(test: Test, x: string): string {
    switch (test.kind) {
      case 'typeof':
        return `typeof ${x} === "${test.type}"`
      case 'real':
        return `typeof ${x} === "number" && ${x} === ${x}`
      case 'record':
        return `typeof ${x} === "object" && ${x} !== null && !Array.isArray(${x})`
      case 'array':
        return `Array.isArray(${x})`
      case 'settled':
        return `typeof ${x}.then !== "function"`
      case 'holds':
        return `${this.bind(predicateOf(test, this.make), 'test')}(${x})`
      case 'among':
        if (test.values.length > 12) return `${this.bind(new Set(test.values), 'values')}.has(${x})`
        return test.values.map((value) => `${x} === ${this.literal(value)}`).join(' || ') || 'false'
    }
  }
}

/** Whether a test can throw: a user's predicate or getter can, and so can `Array.isArray` of a revoked proxy. */
export const mayThrow = ({ kind }: Test): boolean => kind !== 'typeof' && kind !== 'real' && kind !== 'among'

/** The run, made on first use. */
export const RUN = '(run ??= new Run(limits))'

/**
 * Writes the statements of a node and gives the variable of its result. On failure they report, count one more in
 * `failed`, and break out of the block labelled `exit`.
 */
export type Emit = (node: Node, x: string, exit: string) => string

export const bail = (exit: string): string => `failed++; break ${exit};`

/** Leaves if a call has given `FAILED`, and otherwise gives its result. */
export const unlessFailed = (w: Writer, result: string, exit: string): string => {
  w.line(`if (${result} === FAILED) { ${bail(exit)} }`)
  return result
}

/** What a guard says, without its test and its site. */
export const faultOf = ({ code, message }: Fault): Fault => ({ code, message })

/** The statement that reports a value as faulty. */
export const fail = (w: Writer, fault: Fault, x: string, site: Site): string =>
  w.report([site], w.make(reportFault, faultOf(fault), site), x)

/** The statement that reports the `Refusal` in `refusal`. */
export const refuse = (w: Writer, refusal: string, x: string, site: Site): string =>
  w.report([site], w.make(reportRefusal, site), refusal, x)

/** The end of a `try`, which reports what was thrown and then runs `next`. */
export const caught = (w: Writer, site: Site, next: string): string =>
  `} catch (error) { ${w.report([site], w.make(reportThrow, site), 'error')} ${next} }`

/** A statement in a `try` that reports what it throws. */
export const attempt = (w: Writer, statement: string, site: Site, exit: string): void =>
  w.line(`try { ${statement} ${caught(w, site, bail(exit))}`)

/** Writes `body`, in which a failure does not leave, and then leaves if there was one. */
export const thenLeave = (w: Writer, exit: string, body: () => void): void => {
  const before = w.declare('failed', 'before')
  body()
  w.line(`if (failed !== ${before}) break ${exit};`)
}

/** Writes a labelled block. */
export const labelled = (w: Writer, body: (exit: string) => void): void => {
  const label = w.name('part')
  w.block(`${label}:`, () => body(label))
}
