import type { Option } from 'fp-ts/lib/Option.js'

type Endo = (value: unknown) => unknown

/** The members by which the optics of both monocle-ts APIs are told apart. */
interface Optic {
  readonly get?: Endo
  readonly getOption?: (source: unknown) => Option<unknown>
  readonly getAll?: (source: unknown) => ReadonlyArray<unknown>
  readonly modifyF?: (F: object) => (f: Endo) => Endo
  readonly modify?: (f: Endo) => Endo
  readonly set?: (focus: unknown) => Endo
  readonly reverseGet?: Endo
}

/** The path of an optic that `optic` derived. */
export const pathOfOptic = (optic: object): string | undefined =>
  (optic as { readonly '~path'?: string } | null)?.['~path']

const nothing = (): undefined => undefined

/** Visits each focus and builds nothing, so it is linear even over `ReadonlyArray.traverse`. */
const Visit = { URI: 'Visit', of: nothing, map: nothing, ap: nothing }

const Identity = {
  URI: 'Identity',
  of: (a: unknown): unknown => a,
  map: (a: unknown, f: Endo): unknown => f(a),
  ap: (f: Endo, a: unknown): unknown => f(a)
}

/** Reads through an optic: its focus, undefined if it has none, or an array of its foci. */
export const readerOf = (optic: Optic): Endo | undefined => {
  const { get, getOption, getAll, modifyF } = optic
  if (get) return (source) => get.call(optic, source)
  if (getOption) {
    return (source) => {
      const focus = getOption.call(optic, source)
      return focus._tag === 'Some' ? focus.value : undefined
    }
  }
  if (modifyF) {
    return (source) => {
      const foci: Array<unknown> = []
      modifyF.call(optic, Visit)((focus) => void foci.push(focus))(source)
      return foci
    }
  }
  return getAll && ((source) => getAll.call(optic, source))
}

/** The `set` of a Lens or an Optional. */
export const setterOf = (optic: Optic): ((focus: unknown) => Endo) | undefined =>
  (optic.get ?? optic.getOption) && typeof optic.set === 'function' ? optic.set.bind(optic) : undefined

/** Changes each focus of an optic that can write. */
export const modifierOf = (optic: Optic): ((f: Endo) => Endo) | undefined => {
  const { get, getOption, modifyF, modify, set, reverseGet } = optic
  const write = set ?? (reverseGet && ((focus: unknown) => () => reverseGet(focus)))
  if (modify) return (f) => modify.call(optic, f)
  if (get && write) return (f) => (source) => write(f(get(source)))(source)
  if (getOption && write) {
    return (f) => (source) => {
      const focus = getOption(source)
      return focus._tag === 'Some' ? write(f(focus.value))(source) : source
    }
  }
  return modifyF?.(Identity)
}
