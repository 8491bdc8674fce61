import * as M from 'bifocal-ts'
import { check } from 'bifocal-ts/Laws'
import { toSettings } from './settings.js'

const stored = { server: { host: 'db.example', port: '5432' }, flags: { tls: 'true' }, proxy: null }
const settings = M.orThrow(toSettings)(stored)

console.log(JSON.stringify(settings))
console.log(JSON.stringify(M.orThrow(toSettings.reverse)({ ...settings, proxyUrl: 'proxy.example' })))

const refused = toSettings({ ...stored, server: { host: 'db.example', port: 'none' } })
if (refused._tag === 'Left') console.log(refused.left[0].path)

console.log(check(toSettings, { seed: 1 }))
