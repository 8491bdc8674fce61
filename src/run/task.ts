import type { Either } from 'fp-ts/lib/Either.js'
import type { Loader } from '../step/calls.js'
import type { Issues } from '../issue/Issue.js'
import type { Shape } from '../shape/Shape.js'
import type { Identify } from '../value/key.js'
import { comparerOf } from './comparer.js'
import type { Entry } from './Entry.js'
import { memoryOf } from './recall.js'
import { Refusal, refusalOf } from './Refusal.js'
import type { Run } from './Run.js'

type Fetch = (argument: unknown, env: unknown) => () => Promise<Either<unknown, unknown>>

/** The keys that one function has been asked for in a call, and its answers. */
interface Ledger {
  readonly fetch: Fetch
  readonly batched: boolean
  readonly answers: Map<unknown, unknown>
  readonly wanted: Map<unknown, unknown>
  /** The shapes that its keys have. */
  readonly shapes: Set<Shape>
}

const WAITING = /* @__PURE__ */ new Refusal([])

const settle = async (work: () => Promise<unknown>): Promise<unknown> => {
  try {
    return await work()
  } catch (error) {
    return new Refusal([
      { code: 'lookup', message: 'expected the lookup to answer, but it threw or rejected', cause: error }
    ])
  }
}

const jobsOf = (
  { fetch, batched, answers, wanted, shapes }: Ledger,
  env: unknown,
  identify: Identify
): ReadonlyArray<() => Promise<void>> => {
  const keys = [...wanted]
  wanted.clear()
  const ask = (argument: unknown, read: (answer: unknown) => unknown): Promise<unknown> =>
    settle(async () => {
      const result = await fetch(argument, env)()
      return result._tag === 'Right'
        ? read(result.right)
        : refusalOf('lookup', result.left, 'expected a key that the lookup finds')
    })
  if (!batched)
    return keys.map(
      ([id, key]) =>
        async () =>
          void answers.set(id, await ask(key, (answer) => answer))
    )
  const index = (found: unknown): unknown =>
    new Map(
      [...shapes].flatMap((shape) =>
        Array.from(found as ReadonlyMap<unknown, unknown>, ([key, item]) => [identify(shape, key), item])
      )
    )
  const job = async (): Promise<void> => {
    const found = (await ask(
      keys.map(([, key]) => key),
      index
    )) as Refusal | ReadonlyMap<unknown, unknown>
    const unknown = new Refusal([{ code: 'lookup', message: 'expected a key that the lookup finds' }])
    for (const [id] of keys) answers.set(id, found instanceof Refusal ? found : found.has(id) ? found.get(id) : unknown)
  }
  return keys.length === 0 ? [] : [job]
}

/** Runs a plan with lookups: a pass collects the keys that it can reach, they are loaded, and the next pass goes on. */
export const runTask = async (
  entry: Entry,
  run: Run,
  concurrency: number,
  source: unknown,
  current: unknown
): Promise<Either<Issues, unknown>> => {
  const { identify } = comparerOf(memoryOf(run))
  const ledgers = new Map<unknown, Ledger>()
  run.lookups = {
    ask: (loader, shape, key) => {
      const batched = typeof loader !== 'function'
      const fetch = (batched ? (loader as Exclude<Loader, () => unknown> & { batch: unknown }).batch : loader) as Fetch
      const ledger = ledgers.get(fetch) ?? { fetch, batched, answers: new Map(), wanted: new Map(), shapes: new Set() }
      ledgers.set(fetch, ledger)
      ledger.shapes.add(shape)
      const id = identify(shape, key)
      if (ledger.answers.has(id)) return ledger.answers.get(id)
      if (!ledger.wanted.has(id)) ledger.wanted.set(id, key)
      memoryOf(run).waits++
      return WAITING
    }
  }
  for (;;) {
    const { waits } = memoryOf(run)
    const result = entry(source, run, current)
    const jobs = [...ledgers.values()].flatMap((ledger) => jobsOf(ledger, run.env, identify))
    if (memoryOf(run).waits === waits || run.issues.at(-1)?.code === 'limit') return result
    const queue = jobs.values()
    const work = async (): Promise<void> => {
      for (let job = queue.next(); !job.done; job = queue.next()) await job.value()
    }
    await Promise.all(Array.from({ length: Math.min(concurrency, jobs.length) }, work))
    run.nextPass()
  }
}
