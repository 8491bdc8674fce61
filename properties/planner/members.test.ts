import { inspect, isDeepStrictEqual } from 'node:util'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { right } from '../../test/support.js'
import { draftOf, settings } from '../drafts.js'
import { diceOf, type Dice } from './dice.js'
import {
  DEFAULT,
  hasDefault,
  mergedOf,
  sourceOf,
  targetOf,
  textOf,
  type Member,
  type Merged,
  type Point
} from './members.js'

const pointOf = (dice: Dice, { tag, extras }: Member): Point => ({
  tag,
  x: dice.marker(),
  extras: Object.fromEntries(extras.map(({ name }) => [name, dice.marker()]))
})

const isHidden = ({ goes }: { goes: string }) => goes === 'hidden'

/** The sources whose view is that of a point, with the hidden fields that it has. */
const holders = (merged: Merged, point: Point) =>
  merged.members.flatMap((member) => {
    const extras = member.extras.map(
      (each) => [each.name, point.extras[each.name] ?? (hasDefault(each) ? DEFAULT : undefined)] as const
    )
    const own = { ...point, extras: Object.fromEntries(extras) }
    const holds = member.tag === point.tag && extras.every(([, value]) => value !== undefined)
    return holds && isDeepStrictEqual(targetOf(merged, own), targetOf(merged, point))
      ? [{ member, source: sourceOf(merged, own) }]
      : []
  })

const attempt = <A>(run: () => A, Refusal: typeof M.DefinitionError | typeof M.MappingError) => {
  try {
    return run()
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

type Check = (
  merged: Merged,
  draft: ReturnType<typeof draftOf>,
  dice: Dice,
  say: (...values: Array<unknown>) => string
) => boolean

/** Runs a check on random drafts, and gives the share of them that could be built. */
const shareOf = (check: Check) => {
  const { seed, numRuns } = settings(300)
  const built = Array.from({ length: numRuns }, (_, i) => {
    const dice = diceOf(seed + i * 7919)
    const merged = mergedOf(dice)
    const text = textOf(merged)
    const say = (...values: Array<unknown>) =>
      [text, ...values.map((each) => inspect(each, { depth: null, breakLength: 200 }))].join('\n')
    return check(merged, draftOf(text, { engine: i % 2 === 0 ? 'compiled' : 'interpreted' }), dice, say)
  })
  return built.filter(Boolean).length / numRuns
}

it('maps each member of a union to the one object', () => {
  const share = shareOf((merged, draft, dice, say) => {
    const mapping = M.build(draft)
    for (const member of merged.members) {
      const point = pointOf(dice, member)
      expect(right(mapping(sourceOf(merged, point))), say(point)).toEqual(targetOf(merged, point))
    }
    return true
  })
  expect(share).toBe(1)
})

it('takes the object back to a member that holds all of it, or gives an issue', () => {
  const share = shareOf((merged, draft, dice, say) => {
    const both = attempt(() => M.buildBoth(draft), M.DefinitionError)
    if (both === undefined) return false
    const stray = merged.members.map(({ tag }) => {
      // What no member with this tag has is not read.
      const extras = merged.members.flatMap((each) => (each.tag === tag ? each.extras : []))
      return { tag, extras: extras.filter(() => dice.chance(0.4)) }
    })
    for (const { tag, extras } of [...merged.members, ...stray]) {
      const point = pointOf(dice, { tag, extras: extras.filter((each) => !isHidden(each)) })
      const [target, sources] = [targetOf(merged, point), holders(merged, point)]
      const result = both.reverse(target)
      const canBeMade = sources.some(({ member }) => !member.extras.some(({ sealed }) => sealed))
      if (result._tag === 'Right' || canBeMade)
        expect(
          sources.map(({ source }) => source),
          say(target, result)
        ).toContainEqual(right(result))
    }
    return true
  })
  expect(share).toBeGreaterThan(0.7)
})

it('writes an edit of the view and nothing else, or refuses it', () => {
  const share = shareOf((merged, draft, dice, say) => {
    const both = dice.chance(0.3) ? attempt(() => M.buildBoth(draft), M.DefinitionError) : undefined
    const around = both && M.field('', '', both as never)({ ...draft, rules: [] } as never)
    const inline = attempt(() => M.buildOptic(draft), M.DefinitionError)
    const view = inline && around ? M.buildOptic(around as unknown as typeof draft) : inline
    if (view === undefined) return false
    for (const member of merged.members) {
      const point = pointOf(dice, member)
      const edits = merged.extras
        .filter((each) => !isHidden(each))
        .flatMap((each) =>
          [dice.marker(), ...(hasDefault(each) ? [] : [undefined])].map((value) => ({
            ...point,
            extras: { ...point.extras, [each.name]: value }
          }))
        )
      for (const edited of [{ ...point, x: dice.marker() }, ...edits]) {
        const [source, target] = [sourceOf(merged, point), targetOf(merged, edited)]
        const result = attempt(() => view.set(target)(source), M.MappingError)
        const sources = holders(merged, edited)
        const own = sources.find((each) => each.member === member)
        const isFree = ({ member: { extras } }: (typeof sources)[number]) => !extras.some(({ sealed }) => sealed)
        const said = say(source, target, result)
        if (own && isFree(own)) expect(result, said).toEqual(own.source)
        else if (result !== undefined)
          expect(
            (own ? [own] : sources).map((each) => each.source),
            said
          ).toContainEqual(result)
      }
    }
    return true
  })
  expect(share).toBeGreaterThan(0.7)
})
