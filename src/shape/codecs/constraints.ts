import * as t from 'io-ts'
import { parseNumeral } from '../../step/numerals.js'
import { verdictOf } from '../values.js'
import { describe, descriptionOf, validatesAsDescribed, type Constraint } from '../description.js'

/** Adds a constraint to any codec of `A`, and keeps its static type. */
export interface Constrain<A> {
  <C extends t.Mixed & { readonly _A: A }>(codec: C): C
}

interface Changes {
  readonly validate: t.Validate<unknown, unknown>
  readonly is?: (u: unknown) => boolean
}

/** A copy of a codec with other functions. It keeps its tag and members, which io-ts's own combinators look at. */
export const copyWith = <C extends t.Mixed>(base: C, { validate, is = base.is }: Changes): C => {
  const codec: C = Object.assign(Object.create(Object.getPrototypeOf(base) as object) as C, base, {
    is,
    validate,
    decode: (u: unknown) => validate(u, [{ key: '', type: codec, actual: u }])
  })
  return codec
}

export const constrained = <C extends t.Mixed>(base: C, constraint: Constraint): C => {
  // The constraints of a pipe are checked together, so that every violation is reported.
  const constraints = [constraint]
  let root: t.Mixed = base
  for (
    let next = descriptionOf(root);
    next?.kind === 'constrained' && validatesAsDescribed(root);
    next = descriptionOf(root)
  ) {
    constraints.unshift(next.constraint)
    root = next.base
  }
  const validate: t.Validate<unknown, unknown> = (u, context) => {
    const result = root.validate(u, context)
    const broken = result._tag === 'Left' ? [] : constraints.filter((each) => !each.test(result.right as never))
    return broken.length === 0
      ? result
      : t.failures(broken.map((each) => ({ value: u, context, message: each.message })))
  }
  const is = (u: unknown): boolean => base.is(u) && constraint.test(u as never)
  return describe(copyWith(base, { is, validate }), { kind: 'constrained', base, constraint })
}

const constrain =
  <A>(name: string, args: ReadonlyArray<unknown>, message: string, test: (value: A) => boolean): Constrain<A> =>
  (base) =>
    constrained(base, { name, args, message, test })

/** A predicate of your own. `message` says what is expected. */
export const refine =
  <C extends t.Mixed>(predicate: (value: t.TypeOf<C>) => boolean, message: string): ((codec: C) => C) =>
  (codec) =>
    constrain('refine', [], message, (value: t.TypeOf<C>) => verdictOf(predicate(value)))(codec)

type Ordered = number | bigint | Date

const printBound = (bound: Ordered): string => (typeof bound === 'object' ? bound.toISOString() : String(bound))

/** At least `bound`. */
export const min = (bound: Ordered): Constrain<Ordered> =>
  constrain<Ordered>('min', [bound], `expected at least ${printBound(bound)}`, (value) => value >= bound)

/** At most `bound`. */
export const max = (bound: Ordered): Constrain<Ordered> =>
  constrain<Ordered>('max', [bound], `expected at most ${printBound(bound)}`, (value) => value <= bound)

/** More than zero. */
export const positive: Constrain<number | bigint> = /* @__PURE__ */ constrain<number | bigint>(
  'positive',
  [],
  'expected more than 0',
  (value) => value > 0
)

/** At most `integer` digits before the decimal point and `fraction` after it: of a number, its text, or a decimal. */
export const digits = (integer: number, fraction = 0): Constrain<{ toString(): string }> =>
  constrain<{ toString(): string }>(
    'digits',
    [integer, fraction],
    `expected at most ${integer} digits before the point and ${fraction} after it`,
    (value) => {
      const numeral = parseNumeral(String(value))
      return 'digits' in numeral && numeral.digits.length + numeral.exponent <= integer && -numeral.exponent <= fraction
    }
  )

type Sized = { readonly length: number } | { readonly size: number }

const sizeOf = (value: Sized): number => (typeof value === 'string' || 'length' in value ? value.length : value.size)

/** A `length` or `size` of at least `bound`. The length of text is in UTF-16 units. */
export const minLength = (bound: number): Constrain<Sized> =>
  constrain<Sized>('minLength', [bound], `expected a length of at least ${bound}`, (value) => sizeOf(value) >= bound)

/** A `length` or `size` of at most `bound`. */
export const maxLength = (bound: number): Constrain<Sized> =>
  constrain<Sized>('maxLength', [bound], `expected a length of at most ${bound}`, (value) => sizeOf(value) <= bound)

/** Text with something other than spaces. */
export const nonBlank: Constrain<string> = /* @__PURE__ */ constrain<string>(
  'nonBlank',
  [],
  'expected text that is not blank',
  (text) => /\S/.test(text)
)

/** Text in which the expression finds a match. Anchor it to match the whole. */
export const pattern = (
  expression: RegExp,
  message = `expected text that matches ${String(expression)}`
): Constrain<string> => {
  const stateless = new RegExp(expression.source, expression.flags.replace(/[gy]/g, ''))
  return constrain<string>('pattern', [stateless], message, (text) => stateless.test(text))
}

/** Of the invisible characters, only the two joiners are a part of any script's spelling. */
const WORD = /^(?:[^\s\p{Cc}\p{Cf}\p{Cs}@.(),:;<>[\\\]"]|\u200c|\u200d)+$/u

const LABEL = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}·・-]|\u200c|\u200d)*(?<!-)$/u

const isEmail = (text: string): boolean => {
  const [words = [], labels = [], more] = text.split('@').map((part) => part.split('.'))
  return (
    more === undefined &&
    words.every((word) => WORD.test(word)) &&
    labels.length > 1 &&
    labels.every((label) => LABEL.test(label)) &&
    (labels.at(-1) as string).length > 1
  )
}

/** An email address of at most 254 characters, in any script, with a dot in its domain and no quoted parts. */
export const email: Constrain<string> = /* @__PURE__ */ constrain<string>(
  'email',
  [],
  'expected an email address',
  (text) => text.length <= 254 && isEmail(text)
)

/** A UUID of any version, in either case. */
export const uuid: Constrain<string> = /* @__PURE__ */ constrain<string>('uuid', [], 'expected a UUID', (text) =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
)

/** A Date before the time that `clock` gives when it is checked. */
export const past = (clock: () => Date | number): Constrain<Date> =>
  constrain<Date>('past', [clock], 'expected a time in the past', (date) => +date < +clock())

/** A Date after the time that `clock` gives when it is checked. */
export const future = (clock: () => Date | number): Constrain<Date> =>
  constrain<Date>('future', [clock], 'expected a time in the future', (date) => +date > +clock())
