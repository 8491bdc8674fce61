import type { ProblemCode } from '../issue/Problem.js'
import type { Path } from '../optic/path.js'

/** A problem of a place of the target, or with `text`, of a rule whose path is at fault or is in the source. */
export interface Finding {
  readonly code: ProblemCode
  readonly at: Path
  readonly text?: string
  readonly message: string
  /** Set for a field that cannot be filled going back, since forwards nothing read it. */
  readonly dropped?: boolean
}

interface Remembered {
  readonly value: unknown
  /** Its path is from the wire. */
  readonly problem: Finding | undefined
  readonly settled: ReadonlyArray<object>
}

/** How something fits. A `fallback` needs a match that is made only where there would be a problem otherwise. */
export type Fit = 'direct' | 'fallback' | 'none'

/** It is handed in as a rule is, so that a wire that is remembered hands it in again. */
const FALLBACK = {}

/** How often something with a problem is matched anew, so that each of its places is named. */
const RETRIES = 8

/** An ambiguity may come of taking a cycle to be sound. No other problem goes away if that is not. */
const isCertain = (problem: Finding | undefined): boolean => !!problem && problem.code !== 'ambiguous'

/** What matching has found out: its problems, the rules that it has placed, and the wires that it has made. */
export class Findings {
  readonly problems: Array<Finding> = []
  private readonly placed: Array<object> = []
  private readonly wires = new Map<string, Remembered>()
  private readonly tries = new Map<string, number>()
  private readonly lists = new WeakMap<object, number>()
  private readonly ids = new Map<unknown, number>()

  report(problem: Finding): void {
    this.problems.push(problem)
  }

  settle(rule: object): void {
    this.placed.push(rule)
  }

  /** Notes a match that is made only for want of any other: a renamed or a lone literal, or a list of pairs. */
  fallBack(): void {
    this.placed.push(FALLBACK)
  }

  settled(): ReadonlySet<object> {
    return new Set(this.placed)
  }

  /** A number for an object, so that it can be part of a key. */
  idOf(object: unknown): number {
    return this.ids.get(object) ?? this.ids.set(object, this.ids.size).size - 1
  }

  /** One number for all lists whose items stand for the same objects. */
  idOfAll<A>(items: ReadonlyArray<A>, objectOf: (item: A) => unknown): number {
    const id = this.lists.get(items) ?? this.idOf(items.map((item) => this.idOf(objectOf(item))).join())
    this.lists.set(items, id)
    return id
  }

  /** What `match` gives, and how it fits. It leaves no trace but its wires. */
  trial<A>(match: () => A): { readonly value: A; readonly fit: Fit; readonly faults: ReadonlyArray<Finding> } {
    const [problems, placed] = [this.problems.length, this.placed.length]
    const value = match()
    const [faults, rules] = [this.problems.splice(problems), this.placed.splice(placed)]
    return { value, faults, fit: faults.length > 0 ? 'none' : rules.includes(FALLBACK) ? 'fallback' : 'direct' }
  }

  /**
   * The wire of a key, made on first use. `key` must determine it. A wire that is a part of itself gives `itself`, which
   * stands for it until `make` has returned.
   */
  wire<A>(key: string, at: Path, make: () => A, itself?: A): A {
    const [known, tries = 0] = [this.wires.get(key), this.tries.get(key)]
    if (known !== undefined && (known.problem === undefined || tries >= RETRIES)) {
      if (known.problem) this.report({ ...known.problem, at: [...at, ...known.problem.at] })
      for (const rule of known.settled) this.placed.push(rule)
      return known.value as A
    }
    const [problems, placed, made] = [this.problems.length, this.placed.length, this.wires.size]
    if (itself !== undefined) this.wires.set(key, { value: itself, problem: undefined, settled: [] })
    const value = make()
    const found = this.problems.slice(problems)
    const problem = found.find(isCertain) ?? found[0]
    if (problem !== undefined) this.tries.set(key, itself === undefined ? tries + 1 : RETRIES)
    // The wires inside a cycle took it to be sound. One that had a problem even so is not tried again in every order.
    if (problem !== undefined && itself !== undefined)
      for (const [inner, wire] of [...this.wires].slice(made)) if (!isCertain(wire.problem)) this.wires.delete(inner)
    const settled = [...new Set(this.placed.splice(placed))]
    for (const rule of settled) this.placed.push(rule)
    this.wires.set(key, { value, problem: problem && { ...problem, at: problem.at.slice(at.length) }, settled })
    return value
  }
}
