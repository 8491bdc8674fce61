import { quote } from '../optic/path.js'
import { scalarName } from '../step/scalars.js'
import { alternatives, named } from './asking.js'
import { membersOf } from './presence.js'
import type { Resolved } from './read.js'
import type { Literal, Shape } from './Shape.js'

export const printLiteral = (value: unknown): string => (typeof value === 'string' ? quote(value) : String(value))

const LISTED = 12

export const listLiterals = (values: ReadonlyArray<Literal>): string =>
  (values.length === 1 ? '' : 'one of ') +
  values.slice(0, LISTED).map(printLiteral).join(', ') +
  (values.length > LISTED ? ` and ${values.length - LISTED} more` : '')

const memberName = (shape: Resolved): string => {
  switch (shape.kind) {
    case 'scalar':
      return scalarName[shape.scalar]
    case 'object':
      return shape.class === undefined ? 'an object' : `an instance of ${named(shape.class.type)}`
    case 'list':
      return shape.container === 'array' ? 'an array' : shape.container === 'set' ? 'a Set' : 'a collection'
    case 'tuple':
      return `an array of ${shape.items.length}`
    case 'dictionary':
      return shape.container === 'map' ? 'a Map' : 'a record'
    case 'option':
      return 'an Option'
    case 'opaque':
      return named(shape.codec)
    default:
      return shape.kind
  }
}

/** A shape in a few words: `a string or null`. */
export const nameOf = (shape: Shape): string => {
  const members = membersOf(shape)
  const values = members.flatMap((member) => (member.kind === 'literal' ? member.values : []))
  const others = members.filter((member) => member.kind !== 'literal').map(memberName)
  return alternatives(values.length > 0 ? [listLiterals(values), ...others] : others) || 'nothing'
}

export const expected = (shape: Shape): string => `expected ${nameOf(shape)}`
