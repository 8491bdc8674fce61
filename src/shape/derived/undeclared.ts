import * as t from 'io-ts'
import type { Location } from '../../issue/Issue.js'
import { errorOf } from '../../step/standard.js'
import { containerOf, contentOf, partsOf, type Container } from '../../value/parts.js'
import { insideOf, isDeclaredBeside, isStrict } from '../context.js'
import type { CodedError } from '../errors.js'
import { shapeOf } from '../read.js'
import type { Shape, ShapeOf } from '../Shape.js'
import { getOwn, isObject, isPlain } from '../values.js'

/** Whether a key that an object does not declare is an error, and is not dropped. */
export const refusesOthers = (owner: ShapeOf<'object'>, context: t.Context): boolean =>
  isStrict(context) || owner.constraints.flat().some(({ name }) => name === 'closed')

export const undeclaredKey = (codec: t.Mixed, input: unknown, context: t.Context, keys: Location): CodedError => ({
  ...errorOf(t.unknown, input, insideOf(codec, input, context), keys),
  message: 'expected no such key',
  issueCode: 'unknown_key'
})

/** The keys and parts of the input of a collection. That of a Map may be a list of pairs. */
const partsIn = (container: Container, given: object): ReadonlyArray<readonly [unknown, unknown]> => {
  if (!(Symbol.iterator in given)) return Object.entries(given)
  const items = [...(given as Iterable<unknown>)]
  return container.kind === 'dictionary' ? (items as Array<[unknown, unknown]>) : items.map((item, i) => [i, item])
}

/** The keys that io-ts has let pass in decoding `input` to `output`, and must not. A part with a `validate` of its own sees to itself. */
export const undeclaredKeys = (codec: t.Mixed, input: unknown, output: unknown, context: t.Context): t.Errors => {
  const open = new Set<unknown>()
  const walk = (shape: Shape, raw: unknown, made: unknown): ReadonlyArray<Location> => {
    const [given, content] = [raw, made].map((each) => contentOf(shape, each))
    const container = isObject(given) && !open.has(given) ? containerOf(shape, content) : undefined
    if (container === undefined || (open.size > 0 && container.foreign)) return []
    const isClosed =
      container.kind === 'object' && isPlain(given) && !container.rest && refusesOthers(container, context)
    const own = isClosed ? Object.keys(given).filter((key) => !container.fields.has(key)) : []
    const [givens, parts] = [partsIn(container, given as object), [...partsOf(container, content as object)]]
    open.add(given)
    // Keys may have been decoded too, so parts are paired by their order, unless they are fields.
    const inner = parts.flatMap(([name, part], i) => {
      const [key, held] =
        container.kind === 'object' ? [name, getOwn(given as object, String(name))] : (givens[i] ?? [])
      const isPaired = container.kind === 'object' || givens.length === parts.length
      return isPaired ? walk(part.shape, held, part.value).map((keys) => [key as string | number, ...keys]) : []
    })
    open.delete(given)
    return [...own.map((key) => [key]), ...inner]
  }
  return walk(shapeOf(codec), input, output)
    .filter((keys) => !isDeclaredBeside(context, keys))
    .map((keys) => undeclaredKey(codec, input, context, keys))
}
