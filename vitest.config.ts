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
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'live', include: ['test/**/*.test.ts', 'properties/**/*.test.ts'] } },
      // The tests of behaviour again, through the code that the plugin writes.
      {
        extends: true,
        test: {
          name: 'emitted',
          include: ['test/{declare,derived,mapping,optic,plan,run,shape,step,zod}/*.test.ts'],
          setupFiles: ['test/ahead/setup.ts'],
          env: { ENGINES: 'compiled' }
        }
      }
    ]
  }
})
