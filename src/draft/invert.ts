import type { Definition } from './Definition.js'

export const inverted = (definition: Definition): Definition => ({
  source: definition.target,
  target: definition.source,
  options: definition.options,
  rules: [],
  inverts: definition
})
