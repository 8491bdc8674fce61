import type { Test } from '../../plan/Node.js'
import { holds } from '../../plan/nodes.js'
import { asking } from '../../shape/asking.js'
import { isSubclass } from '../../shape/classes.js'
import { membersOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { tagsOf } from '../../shape/tags.js'
import { baseOf } from '../../step/scalars.js'
import { traitsOf } from '../../step/traits.js'
import { scalarTest, shallowTest } from './tests.js'

const ANY = 'any'

/** The kinds of value that a member can take. `raw` values are still to be decoded. */
const kindsOf = (member: Resolved, raw: boolean): ReadonlyArray<string> => {
  if ((raw && member.foreign) || member.kind === 'opaque') {
    const scalar = traitsOf(member.codec)?.[raw ? 'input' : 'output']
    return [scalar === undefined ? ANY : baseOf(scalar)]
  }
  switch (member.kind) {
    case 'scalar':
      return [baseOf(member.scalar)]
    case 'literal':
      return member.values.map((value) => typeof value)
    case 'tuple':
      return ['array']
    case 'list':
      return typeof member.container === 'object' ? [ANY] : raw ? [member.container, 'array'] : [member.container]
    case 'dictionary':
      return member.container === 'record' ? ['object'] : raw ? ['map', 'array'] : ['map']
    case 'unknown':
      return [ANY]
    case 'option':
      return [raw ? ANY : 'option']
    default:
      return [member.kind]
  }
}

/** Whether a value is of a member's kind, if that can be told from outside. */
export const kindTest = (member: Resolved, raw: boolean, decoding: boolean): Test | undefined => {
  const kinds = kindsOf(member, raw)
  if (kinds.includes(ANY)) return undefined
  if ((raw && member.foreign) || member.kind === 'opaque') return scalarTest(kinds[0] as 'string')
  const type = member.kind === 'object' && !raw ? member.class : undefined
  const test = type ? holds({ name: 'isInstance', class: type }) : shallowTest(member, decoding)
  return test?.kind === 'holds' && kinds.length > 1 ? holds({ name: 'isArrayOr', question: test.question }) : test
}

/** How the members of a union are told apart at run time. */
export interface Partition {
  /** Those that one test picks, in the order of testing. */
  readonly direct: ReadonlyArray<{ readonly test: Test; readonly member: Resolved }>
  /** The objects, if a tag picks among them. */
  readonly tagged: { readonly key: string; readonly members: ReadonlyArray<Resolved> } | undefined
  /** Those that have to be tried. */
  readonly contested: ReadonlyArray<Resolved>
}

const inherits = (a: Resolved, b: Resolved): boolean =>
  a.kind === 'object' && b.kind === 'object' && !!a.class && !!b.class && asking(isSubclass, a.class, b.class)

const isForeign = (shape: Shape | undefined): boolean =>
  !!shape?.foreign || (!!shape && membersOf(shape).some((m) => m.foreign))

export const partition = (members: ReadonlyArray<Resolved>, raw: boolean, decoding: boolean): Partition => {
  const kinds = (member: Resolved): ReadonlyArray<string> => kindsOf(member, raw)
  const overlap = (a: Resolved, b: Resolved): boolean => a !== b && kinds(a).some((kind) => kinds(b).includes(kind))
  // A literal is tested before the wider members of its kind, unless one of them would have converted it first.
  const isExact = (member: Resolved, i: number): boolean =>
    member.kind === 'literal' &&
    member.constraints.length === 0 &&
    !(raw && members.slice(0, i + 1).some((other) => other.foreign && (other === member || overlap(other, member))))
  if (members.some((member) => kinds(member).includes(ANY)))
    return { direct: [], tagged: undefined, contested: members }

  const classOf = (member: Resolved): unknown => (member.kind === 'object' && !raw ? member.class?.type : undefined)
  const exact = members.filter(isExact)
  const instances = members
    .filter(
      (member) => classOf(member) && !members.some((other) => other !== member && classOf(other) === classOf(member))
    )
    .map((member) => ({ member, depth: members.filter((other) => inherits(member, other)).length }))
    .sort((a, b) => b.depth - a.depth)
    .map(({ member }) => member)
  const rest = members.filter((member) => !exact.includes(member) && !instances.includes(member))
  const objects = rest.filter((member) => kinds(member).includes('object'))
  const others = rest.filter((member) => !objects.includes(member))
  const contested = others.filter((member) => others.some((other) => overlap(member, other)))
  // Dates, Sets and the like are objects too, and must not be taken for one of these.
  const clear = contested.every((member) =>
    kinds(member).every((kind) => /^(string|number|boolean|bigint|array)$/.test(kind))
  )
  const key = tagsOf(objects).find(
    (tag) => !raw || !objects.some((member) => member.kind === 'object' && isForeign(member.fields.get(tag)?.shape))
  )
  const lone = clear && objects.length === 1 ? objects : []
  const tagged = clear && objects.length > 1 && key !== undefined ? { key, members: objects } : undefined
  return {
    direct: [...exact, ...instances, ...others.filter((member) => !contested.includes(member)), ...lone].map(
      (member) => ({
        test: kindTest(member, raw, decoding) as Test,
        member
      })
    ),
    tagged,
    contested: rest.filter(
      (member) => contested.includes(member) || (objects.includes(member) && !tagged && lone.length === 0)
    )
  }
}
