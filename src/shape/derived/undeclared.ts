import * as t from 'io-ts'
import type { Location } from '../../issue/Issue.js'
import { errorOf } from '../../step/standard.js'
import { containerOf, contentOf, partsOf } from '../../value/parts.js'
import { insideOf, isDeclaredBeside, isStrict } from '../context.js'
import type { CodedError } from '../errors.js'
import { shapeOf } from '../read.js'
import type { Shape, ShapeOf } from '../Shape.js'
import { getOwn, isPlain } from '../values.js'

/** Whether a key that an object does not declare is an error, and is not dropped. */
export const refusesOthers = (owner: ShapeOf<'object'>, context: t.Context): boolean =>
  isStrict(context) || owner.constraints.flat().some(({ name }) => name === 'closed')

export const undeclaredKey = (codec: t.Mixed, input: unknown, context: t.Context, keys: Location): CodedError => ({
  ...errorOf(t.unknown, input, insideOf(codec, input, context), keys),
  message: 'expected no such key',
  issueCode: 'unknown_key'
})

/** The keys that io-ts has let pass in decoding `input` to `output`, and must not. A part with a `validate` of its own sees to itself. */
export const undeclaredKeys = (codec: t.Mixed, input: unknown, output: unknown, context: t.Context): t.Errors => {
  const open = new Set<unknown>()
  const walk = (shape: Shape, given: unknown, made: unknown): ReadonlyArray<Location> => {
    const content = contentOf(shape, made)
    const container =
      (isPlain(given) || Array.isArray(given)) && !open.has(given) ? containerOf(shape, content) : undefined
    if (container === undefined || (open.size > 0 && container.foreign)) return []
    const isClosed = container.kind === 'object' && !container.rest && refusesOthers(container, context)
    const own = isClosed ? Object.keys(given as object).filter((key) => !container.fields.has(key)) : []
    open.add(given)
    const inner = [...partsOf(container, content as object)].flatMap(([key, part]) =>
      walk(part.shape, getOwn(given as object, String(key)), part.value).map((keys) => [
        key as string | number,
        ...keys
      ])
    )
    open.delete(given)
    return [...own.map((key) => [key]), ...inner]
  }
  return walk(shapeOf(codec), input, output)
    .filter((keys) => !isDeclaredBeside(context, keys))
    .map((keys) => undeclaredKey(codec, input, context, keys))
}
