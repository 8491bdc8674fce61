export { between } from './draft/between.js'
export { check, modify, modifyAll, when, withEnv } from './draft/change.js'
export type { Options } from './draft/Definition.js'
export type {
  Adds,
  Checked,
  Draft,
  Fills,
  FirstOf,
  KeyOf,
  Lensed,
  Marks,
  Notes,
  OfWhole,
  Reusable
} from './draft/Draft.js'
export {
  batch,
  computed,
  computedE,
  constant,
  field,
  firstOf,
  fresh,
  keyOf,
  lazy,
  lookup,
  parent,
  required,
  skip,
  withDefault,
  type Batch,
  type Fresh
} from './draft/fill.js'
export { include } from './draft/include.js'
export { filter, groupBy, keyBy, ungroup } from './draft/reshape.js'
export type { Lazy } from './draft/StepTypes.js'
export { collection, convert, keys, nest, patchOptions, prefix, unused, unwrap, variant } from './draft/structure.js'
export { DefinitionError, MappingError } from './issue/errors.js'
export type { Issue, Issues } from './issue/Issue.js'
export type { Problem, Problems } from './issue/Problem.js'
export type { Builder } from './mapping/Builder.js'
export { assign, type Assigned, type AssignOptions } from './mapping/assign.js'
export { build, buildBoth, buildOptic, buildPatch, buildReader, buildTask, invert, tryBuild } from './mapping/build.js'
export { compose } from './mapping/compose.js'
export { decode, orThrow, toSource } from './mapping/derive.js'
export { toCodec, toPrism, twoWay } from './mapping/twoWay.js'
export { validate, type ValidateOptions } from './mapping/validate.js'
export { explain } from './mapping/explain.js'
export { all, each, toTransformStream, type Each, type Indexed } from './mapping/many.js'
export type {
  AnyMapping,
  Mapping,
  Patch,
  ReaderMapping,
  ReaderPatch,
  Standard,
  TaskMapping,
  TaskPatch,
  TwoWay,
  Typed
} from './mapping/Mapping.js'
export { optic } from './mapping/optic.js'
export { pick, type Picked } from './mapping/pick.js'
export type { Selector } from './optic/PathTypes.js'
export type { Derived } from './static/inverse.js'
export type { Whole } from './shape/derived/ValueTypes.js'
export type { Of } from './shape/Norm.js'
