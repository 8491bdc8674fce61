import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { format } from 'node:util'
import { expect, it, vi } from 'vitest'
import { serviceFor } from '../types/compile.js'

/** A `ts` block prints the `text` block after it. A `ts error` block fails to compile with that message. */
const BLOCK = /```ts( error)?\n([^]*?)```(?:\s*```text\n([^]*?)\n```)?/g

const snippets = ['README.md', ...readdirSync('docs').map((page) => `docs/${page}`)].flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(BLOCK)].map(([, error, code = '', text = ''], i) => ({
    name: `${page.replace(/\W/g, '-')}-${i}`,
    error,
    code,
    text
  }))
)
const service = serviceFor(Object.fromEntries(snippets.map(({ name, code }) => [`${name}.ts`, code])))
const folder = new URL('snippets/', import.meta.url)
mkdirSync(folder, { recursive: true })

it.each(snippets.filter(({ error }) => !error))(
  '$name compiles, and prints what it shows',
  async ({ name, code, text }) => {
    expect(service.errors(`${name}.ts`)).toBe('')
    const printed: Array<string> = []
    const log = vi.spyOn(console, 'log').mockImplementation((...parts) => void printed.push(format(...parts)))
    const file = new URL(`${name}.ts`, folder)
    writeFileSync(file, code)
    await import(file.pathname).finally(() => log.mockRestore())
    expect(printed.join('\n')).toBe(text)
  }
)

it.each(snippets.filter(({ error }) => error))('$name fails to compile as it shows', ({ name, text }) => {
  expect(text).not.toBe('')
  expect(service.errors(`${name}.ts`)).toBe(text)
})
