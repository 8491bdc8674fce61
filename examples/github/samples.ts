import { createRequire } from 'node:module'
import { mappings, type EventName } from './mappings.js'

export interface Sample {
  readonly event: EventName
  readonly payload: unknown
}

const definitions = createRequire(import.meta.url)('@octokit/webhooks-examples') as ReadonlyArray<{
  readonly name: string
  readonly examples: ReadonlyArray<unknown>
}>

/** Every example payload of the events that are mapped. */
export const samples: ReadonlyArray<Sample> = definitions.flatMap(({ name, examples }) =>
  name in mappings ? examples.map((payload) => ({ event: name as EventName, payload })) : []
)
