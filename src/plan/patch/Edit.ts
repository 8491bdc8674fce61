/** How a view was edited: the environment of the patch that writes it back. */
export interface Edit {
  /** Whether a key of an object in the new view holds what it held in the old. */
  readonly isUntouched: (object: object, key: string | number) => boolean
  /** For each element of a list in the new view, the index that it had in the old, or undefined if it is new. */
  readonly originsOf: (list: object) => ReadonlyArray<number | undefined>
}
