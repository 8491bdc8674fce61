import js from '@eslint/js'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import imports from 'eslint-plugin-import-x'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const SHARED = ['shape', 'optic', 'issue', 'step', 'value']

/** The folders of `src` that each may import from, besides itself. */
const STAGES = {
  ...Object.fromEntries(SHARED.map((folder) => [folder, SHARED])),
  draft: SHARED,
  static: [...SHARED, 'draft'],
  wiring: [...SHARED, 'draft'],
  match: [...SHARED, 'draft', 'wiring'],
  plan: SHARED,
  lower: [...SHARED, 'wiring', 'plan'],
  run: [...SHARED, 'plan'],
  mapping: [...SHARED, 'draft', 'static', 'wiring', 'match', 'lower', 'plan', 'run'],
  ahead: [...SHARED, 'draft', 'wiring', 'match', 'lower', 'plan', 'run', 'mapping'],
  plugin: ['optic', 'ahead'],
  zod: SHARED,
  json: [...SHARED, 'draft', 'mapping'],
  laws: [...SHARED, 'draft', 'wiring', 'match', 'mapping']
}

const zones = Object.entries(STAGES).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: 'src',
  except: [...new Set([folder, ...allowed])],
  message: `${folder}/ may import only from ${allowed.join(', ')}`
}))

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules', 'test/docs/snippets'] },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  js.configs.recommended,
  ts.configs.strict,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }]
    }
  },
  {
    files: ['src/**/*.ts'],
    plugins: { imports },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      'import-x/extensions': ['.ts']
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      'imports/no-cycle': ['error', { ignoreExternal: true }],
      'imports/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }]
    }
  }
)
