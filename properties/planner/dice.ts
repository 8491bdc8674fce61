/** Seeded choices. A draft and its values are drawn together, each depending on what came before. */
export const diceOf = (seed: number) => {
  let [state, count] = [seed, 0]
  const next = () => {
    state = (state + 0x9e3779b9) | 0
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32
  }
  const below = (bound: number) => Math.floor(next() * bound)
  return {
    below,
    chance: (odds: number) => next() < odds,
    one: <const A>(...choices: ReadonlyArray<A>) => choices[below(choices.length)] as A,
    /** A number that no other value has, and that is no part of another's text. */
    marker: () => 700_000 + ++count
  }
}

export type Dice = ReturnType<typeof diceOf>
