import type { Recipe } from '../draft/Recipe.js'
import type { Problem } from '../issue/Problem.js'
import { printPath } from '../optic/path.js'
import type { Follow } from '../wiring/steps.js'
import type { WiredStage } from '../wiring/Wiring.js'
import type { Host, Matching } from './Cursor.js'
import { Findings } from './Findings.js'
import { badOptions } from './options.js'
import { matchPair } from './pairs/pair.js'
import { matchPlace } from './place.js'
import { matchStage, OUTERMOST } from './stage.js'
import { matchStep } from './step.js'
import { transfer } from './transfer.js'

/** Every decision of a mapping. */
export interface Matched {
  readonly stages: ReadonlyArray<WiredStage>
  /** The wiring may be run only if there are none. */
  readonly problems: ReadonlyArray<Problem>
  readonly needs: ReadonlySet<'lazy' | 'env' | 'lookup' | 'parent'>
}

/** The rules of the draft that a mapping is nested in are about its result, so they go to its last stage. */
const stages = (matching: Matching, recipe: Recipe, host: Host): ReadonlyArray<WiredStage> =>
  recipe.stages.map((stage, i) => ({
    wiring: matchStage(matching, stage, i === recipe.stages.length - 1 ? host : { ...host, rules: [], modifiers: [] }),
    mode: stage.mode,
    decode: stage.decode
  }))

/** Wires the drafts of a mapping. Without `follow`, a wiring that `needs` 'lazy' lacks those steps. */
export const match = (recipe: Recipe, follow?: Follow): Matched => {
  const matching: Matching = {
    place: matchPlace,
    transfer,
    step: matchStep,
    pair: matchPair,
    stages,
    follow,
    hosting: [],
    needs: new Set(),
    findings: new Findings(),
    drafts: new Map()
  }
  const wired = stages(matching, recipe, OUTERMOST)
  const problems = [
    ...recipe.stages.flatMap(({ definition }) => badOptions(definition.options)),
    ...matching.findings.problems.map(({ code, at, text, message }) => ({ code, path: text ?? printPath(at), message }))
  ]
  return {
    stages: wired,
    problems: [...new Map(problems.map((each) => [`${each.path} ${each.message}`, each])).values()],
    needs: matching.needs
  }
}
