import { results } from './results.js'

export default { fetch: async () => new Response(await results()) }
