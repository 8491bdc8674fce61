import type { Location } from '../issue/Issue.js'
import { isPlain } from '../shape/values.js'
import type { Copies } from '../value/copies.js'
import type { Comparer } from '../value/rebase.js'

/** What a node gives when it has failed. Its issues are in the run. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol('failed')

/** What `recall` gives for a value that has not been seen. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol('unseen')

/** What `recall` gives for a value that is being mapped and has no result yet. */
export const UNDER_WAY: unique symbol = /* @__PURE__ */ Symbol('under way')

/** A position in a plan that runs in passes. Its children come up in the same order in every pass. */
interface Position {
  readonly parent: Position | undefined
  children: Array<Position>
  next: number
  result: unknown
  waits: number
}

const position = (parent: Position | undefined): Position => ({
  parent,
  children: [],
  next: 0,
  result: UNSEEN,
  waits: 0
})

/** The work on a value that had to wait. It goes on where it began, once in each pass. */
class Suspended {
  constructor(
    readonly position: Position,
    readonly site: object,
    readonly pass: number
  ) {}
}

/** A `memo` with a key whose body is running. */
interface Open {
  readonly waits: number
  readonly outer: Position
  readonly site: object
  /** What it has shared before filling it. */
  container?: unknown
}

/** Where a `memo` that echoes has failed on a value: first, and since. */
export interface Failure {
  readonly path: Location
  readonly target: Location
  readonly places: Set<string>
}

/** What a run remembers: the results of `memo` nodes, and what its operations keep. */
export class Memory {
  /** How often a lookup has had to wait. A result is final only if this did not change while it was made. */
  waits = 0
  /** Read it through `comparerOf`. */
  comparer: Comparer | undefined
  private pass = 0
  private readonly tables = new Map<object, Map<unknown, unknown>>()
  private readonly open: Array<Open> = []
  private readonly unfinished = new Set<unknown>()
  private readonly root = position(undefined)
  private here = this.root
  private recorded: Copies | undefined

  get copies(): Copies {
    return (this.recorded ??= new Map())
  }

  table(key: object): Map<unknown, unknown> {
    let table = this.tables.get(key)
    if (table === undefined) this.tables.set(key, (table = new Map()))
    return table
  }

  /** Whether a value is a container that a cycle has found, and that is still being filled. */
  isUnfinished(value: unknown): boolean {
    return this.unfinished.has(value)
  }

  /** The result for a value. After `UNSEEN`, `store` has to follow. */
  recall(key: object | undefined, value: unknown, site: object): unknown {
    if (key === undefined) {
      const next = (this.here.children[this.here.next++] ??= position(this.here))
      if (next.result !== UNSEEN) return next.result
      next.next = 0
      next.waits = this.waits
      this.here = next
      return UNSEEN
    }
    if (this.isUnfinished(value)) return UNDER_WAY
    const table = this.table(key)
    const known = table.get(value)
    const suspended = this.waits > 0 && known instanceof Suspended ? known : undefined
    if (suspended === undefined && (known !== undefined || table.has(value))) return known
    if (suspended !== undefined && (suspended.pass === this.pass || suspended.site !== site))
      return (this.waits++, FAILED)
    table.set(value, UNDER_WAY)
    this.open.push({ waits: this.waits, outer: this.here, site })
    // Its positions belong to the value, and not to the first place that asks for it.
    if (this.here !== this.root) (this.here = suspended?.position ?? position(undefined)).next = 0
    return UNSEEN
  }

  store(key: object | undefined, value: unknown, result: unknown): void {
    const { here } = this
    if (key !== undefined) {
      const { waits, outer, site, container } = this.open.pop() as Open
      this.unfinished.delete(container)
      this.table(key).set(value, waits === this.waits ? result : new Suspended(here, site, this.pass))
      this.here = outer
      return
    }
    if (here.waits === this.waits) Object.assign(here, { result, children: [] })
    this.here = here.parent as Position
  }

  /** Lets a cycle find a container before it is filled. A later pass is given the one that the first made. */
  share<A>(keys: ReadonlyArray<object>, value: unknown, made: A): A {
    const earlier = this.table(keys)
    const container = (this.waits > 0 && earlier.has(value) ? earlier.get(value) : made) as A
    earlier.set(value, container)
    const open = this.open.at(-1)
    if (open !== undefined && open.container === undefined && container !== value)
      this.unfinished.add((open.container = container))
    // The entries that the last pass finished would otherwise come before those that waited.
    if (container !== made && container instanceof Map) container.clear()
    else if (container !== made && isPlain(container))
      for (const key of Object.keys(container)) Reflect.deleteProperty(container, key)
    for (const key of keys) this.table(key).set(value, container)
    return container
  }

  nextPass(): void {
    this.pass++
    this.root.next = 0
    this.here = this.root
  }
}
