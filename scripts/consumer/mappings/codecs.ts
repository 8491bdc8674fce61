import * as t from 'io-ts'
import { optionFromNullable } from 'io-ts-types'
import * as Shape from 'bifocal-ts/Shape'

export class Customer {
  name = ''
  since = new Date(0)
}

export const Entity = Shape.instance(Customer, { name: t.string, since: Shape.date })
export const Row = t.type({ full_name: t.string, since: t.string })
export const Note = t.type({ note: optionFromNullable(t.string), n: t.Int })

export interface Folder {
  readonly title: string
  readonly kids: ReadonlyArray<Folder>
}
export interface Directory {
  readonly name: string
  readonly kids: ReadonlyArray<Directory>
}

export const Folder: t.Type<Folder> = t.recursion('Folder', () =>
  t.type({ title: t.string, kids: t.readonlyArray(Folder) })
)
export const Directory: t.Type<Directory> = t.recursion('Directory', () =>
  t.type({ name: t.string, kids: t.readonlyArray(Directory) })
)

/** Names that would be code if they were not kept as data. */
export const AWKWARD = ['__proto__', '</script>', '"`${a}\\\u2028', 'new Function']
export const Awkward = t.type(Object.fromEntries(AWKWARD.map((key) => [key, t.number])))
