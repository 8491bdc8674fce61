import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import type { Tables } from '../ahead/Catalogue.js'

export interface Failure {
  /** The included module that was loading, if any was. */
  readonly module?: string | undefined
  readonly name: string
  readonly message: string
  readonly stack: string
}

export interface Outcome {
  readonly tables?: Tables
  readonly failures: ReadonlyArray<Failure>
}

/** It posts the name of each module before it loads that, and at last the outcome. */
const THREAD = `{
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
    for (const [module, load] of modules) {
      parentPort.postMessage(module)
      await load().catch(fail(module))
    }
    return failures.length === 0 ? finish() : undefined
  })
  .catch(fail(undefined))
  .then((tables) => parentPort.postMessage({ tables, failures }))
}`

const PATIENCE_MS = 30_000

/** Runs a bundle of included modules in a thread of its own. Whatever they leave running ends with it. */
export const runIn = (file: string, root: string): Promise<Outcome> => {
  const workerData = { url: pathToFileURL(file).href, root }
  // What the modules print is meant for the program's users, unless it says why they have stopped.
  const worker = new Worker(THREAD, { eval: true, execArgv: [], workerData, stdout: true, stderr: true })
  let [module, printed]: [string | undefined, string] = [undefined, '']
  worker.stdout.resume()
  worker.stderr.on('data', (text) => (printed = (printed + String(text)).slice(-2000)))
  const timer = setTimeout(() => console.warn(`bifocal-ts/unplugin is still waiting for ${module}`), PATIENCE_MS)
  return new Promise<Outcome>((resolve) => {
    const failed = (error: unknown): void => {
      const { name = 'Error', message = String(error), stack = '' } = Object(error) as Partial<Error>
      resolve({ failures: [{ module, name, message, stack }] })
    }
    worker.on('message', (message: string | Outcome) =>
      typeof message === 'string' ? (module = message) : resolve(message)
    )
    worker.on('error', failed)
    worker.on('exit', () => failed(`it ended the process, or waits for what never comes\n${printed}`.trimEnd()))
  }).finally(() => (clearTimeout(timer), worker.terminate()))
}
