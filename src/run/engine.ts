import type { Plan } from '../plan/Node.js'
import { compilePlan } from './compiler.js'
import type { Entry } from './Entry.js'
import { interpretPlan } from './interpreter.js'

export type Engine = 'auto' | 'compiled' | 'interpreted'

let allowed: boolean | undefined

/** Whether code can be generated here. It is asked once, so that a content security policy reports it once at most. */
export const canCompile = (): boolean => {
  try {
    return (allowed ??= new Function('return true')() as boolean)
  } catch {
    return (allowed = false)
  }
}

export const entryOf = (plan: Plan, engine: Engine): Entry =>
  engine !== 'interpreted' && canCompile() ? compilePlan(plan) : interpretPlan(plan)
