// What `run.js` bundles with the plugin.
import * as M from 'bifocal-ts'
import { toOrder } from '../../examples/order/order.ts'

export { classed, flat } from './flat.js'
export const [typed, decode] = [toOrder, M.decode(toOrder)]
