import { Optional } from 'monocle-ts'
import { none, some } from '#fp-ts/Option'
import type { Definition } from '../draft/Definition.js'
import { inverted } from '../draft/invert.js'
import { recipeFor, withRecipe } from '../draft/Recipe.js'
import { MappingError } from '../issue/errors.js'
import { isWhole, type Selection } from '../optic/selection.js'
import type { Entry } from '../run/Entry.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { PROTECTED, violates } from '../value/protection.js'
import { comparer, rebase } from '../value/rebase.js'
import { bothWays } from './assemble.js'
import { holdsAll } from './holds.js'
import { planView } from './plans.js'

/** Gives an edited view with all that `only` does not list as the old one has it. */
const limiterOf = (shape: Shape, only: Selection | undefined): ((next: unknown, old: unknown) => unknown) => {
  if (only === undefined || isWhole(only)) return (next) => next
  const protections = [{ path: [], except: only }]
  return (next, old) => {
    const limited = rebase({ comparer: comparer(), whole: true }, shape, { base: old, next, current: old }, protections)
    if (
      !violates(shape, protections, [old, limited], new Map()) &&
      !violates(shape, protections, [limited, old], new Map())
    )
      return limited
    throw new MappingError([{ code: 'constraint', message: PROTECTED, path: [], target: [] }])
  }
}

/** The optic of a draft: forwards it is the mapping, and backwards a merge of what differs from the old view. */
export const assembleOptic = (definition: Definition): Optional<unknown, unknown> => {
  const recipe = recipeFor(definition, 'none')
  const [there, back] = bothWays(recipe, recipeFor(inverted(definition), 'reader', 'write'))
  const view = there as unknown as Entry
  const write = back as unknown as (next: unknown) => (source: unknown) => Entry
  // These wait for the first `set`, when what a `lazy` step names exists.
  let guards: readonly [ReturnType<typeof limiterOf>, ReturnType<typeof holdsAll>] | undefined
  const guardsOf = (): NonNullable<typeof guards> => {
    const [shape, bounds] = [shapeOf(definition.target), planView(recipe)]
    return [limiterOf(shape, bounds.only), holdsAll(shape, bounds, view)]
  }
  const getOption = (source: unknown): ReturnType<typeof some<unknown>> => {
    const result = view(source)
    return result._tag === 'Right' ? some(result.right) : none
  }
  const set =
    (next: unknown) =>
    (source: unknown): unknown => {
      const old = view(source)
      // As for any Optional, a source with no focus is left as it is.
      if (old._tag === 'Left') return source
      const [limited, unheld] = (guards ??= guardsOf())
      const wanted = limited(next, old.right)
      const result = write(wanted)(source)(old.right)
      if (result._tag === 'Left') throw new MappingError(result.left)
      const issues = unheld(wanted, result.right, source)
      if (issues !== undefined) throw new MappingError(issues)
      return result.right
    }
  return withRecipe(new Optional(getOption, set), recipe)
}
