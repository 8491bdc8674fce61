import type { Constraint } from '../shape/description.js'
import type { Shape } from '../shape/Shape.js'
import { idOf, type Program } from './Cursor.js'
import type { Node, Site } from './Node.js'
import { all, apply, attempt, branch, chain, fail, among, guard, holds, isPass, memo, pass, refuse } from './nodes.js'

/** A predicate's answer is remembered, and so is what it throws, which each place that asks reports for itself. */
const remembered = (constraint: Constraint, site: Site): Node => {
  const ask = (value: never): unknown => {
    try {
      return Boolean(constraint.test(value))
    } catch (error) {
      return { error }
    }
  }
  const rethrow = (answer: boolean | { readonly error: unknown }): boolean => {
    if (typeof answer === 'object') throw answer.error
    return answer
  }
  const answer = chain(memo(constraint, apply(ask, site), site), apply(rethrow, site))
  return branch([{ test: among(true), node: pass }], fail('constraint', constraint.message, site), answer)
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
    if (name !== undefined && again) program.getters.push(name, name)
    return name !== undefined && program.repeated.has(name)
      ? remembered(constraint, site)
      : guard(holds(constraint.test), 'constraint', constraint.message, site)
  }
  return chain(...constraints.map((stage) => all(stage.map(check))))
}

/** The constraints on a list that hold or not whatever its elements are. */
export const lengthBounds = ({ constraints }: Shape): Shape['constraints'] =>
  constraints.map((stage) => stage.filter(({ name }) => /^(min|max)Length$/.test(name)))

/** If `body` fails, `check` still runs on the same value, so that both are reported. */
export const orAlso = (body: Node, check: Node, site: Site): Node =>
  isPass(body) || isPass(check)
    ? body
    : {
        kind: 'recover',
        body,
        otherwise: chain(
          check,
          attempt(() => refuse(), site)
        )
      }
