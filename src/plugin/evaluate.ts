import { mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import type * as Esbuild from 'esbuild'
import type { Tables } from '../ahead/Catalogue.js'
import { bundle, type Job } from './bundle.js'
import { declarationsOf } from './file.js'
import { shown } from './modules.js'

interface Failure {
  /** The included module that was loading, if any was. */
  readonly module?: string
  readonly name: string
  readonly message: string
  readonly stack: string
}

interface Outcome {
  readonly tables?: Tables
  readonly failures: ReadonlyArray<Failure>
}

/** The thread that runs the modules. Whatever they leave running ends with it. */
const THREAD = `
const { parentPort, workerData: { url, root } } = require('node:worker_threads')
const __filename = require('node:path').join(root, 'index.js')
Object.assign(globalThis, { require: require('node:module').createRequire(__filename), __filename, __dirname: root })
Error.stackTraceLimit = 50
process.setSourceMapsEnabled(true)
const failures = []
const fail = (module) => (error) =>
  void failures.push({ module, name: String(error?.name), message: String(error?.message ?? error), stack: String(error?.stack) })
import(url)
  .then(async ({ modules, finish }) => {
    for (const [module, load] of modules) await load().catch(fail(module))
    return failures.length === 0 ? finish() : undefined
  })
  .catch(fail(undefined))
  .then((tables) => parentPort.postMessage({ tables, failures }))`

const runIn = (file: string, root: string): Promise<Outcome> => {
  const workerData = { url: pathToFileURL(file).href, root }
  // What the modules print is meant for the program's users.
  const worker = new Worker(`{${THREAD}}`, { eval: true, execArgv: [], workerData, stdout: true, stderr: true })
  for (const stream of [worker.stdout, worker.stderr]) stream.resume()
  return new Promise<Outcome>((resolve) => {
    const failed = (error: unknown): void => {
      const { name = 'Error', message = String(error), stack = '' } = Object(error) as Partial<Error>
      resolve({ failures: [{ name, message, stack }] })
    }
    worker.on('message', resolve).on('error', failed)
    worker.on('exit', () => failed(new Error('it ended the process, or waits for what never comes')))
  }).finally(() => worker.terminate())
}

/** The first place in a stack that is in a file of the project. */
const placeIn = (stack: string, files: ReadonlySet<string>, root: string): string | undefined => {
  for (const [, file = '', position] of stack.matchAll(/^\s+at (?:.*? \()?(.+?)(:\d+:\d+)\)?$/gm)) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file
    if (files.has(path)) return shown(root, path) + position
  }
  return undefined
}

const ADVICE = 'An included module is run in Node when the program is bundled, and so is all that it imports.'

/** Runs the included modules, and gives the declarations of their plans. Throws what went wrong, with its file. */
export const evaluate = async (esbuild: typeof Esbuild, job: Job): Promise<string> => {
  const [folder, files, { root }] = [
    await realpath(await mkdtemp(join(tmpdir(), 'bifocal-'))),
    new Set<string>(),
    job.host
  ]
  const [file, read] = [join(folder, 'modules.mjs'), (path: string): void => (files.add(path), job.read(path))]
  const describe = ({ module, name, message, stack }: Failure): string =>
    `${placeIn(stack, files, root) ?? module ?? 'An included module'}: ${name}: ${message}${name === 'DefinitionError' ? '' : `\n${ADVICE}`}`
  const once = async (mainFields?: Array<string>): Promise<{ readonly tables: Tables; readonly copies: number }> => {
    const builds = await bundle(esbuild, { ...job, read }, file, mainFields).catch((error: Error) => {
      throw new Error(`${error.message}\n${ADVICE}`)
    })
    const { tables, failures } = await runIn(file, root)
    if (tables === undefined) throw new Error([...new Set(failures.map(describe))].join('\n'))
    return { tables, copies: builds.length }
  }
  try {
    const { tables, copies } = await once()
    // Which codecs are one is a part of a print, and a bundler may take `io-ts` and `io-ts/lib` for one module or for two.
    const asOne = copies > 1 ? await once(['main', 'module']).catch(() => undefined) : undefined
    return declarationsOf([tables, ...(asOne ? [asOne.tables] : [])])
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
