import type { Issue, Location } from '../issue/Issue.js'

export type OpenIssue = { -readonly [K in keyof Issue]: Issue[K] }

export const startsWith = (path: Location, prefix: Location): boolean => {
  if (path.length < prefix.length) return false
  for (let i = prefix.length - 1; i >= 0; i--) if (path[i] !== prefix[i]) return false
  return true
}

/** Up to this many issues, a search through them all is quicker than an index. */
const FEW = 16

/** The faults found in the source, by place. */
export class Taint {
  private readonly issues: Array<OpenIssue> = []
  private children: Map<string | number, Taint> | undefined

  constructor(private readonly depth = 0) {}

  add(issue: OpenIssue): void {
    this.issues.push(issue)
    if (this.children !== undefined) this.index(issue, this.children)
  }

  private index(issue: OpenIssue, children: Map<string | number, Taint>): void {
    const key = issue.path[this.depth]
    if (key === undefined) return
    if (!children.has(key)) children.set(key, new Taint(this.depth + 1))
    children.get(key)?.add(issue)
  }

  /** The issues at a path and beneath it. */
  within(path: Location): ReadonlyArray<OpenIssue> {
    const key = path[this.depth]
    if (key === undefined) return this.issues
    if (this.issues.length <= FEW) return this.issues.filter((issue) => startsWith(issue.path, path))
    if (this.children === undefined) {
      const children = (this.children = new Map())
      for (const issue of this.issues) this.index(issue, children)
    }
    return this.children.get(key)?.within(path) ?? []
  }
}
