import type { Path } from '../optic/path.js'
import { rearranges } from './keeps.js'
import { trace } from './trace.js'
import type { WiredStage } from './Wiring.js'

/** The paths of the collections of a target that are regrouped, or made by selectors, also in nested mappings. */
export const regrouped = (
  stages: ReadonlyArray<WiredStage>,
  open: ReadonlySet<object> = new Set()
): ReadonlyArray<Path> =>
  stages.slice(-1).flatMap(({ wiring }) =>
    (rearranges(wiring) ? trace(wiring).rows : []).flatMap(({ target, pass, nested }): ReadonlyArray<Path> => {
      if (nested === undefined || open.has(nested))
        return pass ? [target] : target.at(-1)?.kind === 'select' ? [target.slice(0, -1)] : []
      return regrouped(nested.stages, new Set([...open, nested])).map((path) => [...target, ...path])
    })
  )
