import type { Node, NodeOf, Slot } from '../plan/Node.js'
import { resumeCopies, type Checked } from './reporters.js'
import { predicateOf } from './tests.js'
import { faultOf, labelled, type Writer } from './Writer.js'

/** A part that does nothing but read a primitive and check it, as most do. Its test fails on undefined. */
export interface Copy {
  /** The slot of the object that it reads, unless that is the value it is given. */
  readonly owner: Slot | undefined
  readonly get: NodeOf<'get'>
  readonly guard: NodeOf<'guard'>
}

export const asCopy = (node: Node | undefined): Copy | undefined => {
  const nodes = node?.kind === 'chain' ? node.nodes : []
  const owner = nodes[0]?.kind === 'load' ? nodes[0].slot : undefined
  const [get, guard, more] = owner === undefined ? nodes : nodes.slice(1)
  if (get?.kind !== 'get' || get.own || get.absent || guard?.kind !== 'guard' || more) return undefined
  const { test } = guard
  const primitive = test.kind === 'among' ? !test.values.includes(undefined) : /^(typeof|real)$/.test(test.kind)
  return primitive ? { owner, get, guard } : undefined
}

/** Writes copies from one object as one condition, with one report for them all. */
export const emitCopies = (w: Writer, copies: ReadonlyArray<Copy>, x: string): ReadonlyArray<string> => {
  const owner = copies[0]?.owner
  const [object, thrown] = [owner === undefined ? x : w.slot(owner), w.name('thrown')]
  const names = copies.map(() => w.name('v'))
  w.line(`let ${thrown}, ${names.join(', ')};`)
  labelled(w, (done) => {
    const body = (): void => {
      w.line('if (')
      copies.forEach(({ get, guard }, i) => {
        const [name, more] = [names[i] as string, i < copies.length - 1 ? ' &&' : '']
        w.line(`  (${name} = ${object}[${w.literal(get.key)}], ${w.test(guard.test, name)})${more}`)
      })
      w.line(`) break ${done};`)
    }
    w.block('try', body, `} catch (error) { ${thrown} = [error]; }`)
    const sites = copies.flatMap(({ get, guard }) => [get.site, guard.site])
    const checked = copies.map(({ get, guard }): Checked => [
      get.key,
      get.site,
      predicateOf(guard.test, w.make),
      faultOf(guard),
      guard.site
    ])
    w.line(`${w.report(sites, w.make(resumeCopies, checked), ...names, object, thrown)} failed++;`)
  })
  return names
}
