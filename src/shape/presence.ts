import { resolve, type Resolved } from './read.js'
import type { Shape, ShapeOf } from './Shape.js'

/** The values that stand for absence. An absent key is the fourth form, and belongs to a field. */
export type Form = 'null' | 'none' | 'undefined'

/** A shape, split into the ways it can be absent and what it is otherwise. */
export interface Presence {
  readonly forms: ReadonlyArray<Form>
  /** Undefined when it is always absent. Beneath an Option this may have forms of its own. */
  readonly present: Resolved | undefined
  /** Set when the present value sits in a `Some`. */
  readonly option: ShapeOf<'option'> | undefined
}

/** A member that knows the union it came from: its identities, its constraints, whether it recurs and how it is chosen. */
const within = (union: Resolved, member: Resolved): Resolved => ({
  ...member,
  identities: [...member.identities, ...union.identities],
  constraints: [...member.constraints, ...union.constraints],
  recursive: member.recursive || union.recursive,
  closest: member.closest?.partial ? member.closest : (union.closest ?? member.closest)
})

const memberLists = /* @__PURE__ */ new WeakMap<Shape, ReadonlyArray<Resolved>>()

/** The members of a union and of the unions in it; for any other shape, itself. */
export const membersOf = (shape: Shape): ReadonlyArray<Resolved> => {
  const resolved = resolve(shape)
  if (resolved.kind !== 'union') return resolved.kind === 'never' ? [] : [resolved]
  const members =
    memberLists.get(resolved) ?? [...new Set(resolved.members.flatMap(membersOf))].map((m) => within(resolved, m))
  memberLists.set(resolved, members)
  return members
}

const admits = (shape: Shape, value: unknown): boolean => {
  try {
    return shape.constraints.every((stage) => stage.every((constraint) => constraint.test(value as never)))
  } catch {
    return false
  }
}

const split = (shape: Resolved): Presence => {
  if (shape.kind === 'null' || shape.kind === 'undefined') {
    return { forms: [shape.kind], present: undefined, option: undefined }
  }
  if (shape.kind === 'option') {
    const item = resolve(shape.item)
    return { forms: ['none'], present: shape.recursive ? { ...item, recursive: true } : item, option: shape }
  }
  if (shape.kind !== 'union') return { forms: [], present: shape, option: undefined }
  const members = membersOf(shape)
  const isAbsent = (member: Shape): boolean => member.kind === 'null' || member.kind === 'undefined'
  if (!members.some(isAbsent)) return { forms: [], present: shape, option: undefined }
  const forms = (['null', 'undefined'] as const).filter((form) =>
    members.some((member) => member.kind === form && admits(member, form === 'null' ? null : undefined))
  )
  const direct = shape.members.map(resolve).filter((member) => !isAbsent(member))
  const [only] = direct
  if (only === undefined) return { forms, present: undefined, option: undefined }
  if (direct.length > 1) {
    const present: Resolved = { ...shape, members: members.filter((member) => !isAbsent(member)), constraints: [] }
    return { forms, present, option: undefined }
  }
  // `T | null` keeps the very shape of T, so that every use of T shares one plan.
  const inner = presence(shape.constraints.length === 0 && !shape.recursive ? only : within(shape, only))
  return { ...inner, forms: [...new Set([...forms, ...inner.forms])] }
}

const presences = /* @__PURE__ */ new WeakMap<Shape, Presence>()

export const presence = (shape: Shape): Presence => {
  const resolved = resolve(shape)
  const known = presences.get(resolved) ?? split(resolved)
  presences.set(resolved, known)
  return known
}

/** What a shape holds beneath every layer of absence. */
export const coreOf = (shape: Shape): Resolved | undefined => {
  const { present, option } = presence(shape)
  return present !== undefined && option !== undefined ? coreOf(present) : present
}
