import type { Member, NodeOf, Site, Slot } from '../plan/Node.js'
import { ABSENT, isInherited, setOwn, type Bag } from '../shape/values.js'
import { COLLISION, collisionSite, collisionsOf, labelOf, siteWithin } from './entries.js'
import { directly } from './Make.js'
import { assigner, classOf, lateLast, rebuild } from './members.js'
import { FAILED } from './Memory.js'
import { memoryOf } from './recall.js'
import { Refusal } from './Refusal.js'
import { check, follow, isFailed, kindOf, type Interpret, type Leg, type Step } from './route.js'
import type { Run } from './Run.js'

/** Runs the members, the late ones last. Gives their values in declared order, or `FAILED`. */
const evaluator = (members: ReadonlyArray<Member>, interpret: Interpret, held: ReadonlyArray<Slot>): Step => {
  const order = lateLast(members).map((member) => ({
    route: interpret(member.node, held),
    index: members.indexOf(member)
  }))
  return (value, slots, run) => {
    const values = new Array<unknown>(order.length)
    let failed = false
    for (const { route, index } of order)
      if (isFailed((values[index] = follow(route, value, slots, run)))) failed = true
    return failed ? FAILED : values
  }
}

/**
 * A constructor of plain objects that are to be given these members. V8 keeps a tree of layouts for each constructor, in
 * which a new key finds the next layout at once; from `{}` it has to search among those of the whole program. The
 * sample lays that way out and keeps it alive: an object that took more than twenty computed keys on a new way would
 * become a hash table, which is slower to fill.
 */
const plainConstructor = (members: ReadonlyArray<Member>): new () => Bag => {
  // A debugger shows an object by the name of the function that made it.
  const named = { Object: function () {} }
  const Plain = Object.assign(named.Object, { prototype: Object.prototype }) as unknown as new () => Bag
  const sample = new Plain()
  for (const { key } of members)
    Object.defineProperty(sample, key, { writable: true, enumerable: true, configurable: true })
  return Object.assign(Plain, { sample })
}

/** An object literal, filled as its members run. It is the hot path, so a plain copy of a field is done right here. */
const buildLiteral = (members: ReadonlyArray<Member>, interpret: Interpret, held: ReadonlyArray<Slot>): Step => {
  const fields = members.map(({ key, node }) => {
    const route = interpret(node, held)
    const copies = route !== undefined && route.kind > 0 && !route.step && !route.next
    return { key, route, from: copies ? route.key : undefined, kind: route?.kind }
  })
  const Plain = plainConstructor(members)
  return (value, slots, run) => {
    const object = new Plain()
    let failed = false
    for (let i = 0; i < fields.length; i++) {
      const { key, route, from, kind } = fields[i] as (typeof fields)[number]
      let item: unknown
      if (from === undefined) item = follow(route, value, slots, run)
      else {
        try {
          item = (value as Bag)[from]
          if (kindOf(item) !== kind) item = check(route as Leg, item, slots, run)
        } catch (error) {
          item = run.threw(error, route?.get?.site as Site, slots)
        }
      }
      if (typeof item !== 'symbol') object[key] = item
      else if (item === FAILED) failed = true
      else if (item !== ABSENT) object[key] = item
    }
    return failed ? FAILED : object
  }
}

export const buildObject = (node: NodeOf<'object'>, interpret: Interpret, held: ReadonlyArray<Slot>): Step => {
  const { members, into, shares, site } = node
  if (into === 'literal' && shares.length === 0 && !members.some(({ key, late }) => late || isInherited(key))) {
    return buildLiteral(members, interpret, held)
  }
  const evaluate = evaluator(members, interpret, held)
  if (into === 'array') return evaluate
  const assign = assigner(classOf(node), node.members)
  const Made = into === 'literal' ? plainConstructor(members) : (into.type as unknown as new () => object)
  const make = (slots: ReadonlyArray<unknown>, run: Run): unknown => {
    try {
      return new Made()
    } catch (error) {
      return run.threw(error, site, slots)
    }
  }
  return (value, slots, run) => {
    let object = shares.length > 0 ? make(slots, run) : undefined
    if (object === FAILED) return FAILED
    if (object !== undefined) object = memoryOf(run).share(shares, value, object)
    const values = evaluate(value, slots, run)
    if (values === FAILED || (object ??= make(slots, run)) === FAILED) return FAILED
    return assign(0, object as object, values as ReadonlyArray<unknown>, run, slots)
  }
}

export const buildMerge = (node: NodeOf<'merge'>, interpret: Interpret, held: ReadonlyArray<Slot>): Step => {
  const evaluate = evaluator(node.members, interpret, held)
  return (value, slots, run) => {
    const values = evaluate(value, slots, run)
    if (values === FAILED) return FAILED
    let result: unknown
    try {
      result = rebuild(node, slots[node.current] as object, values as ReadonlyArray<unknown>, run)
    } catch (error) {
      return run.threw(error, node.site, slots)
    }
    return result instanceof Refusal ? run.refuse(result, undefined, node.site, slots) : result
  }
}

export const buildList = (node: NodeOf<'list'>, interpret: Interpret): Step => {
  const { index, collect, shares, site } = node
  const [item, within] = [interpret(node.item), siteWithin(node)]
  return (value, slots, run) => {
    const array = value as ReadonlyArray<unknown>
    let length: number
    let results: Array<unknown>
    try {
      length = array.length
      results = collect ? new Array<unknown>(length) : (array as Array<unknown>)
    } catch (error) {
      return run.threw(error, site, slots)
    }
    if (shares.length > 0) results = memoryOf(run).share(shares, value, results)
    let failed = false
    for (let i = 0; i < length; i++) {
      slots[index] = i
      let element: unknown
      try {
        element = array[i]
      } catch (error) {
        failed = run.threw(error, within, slots) === FAILED
        continue
      }
      const result = follow(item, element, slots, run)
      if (isFailed(result)) failed = true
      else if (collect) results[i] = result
    }
    return failed ? FAILED : results
  }
}

export const buildFind = (node: NodeOf<'find'>, interpret: Interpret): Step => {
  const { index, found, site } = node
  const [test, within] = [interpret(node.test), siteWithin(node)]
  return (value, slots, run) => {
    if (found !== undefined && slots[found] !== undefined) return slots[found]
    const array = value as ReadonlyArray<unknown>
    let length: number
    let hit = -1
    try {
      length = array.length
    } catch (error) {
      return run.threw(error, site, slots)
    }
    for (let i = 0; i < length && hit < 0; i++) {
      slots[index] = i
      let element: unknown
      try {
        element = array[i]
      } catch (error) {
        return run.threw(error, within, slots)
      }
      const verdict = follow(test, element, slots, run)
      if (isFailed(verdict)) return FAILED
      if (verdict === true) hit = i
    }
    return found === undefined ? hit : (slots[found] = hit)
  }
}

export const buildEntries = (node: NodeOf<'entries'>, interpret: Interpret): Step => {
  const { from, into, label, mapped, shares, site } = node
  const collisions = collisionsOf(node, directly)
  // The item comes first, since it may load a slot that the key binds.
  const [item, key, within] = [interpret(node.item), interpret(node.key), siteWithin(node)]
  return (value, slots, run) => {
    let results = into === 'map' ? new Map<unknown, unknown>() : into === 'record' ? {} : into === 'array' ? [] : value
    if (shares.length > 0) results = memoryOf(run).share(shares, value, results)
    const collides = collisions?.()
    let [failed, position] = [false, 0]
    try {
      for (const entry of from === 'map' ? (value as ReadonlyMap<unknown, unknown>) : Object.keys(value as object)) {
        const name = from === 'map' ? entry[0] : entry
        slots[label] = slots[mapped] = labelOf(name, position++)
        let next = follow(key, name, slots, run)
        if (next === ABSENT) continue
        if (next !== FAILED) slots[mapped] = into === 'array' ? position - 1 : next
        if (next !== FAILED && collides?.(next)) next = run.fail(COLLISION, name, collisionSite(node), slots)
        let element: unknown
        try {
          element = from === 'map' ? entry[1] : (value as Bag)[name as string]
        } catch (error) {
          failed = run.threw(error, within, slots) === FAILED
          continue
        }
        const result = follow(item, element, slots, run)
        if (next === FAILED || result === FAILED) failed = true
        else if (result === ABSENT || into === 'nothing') continue
        else if (into === 'array') (results as Array<unknown>).push(result)
        else if (into === 'map') (results as Map<unknown, unknown>).set(next, result)
        else setOwn(results as object, String(next), result)
      }
    } catch (error) {
      return run.threw(error, site, slots)
    }
    return failed ? FAILED : results
  }
}
