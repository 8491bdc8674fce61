// The runtime, to be imported whole. Were `runtime.ts` itself, every bundle of plans would keep all its exports.
export * from './runtime.js'
