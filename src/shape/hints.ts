import { elements, keyed, printPath, type Path } from '../optic/path.js'
import { nameOf, printLiteral } from './expected.js'
import { namesOf, presentMembers, shapesAt } from './navigate.js'
import { replacementFor } from './opaque.js'
import { presence } from './presence.js'
import type { Shape } from './Shape.js'
import { squash } from './spelling.js'

const distance = (a: string, b: string): number => {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++) {
      next.push(
        Math.min((row[j] as number) + Number(a[i] !== b[j]), (row[j + 1] as number) + 1, (next[j] as number) + 1)
      )
    }
    row = next
  }
  return row[b.length] as number
}

/** The name that was probably meant. */
export const nearMiss = (name: string, names: ReadonlyArray<string>): string | undefined => {
  const wanted = squash(name)
  const allowed = wanted.length < 4 ? 1 : Math.max(2, wanted.length / 3)
  const scored = names.map((other) => {
    const seen = squash(other)
    const contained = Math.min(seen.length, wanted.length) > 1 && (seen.endsWith(wanted) || wanted.endsWith(seen))
    return { other, score: Math.min(distance(wanted, seen), contained ? allowed : Infinity) }
  })
  return scored.filter(({ score }) => score <= allowed).sort((a, b) => a.score - b.score)[0]?.other
}

/** Why a path names nothing in a shape, or undefined if it does name something. */
export const explainMiss = (shape: Shape, path: Path, side: 'source' | 'target' | 'codec'): string | undefined => {
  if (shapesAt(shape, path).length > 0) return undefined
  const length = path.findIndex((_, i) => shapesAt(shape, path.slice(0, i + 1)).length === 0)
  const [head, segment] = [path.slice(0, length), path[length]]
  const owners = shapesAt(shape, head)
  const owner = length === 0 ? `the ${side}` : `'${printPath(head)}' in the ${side}`
  const names = owners.flatMap(namesOf)
  if (segment?.kind === 'select' && shapesAt(shape, [...head, elements]).length > 0) {
    const [each, field] = [[...head, elements], keyed(segment.field)]
    const value = printLiteral(segment.value)
    const isList = owners.flatMap(presentMembers).some((one) => one.kind === 'list' && !presence(one.item).option)
    if (!isList) return `${owner} is ${nameOf(owners[0] ?? shape)}, and a selector needs a list of objects`
    return (
      explainMiss(shape, [...each, field], side) ?? `'${printPath([...each, field])}' in the ${side} is never ${value}`
    )
  }
  if (segment?.kind === 'key' && names.length > 0) {
    const meant = nearMiss(segment.key, names)
    const hint =
      meant && `did you mean '${printPath([...head, { kind: 'key', key: meant }, ...path.slice(length + 1)])}'?`
    return `${owner} has no field '${printPath([segment])}'; ${hint ?? `it has ${names.slice(0, 12).join(', ')}`}`
  }
  const [member] = owners.flatMap(presentMembers)
  const replacement = replacementFor(member)
  const traversal = member?.kind === 'list' ? '[]' : member?.kind === 'dictionary' ? '{}' : undefined
  const hint = replacement
    ? `; declare it with ${replacement} to map what is inside`
    : traversal
      ? `; write '${printPath(head)}${traversal}' for each of its values`
      : ''
  return `${owner} is ${nameOf(owners[0] ?? shape)}, which has no '${printPath(path.slice(length, length + 1))}'${hint}`
}
