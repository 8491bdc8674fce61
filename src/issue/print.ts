import { keyed, printPath } from '../optic/path.js'
import type { Issue, Location } from './Issue.js'

export const printLocation = (location: Location): string => printPath(location.map(keyed))

/** Keeps a user's message on its line. */
const oneLine = (text: string): string => String(text).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')

/** An issue as one line, with no input in it but the keys of its path. */
export const printIssue = ({ path, target, message }: Issue): string => {
  const [from, to] = [printLocation(path), printLocation(target)]
  return `${from || '(root)'}${to === '' || to === from ? '' : ` -> ${to}`}: ${oneLine(message)}`
}
