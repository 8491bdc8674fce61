import type { Node } from '../plan/Node.js'
import { asCopy, emitCopies, type Copy } from './compileCopies.js'
import { labelled, thenLeave, unlessFailed, type Emit, type Writer } from './Writer.js'

/**
 * The length of text past which a function hands the rest of its work to pieces. V8 takes long to optimise a function
 * of several times this length and then refuses to, which makes it several times slower.
 */
const BUDGET = 20_000

/** How many copies share a condition, so that a long run of them can be cut too. */
const GROUP = 64

const hasRoom = (w: Writer): boolean => w.text.length < BUDGET

/** Writes `body` as a function of its own, and a call of it. Gives the variable of its result, which may be `FAILED`. */
const piece = (w: Writer, x: string, body: (exit: string) => string): string => {
  const [name, outer, mark] = [w.name('piece'), new Set(w.slots.values()), w.reads.length]
  const call = (): string =>
    `${name}(${[...new Set([x, 'run', ...w.reads.slice(mark).filter((read) => outer.has(read))])].join(', ')})`
  // A piece may be the first to need a run, so it leaves its run in `handed`.
  w.define(() => {
    w.line('let failed = 0, result = FAILED;')
    labelled(w, (exit) => w.line(`result = ${body(exit)};`))
    w.line('handed = run; return result;')
  }, call)
  const result = w.declare(call())
  w.line('run = handed; handed = undefined;')
  return result
}

/** Writes one case of a branch, as a piece if there is no room and it reads inside the value. */
export const emitCase = (w: Writer, emit: Emit, node: Node, x: string, exit: string): string => {
  const holdsScope = (node.kind === 'chain' ? node.nodes : [node]).some(({ kind }) => kind === 'bind' || kind === 'all')
  if (hasRoom(w) || !holdsScope) return emit(node, x, exit)
  const result = piece(w, x, (part) => emit(node, x, part))
  return unlessFailed(w, result, exit)
}

/** Writes nodes for as long as there is room, and gives the variables of their results. A failure does not leave. */
const emitSome = (w: Writer, emit: Emit, nodes: ReadonlyArray<Node>, x: string): Array<string> => {
  const names: Array<string> = []
  while (names.length < nodes.length && hasRoom(w)) {
    const copies: Array<Copy> = []
    for (const node of nodes.slice(names.length, names.length + GROUP)) {
      const copy = asCopy(node)
      if (copy === undefined || copy.owner !== (copies[0] ?? copy).owner) break
      copies.push(copy)
    }
    if (copies.length > 0) names.push(...emitCopies(w, copies, x))
    else {
      const name = w.declare()
      labelled(w, (part) => w.line(`${name} = ${emit(nodes[names.length] as Node, x, part)};`))
      names.push(name)
    }
  }
  return names
}

/** Runs every node on the same value, and then leaves if one has failed. Gives an expression for each result. */
export const emitAll = (
  w: Writer,
  emit: Emit,
  nodes: ReadonlyArray<Node>,
  x: string,
  exit: string
): ReadonlyArray<string> => {
  const results: Array<string> = []
  thenLeave(w, exit, () => {
    results.push(...emitSome(w, emit, nodes, x))
    while (results.length < nodes.length) {
      let names: ReadonlyArray<string> = []
      const array = piece(w, x, (part) => {
        thenLeave(w, part, () => (names = emitSome(w, emit, nodes.slice(results.length), x)))
        return `[${names.join(', ')}]`
      })
      w.line(`if (${array} === FAILED) failed++;`)
      results.push(...names.map((_, i) => `${array}[${i}]`))
    }
  })
  return results
}
