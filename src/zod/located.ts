import { remembering } from '../shape/remembering.js'
import { isMap, isObject, type Bag } from '../shape/values.js'
import { partsAt, readersOf, transforms } from './readers.js'
import { checksOf, partsOf, type RawIssue, type Schema } from './Schema.js'

/** The schemas and checks that are given a schema's input or parts of it, up to its first function. */
const judgesOf = /* @__PURE__ */ remembering((schema: Schema): ReadonlySet<unknown> => {
  const reached = new Set([schema])
  for (const each of reached) {
    const { def, innerType } = each._zod
    const parts = def.type === 'lazy' ? [innerType] : def.type === 'pipe' && transforms(each) ? [def.in] : partsOf(each)
    for (const part of parts) reached.add(part)
  }
  return new Set([...reached].flatMap((each) => [each, ...checksOf(each)]))
})

const partAt = (value: unknown, key: PropertyKey): unknown =>
  isMap(value) ? value.get(key) : isObject(value) ? (value as Bag)[key as string] : undefined

/** An issue about a part of what a function has made, as one about what that function was given. */
export const located = (schema: Schema, input: unknown, issue: RawIssue): RawIssue => {
  const { path = [], inst } = issue
  const isOwn = !inst || (inst as Schema)._zod.def.type === 'transform'
  if (isOwn || path.reduce(partAt, input) === issue.input) return issue
  let [schemas, value]: readonly [ReadonlyArray<Schema>, unknown] = [[schema], input]
  for (const [depth, key] of path.entries()) {
    const readers = readersOf(schemas, value)
    if (readers.some(transforms) && !schemas.some((each) => judgesOf(each).has(inst)))
      return { ...issue, path: path.slice(0, depth) }
    ;[schemas, value] = [partsAt(readers, key), partAt(value, key)]
  }
  return issue
}
