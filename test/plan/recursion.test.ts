import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, right } from '../support.js'

interface Node {
  name: string
  kids: Array<Node>
}
const Node: t.Type<Node> = t.recursion('Node', () => t.type({ name: t.string, kids: t.array(Node) }))
interface Tree {
  label: string
  children: Array<Tree>
}
const Tree: t.Type<Tree> = t.recursion('Tree', () => t.type({ label: t.string, children: t.array(Tree) }))
interface Linked {
  name: string
  kids: Array<Linked>
  up?: Linked
}
const Linked: t.Type<Linked> = t.recursion('Linked', () =>
  t.intersection([t.type({ name: t.string, kids: t.array(Linked) }), t.partial({ up: Linked })])
)

const chain = (levels: number) => {
  let node: Node = { name: 'leaf', kids: [] }
  for (let i = 1; i < levels; i++) node = { name: 'n', kids: [node] }
  return node
}
const knot = () => {
  const node: Node = { name: 'a', kids: [] }
  node.kids.push(node, { name: 'b', kids: [node] }, node)
  return node
}

eachEngine('recursion', (on) => {
  const copy = M.build(M.between(Node, Node, on))

  it('maps 499 levels, and stops at maxDepth', () => {
    for (const m of [copy, M.decode(copy), M.validate(Node, on)]) {
      expect(JSON.stringify(right(m(chain(499))))).toBe(JSON.stringify(chain(499)))
      expect(left(m(chain(100_000)))).toMatchObject([{ code: 'limit', message: expect.stringContaining('maxDepth') }])
    }
  })

  it('reports each back-reference of a cycle once', () => {
    for (const m of [copy, M.decode(copy)])
      expect(left(m(knot())).map(({ code, path }) => `${code} ${path.join('.')}`)).toEqual([
        'cycle kids.0',
        'cycle kids.1.kids.0',
        'cycle kids.2'
      ])
  })

  it('preserves cycles and sharing when asked', () => {
    const m = M.build(M.between(Node, Node, { ...on, references: 'preserve' }))
    for (const run of [m, M.decode(m)]) {
      const input = knot()
      const out = right(run(input))
      expect([out === input, out.kids[0] === out, out.kids[1]?.kids[0] === out]).toEqual([false, true, true])
    }
  })

  it('uses itself through lazy, and converts at any depth', () => {
    const toTree: M.Mapping<Node, Tree> = pipe(
      M.between(Node, Tree, on),
      M.field('label', 'name'),
      M.field(
        'children[]',
        'kids[]',
        M.lazy(() => toTree)
      ),
      M.build
    )
    expect(right(toTree(chain(2)))).toEqual({ label: 'n', children: [{ label: 'leaf', children: [] }] })
    expect(issues(M.decode(toTree)({ name: 'a', kids: [{ name: 'b', kids: [{ name: 1, kids: [] }] }] }))).toEqual([
      'type kids.0.kids.0.name>children.0.children.0.label'
    ])
    expect(left(toTree(knot()))[0].code).toBe('cycle')
    expect(left(M.decode(toTree)(knot()))).toHaveLength(3)
    const upper = pipe(
      M.between(Node, Node, on),
      M.convert(
        t.string,
        t.string,
        S.iso(
          (s: string) => s.toUpperCase(),
          (s) => s
        )
      ),
      M.build
    )
    expect(right(upper(chain(3))).kids[0]?.kids[0]?.name).toBe('LEAF')
  })

  it('points each child at its parent', () => {
    const out = right(pipe(M.between(Node, Linked, on), M.skip('up'), M.parent('kids[].up'), M.build)(chain(3)))
    expect([out.up, out.kids[0]?.up === out, out.kids[0]?.kids[0]?.up === out.kids[0]]).toEqual([undefined, true, true])
  })

  it('bounds a mapping that calls itself from a rule', () => {
    const count: M.Mapping<Node, number> = pipe(
      M.between(t.unknown as t.Type<Node>, t.number, on),
      M.computedE('', (node) => {
        const counts = node.kids.map(count)
        return counts.some(E.isLeft) ? E.left('expected a tree') : E.right(counts.length + 1)
      }),
      M.build
    )
    expect(issues(count(knot()))).toEqual(['conversion >'])
    expect(right(count(chain(499)))).toBe(2)
  })

  it('takes linear time over nested untagged unions', () => {
    const seen = vi.fn(() => true)
    const Mark = t.refinement(t.string, seen)
    const U: t.Type<unknown> = t.recursion(
      'U',
      () =>
        t.union([
          t.type({ next: U, m: Mark, a: t.number }),
          t.type({ next: U, m: Mark, a: t.string }),
          t.null
        ]) as t.Mixed
    )
    let value: unknown = null
    for (let i = 0; i < 40; i++) value = { next: value, m: '', a: 'x' }
    expect(right(M.decode(M.build(M.between(U, U, on)))(value))).toEqual(value)
    expect(seen).toHaveBeenCalledTimes(1)
    let Deep: t.Mixed = t.null
    for (let i = 0; i < 40; i++)
      Deep = t.union([t.type({ next: Deep, a: t.number }, 'A'), t.type({ next: Deep, a: t.string }, 'B')], 'U')
    expect(M.decode(M.build(M.between(Deep, Deep, on)))(value)._tag).toBe('Right')
  })

  it("survives depth and cycles inside a codec whose validate is not io-ts's own", () => {
    const Piped = t.unknown.pipe(Node as t.Type<Node, unknown>)
    const m = M.decode(M.build(M.between(Piped, t.unknown, on)))
    for (const input of [chain(100_000), knot()]) expect(left(m(input))[0].code).toBe('limit')
  })
})
