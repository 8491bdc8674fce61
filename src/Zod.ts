export { fromZod, type FromZodOptions } from './zod/fromZod.js'
