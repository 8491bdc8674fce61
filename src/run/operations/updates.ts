// The operations by which an update compares, and leaves alone what it was not asked to change.
import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import { some } from '#fp-ts/Option'
import { KEEP } from '../../plan/Node.js'
import type { Back, MergeOperations } from '../../plan/Operation.js'
import { shapeOf } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT, isEither, isObject, isOption } from '../../shape/values.js'
import { same } from '../../value/equal.js'
import { contentOf, partOf } from '../../value/parts.js'
import { PROTECTED, violates, type Protection } from '../../value/protection.js'
import { FactoryRefusal, rebase, withRequired, type Rebasing, type Versions } from '../../value/rebase.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { Refusal, refuse, refusedBy } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

/** What a step makes of a part of the old view, or `ABSENT` if that cannot go back. */
const baseOf = ({ step, flipped, kind, boxed }: Back, before: unknown): unknown => {
  const [codec, given] = [step as t.Mixed, boxed ? some(before) : before]
  try {
    if (before === undefined) return ABSENT
    if (kind === 'codec' && flipped) return codec.is(given) ? codec.encode(given) : ABSENT
    const result: unknown =
      kind === 'mapping' ? (step as (source: unknown) => Either<unknown, unknown>)(given) : codec.decode(given)
    return isEither(result) && result._tag === 'Right' ? result.right : ABSENT
  } catch {
    return ABSENT
  }
}

/** What the view shows of a part of its source. */
const viewOf = ({ step, flipped, kind }: Back, part: unknown): unknown =>
  flipped
    ? baseOf(
        {
          step: kind === 'mapping' ? (step as { readonly reverse: object }).reverse : step,
          flipped: false,
          kind,
          boxed: false
        },
        part
      )
    : ABSENT

const rebased = (how: Rebasing, shape: Shape, versions: Versions, protections: ReadonlyArray<Protection>): unknown => {
  try {
    return rebase(how, shape, versions, protections)
  } catch (error) {
    if (error instanceof FactoryRefusal) return refusedBy(error.shape.class, error.left)
    throw error
  }
}

const inForce = (protections: ReadonlyArray<Protection>, allowed: ReadonlyArray<boolean>): ReadonlyArray<Protection> =>
  protections.filter((_, i) => !allowed[i])

/** The table, in a run's memory, of the combinations that `together` has met. */
const COMBINATIONS = {}

/** The table of the current values that a nested patch has run on. */
const PATCHED = {}

const isViolation = (
  { codec, protections, nested }: MergeOperations['protect'],
  value: unknown,
  current: unknown,
  allowed: ReadonlyArray<boolean>,
  memory: Memory
): boolean => {
  const versions = [current, value === ABSENT ? undefined : value] as const
  return [inForce(protections, allowed), nested].some(
    (all) => all.length > 0 && violates(shapeOf(codec), all, versions, memory.table(PATCHED))
  )
}

export const contentOp: Implements<'content'> = ({ codec, path }) => {
  const shape = shapeOf(codec)
  return plain((value: unknown) => (path ? partOf(shape, path, value)?.value : contentOf(shape, value)))
}

export const unchangedOp: Implements<'unchanged'> = ({ codec, path }) => {
  const shape = shapeOf(codec)
  return plain((value: unknown, before: unknown, memory: Memory) => {
    const [next, old] = [partOf(shape, path, value), partOf(shape, path, before)]
    return comparerOf(memory).equal(next?.shape, next?.value, old?.value)
  })
}

export const togetherOp: Implements<'together'> = () =>
  plain((value: unknown, memory: Memory, ...others: ReadonlyArray<unknown>) =>
    [value, ...others].reduce<Map<unknown, unknown>>((table, part) => {
      if (!table.has(part)) table.set(part, new Map())
      return table.get(part) as Map<unknown, unknown>
    }, memory.table(COMBINATIONS))
  )

export const rebaseOp: Implements<'rebase'> = ({ codec, back }) => {
  const shape = shapeOf(codec)
  return refusing((next: unknown, before: unknown, current: unknown, memory: Memory) => {
    const made = back ? baseOf(back, before) : ABSENT
    const base = isOption(made) && made._tag === 'Some' && !isOption(next) ? made.value : made
    const how = { comparer: comparerOf(memory), whole: false }
    const least = rebased(how, shape, { base, next, current }, [])
    // A step may make one value of several fields, and then the old ones cannot stay beside the new.
    const holds =
      !back ||
      !isObject(next) ||
      least === next ||
      least instanceof Refusal ||
      same(viewOf(back, least), viewOf(back, next))
    const result = holds ? least : rebased(how, shape, { base: ABSENT, next, current }, [])
    return Object.is(result, current) ? KEEP : result
  })
}

export const withRequiredOp: Implements<'withRequired'> = ({ codec }) => {
  const shape = shapeOf(codec)
  return plain((made: unknown, current: unknown) => withRequired(shape, made, current))
}

export const amendOp: Implements<'amend'> = ({ codec, protections, recorded }) => {
  const shape = shapeOf(codec)
  return refusing((next: unknown, given: unknown, made: unknown, allowed: ReadonlyArray<boolean>, memory: Memory) => {
    const how = { comparer: comparerOf(memory), whole: true, copies: recorded ? memory.copies : undefined }
    return rebased(how, shape, { base: given, next, current: given, made }, inForce(protections, allowed))
  })
}

export const patchedOp: Implements<'patched'> = () =>
  plain((current: unknown, memory: Memory) => memory.table(PATCHED).set(current, true))

export const threatensOp: Implements<'threatens'> = (operation) =>
  plain((value: unknown, current: unknown, memory: Memory) => isViolation(operation, value, current, [], memory))

export const protectOp: Implements<'protect'> = (operation) =>
  refusing((value: unknown, current: unknown, allowed: ReadonlyArray<boolean>, memory: Memory) => {
    return isViolation(operation, value, current, allowed, memory)
      ? refuse({ code: 'constraint', message: PROTECTED, value: undefined })
      : value
  })
