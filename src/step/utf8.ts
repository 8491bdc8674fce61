import { refused, type Refused } from './make.js'

export const toUtf8 = (text: string): Uint8Array | Refused =>
  /\p{Surrogate}/u.test(text)
    ? refused('expected text without a lone surrogate, which UTF-8 cannot hold')
    : new TextEncoder().encode(text)

export const fromUtf8 = (bytes: Uint8Array): string | Refused => {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return refused('expected bytes that are valid UTF-8')
  }
}
