export { dateFromPattern, type PatternOptions } from './step/pattern/step.js'
