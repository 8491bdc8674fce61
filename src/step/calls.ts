/** A user's function. Its second argument is the environment. */
export type Fn = (value: never, env: never) => unknown

/** What a `lookup` calls: a function of one key, or of all keys at once. Each gives a `TaskEither`. */
export type Loader = Fn | { readonly batch: Fn }
