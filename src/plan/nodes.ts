import type * as t from 'io-ts'
import type { Code } from '../issue/Issue.js'
import { traitsOf } from '../step/traits.js'
import type { Argument, Case, Member, Node, Shares, Site, Slot, Test } from './Node.js'
import type { Operation, Question } from './Operation.js'

export const pass: Node = { kind: 'chain', nodes: [] }

export const isPass = (node: Node): boolean => node.kind === 'chain' && node.nodes.length === 0

export const chain = (...nodes: ReadonlyArray<Node>): Node => {
  // This runs for every node of every plan, where `flatMap` is measurably slow.
  const flat: Array<Node> = []
  for (const node of nodes) {
    if (node.kind === 'chain') flat.push(...node.nodes)
    else flat.push(node)
  }
  return flat.length === 1 ? (flat[0] as Node) : { kind: 'chain', nodes: flat }
}

export const all = (nodes: ReadonlyArray<Node>, shares: ReadonlyArray<object> = []): Node => {
  const active = nodes.filter((node) => !isPass(node))
  const [only] = active
  if (only === undefined) return pass
  return active.length === 1 && only.kind === 'guard' ? only : { kind: 'all', nodes: active, shares }
}

export const value = (constant: unknown): Node => ({ kind: 'value', value: constant })

export const [YES, NO] = [/* @__PURE__ */ value(true), /* @__PURE__ */ value(false)]

export const load = (slot: Slot): Node => ({ kind: 'load', slot })

export const bind = (slot: Slot, body: Node): Node => (isPass(body) ? pass : { kind: 'bind', slot, body })

/** Holds an index or a key, which issues in `body` have in their paths. */
export const locating = (slot: Slot, body: Node): Node => ({ kind: 'bind', slot, body, located: true })

export const among = (...values: ReadonlyArray<unknown>): Test => ({ kind: 'among', values })

export const holds = (question: Question): Test => ({ kind: 'holds', question })

export const guard = (test: Test, code: Code, message: string, site: Site): Node => ({
  kind: 'guard',
  test,
  code,
  message,
  site
})

export const fail = (code: Code, message: string, site: Site): Node => guard(among(), code, message, site)

export const apply = (operation: Operation, site: Site, ...args: ReadonlyArray<Argument>): Node => ({
  kind: 'apply',
  operation,
  args,
  site
})

/** Runs the `validate` of a codec. */
export const validation = (codec: t.Mixed, code: 'type' | 'conversion', site: Site, strict = false): Node =>
  apply({ name: traitsOf(codec) ? 'parse' : 'validate', codec, code, ...(strict && { strict }) }, site)

export const member = (key: string, node: Node, optional: boolean, site: Site): Member => ({
  key,
  node,
  optional,
  late: false,
  site
})

export const literal = (members: ReadonlyArray<Member>, site: Site, shares: Shares = []): Node => ({
  kind: 'object',
  members,
  into: 'literal',
  shares,
  site
})

export const tuple = (nodes: ReadonlyArray<Node>, site: Site): Node => ({
  kind: 'object',
  members: nodes.map((node, i) => member(String(i), node, false, site)),
  into: 'array',
  shares: [],
  site
})

/** Runs `item` on each element of an array, and gives the array. */
export const forEach = (index: Slot, item: Node, site: Site): Node => ({
  kind: 'list',
  index,
  item,
  collect: false,
  shares: [],
  site
})

/** Runs `otherwise` if `body` fails. */
export const recover = (body: Node, otherwise: Node = pass): Node =>
  isPass(body) ? pass : { kind: 'recover', body, otherwise }

const sameNode = (a: Node, b: Node): boolean =>
  a === b || (isPass(a) && isPass(b)) || (a.kind === 'value' && b.kind === 'value' && Object.is(a.value, b.value))

/** Neighbouring cases that do the same become one. */
export const branch = (cases: ReadonlyArray<Case>, otherwise: Node, on: Node = pass): Node => {
  const merged: Array<Case> = []
  for (const next of cases) {
    const last = merged[merged.length - 1]
    if (last?.test.kind === 'among' && next.test.kind === 'among' && sameNode(last.node, next.node)) {
      merged[merged.length - 1] = { test: among(...last.test.values, ...next.test.values), node: last.node }
    } else merged.push(next)
  }
  if (merged.every(({ node }) => sameNode(node, otherwise))) return chain(all([on]), otherwise)
  return { kind: 'branch', on, cases: merged, otherwise }
}

/** Runs `then` if `on` gives true of the value, and else `otherwise`. */
export const ifTrue = (on: Node, then: Node, otherwise: Node): Node =>
  branch([{ test: among(true), node: then }], otherwise, on)

/** Runs `first` and `second` on the same value, even if one fails, and gives what `first` gives. */
export const besides = (first: Node, second: Node, site: Site): Node =>
  chain(tuple([first, second], site), { kind: 'get', key: 0, own: false, absent: false, site })

/** Runs `node` unless the value is `sentinel`. */
export const unless = (sentinel: unknown, node: Node): Node => branch([{ test: among(sentinel), node: pass }], node)

export const memo = (key: object, body: Node, site: Site): Node => ({ kind: 'memo', key, body, site })

/** A node with each of its direct children replaced. The bodies of routines are not children. */
export const mapChildren = (node: Node, f: (child: Node) => Node): Node => {
  switch (node.kind) {
    case 'chain':
    case 'all':
      return { ...node, nodes: node.nodes.map(f) }
    case 'bind':
    case 'memo':
      return { ...node, body: f(node.body) }
    case 'branch':
      return {
        ...node,
        on: f(node.on),
        cases: node.cases.map((each) => ({ test: each.test, node: f(each.node) })),
        otherwise: f(node.otherwise)
      }
    case 'object':
    case 'merge':
      return { ...node, members: node.members.map((member) => ({ ...member, node: f(member.node) })) }
    case 'list':
      return { ...node, item: f(node.item) }
    case 'find':
      return { ...node, test: f(node.test) }
    case 'entries':
      return { ...node, key: f(node.key), item: f(node.item) }
    case 'recover':
      return { ...node, body: f(node.body), otherwise: f(node.otherwise) }
    default:
      return node
  }
}
