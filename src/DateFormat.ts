export { dateFromPattern, type PatternOptions } from './step/pattern.js'
