/** The ways to spell a name. `SpellingTypes.ts` has the same rules as types. */

/** A name as loose naming sees it. */
export const squash = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase()

/** A letter changes case only if it has one partner in the other, so that loose naming still finds it: ß and Σ do not. */
const upper = (char: string): string =>
  char !== 'σ' && char.toUpperCase().toLowerCase() === char ? char.toUpperCase() : char

const lower = (char: string): string =>
  char !== 'Σ' && char.toLowerCase().toUpperCase() === char ? char.toLowerCase() : char

const isUpper = (char: string): boolean => char !== char.toLowerCase()

const isLower = (char: string): boolean => char !== char.toUpperCase()

const SEPARATORS = '_- '

const PUNCTUATION = '!"#$%&\'()*+,./:;<=>?@[\\]^`{|}~\ufeff'

/** A capital starts a word unless it follows punctuation, or another capital and is not the last of them. */
const startsWord = (before: string, char: string, after: string): boolean =>
  isUpper(char) && (isUpper(before) ? isLower(after) : !PUNCTUATION.includes(before))

/** A name in lower case, with the first letter of each word after the first written by `start`. Separators at its ends stay. */
const respelt = (name: string, start: (char: string) => string): string => {
  let [done, gap, before] = ['', '', '']
  for (let i = 0; i < name.length; i++) {
    const char = name.charAt(i)
    if (SEPARATORS.includes(char)) gap += char
    else {
      const starts = before !== '' && (gap !== '' || startsWord(before, char, name.charAt(i + 1)))
      done += starts ? start(lower(char)) : gap + lower(char)
      ;[gap, before] = ['', char]
    }
  }
  return done + gap
}

export const inCamelCase = (name: string): string => respelt(name, upper)

export const inSnakeCase = (name: string): string => respelt(name, (char) => `_${char}`)
