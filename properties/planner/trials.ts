import type { Either } from 'fp-ts/lib/Either.js'
import * as M from 'bifocal-ts'
import { right } from '../../test/support.js'
import { draftOf } from '../drafts.js'
import { diceOf, type Dice } from './dice.js'
import { featuresOf, merges, type Mode, type Obj } from './Spec.js'
import { rootOf } from './specs.js'
import { listedPaths, textOf } from './text.js'
import { drawer } from './values.js'

type Result = Either<M.Issues, unknown>

/** One random draft in one mode, with the dice to draw its values. */
export interface Trial {
  readonly mode: Mode
  readonly root: Obj
  readonly text: string
  readonly dice: Dice
  readonly options: M.Options
}

/** Small drafts come first, so that the first to fail is one that can be read. */
export const trialsOf = (mode: Mode, { seed, numRuns }: { seed: number; numRuns: number }): ReadonlyArray<Trial> =>
  Array.from({ length: numRuns }, (_, i) => {
    const dice = diceOf(seed + i * 7919)
    const root = rootOf(dice, mode, i < numRuns / 2 ? 2 : i < (numRuns * 5) / 6 ? 3 : 4)
    const references = dice.chance(0.3) ? 'preserve' : 'copy'
    const options = { engine: i % 2 === 0 ? 'compiled' : 'interpreted', references } as const
    return { mode, root, text: textOf(root, mode), dice, options }
  })

export const sourceOf = ({ root, mode, dice }: Trial) =>
  drawer(dice).source(root, merges(mode) ? 'partial' : mode === 'reverse' ? 'clean' : 'whole')

export const draftFor = ({ text, options }: Trial) => draftOf(text, options)

const waits = ({ root }: Trial) => featuresOf(root).has('lookup')

/** Gives a mapping that has its arguments its environment too, if it is a task. */
export const outcome = async (trial: Trial, called: unknown) =>
  (waits(trial) ? (called as (env: object) => () => Promise<Result>)({})() : called) as Promise<Result>

type Curried = M.AnyMapping & ((source: unknown) => (current?: unknown) => unknown)

/** The mapping or the patch of a trial. Half of the patches with a list are given it by `only`, and half by `pick`. */
export const mappingFor = (trial: Trial): Curried => {
  const { mode, root, dice } = trial
  const [draft, paths] = [draftFor(trial), listedPaths(root)]
  if (mode === 'only' && dice.chance(0.5))
    return M.buildPatch(M.patchOptions({ only: paths })(draft as never) as typeof draft) as unknown as Curried
  const whole = merges(mode) ? M.buildPatch(draft) : waits(trial) ? M.buildTask(draft) : M.build(draft)
  return (mode === 'only' || mode === 'pick' ? right(M.pick(whole as M.AnyMapping, paths)) : whole) as Curried
}
