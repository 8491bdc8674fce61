/**
 * Calls a factory whose result a plan needs as it runs. A plan that is written to a file has the call itself in its
 * text, so the factory has to be an export of `ahead/runtime.ts`, and its arguments data or results of such calls.
 */
export type Make = <Args extends ReadonlyArray<unknown>, Made>(factory: (...args: Args) => Made, ...args: Args) => Made

export const directly: Make = (factory, ...args) => factory(...args)
