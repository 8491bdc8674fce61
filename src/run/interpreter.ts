import { Refusal, type Node, type NodeOf, type Plan, type Routine, type Slot } from '../plan/Node.js'
import { predicateOf } from '../plan/tests.js'
import { ABSENT, getOwn, type Bag } from '../shape/values.js'
import { choose, type Callable } from './choose.js'
import { buildEntries, buildList, buildMerge, buildObject } from './interpretContainers.js'
import { FAILED, UNSEEN } from './Memory.js'
import { follow, forking, getThen, guardThen, isFailed, stepThen, type Fork, type Route, type Step } from './route.js'
import { Run } from './Run.js'
import type { Entry } from './Entry.js'

/** Turns a node into a route that goes on with `next`. `held` is the slots known to hold the value it will be given. */
export type Interpret = (node: Node, held?: ReadonlyArray<Slot>, next?: Route) => Route

const get =
  ({ key, own, absent, site }: NodeOf<'get'>): Step =>
  (object, slots, run) => {
    try {
      const value = own ? getOwn(object as object, String(key)) : (object as Bag)[key]
      return absent && value === undefined && !(own ? Object.hasOwn(object as object, key) : key in (object as object))
        ? ABSENT
        : value
    } catch (error) {
      return run.threw(error, site, slots)
    }
  }

const apply = ({ f, second, quick, refuses, site }: NodeOf<'apply'>): Step => {
  const call = f as (value: unknown, second?: unknown) => unknown
  return (value, slots, run) => {
    let result = quick?.(value)
    if (result !== undefined) return result
    try {
      result =
        second === undefined ? call(value) : call(value, typeof second === 'number' ? slots[second] : run[second])
      if (!refuses || !(result instanceof Refusal)) return result
    } catch (error) {
      return run.threw(error, site, slots)
    }
    return run.refuse(result, value, site, slots)
  }
}

const FAILING = /* @__PURE__ */ stepThen(() => FAILED, undefined)

const branch = (node: NodeOf<'branch'>, interpret: Interpret, held: ReadonlyArray<Slot>, next: Route): Fork => {
  const on = interpret(node.on, held)
  const tests = node.cases.map(({ test }) => predicateOf(test))
  const routes = [...node.cases.map((each) => each.node), node.otherwise].map((each) => interpret(each, held, next))
  const pick = (subject: unknown): number => {
    let i = 0
    for (; i < tests.length; i++) {
      try {
        if ((tests[i] as (value: unknown) => boolean)(subject)) break
      } catch {
        // A value that cannot be looked at is not of this case.
      }
    }
    return i
  }
  return (value, slots, run) => {
    const subject = follow(on, value, slots, run)
    return isFailed(subject) ? FAILING : routes[pick(subject)]
  }
}

/** The slots that hold what a node gives, if `held` hold what it is given. */
const heldAfter = (node: Node, held: ReadonlyArray<Slot>): ReadonlyArray<Slot> => {
  if (node.kind === 'load') return held.includes(node.slot) ? held : [node.slot]
  return node.kind === 'guard' || node.kind === 'clean' || node.kind === 'all' ? held : []
}

/** The interpreter: the definition of what each node means. It generates no code. */
export const interpretPlan = (plan: Plan): Entry => {
  const callables = new Map<Routine, Callable>()

  const callableOf = (routine: Routine): Callable => {
    const known = callables.get(routine)
    if (known !== undefined) return known
    let body: Route = undefined
    const callable: Callable = (value, run, current) => {
      const slots = new Array<unknown>(routine.slots)
      slots[0] = current
      return follow(body, value, slots, run)
    }
    callables.set(routine, callable)
    body = interpreter()(routine.body)
    return callable
  }

  const interpreter = (): Interpret => {
    /** The slots that something loads. The others need never be filled. */
    const loaded = new Set<Slot>()
    const interpret = (node: Node, held: ReadonlyArray<Slot> = [], next?: Route): Route => {
      switch (node.kind) {
        case 'chain': {
          const known = [held]
          for (const each of node.nodes) known.push(heldAfter(each, known.at(-1) ?? []))
          return node.nodes.reduceRight<Route>((rest, each, i) => interpret(each, known[i], rest), next)
        }
        case 'bind': {
          const { slot } = node
          const body = interpret(node.body, [...held, slot], next)
          return loaded.has(slot) ? stepThen((value, slots) => (slots[slot] = value), body) : body
        }
        case 'load': {
          const { slot } = node
          if (held.includes(slot)) return next
          loaded.add(slot)
          return stepThen((_, slots) => slots[slot], next)
        }
        case 'get':
          return node.own || node.absent ? stepThen(get(node), next) : getThen(node, next)
        case 'guard':
          return guardThen(node, next)
        case 'branch':
          return forking(branch(node, interpret, held, next))
        default:
          return stepThen(stepOf(node, held), next)
      }
    }
    const stepOf = (
      node: Exclude<Node, NodeOf<'chain' | 'bind' | 'load' | 'get' | 'guard' | 'branch'>>,
      held: ReadonlyArray<Slot>
    ): Step => {
      switch (node.kind) {
        case 'all': {
          const routes = node.nodes.map((each) => interpret(each, held))
          return (value, slots, run) => {
            let result = value
            if (node.shares.length > 0) run.memory.share(node.shares, value, value)
            for (const route of routes) if (isFailed(follow(route, value, slots, run))) result = FAILED
            return result
          }
        }
        case 'value':
          return () => node.value
        case 'clean':
          return (value, slots, run) => (run.isFaulty(node.site, slots) ? FAILED : value)
        case 'apply':
          if (typeof node.second === 'number') loaded.add(node.second)
          return apply(node)
        case 'object':
          return buildObject(node, interpret, held)
        case 'merge':
          loaded.add(node.current)
          return buildMerge(node, interpret, held)
        case 'list':
          return buildList(node, interpret)
        case 'entries':
          return buildEntries(node, interpret)
        case 'call': {
          const { routine, current, site } = node
          if (current !== undefined) loaded.add(current)
          const callable = callableOf(routine)
          return (value, slots, run) => {
            if (!run.enter(routine, value, site, slots)) return FAILED
            const result = callable(value, run, current === undefined ? undefined : slots[current])
            run.leave()
            return result
          }
        }
        case 'choose': {
          const candidates = node.candidates.map(({ routine }) => callableOf(routine))
          return (value, slots, run) => choose(node, candidates, value, run, node.site, slots)
        }
        case 'recover': {
          const [body, otherwise] = [interpret(node.body, held), interpret(node.otherwise, held)]
          return (value, slots, run) => {
            const result = follow(body, value, slots, run)
            return isFailed(result) ? follow(otherwise, value, slots, run) : result
          }
        }
        case 'memo': {
          const body = interpret(node.body, held)
          return (value, slots, run) => {
            let result = run.recall(node.key, value, node.site, slots)
            if (result === UNSEEN) run.memory.store(node.key, value, (result = follow(body, value, slots, run)))
            return result
          }
        }
      }
    }
    return interpret
  }

  const main = callableOf(plan.entry)
  const enter = (source: unknown, run: Run, current: unknown): ReturnType<Entry> => {
    try {
      const result = main(source, run, current)
      return result === FAILED || run.issues.length > 0 ? run.left() : { _tag: 'Right', right: result }
    } catch (error) {
      return run.abort(error)
    }
  }
  return plan.contextual
    ? (source, run, current) => enter(source, run ?? new Run(plan), current)
    : (source) => enter(source, new Run(plan), undefined)
}
