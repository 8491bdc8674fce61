import type * as t from 'io-ts'
import { descriptionOf, type Constraint } from './description.js'
import type { Shape, Structure } from './Shape.js'

export type Resolved = Exclude<Shape, { readonly kind: 'lazy' }>

/** Looks through `t.recursion`. */
export const resolve = (shape: Shape): Resolved => (shape.kind === 'lazy' ? resolve(shape.force()) : shape)

export const make = (codec: t.Mixed, structure: Structure, foreign: boolean): Shape => ({
  ...structure,
  codec,
  identities: [codec],
  constraints: [],
  foreign
})

export const lazily = (codec: t.Mixed, f: () => Shape, foreign: boolean): Shape => {
  let forced: Shape | undefined
  return make(codec, { kind: 'lazy', force: () => (forced ??= f()) }, foreign)
}

/** The shape of a codec that wraps another, and perhaps constrains it. */
export const wrap = (codec: t.Mixed, inner: Shape, foreign: boolean, constraint?: Constraint): Shape => {
  if (inner.kind === 'lazy') return lazily(codec, () => wrap(codec, resolve(inner), foreign, constraint), foreign)
  const stages = [...inner.constraints]
  if (constraint !== undefined) {
    const joins = descriptionOf(codec)?.kind === 'constrained'
    stages.push([...((joins ? stages.pop() : undefined) ?? []), constraint])
  }
  const identities = [codec, ...inner.identities]
  return { ...inner, codec, identities, constraints: stages, foreign: foreign || inner.foreign }
}
