import { none } from '#fp-ts/Option'
import { accepts, hiddenForms, holdsOptions } from '../shape/opaque.js'
import { presence, type Form } from '../shape/presence.js'
import type { Route, Target } from './Wiring.js'

/** How a value is absent. `key` is a missing optional key, and `unset` a missing key that stands for undefined. */
export type Absence = Form | 'key' | 'unset'

/** The absence that a target takes for this one: the same form if it can, else the first that it allows. */
export const absenceIn = (target: Pick<Target, 'shape' | 'optional'>, absence: Absence): Form | 'key' | undefined => {
  const { forms, present, option } = presence(target.shape)
  const isKnown = option === undefined && !(present?.kind === 'opaque' && present.unchecked)
  const allowed = new Set<Form | 'key'>([...forms, ...(isKnown ? hiddenForms(present) : [])])
  if (target.optional !== false) allowed.add('key')
  if (target.optional === true) allowed.add('undefined')
  if (holdsOptions(present) && accepts(target.shape, none)) allowed.add('none')
  // A key that was never there does not become null where undefined says the same.
  const unset = absence === 'unset' || (absence === 'key' && present?.kind === 'unknown')
  const preferred: ReadonlyArray<Form | 'key'> = unset ? ['key', 'undefined'] : [absence]
  return [...preferred, ...(['key', 'null', 'none', 'undefined'] as const)].find((each) => allowed.has(each))
}

/** Whether the value at the end of a route may be absent, or may not be reached. */
export const mayLack = (route: Route): boolean =>
  route.kind === 'select' ||
  (route.kind === 'hop' &&
    [...route.members.values()].some(
      (way) => !way || way.field.optional || presence(way.field.shape).forms.length > 0 || mayLack(way.next)
    ))
