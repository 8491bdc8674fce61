import type { Argument, Node, NodeOf, Plan, Routine, Slot } from '../plan/Node.js'
import { ABSENT, getOwn, type Bag } from '../shape/values.js'
import { enter } from './calls.js'
import { choiceOf } from './choice.js'
import { choose, type Callable } from './choose.js'
import { buildEntries, buildFind, buildList, buildMerge, buildObject } from './interpretContainers.js'
import { FAILED, UNSEEN } from './Memory.js'
import { implement } from './operations/implement.js'
import { Refusal } from './Refusal.js'
import { follow, forking, getThen, guardThen, isFailed, stepThen } from './route.js'
import type { Fork, Interpret, Route, Step } from './route.js'
import { Run, type Slots } from './Run.js'
import { directly } from './Make.js'
import { predicateOf } from './tests.js'
import type { Entry } from './Entry.js'
import { memoryOf, recall, store } from './recall.js'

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

const apply = ({ operation, args, site }: NodeOf<'apply'>): Step => {
  const { f, quick, refuses } = implement(operation, directly)
  const call = f as (value: unknown, ...args: ReadonlyArray<unknown>) => unknown
  const given = (arg: Argument, slots: Slots, run: Run): unknown =>
    typeof arg === 'number'
      ? slots[arg]
      : arg === 'here'
        ? run.where(site, slots)
        : arg === 'memory'
          ? memoryOf(run)
          : run[arg]
  return (value, slots, run) => {
    let result = quick?.(value)
    if (result !== undefined) return result
    try {
      result = args.length === 0 ? call(value) : call(value, ...args.map((arg) => given(arg, slots, run)))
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
    const { params } = routine
    const callable: Callable = (value, run, args) => {
      const slots = new Array<unknown>(routine.slots)
      if (args !== undefined) for (let i = 0; i < params.length; i++) slots[params[i] as Slot] = args[i]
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
          return node.located || loaded.has(slot) ? stepThen((value, slots) => (slots[slot] = value), body) : body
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
            if (node.shares.length > 0) memoryOf(run).share(node.shares, value, value)
            for (const route of routes) if (isFailed(follow(route, value, slots, run))) result = FAILED
            return result
          }
        }
        case 'value':
          return () => node.value
        case 'clean':
          return (value, slots, run) => (run.isFaulty(node.site, slots) ? FAILED : value)
        case 'apply':
          for (const arg of node.args) if (typeof arg === 'number') loaded.add(arg)
          return apply(node)
        case 'object':
          return buildObject(node, interpret, held)
        case 'merge':
          loaded.add(node.current)
          return buildMerge(node, interpret, held)
        case 'list':
          return buildList(node, interpret)
        case 'find':
          if (node.found !== undefined) loaded.add(node.found)
          return buildFind(node, interpret)
        case 'entries':
          return buildEntries(node, interpret)
        case 'call': {
          const { routine, args, site } = node
          for (const arg of args) loaded.add(arg)
          const callable = callableOf(routine)
          return (value, slots, run) => {
            if (!enter(run, routine, value, site, slots)) return FAILED
            const result = callable(value, run, args.length === 0 ? undefined : args.map((arg) => slots[arg]))
            run.leave()
            return result
          }
        }
        case 'choose': {
          const candidates = node.candidates.map(({ routine }) => callableOf(routine))
          const choice = choiceOf(node, directly, (routine) => routine)
          return (value, slots, run) => choose(choice, candidates, value, run, node.site, slots)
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
          if (node.by !== undefined) loaded.add(node.by)
          return (value, slots, run) => {
            const by = node.by === undefined ? value : slots[node.by]
            let result = recall(run, node, by, node.site, slots)
            if (result === UNSEEN) store(run, node, by, (result = follow(body, value, slots, run)), node.site, slots)
            return result
          }
        }
      }
    }
    return interpret
  }

  const main = callableOf(plan.entry)
  const start = (source: unknown, run: Run, args?: ReadonlyArray<unknown>): ReturnType<Entry> => {
    try {
      const result = main(source, run, args)
      return result === FAILED || run.issues.length > 0 ? run.left() : { _tag: 'Right', right: result }
    } catch (error) {
      return run.abort(error)
    }
  }
  return plan.contextual
    ? (source, run, current) => start(source, run ?? new Run(plan), [current])
    : (source) => start(source, new Run(plan))
}
