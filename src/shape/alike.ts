import { baseOf } from '../step/scalars.js'
import { traitsOf } from '../step/traits.js'
import { asking } from './asking.js'
import { descriptionOf } from './description.js'
import { isHidden, isLeaf, opened } from './navigate.js'
import { accepts, couldBe, scalarOf } from './opaque.js'
import { membersOf } from './presence.js'
import { asObject, resolve, type Resolved } from './read.js'
import type { Shape } from './Shape.js'
import { guardsParts, UNSHOWN } from './untagged/likeness.js'
import { fieldsNamed, namedAlike } from './untagged/names.js'

/** Whether a value of one shape is, as it stands, one of another: with the same fields, and leaves of the same kinds. */
export type Likeness = 'alike' | 'unproved' | 'different'

const ORDER: ReadonlyArray<Likeness> = ['different', 'unproved', 'alike']

const worst = (all: ReadonlyArray<Likeness>): Likeness => ORDER.find((each) => all.includes(each)) ?? 'alike'

const best = (all: ReadonlyArray<Likeness>): Likeness => ORDER.filter((each) => all.includes(each)).pop() ?? 'different'

/** What a codec that hides an object has given away of it. */
export const insideOf = (shape: Resolved): Shape | undefined =>
  shape.kind === 'opaque' ? shape.hidden?.like : undefined

/** Whether an opaque codec without a tag guards the parts of its values, and has given none away. */
export const isBlind = (shape: Resolved): boolean =>
  shape.kind === 'opaque' &&
  (shape.hidden
    ? !shape.hidden.like
    : !shape.holds && !descriptionOf(shape.codec) && !traitsOf(shape.codec) && asking(guardsParts, shape.codec))

/** Names are all that there is to go by. In a container they have to agree; a codec of the user's is taken on trust. */
const byNames = (from: Resolved, to: Resolved): Likeness => {
  const [these, those] = [asking(fieldsNamed, from.codec), asking(fieldsNamed, to.codec)]
  if (these !== '' && those !== '') return these === those ? 'unproved' : 'different'
  const isTrusted = [from, to].some((shape) => isBlind(shape) && !isHidden(shape))
  return isTrusted || asking(namedAlike, from.codec, to.codec, false) ? 'unproved' : 'different'
}

const overlap = (from: Resolved, to: Resolved): boolean => {
  if (from.kind === 'literal') return from.values.some((value) => accepts(to, value))
  if (from.kind === 'null') return accepts(to, null)
  const scalar = scalarOf(from)
  return scalar ? couldBe(baseOf(scalar))(to) : to.kind !== 'null' && to.kind !== 'undefined'
}

export const likeness = (first: Shape, second: Shape): Likeness => {
  // A pair that is still being compared counts as alike, which is what makes recursive shapes comparable.
  const answers = new Map<Resolved, Map<Resolved, Likeness>>()
  const of = (x: Shape, y: Shape): Likeness => {
    const [from, to] = [resolve(x), resolve(y)]
    const row = answers.get(from) ?? new Map<Resolved, Likeness>()
    answers.set(from, row)
    if (!row.has(to)) row.set(to, 'alike').set(to, compare(from, to))
    return row.get(to) as Likeness
  }
  const compare = (from: Resolved, to: Resolved): Likeness => {
    if (to.kind === 'unknown' || from.kind === 'undefined') return 'alike'
    if (from.codec === UNSHOWN || to.codec === UNSHOWN) return 'unproved'
    if (from.codec.is === to.codec.is) return 'alike'
    const [x, y] = [insideOf(from), insideOf(to)]
    if (isBlind(from) || isBlind(to)) return byNames(from, to)
    if (x || y) return of(x ?? from, y ?? to)
    if (from.kind === 'union' || to.kind === 'union')
      return worst(membersOf(from).map((member) => best(membersOf(to).map((other) => of(member, other)))))
    return ofParts(asObject(opened(from)), asObject(opened(to)))
  }
  const ofParts = (from: Resolved, to: Resolved): Likeness => {
    if (isLeaf(from) && isLeaf(to)) return overlap(from, to) ? 'alike' : 'different'
    if (from.kind === 'object' && to.kind === 'object') {
      if (from.class?.type !== to.class?.type || from.fields.size !== to.fields.size || !from.rest !== !to.rest)
        return 'different'
      const fields = [...from.fields].map(([key, { shape }]) => {
        const other = to.fields.get(key)
        return other ? of(shape, other.shape) : 'different'
      })
      return worst([...fields, ...(from.rest && to.rest ? [of(from.rest, to.rest)] : [])])
    }
    if (from.kind === 'object' && to.kind === 'dictionary' && to.container === 'record')
      return worst([...from.fields.values()].map(({ shape }) => of(shape, to.item)))
    if (from.kind === 'tuple' && to.kind === 'tuple' && from.items.length === to.items.length)
      return worst(from.items.map((item, i) => of(item, to.items[i] as Shape)))
    if (from.kind === 'tuple' && to.kind === 'list' && to.container === 'array')
      return worst(from.items.map((item) => of(item, to.item)))
    if (from.kind === 'option' && to.kind === 'option') return of(from.item, to.item)
    if (from.kind === 'list' && to.kind === 'list' && from.container === to.container) return of(from.item, to.item)
    return from.kind === 'dictionary' && to.kind === 'dictionary' && from.container === to.container
      ? worst([of(from.key, to.key), of(from.item, to.item)])
      : 'different'
  }
  return of(first, second)
}
