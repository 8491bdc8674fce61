/** The static side of `spelling.ts`. */

export type Upper<Char extends string> = Char extends 'σ'
  ? Char
  : Lowercase<Uppercase<Char>> extends Char
    ? Uppercase<Char>
    : Char

export type Lower<Char extends string> = Char extends 'Σ'
  ? Char
  : Uppercase<Lowercase<Char>> extends Char
    ? Lowercase<Char>
    : Char

export type Separator = '_' | '-' | ' '

export type Punctuation = '!"#$%&\'()*+,./:;<=>?@[\\]^`{|}~\ufeff'

export type StartsWord<Before extends string, Char extends string, Rest> =
  Lowercase<Char> extends Char
    ? false
    : Lowercase<Before> extends Before
      ? Punctuation extends `${string}${Before}${string}`
        ? false
        : true
      : Rest extends `${infer After}${string}`
        ? Uppercase<After> extends After
          ? false
          : true
        : false

/** The start of a word after the first. */
export type Started<Char extends string, Case> = Case extends 'camelCase' ? Upper<Char> : `_${Char}`

/** Any name, a character at a time. */
export type ByCharacters<
  Name,
  Case,
  Done extends string = '',
  Gap extends string = '',
  Before extends string = ''
> = Name extends `${infer Char}${infer Rest}`
  ? Char extends Separator
    ? ByCharacters<Rest, Case, Done, `${Gap}${Char}`, Before>
    : ByCharacters<
        Rest,
        Case,
        (Before extends '' ? false : Gap extends '' ? StartsWord<Before, Char, Rest> : true) extends true
          ? `${Done}${Started<Lower<Char>, Case>}`
          : `${Done}${Gap}${Lower<Char>}`,
        '',
        Char
      >
  : `${Done}${Gap}`

/** A name that is in snake case already, a word at a time. Most are, and this costs a fraction. */
export type ByWords<
  Name extends string,
  Done extends string = ''
> = Name extends `${infer Word}_${infer Char}${infer Rest}`
  ? ByWords<Rest, `${Done}${Word}${Upper<Char>}`>
  : `${Done}${Name}`

export type Irregular = `${string}${'-' | ' ' | '__'}${string}` | `_${string}`

/** A key in camel case or snake case. */
export type Respelt<Name, Case> = Name extends string
  ? Name extends Irregular
    ? ByCharacters<Name, Case>
    : Lowercase<Name> extends Name
      ? Case extends 'camelCase'
        ? ByWords<Name>
        : Name
      : ByCharacters<Name, Case>
  : Name
