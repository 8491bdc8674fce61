import { quote } from '../optic/path.js'
import { KEEP, Refusal, type Node, type Part, type Site, type Slot, type Test } from '../plan/Node.js'
import { ABSENT, getOwn, setOwn } from '../shape/values.js'
import { choose } from './choose.js'
import { labelOf } from './entries.js'
import { FAILED, UNSEEN } from './Memory.js'
import { Run } from './Run.js'

const NONE: ReadonlyArray<unknown> = []

/** What generated code refers to by name. */
const NAMED: Readonly<Record<string, unknown>> = {
  ABSENT,
  KEEP,
  FAILED,
  UNSEEN,
  NONE,
  Refusal,
  Run,
  choose,
  getOwn,
  setOwn,
  labelOf
}

/**
 * Writes JavaScript. Nothing of a user's reaches the text except through `literal`, which escapes a string and binds
 * anything that is not a primitive.
 */
export class Writer {
  readonly lines: Array<string> = []
  readonly bound = new Map<unknown, string>(Object.entries(NAMED).map(([name, value]) => [value, name]))
  /** The variable of each slot of the routine being written. */
  slots = new Map<Slot, string>()
  private count = 0
  private indent = ''

  /** A name that is not in use. */
  name(prefix: string): string {
    return prefix + String(this.count++)
  }

  line(text: string): void {
    this.lines.push(this.indent + text)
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
    return this.slots.get(slot) as string
  }

  /** The two arguments that place an issue: the site, and the loop variables that its paths hold. */
  site(site: Site): string {
    const used: Array<string> = []
    const renumber = (part: Part): Part => {
      if (typeof part !== 'object') return part
      const name = this.slot(part.slot)
      return { slot: used.includes(name) ? used.indexOf(name) : used.push(name) - 1 }
    }
    const local = { path: site.path.map(renumber), target: site.target.map(renumber), role: site.role }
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
      case 'holds':
        return `${this.bind(test.test, 'test')}(${x})`
      case 'among':
        if (test.values.length > 12) return `${this.bind(new Set(test.values), 'values')}.has(${x})`
        return test.values.map((value) => `${x} === ${this.literal(value)}`).join(' || ') || 'false'
    }
  }
}

/** Whether a test can throw: a user's predicate can, and so can `Array.isArray` of a revoked proxy. */
export const mayThrow = ({ kind }: Test): boolean => kind === 'holds' || kind === 'record' || kind === 'array'

/** The run, made on first use. */
export const RUN = '(run ??= new Run(limits))'

/**
 * Writes the statements of a node and gives the variable of its result. On failure they report, count one more in
 * `failed`, and break out of the block labelled `exit`.
 */
export type Emit = (node: Node, x: string, exit: string) => string

export const bail = (exit: string): string => `failed++; break ${exit};`

/** A statement in a `try` that reports what it throws. */
export const attempt = (w: Writer, statement: string, site: Site, exit: string): void =>
  w.line(`try { ${statement} } catch (error) { ${RUN}.threw(error, ${w.site(site)}); ${bail(exit)} }`)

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
