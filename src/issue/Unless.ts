/** A failed check, as a type that nothing satisfies and whose missing keys are the compiler's message. */
export type Unless<Faults> = [Faults] extends [never] ? unknown : { readonly [Fault in Faults & string]: never }
