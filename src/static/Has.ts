/** Questions about a union of types. */

export type Has<A> = [A] extends [never] ? false : true

export type IsUnion<A, All = A> = A extends unknown ? ([All] extends [A] ? false : true) : never
