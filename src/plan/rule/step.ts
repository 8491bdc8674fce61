import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import { recipeOf } from '../../draft/Recipe.js'
import type { AnyStep } from '../../draft/Rule.js'
import { listLiterals, nameOf } from '../../shape/expected.js'
import { isLeaf, presentMembers } from '../../shape/navigate.js'
import { replacementFor, scalarOf } from '../../shape/opaque.js'
import { coreOf, membersOf } from '../../shape/presence.js'
import { literalsOf, resolve, shapeOf, type Resolved } from '../../shape/read.js'
import { baseOf, scalarName } from '../../step/scalars.js'
import { traitsOf, type Scalar } from '../../step/traits.js'
import { madeSource, nearest, problem, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node, Site } from '../Node.js'
import { among, apply, attempt, branch, chain, memo, pass, refuse, value } from '../nodes.js'
import { whole } from '../source/narrow.js'
import { checkOf, chooser, verify } from '../source/verify.js'
import { validator } from '../validator.js'
import { conform, conformPresent, madeWhole } from './made.js'
import { isLazy, nested } from './nested.js'

/** A step, and which way it is run. */
export interface Directed {
  readonly step: AnyStep
  readonly flipped?: boolean | undefined
}

const canEncode = (step: AnyStep): step is t.Mixed =>
  typeof (step as Partial<t.Mixed>).encode === 'function' && typeof (step as Partial<t.Mixed>).is === 'function'

/** Whether a step can run backwards. A `lazy` one is taken at its word until it is followed. */
export const isTwoWay = (step: AnyStep): boolean =>
  isLazy(step) || (recipeOf(step) ? 'reverse' in step : canEncode(step))

const stepName = ({ step, flipped }: Directed): string => {
  const name = recipeOf(step) || isLazy(step) ? 'mapping' : ((step as { readonly name?: string }).name ?? 'decoder')
  return flipped ? `${name} reversed` : name
}

/** Whether a value of this shape could be the scalar. */
const couldBe =
  (scalar: Scalar) =>
  (member: Resolved): boolean => {
    if (member.kind === 'literal') return member.values.some((value) => typeof value === baseOf(scalar))
    const own = scalarOf(member)
    return own === undefined ? member.kind === 'opaque' || member.kind === 'unknown' : baseOf(own) === baseOf(scalar)
  }

/** What is wrong with one of our own steps at this place, as far as its traits show. */
const misfit = (c: Cursor, source: Source, directed: Directed): string | undefined => {
  const { input, output, table, open } = traitsOf(directed.step) ?? {}
  const [takes, gives] = directed.flipped ? [output, input] : [input, output]
  const name = stepName(directed)
  const members = membersOf(source.shape)
  if (takes && !(c.lenient ? members.some(couldBe(takes)) : members.every(couldBe(takes)))) {
    return `${name} reads ${scalarName[takes]}, but the source is ${nameOf(source.shape)}`
  }
  if (gives && !presentMembers(c.shape).some(couldBe(gives))) {
    return `${name} gives ${scalarName[gives]}, but the target is ${nameOf(c.shape)}`
  }
  if (table === undefined || directed.flipped) return undefined
  const known = new Set([...table.keys()].map(String))
  const uncovered = open ? [] : (literalsOf(source.shape) ?? []).filter((value) => !known.has(String(value)))
  if (uncovered.length > 0)
    return `${name} has no entry for ${listLiterals(uncovered)}; add one, or give it { otherwise }`
  const wanted = literalsOf(coreOf(c.shape) ?? c.shape)
  const reached = literalsOf(source.shape)?.map((each) => table.get(String(each))) ?? [...table.values()]
  const stray = reached.find(
    (value) => wanted && typeof value !== 'object' && value !== undefined && !wanted.includes(value as string)
  )
  return stray === undefined
    ? undefined
    : `${name} gives ${listLiterals([stray as string])}, but the target is ${nameOf(c.shape)}`
}

const backwards = (codec: t.Mixed, site: Site): Node => {
  const message = `expected a value that ${codec.name} can write back without loss`
  const f = (value: unknown): unknown =>
    codec.is(value) ? codec.encode(value) : refuse({ code: 'conversion', message })
  return { kind: 'apply', f, quick: traitsOf(codec)?.quickBack, refuses: true, site }
}

/** The keys of a table are text. On the way back, each becomes the number or boolean that the target spells so. */
const respell = (c: Cursor): Node => {
  const members = presentMembers(c.shape)
  const literals = members.flatMap(
    (member) => literalsOf(member) ?? (scalarOf(member) === 'boolean' ? [true, false] : [])
  )
  const numeric =
    !members.some(couldBe('string')) && members.some((member) => member.kind !== 'literal' && couldBe('number')(member))
  const cases = literals
    .filter((each) => typeof each !== 'string')
    .map((each) => ({ test: among(String(each)), node: value(each) }))
  return branch(cases, numeric ? apply(Number, siteOf(c, nearest(c))) : pass)
}

/** Runs a codec or a decoder. One of io-ts's own making is checked as `decode` checks a source. */
const forwards = (c: Cursor, source: Source, step: AnyStep, site: Site): Node => {
  const { validate, decode } = step as {
    readonly validate?: unknown
    readonly decode?: (input: unknown) => Either<unknown, unknown>
  }
  if (typeof validate !== 'function') {
    if (typeof decode !== 'function') return problem(c, 'mismatch', 'a step is an io-ts codec or decoder, or a mapping')
    return attempt((input: unknown) => {
      const result = decode.call(step, input)
      return result._tag === 'Right'
        ? result.right
        : refuse({ code: 'conversion', message: 'expected a value that the decoder accepts', cause: result.left })
    }, site)
  }
  const shape = canEncode(step) ? resolve(shapeOf(step)) : undefined
  if (shape === undefined || shape.foreign) return validator(step as t.Mixed, 'conversion', site)
  const input = madeSource(c, shape, source)
  return isLeaf(shape)
    ? verify(c, input, checkOf('decode', 'target'))
    : chooser(c, input, [shape], 'decode', 'result', site, true)
}

/** Runs a step on a present value, and takes its result as the target. `once` is a key under which to remember it. */
export const runStep = (outer: Cursor, source: Source, directed: Directed, once?: object): Node => {
  const { step, flipped = false } = directed
  if (typeof step !== 'function' && (typeof step !== 'object' || step === null)) {
    return problem(outer, 'mismatch', 'a step is an io-ts codec or decoder, or a mapping')
  }
  const c = madeWhole(outer, 'a step')
  const name = stepName(directed)
  if (!c.link.via.includes(name)) c.link.via.push(name)
  c.link.step = { step, flipped }
  if (flipped && !isTwoWay(step)) {
    return problem(c, 'one_way', `its step cannot run backwards; give it a rule of its own on the inverted draft`)
  }
  if (isLazy(step) || recipeOf(step)) return nested(c, source, directed, once)
  const traits = traitsOf(step)
  const hidden = traits && replacementFor(resolve(source.shape))
  const fault = hidden ? `the source shows no children; declare it with ${hidden}` : misfit(c, source, directed)
  if (fault !== undefined) return problem(c, 'mismatch', fault)
  const site = siteOf(c, source)
  if (traits === undefined) c.context.program.needs.add('functions')
  const run = flipped
    ? chain(backwards(step as t.Mixed, site), traits?.table ? respell(c) : pass)
    : forwards(c, source, step, site)
  // A step of ours that names what it gives never gives absence.
  const present =
    (flipped ? traits?.input : traits?.output) !== undefined ||
    (traits?.table &&
      (flipped || (!traits.open && [...traits.table.values()].every((each) => typeof each === 'string'))))
  const result = present ? conformPresent(c, source) : conform(c, source, traits !== undefined && !traits.table)
  return chain(whole(c, source), once ? memo(once, run, site) : run, result)
}
