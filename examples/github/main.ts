import * as E from 'fp-ts/lib/Either.js'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import { inspect } from 'node:util'
import { mappings } from './mappings.js'
import { samples, type Sample } from './samples.js'

const run = ({ event, payload }: Sample): E.Either<M.Issues, unknown> =>
  M.decode<'none', false, never, unknown, unknown, unknown, unknown>(mappings[event])(payload)

const shown = samples
  .filter(({ event }) => event === 'push')
  .find(({ payload }) => JSON.stringify(payload).includes('"commits":[{')) as Sample
console.log('Before:', inspect(shown.payload, { depth: 0 }))
console.log('After:', inspect(M.orThrow(run)(shown), { depth: 4 }), '\n')

const failed = samples.filter((sample) => E.isLeft(run(sample)))
for (const name of Object.keys(mappings))
  console.log(name.padEnd(14), samples.filter((sample) => sample.event === name && !failed.includes(sample)).length)
console.log(`${samples.length - failed.length} of ${samples.length} payloads mapped\n`)

const damaged = structuredClone(shown.payload) as { forced: unknown; sender: object; commits: [{ timestamp: string }] }
damaged.forced = 'no'
damaged.sender = { ...damaged.sender, login: undefined }
damaged.commits[0].timestamp = '2019-02-30T15:20:41Z'
const refused = run({ event: 'push', payload: damaged })
console.log(`Damaged on purpose:\n${E.isLeft(refused) ? Issue.format(refused.left, { values: true }) : 'no issues'}`)

if (failed.length > 0 || E.isRight(refused)) process.exitCode = 1
