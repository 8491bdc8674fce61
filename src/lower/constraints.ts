import type { Node, Site } from '../plan/Node.js'
import { all, apply, chain, fail, guard, holds, ifTrue, isPass, memo, pass, recover, unless } from '../plan/nodes.js'
import { named } from '../shape/asking.js'
import { isDerived } from '../shape/classes.js'
import type { Constraint } from '../shape/description.js'
import { nameOf } from '../shape/expected.js'
import type { Shape } from '../shape/Shape.js'
import type { ObjectPair } from '../wiring/Wiring.js'
import { idOf, siteOf, within, type At, type Cursor, type Program } from './Cursor.js'

const messageOf = ({ of, message }: Constraint): string => (of ? `expected ${named(of)}` : message)

/** A predicate's answer is remembered, and so is what it throws, which each place that asks reports for itself. */
const remembered = (constraint: Constraint, site: Site): Node => {
  const asked = memo(constraint, apply({ name: 'ask', test: constraint.test }, site), site)
  return ifTrue(chain(asked, apply({ name: 'rethrow' }, site)), pass, fail('constraint', messageOf(constraint), site))
}

/**
 * Checks a shape's constraints stage by stage. `again` says that the value may be checked elsewhere too, as each member
 * of a union and the result of a `modify` are. A user's predicate on a primitive then still runs once for each value.
 */
export const constraintsOf = (
  program: Program,
  { kind, constraints }: Pick<Shape, 'kind' | 'constraints'>,
  site: Site,
  again = false
): Node => {
  const check = (constraint: Constraint): Node => {
    const name =
      kind === 'scalar' && /^(brand|refine)$/.test(constraint.name)
        ? `predicate ${idOf(program, constraint)}`
        : undefined
    if (name !== undefined && again) program.calls.push(name, name)
    return name !== undefined && program.repeated.has(name)
      ? remembered(constraint, site)
      : guard(holds({ name: 'passes', test: constraint.test }), 'constraint', messageOf(constraint), site)
  }
  return chain(...constraints.map((stage) => all(stage.map(check))))
}

/** The constraints on a list that hold or not whatever its elements are. */
export const lengthBounds = ({ constraints }: Shape): Shape['constraints'] =>
  constraints.map((stage) => stage.filter(({ name }) => /^(min|max)Length$/.test(name)))

/** If `body` fails, `check` still runs on the same value, so that both are reported. */
export const orAlso = (body: Node, check: Node, site: Site): Node =>
  isPass(check) ? body : recover(body, chain(check, apply({ name: 'abandon' }, site)))

/** Checks the props of an instance that its class has worked out, as nothing has mapped them. */
export const checkDerived = (c: Cursor, { to, partial, checked }: ObjectPair): Node =>
  all(
    [...to.fields].flatMap(([key, { shape, optional }]) => {
      if (to.class === undefined || partial || !checked || !isDerived(to.class, key)) return []
      const site = siteOf(within(c, key), c.here)
      const valid = guard(
        holds({ name: 'isOf', codec: shape.codec }),
        'constraint',
        `expected its getter to give ${nameOf(shape)} that is valid`,
        site
      )
      const read = apply({ name: 'readProp', class: to.class, key, absent: false, plain: false }, site)
      return [chain(read, optional ? unless(undefined, valid) : valid)]
    })
  )

/** Checks the constraints of a target, if they apply to it. */
export const constrain = (c: Cursor, from: At, shape: Pick<Shape, 'kind' | 'constraints'>, checked: boolean): Node =>
  checked && shape.constraints.length > 0 ? constraintsOf(c.program, shape, siteOf(c, from)) : pass
