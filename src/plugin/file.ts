import type { Tables } from '../ahead/Catalogue.js'
import { quote } from '../optic/path.js'

/** What the file of plans is told. */
export interface Settings {
  /** The patterns of the included modules, for the message about a draft that has no plan. */
  readonly include: ReadonlyArray<string>
  readonly fallback: boolean
}

/** The declarations of the tables of some runs, each plan once. Their order does not depend on that of the mappings. */
export const declarationsOf = (runs: ReadonlyArray<Tables>): string =>
  Object.keys(runs[0] ?? {})
    .map((name) => {
      const prints = new Set(runs.flatMap((tables) => Object.keys(tables[name] ?? {})))
      const plans = (print: string): ReadonlyArray<string> =>
        [...new Set(runs.flatMap((tables) => tables[name]?.[print] ?? []))].sort()
      return `const ${name} = {\n${[...prints]
        .sort()
        .map((print) => `${quote(print)}: [${plans(print).join(',\n')}]`)
        .join(',\n')}\n};\n`
    })
    .join('')

/** The module that stands in for `mapping/plans.ts`, less its imports: `R`, `t` and `interpreting`. */
const bodyOf = (tables: string, { include, fallback }: Settings): string =>
  `${tables}const setup = { include: ${quote(include.join(', '))}${fallback ? ', fallback: interpreting' : ''} };
const planMapping = (order) => R.findMapping(mappings, setup, order);
const planLate = (order) => R.findLate(mappings, setup, interpreting, order);
const planAssign = (recipe) => R.findAssigner(assigners, entities, setup, recipe);
const planView = (recipe) => R.findBounds(views, setup, recipe);
const planCheck = (codec, options) => R.findCheck(checks, setup, codec, options);
`

const EXPORTS = '{ planMapping, planLate, planAssign, planView, planCheck }'

/** That module, in the format of the file that it replaces. */
export const fileOf = (tables: string, settings: Settings, format: 'js' | 'cjs'): string =>
  format === 'js'
    ? `import * as t from "io-ts";
import { interpreting } from "./interpreting.js";
import * as R from "./runtime.js";
${bodyOf(tables, settings)}export ${EXPORTS};
`
    : `"use strict";
const t = require("io-ts");
const { interpreting } = require("./interpreting.cjs");
const R = require("./runtime.cjs");
${bodyOf(tables, settings)}module.exports = ${EXPORTS};
`
