import { Refusal, type Node, type NodeOf, type Plan, type Routine, type Slot } from '../plan/Node.js'
import { predicateOf } from '../plan/tests.js'
import { ABSENT, getOwn, type Bag } from '../shape/values.js'
import { choose, type Callable } from './choose.js'
import { buildEntries, buildList, buildMerge, buildObject } from './interpretContainers.js'
import { FAILED, UNSEEN } from './Memory.js'
import { Run } from './Run.js'
import type { Entry } from './Entry.js'

/** A node as a function. It gives `FAILED` when it fails. */
export type Step = (value: unknown, slots: Array<unknown>, run: Run) => unknown

/** Turns a node into a function. `held` is the slots that are known to hold the value it will be given. */
export type Interpret = (node: Node, held?: ReadonlyArray<Slot>) => Step

export const identity: Step = (value) => value

/** Asking for the type first spares comparing a symbol with strings and numbers, which is slow. */
const isFailed = (result: unknown): boolean => typeof result === 'symbol' && result === FAILED

const sequence = (steps: ReadonlyArray<Step>): Step => {
  const [a = identity, b, c] = steps
  if (b === undefined) return a
  const rest = c === undefined ? b : sequence(steps.slice(1))
  return (value, slots, run) => {
    const result = a(value, slots, run)
    return isFailed(result) ? FAILED : rest(result, slots, run)
  }
}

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

const guard = (node: NodeOf<'guard'>): Step => {
  const holds = predicateOf(node.test)
  return (value, slots, run) => {
    try {
      if (holds(value)) return value
    } catch (error) {
      return run.threw(error, node.site, slots)
    }
    return run.fail(node, value, node.site, slots)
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

const branch = (node: NodeOf<'branch'>, interpret: Interpret, held: ReadonlyArray<Slot>): Step => {
  const on = interpret(node.on, held)
  const tests = node.cases.map(({ test }) => predicateOf(test))
  const steps = [...node.cases.map((each) => each.node), node.otherwise].map((each) => interpret(each, held))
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
    const subject = on === identity ? value : on(value, slots, run)
    return subject === FAILED ? FAILED : (steps[pick(subject)] as Step)(value, slots, run)
  }
}

/** Whether a node gives the value that it was given. */
const keepsValue = (node: Node): boolean => node.kind === 'guard' || node.kind === 'clean' || node.kind === 'all'

/** The interpreter: the definition of what each node means. It generates no code. */
export const interpretPlan = (plan: Plan): Entry => {
  const callables = new Map<Routine, Callable>()

  const callableOf = (routine: Routine): Callable => {
    const known = callables.get(routine)
    if (known !== undefined) return known
    let body = identity
    const callable: Callable = (value, run, current) => {
      const slots = new Array<unknown>(routine.slots)
      slots[0] = current
      return body(value, slots, run)
    }
    callables.set(routine, callable)
    body = interpreter()(routine.body)
    return callable
  }

  const interpreter = (): Interpret => {
    const loaded = new Set<Slot>()
    const interpret: Interpret = (node, held = []) => {
      switch (node.kind) {
        case 'chain': {
          let known = held
          const steps = node.nodes.map((each) => {
            const step = interpret(each, known)
            known = each.kind === 'load' ? (step === identity ? known : [each.slot]) : keepsValue(each) ? known : []
            return step
          })
          return sequence(steps.filter((step) => step !== identity))
        }
        case 'all': {
          const steps = node.nodes.map((each) => interpret(each, held))
          return (value, slots, run) => {
            let result = value
            if (node.shares.length > 0) run.memory.share(node.shares, value, value)
            for (const step of steps) if (step(value, slots, run) === FAILED) result = FAILED
            return result
          }
        }
        case 'value':
          return () => node.value
        case 'bind': {
          const { slot } = node
          const body = interpret(node.body, [...held, slot])
          if (!loaded.has(slot)) return body
          return (value, slots, run) => body((slots[slot] = value), slots, run)
        }
        case 'load': {
          const { slot } = node
          if (held.includes(slot)) return identity
          loaded.add(slot)
          return (_, slots) => slots[slot]
        }
        case 'get':
          return get(node)
        case 'guard':
          return guard(node)
        case 'clean':
          return (value, slots, run) => (run.isFaulty(node.site, slots) ? FAILED : value)
        case 'apply':
          if (typeof node.second === 'number') loaded.add(node.second)
          return apply(node)
        case 'branch':
          return branch(node, interpret, held)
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
            const result = body(value, slots, run)
            return result === FAILED ? otherwise(value, slots, run) : result
          }
        }
        case 'memo': {
          const body = interpret(node.body, held)
          return (value, slots, run) => {
            let result = run.recall(node.key, value, node.site, slots)
            if (result === UNSEEN) run.memory.store(node.key, value, (result = body(value, slots, run)))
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
