import * as t from 'io-ts'
import { quote } from '../optic/path.js'
import type { Plan } from '../plan/Node.js'
import { write } from '../run/compiler.js'
import type { Asked, Notes } from '../shape/asking.js'
import { resolve, shapeOf, type Tagged } from '../shape/read.js'
import { isInteger, stockSamples, wayOf } from '../shape/stock.js'
import { admits } from '../shape/untagged/probes.js'
import { claimsStock, isCodec, isProbed, readings, stockAmong } from './facts.js'
import { sampleText } from './makings.js'
import type { Outline } from './outline.js'
import { primitive, Speller } from './Speller.js'
import type { Piece } from './Terms.js'

/** One plan as text: a function of the places of a draft. */
export interface Emitted {
  readonly print: string
  /** The conditions that it sets the draft. */
  readonly facts: string
  readonly text: string
}

/** Whether a codec has a predicate that decides which forms of absence it takes. The reader asks that once, and so notes nothing. */
const judgesAbsence = (codec: Tagged): boolean => {
  try {
    const shape = resolve(shapeOf(codec))
    return shape.constraints.length > 0 && /^(union|null|undefined)$/.test(shape.kind)
  } catch {
    return false
  }
}

/** The condition on which the tagged codecs of a draft are not all as io-ts makes them, if a sample can show that of each. */
const likeStock = (places: Outline['places']): string | undefined => {
  const codecs = places.filter(claimsStock)
  const ways = new Set(codecs.map(wayOf))
  const samples = stockSamples().filter((sample) => ways.delete(wayOf(sample)))
  return ways.size === 0 && codecs.every((codec) => codec instanceof t.Type)
    ? `!R.areLike(places, ${sampleText(samples)})`
    : undefined
}

const conditionsOf = (speller: Speller, { places }: Outline, asked: ReadonlyArray<Asked>): ReadonlyArray<Piece> => {
  const ofSome = ([question, ...args]: Asked): Piece => {
    const answer = question(...(args as never))
    const call = speller.call(question, args)
    return typeof answer === 'object'
      ? speller.terms.shared('JSON.stringify(', ...call, `) !== ${quote(JSON.stringify(answer))}`)
      : speller.terms.shared(...call, ` !== ${primitive(answer)}`)
  }
  const codecs = places.filter(isCodec)
  const probed = speller.codecs.filter((codec) => isProbed(codec) && places.includes(codec))
  const absences = speller.codecs
    .filter(judgesAbsence)
    .flatMap((codec) => [null, undefined].map((absence): Asked => [admits, codec, absence]))
  const integers = codecs.flatMap((codec): Array<Asked> =>
    codec._tag === 'RefinementType' ? [[isInteger, codec]] : []
  )
  // The others may reach into shapes, which these show to be as they were.
  const first = [
    likeStock(places) ?? ofSome([stockAmong, places]),
    ...integers.map(ofSome),
    ...(probed.length > 0 ? [ofSome([readings, places, probed])] : [])
  ]
  return [...new Set([...first, ...[...asked, ...absences].map(ofSome)])]
}

/** Writes the function that gives `result`, in whose text the entry of `plan` is `map`. */
export const emit = (
  outline: Outline,
  { asked, mentions }: Notes,
  plan: Plan | undefined,
  result: (speller: Speller) => ReadonlyArray<Piece>
): Emitted => {
  const speller = new Speller(outline.places, mentions)
  const writer = plan && write(plan, speller.make)
  const code = writer?.functions.join('') ?? ''
  const words = new Set(code.match(/\w+/g))
  const statements = [
    ...[...(writer?.bound ?? [])].flatMap(([value, name]) =>
      words.has(name) ? [[`const ${name} = `, speller.bound(value), ';']] : []
    ),
    ['return ', ...result(speller), ';']
  ]
  const conditions = conditionsOf(speller, outline, asked).map((condition) => ['if (', condition, ') return;'])
  const lines = speller.terms.print([...conditions, ...statements])
  const facts = lines.slice(0, lines.map((line) => line.startsWith('if (')).lastIndexOf(true) + 1).join('\n')
  const [before, last] = [lines.slice(0, -1).join('\n'), lines.at(-1)]
  return {
    print: outline.print,
    facts,
    text: `(places) => {\n"use strict";\n${before}\nlet handed;\n${code}${last}\n}`
  }
}
