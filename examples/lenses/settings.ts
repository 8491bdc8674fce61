// No path is text here: each rule is a lens of the target, a lens of the source, and perhaps an io-ts codec.
import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { BooleanFromString, IntFromString } from 'io-ts-types'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Op from 'monocle-ts/lib/Optional.js'
import * as M from 'bifocal-ts'

const Stored = t.type({
  server: t.type({ host: t.string, port: t.string }),
  flags: t.type({ tls: t.string }),
  proxy: t.union([t.type({ url: t.string }), t.null])
})

const Settings = t.type({
  host: t.string,
  socket: t.type({ port: t.Int, secure: t.boolean }),
  proxyUrl: t.union([t.string, t.null])
})

const [stored, settings] = [L.id<t.TypeOf<typeof Stored>>(), L.id<t.TypeOf<typeof Settings>>()]
const [server, socket] = [pipe(stored, L.prop('server')), pipe(settings, L.prop('socket'))]

export const toSettings = pipe(
  M.between(Stored, Settings),
  M.field(pipe(settings, L.prop('host')), pipe(server, L.prop('host'))),
  M.field(pipe(socket, L.prop('port')), pipe(server, L.prop('port')), IntFromString),
  M.field(pipe(socket, L.prop('secure')), pipe(stored, L.prop('flags'), L.prop('tls')), BooleanFromString),
  M.field(pipe(settings, L.prop('proxyUrl')), pipe(stored, L.prop('proxy'), L.fromNullable, Op.prop('url'))),
  M.buildBoth
)
