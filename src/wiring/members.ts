import { isLeaf, presentMembers } from '../shape/navigate.js'
import { groupedBy } from '../shape/remembering.js'
import type { Wire } from './Wiring.js'

/** Whether a wire makes one of several members that have parts. */
export const makesMembers = (wire: Wire): boolean =>
  wire.kind === 'place' && presentMembers(wire.shape).filter((member) => !isLeaf(member)).length > 1

/** Whether it makes one thing of several such members. */
export const mergesMembers = (wire: Wire): boolean => {
  if (wire.kind === 'hop') return [...wire.members.keys()].filter((member) => !isLeaf(member)).length > 1
  const cases = wire.kind === 'union' ? wire.cases.filter(({ from }) => !isLeaf(from)) : []
  return [...groupedBy(cases, ({ shape }) => [shape]).values()].some((same) =>
    same.some(({ from }) => from !== same[0]?.from)
  )
}

/** Whether it goes by a value to say which member that is for. */
export const splitsIntoMembers = (wire: Wire): boolean =>
  wire.kind === 'union' && wire.cases.some(({ attempts }) => attempts)

/** Whether it does that, goes by the member that is there, or refuses what a member has no place for. */
export const mindsMembers = (wire: Wire): boolean =>
  splitsIntoMembers(wire) ||
  (wire.kind === 'union' && wire.cases.some(({ drops, onlyOnto }) => onlyOnto || drops?.length))
