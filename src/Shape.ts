export {
  digits,
  email,
  future,
  max,
  maxLength,
  min,
  minLength,
  nonBlank,
  past,
  pattern,
  positive,
  refine,
  uuid,
  type Constrain
} from './shape/codecs/constraints.js'
export {
  collection,
  map,
  nonEmptyArray,
  option,
  set,
  type CollectionC,
  type MapC,
  type NonEmptyArrayC,
  type OptionC,
  type SetC
} from './shape/codecs/containers.js'
export { camelCase, deepPartial, nullsAsOptions, snakeCase } from './shape/derived/everywhere.js'
export { extend, omit, pick, replace } from './shape/derived/atPaths.js'
export type { Derived } from './shape/derived/DerivedTypes.js'
export type { DerivedFields, OptionFields, PartialFields, Whole } from './shape/derived/ValueTypes.js'
export type { Deriver, RootExtender } from './shape/derived/Deriver.js'
export type { How } from './shape/derived/How.js'
export { instance, type InstanceC, type InstanceOptions, type PropsCodec } from './shape/codecs/instance.js'
export {
  bytes,
  char,
  date,
  enumeration,
  float32,
  int,
  int16,
  int32,
  int64,
  int8,
  opaque,
  type EnumerationC,
  type OpaqueC
} from './shape/codecs/leaves.js'
