/** The text of a function, less its comments and the modules through which a build calls what it imports or exports. */
export const textOf = (f: unknown): string =>
  Function.prototype.toString
    .call(f)
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
    .replace(/\(0,\s*[\w$.]+(?:\[[^\]]+\])?\)|\bObject\([\w$]+(?:\.[\w$]+|\[[^\]]+\])\)(?=\()/g, ' f')

/** The members that a function names, its literals, and the operators and statements that no minifier brings in. `$5` is a name. */
const wordsOf = (text: string): ReadonlyArray<string> =>
  (
    text.match(
      /\.\s*[a-z_$][\w$]*|(["'`]).*?\1|(?<![\w$])(?:for|try|throw|new|instanceof|[2-9]|\d\d+)(?![\w$])|[/*%]/gi
    ) ?? []
  ).map((word) => word.replace(/^\.\s*|["'`]/g, ''))

/** What only some builds have: io-ts's exports as members, perhaps shortened, and what its helpers bring when inlined. */
const INCIDENTAL =
  /^(success|failures?|isLeft|left|right|Left|Right|_tag|Unknown(Record|Array)|appendContext|mergeAll|length|push|for|[a-zA-Z_$][\w$]?)$/

const LOOP = 'validate right left for'

/** For each tag, the words of each `validate` that io-ts gives it, as often as they must come. `?` marks one that may. */
const WORDS: Readonly<Record<string, ReadonlyArray<string>>> = /* @__PURE__ */ (() => ({
  RefinementType: ['validate right'],
  ExactType: ['validate validate right'],
  ArrayType: [`validate ${LOOP} slice`],
  ReadonlyArrayType: [`validate ${LOOP} slice`],
  TupleType: [`validate ${LOOP} slice`],
  InterfaceType: [`validate ${LOOP} call`],
  PartialType: [`validate ${LOOP}`],
  IntersectionType: [LOOP],
  UnionType: [LOOP, 'validate validate right indexOf?'],
  DictionaryType: ['validate validate right', `validate ${LOOP} is keys isArray AnyType?`]
}))()

/** The whole text of those that are one expression, with no spaces and `_` for each name. */
const SHORT: ReadonlyArray<readonly [tags: RegExp, text: RegExp]> = [
  [
    /^(String|Number|Boolean|BigInt|Null|Undefined|Void|AnyArray|AnyDictionary|Literal|Keyof)Type$/,
    /^\(_,_\)\(?_\(_\)\?_\(_\):_\(_,_\)\)?$/
  ],
  [/^RecursiveType$/, /^\(_,_\)_\(\)\._\(_,_\)$/],
  [/^UnknownType$/, /^\(?_\)?\(?_:_,_:_\)?$/]
]

const skeletonOf = (text: string): string =>
  text.replace(/^function\b[^(]*|\breturn\b|=>|[{};\s]/g, '').replace(/(["'`])Right\1|[\w$]+(\.[\w$]+)*/g, '_')

/** A function of the user's could add a check or a message by calls alone: by more of them, or by a third argument. */
const hasMoreCalls = (text: string, loops: boolean): boolean => {
  const body = text.slice(text.indexOf(')'))
  const calls = body.replace(/(?<![\w$])(?:if|return)(?![\w$])/g, '').match(/[\w$)]\(/g)?.length ?? 0
  return /[\w$]\(\s*[\w$]+\s*,\s*[\w$]+\s*,\s*[\w$]+\s*\)/.test(body) || (!loops && calls > 8)
}

const hasWords = (text: string, stock: string): boolean => {
  const [words, wanted] = [wordsOf(text), stock.split(' ')]
  const count = (all: ReadonlyArray<string>, word: string): number => all.filter((each) => each === word).length
  return (
    wanted.every((word) => word.endsWith('?') || count(words, word) >= count(wanted, word)) &&
    words.every((word) => INCIDENTAL.test(word) || wanted.includes(word) || wanted.includes(`${word}?`)) &&
    !hasMoreCalls(text, wanted.includes('for'))
  )
}

/** Whether a function reads as the `validate` that io-ts gives a tag, going only by what a bundler has to keep. */
export const readsAsStock = (tag: string, validate: unknown): boolean => {
  const text = textOf(validate)
  const short = SHORT.find(([tags]) => tags.test(tag))?.[1]
  return short
    ? short.test(skeletonOf(text))
    : Object.hasOwn(WORDS, tag) && !!WORDS[tag]?.some((each) => hasWords(text, each))
}
