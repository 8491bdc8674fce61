import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { format } from 'node:util'
import { expect, it, vi } from 'vitest'
import { serviceFor } from '../types/compile.js'

/** A `ts` block prints the `text` block after it. A `ts error` block fails to compile with that message. A `ts continued` block follows the one before. */
const BLOCK = /```ts( error| continued)?\n([^]*?)```(?:\s*```text\n([^]*?)\n```)?/g

const pages = ['README.md', ...readdirSync('docs').map((page) => `docs/${page}`)]
const snippets = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(BLOCK)].map(([, kind, code = '', text = ''], i, all) => {
    const [, , codeBefore = '', textBefore] = (kind === ' continued' && all[i - 1]) || []
    return {
      name: `${page.replace(/\W/g, '-')}-${i}`,
      error: kind === ' error',
      code: codeBefore + code,
      text: textBefore ? `${textBefore}\n${text}` : text
    }
  })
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

it("the README's diagram is that of its example", async () => {
  const file = new URL('diagram.ts', folder)
  writeFileSync(
    file,
    `${snippets[0]?.code.replace(/^console.*/gm, '')}export const diagram = M.explain(order, { format: 'mermaid' })`
  )
  expect(/```mermaid\n([^]*?)\n```/.exec(readFileSync('README.md', 'utf8'))?.[1]).toBe(
    (await import(file.pathname)).diagram
  )
})

it('every link between pages leads to a page and a heading', () => {
  const anchorsOf = (page: string) =>
    readFileSync(page, 'utf8')
      .match(/^#+ .*/gm)
      ?.map((line) =>
        line
          .replace(/^#+ |[^\w -]/g, '')
          .toLowerCase()
          .replaceAll(' ', '-')
      )
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([\w/.-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, file = '', anchor]) => {
      const path = file === '' ? page : join(dirname(page), file)
      return existsSync(path) && (anchor === undefined || anchorsOf(path)?.includes(anchor)) ? [] : [`${page}: ${link}`]
    })
  )
  expect(broken).toEqual([])
})
