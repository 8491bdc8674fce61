import { quote } from '../optic/path.js'
import type { Member, NodeOf, Shares } from '../plan/Node.js'
import type { ClassOf } from '../shape/description.js'
import { isInherited } from '../shape/values.js'
import { emitAll } from './compileParts.js'
import { COLLISION, collisionSite, collisionsOf, siteWithin } from './entries.js'
import { classOf, isDirect, lateLast, type Merge } from './members.js'
import { resumeAssigning } from './reporters.js'
import { attempt, bail, caught, fail, labelled, refuse, RUN, thenLeave, type Emit, type Writer } from './Writer.js'

/** Runs the members, the late ones last, and gives their variables in declared order. */
const evaluate = (
  w: Writer,
  emit: Emit,
  members: ReadonlyArray<Member>,
  x: string,
  exit: string
): ReadonlyArray<string> => {
  const order = lateLast(members)
  const values = emitAll(
    w,
    emit,
    order.map(({ node }) => node),
    x,
    exit
  )
  return members.map((member) => values[order.indexOf(member)] as string)
}

const share = (w: Writer, shares: Shares, x: string, made: string): void => {
  if (shares.length > 0) w.line(`${made} = memoryOf(${RUN}).share(${w.bind(shares, 'shares')}, ${x}, ${made});`)
}

const store = (
  w: Writer,
  type: ClassOf | undefined,
  object: string,
  { key, optional }: Member,
  value: string
): string =>
  (optional ? `if (${value} !== ABSENT) ` : '') +
  (isDirect(type, key)
    ? `${object}[${quote(key)}] = ${value};`
    : `setProp(${w.literal(type)}, ${object}, ${quote(key)}, ${value});`)

/** Assigns the members of an instance, which it makes first unless it is `made`. */
const emitInstance = (
  w: Writer,
  node: NodeOf<'object'>,
  made: string | undefined,
  values: ReadonlyArray<string>,
  exit: string
): string => {
  const [{ members, site }, type] = [node, classOf(node)]
  const [object, stored] = [made ?? w.declare(), w.declare('0', 'stored')]
  const resume = w.make(
    resumeAssigning,
    type,
    members.map(({ key, site }) => ({ key, site })),
    site
  )
  const report = w.report([site, ...members.map((member) => member.site)], resume, 'error', object, stored, ...values)
  const body = (): void => {
    if (made === undefined) w.line(`${object} = new ${w.bind(type?.type, 'Class')}();`)
    members.forEach((member, i) =>
      w.line((i > 0 ? `${stored} = ${i}; ` : '') + store(w, type, object, member, values[i] as string))
    )
  }
  w.block('try', body, `} catch (error) { ${report} ${bail(exit)} }`)
  return object
}

export const emitObject = (w: Writer, emit: Emit, node: NodeOf<'object'>, x: string, exit: string): string => {
  const { members, into, shares, site } = node
  if (into === 'array') return w.declare(`[${evaluate(w, emit, members, x, exit).join(', ')}]`)
  const shared = shares.length > 0 ? w.declare(into === 'literal' ? '{}' : undefined) : undefined
  if (shared !== undefined) {
    if (into !== 'literal') attempt(w, `${shared} = new ${w.bind(into.type, 'Class')}();`, site, exit)
    share(w, shares, x, shared)
  }
  const values = evaluate(w, emit, members, x, exit)
  if (into !== 'literal') return emitInstance(w, node, shared, values, exit)
  // The fields up to the first that may be left out go in one literal.
  const optional = members.findIndex((member) => member.optional)
  const fixed = shared !== undefined ? 0 : optional < 0 ? members.length : optional
  const property = ({ key }: Member, i: number): string =>
    ` ${key === '__proto__' ? `[${quote(key)}]` : quote(key)}: ${values[i]}`
  const object = shared ?? w.declare(`{${members.slice(0, fixed).map(property).join(',')} }`)
  members.forEach((member, i) => i >= fixed && w.line(store(w, undefined, object, member, values[i] as string)))
  return object
}

export const emitMerge = (w: Writer, emit: Emit, node: NodeOf<'merge'>, x: string, exit: string): string => {
  const values = evaluate(w, emit, node.members, x, exit)
  const [current, result] = [w.slot(node.current), w.declare('KEEP')]
  const merge: Merge = {
    members: node.members.map(({ key }) => ({ key })),
    keys: node.keys,
    class: node.class,
    recorded: node.recorded
  }
  const rebuild = `${result} = rebuild(${w.bind(merge, 'merge')}, ${current}, [${values.join(', ')}], run);`
  const direct = !node.class && !node.recorded && !node.members.some(({ key }) => isInherited(key))
  const write = ({ key, optional }: Member, i: number): void => {
    const [value, field] = [values[i] as string, `[${quote(key)}]`]
    const copy = `if (${result} === KEEP) ${result} = { ...${current} };`
    const clear = `if (${value} === ABSENT) { if (${current}${field} !== undefined || Object.hasOwn(${current}, ${quote(key)})) { ${copy} delete ${result}${field}; } } else `
    w.line(
      `${optional ? clear : ''}if (${value} !== KEEP && !Object.is(${value}, ${current}${field})) { ${copy} ${result}${field} = ${value}; }`
    )
  }
  w.block(
    'try',
    () => {
      if (!direct) w.line(rebuild)
      else
        w.block(
          `if (${current}.constructor === Object && Object.getPrototypeOf(${current}) === Object.prototype)`,
          () => node.members.forEach(write),
          `} else ${rebuild}`
        )
    },
    caught(w, node.site, bail(exit))
  )
  if (node.class)
    w.line(`if (${result} instanceof Refusal) { ${refuse(w, result, 'undefined', node.site)} ${bail(exit)} }`)
  return result
}

export const emitList = (w: Writer, emit: Emit, node: NodeOf<'list'>, x: string, exit: string): string => {
  const [length, results, index] = [w.declare(undefined, 'length'), w.declare(), w.name('i')]
  attempt(w, `${length} = ${x}.length; ${results} = ${node.collect ? `new Array(${length})` : x};`, node.site, exit)
  share(w, node.shares, x, results)
  w.slots.set(node.index, index)
  thenLeave(w, exit, () => {
    const part = w.name('part')
    w.block(`for (let ${index} = 0; ${index} < ${length}; ${index}++) ${part}:`, () => {
      const element = w.declare()
      attempt(w, `${element} = ${x}[${index}];`, siteWithin(node), part)
      const result = emit(node.item, element, part)
      if (node.collect) w.line(`${results}[${index}] = ${result};`)
    })
  })
  return results
}

export const emitFind = (w: Writer, emit: Emit, node: NodeOf<'find'>, x: string, exit: string): string => {
  const [found, index] = [node.found === undefined ? w.declare(undefined, 'found') : w.slot(node.found), w.name('i')]
  w.slots.set(node.index, index)
  w.block(`if (${found} === undefined)`, () => {
    const length = w.declare(undefined, 'length')
    attempt(w, `${length} = ${x}.length;`, node.site, exit)
    w.line(`let ${index} = 0;`)
    w.block(`for (; ${index} < ${length}; ${index}++)`, () => {
      const element = w.declare()
      attempt(w, `${element} = ${x}[${index}];`, siteWithin(node), exit)
      w.line(`if (${emit(node.test, element, exit)} === true) break;`)
    })
    w.line(`${found} = ${index} < ${length} ? ${index} : -1;`)
  })
  return w.declare(found)
}

export const emitEntries = (w: Writer, emit: Emit, node: NodeOf<'entries'>, x: string, exit: string): string => {
  const { from, into } = node
  const results = w.declare(into === 'map' ? 'new Map()' : into === 'record' ? '{}' : into === 'array' ? '[]' : x)
  share(w, node.shares, x, results)
  const collisions = collisionsOf(node, w.make)
  const seen = collisions && w.declare(`${w.bind(collisions, 'collisions')}()`, 'collides')
  const position = from === 'map' || into === 'array' ? w.declare('0', 'position') : undefined
  const [entry, part] = [w.name('entry'), w.name('part')]
  const body = (): void => {
    const label = position ? w.declare(`labelOf(${entry}, ${position}++)`, 'label') : entry
    const mapped = w.declare(label, 'key')
    w.slots.set(node.label, label).set(node.mapped, mapped)
    thenLeave(w, part, () => {
      labelled(w, (exitKey) => {
        const next = emit(node.key, entry, exitKey)
        if (next !== entry) w.line(`if (${next} === ABSENT) break ${part};`)
        w.line(`${mapped} = ${into === 'array' ? `${position} - 1` : next};`)
        if (seen === undefined) return
        w.line(`if (${seen}(${next})) { ${fail(w, COLLISION, entry, collisionSite(node))} failed++; }`)
      })
      const element = from === 'map' ? `${entry}Value` : w.declare()
      if (from === 'record') attempt(w, `${element} = ${x}[${entry}];`, siteWithin(node), part)
      w.line(`${entry}Result = ${emit(node.item, element, part)};`)
    })
    const result = `${entry}Result`
    if (into === 'array') w.line(`if (${result} !== ABSENT) ${results}.push(${result});`)
    if (into === 'map') w.line(`if (${result} !== ABSENT) ${results}.set(${mapped}, ${result});`)
    if (into === 'record') w.line(`if (${result} !== ABSENT) setOwn(${results}, String(${mapped}), ${result});`)
  }
  w.line(`let ${entry}Result;`)
  thenLeave(w, exit, () =>
    w.block(
      'try',
      () =>
        w.block(
          `for (const ${from === 'map' ? `{ 0: ${entry}, 1: ${entry}Value } of ${x}` : `${entry} of Object.keys(${x})`}) ${part}:`,
          body
        ),
      caught(w, node.site, 'failed++;')
    )
  )
  return results
}
