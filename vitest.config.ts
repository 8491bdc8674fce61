import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const src = fileURLToPath(new URL('src', import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^bifocal-ts$/, replacement: `${src}/index.ts` },
      { find: /^bifocal-ts\/(\w+)$/, replacement: `${src}/$1.ts` },
      { find: /^#fp-ts\/(\w+)$/, replacement: 'fp-ts/lib/$1.js' }
    ]
  },
  test: {
    include: ['test/**/*.test.ts', 'properties/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000
  }
})
