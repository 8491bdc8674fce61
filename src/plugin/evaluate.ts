import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Tables } from '../ahead/Catalogue.js'
import { bundle, type Bundle, type Job } from './bundle.js'
import { declarationsOf } from './file.js'
import { shown } from './modules.js'
import { runIn, type Failure } from './thread.js'

/** The plans of some modules, and the code that they came from. */
export interface Evaluation {
  readonly code: string
  readonly declarations: string
}

/** The first place in a stack that is in a file of the project. */
const placeIn = (stack: string, { files, host }: Job): string | undefined => {
  for (const [, file = '', position] of stack.matchAll(/^\s+at (?:.*? \()?(.+?)(:\d+:\d+)\)?$/gm)) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file
    if (files.has(path)) return shown(host.root, path) + position
  }
  return undefined
}

const ADVICE =
  "An included module is run in Node when the program is bundled, and so is all that it imports. The plugin's options define, alias and tsconfig can stand in for what is missing there."

const describe = ({ module, name, message, stack }: Failure, job: Job): string =>
  `${placeIn(stack, job) ?? module ?? 'An included module'}: ${name}: ${message}${name === 'DefinitionError' ? '' : `\n${ADVICE}`}`

/** Runs the included modules, unless their code is that of `last`. Throws what went wrong, with its file. */
export const evaluate = async (job: Job, last: Evaluation | undefined): Promise<Evaluation> => {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'bifocal-')))
  const file = join(folder, 'modules.mjs')
  const run = async ({ code }: Bundle): Promise<Tables> => {
    await writeFile(file, code)
    const { tables, failures } = await runIn(file, job.host.root)
    if (tables === undefined) throw new Error([...new Set(failures.map((each) => describe(each, job)))].join('\n'))
    return tables
  }
  try {
    const made = await bundle(job, file).catch((error: Error) => {
      throw new Error(`${error.message}\n${ADVICE}`)
    })
    if (made.code === last?.code) return last
    const tables = await run(made)
    // Which codecs are one is a part of a print, and a bundler may take `io-ts` and `io-ts/lib` for one module or for two.
    const asOne =
      made.copies > 1
        ? await bundle(job, file, ['main', 'module'])
            .then(run)
            .catch(() => undefined)
        : undefined
    return { code: made.code, declarations: declarationsOf(asOne ? [tables, asOne] : [tables]) }
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
