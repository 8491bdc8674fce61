import type * as t from 'io-ts'
import { descriptionOf } from '../shape/description.js'
import { nameOf } from '../shape/expected.js'
import { shapeOf } from '../shape/read.js'
import { groupedBy } from '../shape/remembering.js'
import { isPlain } from '../shape/values.js'

type Named = Pick<t.Mixed, 'name'>

const classOf = (codec: t.Mixed): Named | undefined => {
  const description = descriptionOf(codec)
  return description?.kind === 'instance' ? description.class.type : undefined
}

/** Whether the name of a codec is what a message calls its values whatever the name is, as that of `t.null` is. */
const isSelfEvident = (codec: t.Mixed): boolean => {
  const shape = shapeOf(codec)
  return /^(literal|null|undefined|unknown)$/.test(shape.kind) && nameOf(shape) === codec.name
}

const byName = (all: ReadonlyArray<Named>): ReadonlyMap<string, ReadonlyArray<Named>> =>
  groupedBy(new Set(all), ({ name }) => (name ? [name] : []))

const anyOf = (names: Iterable<string>, text: string): string =>
  [...names]
    .filter((name) => text.includes(name))
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[^\w\s]/g, '\\$&'))
    .join('|') || '(?!)'

/**
 * Finds the names of classes and codecs in the messages of a plan. A minifier changes them, so they are no part of a
 * print, and a message has to take them from the draft that it runs for.
 */
export class Names {
  /** Pairs of which a message names one, and which have to have one name for that to be so of either. */
  readonly namesakes: Array<readonly [Named, Named]> = []
  private readonly classes: ReadonlyMap<string, ReadonlyArray<Named>>
  private readonly codecs: ReadonlyMap<string, ReadonlyArray<Named>>
  private readonly known = new Map<unknown, ReadonlyArray<string | Named>>()

  constructor(places: ReadonlyArray<unknown>, codecs: ReadonlyArray<t.Mixed>) {
    this.classes = byName(codecs.flatMap((codec) => classOf(codec) ?? []))
    this.codecs = byName(codecs.filter((codec) => !classOf(codec) && !isSelfEvident(codec)))
    // In a message that the user wrote, a name is only text.
    for (const { message } of places.filter(isPlain)) this.known.set(message, [message as string])
  }

  /** A message as text, with what it names between. */
  split(text: string): ReadonlyArray<string | Named> {
    if (!this.known.has(text)) this.known.set(text, this.find(text))
    return this.known.get(text) as ReadonlyArray<string | Named>
  }

  private find(text: string): ReadonlyArray<string | Named> {
    const ofClass = `(?<=instance of )(${anyOf(this.classes.keys(), text)})`
    const ofCodec = `(?<=^expected | or |fields that |to give )(?:${anyOf(this.codecs.keys(), text)})`
    const pattern = new RegExp(`(?:${ofClass}|${ofCodec})(?=$|[:;,]| or | declares| that is valid)`, 'g')
    const parts: Array<string | Named> = []
    let end = 0
    for (const { 0: name, 1: isClass, index } of text.matchAll(pattern)) {
      const [first, ...others] = (isClass ? this.classes : this.codecs).get(name) as [Named, ...Array<Named>]
      this.namesakes.push(...others.map((other) => [first, other] as const))
      parts.push(text.slice(end, index), first)
      end = index + name.length
    }
    return [...parts, text.slice(end)]
  }
}
