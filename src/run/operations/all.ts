// Each operation is an export of its own, so that a bundle of plans holds only those that they name.
export * from './classes.js'
export * from './collections.js'
export * from './entries.js'
export * from './pairings.js'
export * from './regroupings.js'
export * from './steps.js'
export * from './updates.js'
export * from './values.js'
