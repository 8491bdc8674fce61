// Stands in for `mapping/plans.ts`. Each plan is written as the plugin writes it, and found again as a bundle finds it.
// The tables last for a whole test file, so a draft that was taken for an earlier one would give a wrong result.
import * as t from 'io-ts'
import { Catalogue } from '../../src/ahead/Catalogue.js'
import { interpreting } from '../../src/ahead/interpreting.js'
import * as R from '../../src/ahead/runtime.js'
import type { Recipe } from '../../src/draft/Recipe.js'
import type { Order, Planner, PlanLate } from '../../src/mapping/Planner.js'
import { declarationsOf } from '../../src/plugin/file.js'

const tables: Record<string, Record<string, never[]>> = {
  mappings: {},
  assigners: {},
  entities: {},
  views: {},
  checks: {}
}
const { mappings = {}, assigners = {}, entities = {}, views = {}, checks = {} } = tables

/** How often a draft has had no plan yet. */
export const misses = { count: 0 }

const write = (fill: (catalogue: Catalogue) => unknown) => {
  misses.count++
  const catalogue = new Catalogue()
  fill(catalogue)
  const made: typeof tables = new Function(
    'R',
    't',
    `${declarationsOf([catalogue.texts()])} return { ${Object.keys(tables)} }`
  )(R, t)
  for (const [name, table] of Object.entries(tables))
    for (const [print, plans] of Object.entries(made[name] ?? {})) (table[print] ??= []).push(...plans)
}

const strictly = { include: '' }

/** Writes a plan with `lazy` steps in two parts, as the steps cannot be followed until it is called. */
const inParts = (order: Order, table: 'mappings' | 'assigners', isFound: () => boolean) =>
  write((catalogue) => {
    const [wasFound, rest] = [isFound(), catalogue.order(order, table)]
    if (wasFound) rest()
  })

const hasAssigner = (recipe: Recipe) => {
  try {
    return !!R.findAssigner(assigners, entities, strictly, recipe)
  } catch {
    return false
  }
}

const fallback: Planner = {
  planMapping: (order) => {
    const live = interpreting.planMapping(order)
    if (live._tag === 'Left') return live
    inParts(order, 'mappings', () => R.findMapping(mappings, strictly, order)._tag === 'Right')
    return R.findMapping(mappings, setup, order)
  },
  planAssign: (recipe) => {
    inParts(recipe, 'assigners', () => hasAssigner(recipe))
    write((catalogue) => catalogue.entity(recipe))
    return R.findAssigner(assigners, entities, setup, recipe)
  },
  planView: (recipe) => {
    write((catalogue) => catalogue.view(recipe))
    return R.findBounds(views, strictly, recipe)
  },
  planCheck: (codec, options) => {
    write((catalogue) => catalogue.check(codec, options))
    return R.findCheck(checks, strictly, codec, options)
  }
}

const setup = { ...strictly, fallback }

export const planMapping: Planner['planMapping'] = (order) => R.findMapping(mappings, setup, order)
export const planLate: PlanLate = (order) => planMapping(order)
export const planAssign: Planner['planAssign'] = (recipe) => R.findAssigner(assigners, entities, setup, recipe)
export const planView: Planner['planView'] = (recipe) => R.findBounds(views, setup, recipe)
export const planCheck: Planner['planCheck'] = (codec, options) => R.findCheck(checks, setup, codec, options)
