export { arbitrary, type Overrides } from './laws/arbitrary.js'
export { check, type CheckOptions, type Failure } from './laws/check.js'
export { laws, type Lawful, type LawOptions } from './laws/laws.js'
export { sourceArbitrary } from './laws/source.js'
