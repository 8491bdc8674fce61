// The operations and questions, for the engines to look up. A module that is imported whole keeps all its exports in a
// bundle, so only this one is, and a bundle of plans, which imports what they name from their own modules, lacks it.
export * from './operations/classes.js'
export * from './operations/collections.js'
export * from './operations/conditions.js'
export * from './operations/entries.js'
export * from './operations/pairings.js'
export * from './operations/regroupings.js'
export * from './operations/steps.js'
export * from './operations/updates.js'
export * from './operations/values.js'
export * from './questions.js'
