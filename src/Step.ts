export { flip, fromIso, fromPrism, iso } from './step/adapt.js'
export { bytesFromBase64, bytesFromHex, bytesFromUtf8 } from './step/bytes.js'
export { conversionTable, convert, type ConvertsTo } from './step/convert.js'
export {
  calendarDateFromIso,
  dateFromIso,
  dateFromIsoIn,
  dateFromMillis,
  dateFromUnixSeconds,
  dateFromUnixSecondsTruncating,
  type CalendarDate
} from './step/date.js'
export { decimal, type Decimal } from './step/decimal.js'
export { jsonFromString } from './step/json.js'
export { numberFromLocale } from './step/locale.js'
export { map, type Mapped } from './step/map.js'
export type { OneWay } from './step/make.js'
export { bigintFromString, booleanFromString, intFromString, numberFromString } from './step/number.js'
export { oneOf, type TableInput, type TableStep } from './step/oneOf.js'
export type { ScalarTypes } from './step/scalars.js'
export { fromStandard, type StandardSchema } from './step/standard.js'
export { emptyAsNull, split, trim, urlFromString } from './step/text.js'
export type { Scalar } from './step/traits.js'
export type { ClockChange } from './step/zone.js'
