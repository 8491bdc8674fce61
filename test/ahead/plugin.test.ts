import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { createServer } from 'vite'
import webpack from 'webpack'
import { describe, expect, it, vi } from 'vitest'
import { configs, watchers } from '../../scripts/bundlers.js'
import { bifocal, BUNDLERS, IMPORTS, project } from './project.js'

const LIGHT = "import * as t from 'io-ts'; import * as M from 'bifocal-ts';"

const codecs = (key: string, from = key) =>
  `${LIGHT} export const [Source, Target] = [t.type({ a: t.number, b: t.number, ${from}: t.number }), t.type({ ${key}: t.number })]`

const copying = (from = '../codecs.js') => `${LIGHT} import { Source, Target } from '${from}'
  export const copy = M.build(M.between(Source, Target))`

const FILES = {
  'codecs.ts': codecs('c'),
  'mappings/a.ts': copying(),
  'main.ts':
    "import { copy } from './mappings/a.js'; console.log(JSON.stringify(copy({ a: 1, b: 2, c: 3, d: 4 }).right))"
}

const GAP = /mappings\/a\.ts:2:\d+: DefinitionError: The mapping cannot be built:\s+x: /

describe.each(BUNDLERS)('%s', (name) => {
  it('gives the same bundle from two folders', async () => {
    const [one, other] = [project(FILES), project(FILES)]
    const text = await one.bundle(name)
    expect(one.run()).toBe('{"c":3}')
    expect(await other.bundle(name, { include: join(other.root, 'mappings/*.ts') })).toBe(text)
    expect(text).not.toContain('a project-')
  })

  it('fails on a DefinitionError, and names its file', async () => {
    await expect(project({ ...FILES, 'codecs.ts': codecs('x', 'c') }).bundle(name)).rejects.toThrow(GAP)
  })

  it('in watch mode follows an edit to a codec, a fault, its repair and a new module', async () => {
    const { root, plugin, run, write } = project(FILES)
    let last: string | undefined
    const config = configs[name](root, 'main.ts', plugin(name, { include: join(root, 'mappings/*.ts') }))
    const stop = await watchers[name](config, (error = '') => (last = error))
    const after = async (files: Record<string, string>, check: () => void) => {
      // A watcher may not be listening yet when its build has ended, so the edit is made until it shows.
      for (let tries = 1; ; tries++) {
        write(files)
        try {
          return await vi.waitFor(check, { timeout: 10_000, interval: 200 })
        } catch (error) {
          if (tries === 5) throw error
        }
      }
    }
    const gives = (text: string) => () => expect([last, last === '' && run()]).toEqual(['', text])
    try {
      await after({}, gives('{"c":3}'))
      await after({ 'codecs.ts': codecs('d') }, gives('{"d":4}'))
      await after({ 'codecs.ts': codecs('x', 'c') }, () => expect(last).toMatch(GAP))
      await after({ 'codecs.ts': codecs('c') }, gives('{"c":3}'))
      const added = copying().replace('Target))', 'Source))')
      await after(
        { 'mappings/b.ts': added, 'main.ts': FILES['main.ts'].replace('a.js', 'b.js') },
        gives('{"a":1,"b":2,"c":3}')
      )
    } finally {
      await stop()
    }
  })
})

describe('what the bundler knows holds in the included modules', () => {
  const files = {
    ...FILES,
    'mappings/a.ts': `${copying('~codecs').replace('M.between(Source, Target)', "M.constant('c', SEVEN)(M.between(Source, Target))")}`
  }
  const define = { SEVEN: '7' }

  it.each([
    ['esbuild', (path: string) => ({ define, alias: { '~codecs': path } })],
    ['vite', (path: string) => ({ define, resolve: { alias: { '~codecs': path } } })],
    [
      'webpack',
      (path: string, config: { plugins: []; resolve: object }) => ({
        plugins: [...config.plugins, new webpack.DefinePlugin({ SEVEN: '3 + 4' })],
        resolve: { ...config.resolve, alias: { '~codecs': path } }
      })
    ]
  ] as const)('%s', async (name, more) => {
    const { root, bundle, run } = project(files)
    await bundle(name, {}, (config) => ({ ...(config as object), ...more(join(root, 'codecs.ts'), config) }))
    expect(run()).toBe('{"c":7}')
  })

  it.each([
    ['vite', 'const env = import.meta.env, { N } = env', { define: { 'import.meta.env.N': '7' } }],
    ['webpack', 'const { all: [N] } = CONFIG', { CONFIG: { all: ['3 + 4'] } }]
  ] as const)('and so does a definition of %s that is read as an object', async (name, text, more) => {
    const { bundle, run } = project({
      ...FILES,
      'mappings/a.ts': `${text}\n${copying().replace('M.between(Source, Target)', "M.constant('c', N)(M.between(Source, Target))")}`
    })
    await bundle(name, {}, (config: { plugins: [] }) => ({
      ...config,
      ...('define' in more ? more : { plugins: [...config.plugins, new webpack.DefinePlugin(more as never)] })
    }))
    expect(run()).toBe('{"c":7}')
  })

  it('and so do the options, and the paths of a tsconfig', async () => {
    const { bundle, run } = project({
      ...files,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "~codecs": ["./codecs.ts"] } } }',
      'main.ts': `globalThis.SEVEN = 7; await import('./run.js')`,
      'run.ts': FILES['main.ts']
    })
    await expect(bundle()).rejects.toThrow(
      /mappings\/a\.ts:2:\d+: ReferenceError: SEVEN is not defined\s+An included module is run/
    )
    await bundle('esbuild', { define })
    expect(run()).toBe('{"c":7}')
  })
})

it('Vite plans for a web worker too', async () => {
  const { root, bundle } = project({
    ...FILES,
    'worker.ts': FILES['main.ts'],
    'main.ts': `${FILES['main.ts']}; new Worker(new URL('./worker.ts', import.meta.url))`
  })
  await bundle('vite')
  const worker = readFileSync(join(root, 'out/assets', readdirSync(join(root, 'out/assets')).join()), 'utf8')
  expect([worker.includes('has no plan'), worker.includes('Function(')]).toEqual([true, false])
})

it('one plugin serves two builds at once, each with its own definitions', async () => {
  const { root, plugin } = project({
    ...FILES,
    'mappings/a.ts': copying().replace('M.between(Source, Target)', "M.constant('c', N)($&)")
  })
  const config = configs.esbuild(root, 'main.ts', plugin('esbuild'))
  const printed = async (N: string) => {
    const { outputFiles } = await build({ ...(config as object), write: false, define: { N } })
    return execFileSync(process.execPath, ['--input-type=module'], { input: outputFiles[0]?.text, encoding: 'utf8' })
  }
  expect(await Promise.all(['1', '2'].map(printed))).toEqual(['{"c":1}\n', '{"c":2}\n'])
})

it("Vite's server plans again after an edit", async () => {
  const { root, plugin, write } = project({ ...FILES, 'main.ts': "export { copy } from './mappings/a.js'" })
  const server = await createServer({
    root,
    mode: 'development',
    configFile: false,
    logLevel: 'silent',
    plugins: [plugin('vite') as never],
    server: { middlewareMode: true, ws: false }
  })
  const isPlanned = async (wanted: object) => {
    const { copy } = await server.ssrLoadModule('/main.ts')
    expect(copy({ a: 1, b: 2, c: 3, d: 4 }).right).toEqual(wanted)
    const { build, between } = await server.ssrLoadModule('bifocal-ts')
    const { Source } = await server.ssrLoadModule('/codecs.ts')
    expect(() => build(between(Source, Source))).toThrow('has no plan')
  }
  try {
    await isPlanned({ c: 3 })
    await vi.waitFor(() => (write({ 'codecs.ts': codecs('d') }), isPlanned({ d: 4 })), {
      timeout: 60_000,
      interval: 2000
    })
  } finally {
    await server.close()
  }
})

describe('an included module', () => {
  it('may import what is external, and gets an alias in place of an installed package', async () => {
    const { root, bundle, run } = project({
      ...FILES,
      'mappings/a.ts': `export const later = () => import('cloudflare:workers')\n${copying('io-ts-types')}`
    })
    const more = { external: ['cloudflare:workers'], alias: { 'io-ts-types': join(root, 'codecs.ts') } }
    await expect(bundle()).rejects.toThrow('Could not resolve "cloudflare:workers"')
    await bundle('esbuild', {}, (config) => ({ ...(config as object), ...more }))
    expect(run()).toBe('{"c":3}')
  })

  it('may import a worker, and name what is not installed in code that does not run', async () => {
    const { bundle, run } = project({
      ...FILES,
      'worker.ts': 'self.onmessage = null',
      'mappings/a.ts': `import Job from '../worker.ts?worker'; export const later = () => [new Job(), import('absent')]\n${copying()}`
    })
    await bundle('vite', {}, (config: { build: { rollupOptions?: object } }) => ({
      ...config,
      build: { ...config.build, rollupOptions: { ...config.build.rollupOptions, external: ['absent'] } }
    }))
    expect(run()).toBe('{"c":3}')
  })

  it('is loaded in the order of include, and compiled by the tsconfig that is named', async () => {
    const { bundle, run } = project({
      ...FILES,
      'app.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
      'first.ts': 'class A { a?: 1 }; globalThis.keys = Object.keys(new A())',
      'mappings/a.ts': `if (!process.env.LATE && globalThis.keys.length > 0) throw new Error('defined')\n${copying()}`,
      'z.ts': "import './first.js'"
    })
    await expect(bundle('esbuild', { include: ['z.ts', 'mappings/a.ts'] })).rejects.toThrow('defined')
    await bundle('esbuild', { include: ['z.ts', 'mappings/a.ts'], tsconfig: 'app.json' })
    expect(run()).toBe('{"c":3}')
  })

  it('may wait, print, leave a timer and import a style', async () => {
    const { bundle, run } = project({
      ...FILES,
      'a.css': 'a { color: red }',
      'mappings/a.ts': `import '../a.css'; await new Promise((resolve) => setTimeout(resolve, 1)); if (!process.env.LATE) setInterval(console.log, 1)\n${copying()}`
    })
    await bundle()
    expect(run()).toBe('{"c":3}')
  })

  it.each([
    ['exits', "console.error('no key'); process.exit(1)", /mappings\/a\.ts: Error: it ended the process[^]*no key/],
    ['imports what is not there', "import 'nothing'", /mappings\/a\.ts:1:\d+: ERROR: Could not resolve "nothing"/],
    [
      'has a fault behind lazy',
      `${IMPORTS} const A = t.type({ a: t.type({}) })\n\npipe(M.between(A, A), M.field('a', 'a', M.lazy(() => 1)), M.build)`,
      /mappings\/a\.ts:3:\d+: DefinitionError: [^]*lazy has to give a mapping/
    ],
    ['imports a module with a fault', "import '../bad.js'", /^[^]*bad\.ts:1:\d+: DefinitionError/]
  ])('that %s fails the build', async (_, text, message) => {
    const bad = `${LIGHT} M.build(M.between(t.type({}), t.type({ a: t.string })))`
    const { bundle } = project({ 'mappings/a.ts': text, 'bad.ts': bad, 'main.ts': "export * from 'bifocal-ts'" })
    await expect(bundle()).rejects.toThrow(message)
  })

  it('is found by each form of glob, unless it is excluded', async () => {
    const { bundle, run } = project({ ...FILES, 'mappings/a.test.ts': 'throw 1', 'mappings/a.d.ts': 'declare x' })
    for (const include of ['mappings/a.ts', './mappings/*', '**/mappings/*.{ts,tsx}', '*/a.ts', 'mappings/**']) {
      await bundle('esbuild', { include, exclude: '**/*.test.ts' })
      expect(run()).toBe('{"c":3}')
    }
    await expect(bundle('esbuild', { include: ['mappings/a.ts', 'maps/*.ts'] })).rejects.toThrow(
      'no module matches maps/*.ts'
    )
  })
})

it('a program in CommonJS, and one whose packages are external, run the planned code', async () => {
  const unseen = 'try { M.build(M.between(t.string, t.string)) } catch (error) { console.log(error.name) }'
  const { root, bundle, run, write } = project({ ...FILES, 'main.ts': `${LIGHT} ${FILES['main.ts']}; ${unseen}` })
  await bundle('esbuild', {}, (config) => ({ ...(config as object), platform: 'node', packages: 'external' }))
  expect(run()).toBe('{"c":3}\nDefinitionError')
  const required = "const [t, M] = [require('io-ts'), require('bifocal-ts')];"
  write({
    'mappings/a.cjs': `${required} exports.copy = M.build(M.between(t.number, t.number))`,
    'main.ts': "import './main.cjs'",
    'main.cjs': `${required} console.log(require('./mappings/a.cjs').copy(1).right); ${unseen}`
  })
  await bundle('esbuild', { include: 'mappings/*.cjs' }, (config) => ({
    ...(config as object),
    format: 'cjs',
    outfile: 'out/bundle.cjs'
  }))
  expect(execFileSync(process.execPath, ['out/bundle.cjs'], { cwd: root, encoding: 'utf8' })).toBe(
    '1\nDefinitionError\n'
  )
})

it('says that it has had no effect if the package is external', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  await project(FILES).bundle()
  expect(warn).not.toHaveBeenCalled()
  await project(FILES).bundle('esbuild', {}, (config) => ({ ...(config as object), external: ['bifocal-ts'] }))
  expect(warn.mock.calls.join()).toMatch(/has had no effect/)
  warn.mockRestore()
})

it.each([
  [undefined, /needs the globs/],
  [{ include: [] }, /needs the globs/],
  [{ include: /x/ }, /needs the globs/],
  [{ include: 'a', includes: 'b' }, /has no option includes/],
  [{ include: 'a', fallback: true }, /has to be 'error' or 'interpreter'/]
])('refuses the options %o', (options, message) => {
  expect(() => bifocal.rollup(options as never)).toThrow(message)
})
