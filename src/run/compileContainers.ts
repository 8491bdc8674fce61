import { quote } from '../optic/path.js'
import type { Member, NodeOf, Shares } from '../plan/Node.js'
import { isPass } from '../plan/nodes.js'
import { isInherited } from '../shape/values.js'
import { COLLISION, collisionSite, siteWithin } from './entries.js'
import { attempt, bail, labelled, RUN, thenLeave, type Emit, type Writer } from './Writer.js'

/** Runs the members, the late ones last, and gives their variables in declared order. */
const evaluate = (
  w: Writer,
  emit: Emit,
  members: ReadonlyArray<Member>,
  x: string,
  exit: string
): ReadonlyArray<string> => {
  const names = members.map(() => w.name('v'))
  if (names.length > 0) w.line(`let ${names.join(', ')};`)
  thenLeave(w, exit, () => {
    for (const late of [false, true]) {
      members.forEach((member, i) => {
        if (member.late === late) labelled(w, (part) => w.line(`${names[i]} = ${emit(member.node, x, part)};`))
      })
    }
  })
  return names
}

const assign = (object: string, key: string, value: string): string =>
  isInherited(key) ? `setOwn(${object}, ${quote(key)}, ${value});` : `${object}[${quote(key)}] = ${value};`

const share = (w: Writer, shares: Shares, x: string, made: string): void => {
  if (shares.length > 0) w.line(`${made} = ${RUN}.memory.share(${w.bind(shares, 'shares')}, ${x}, ${made});`)
}

export const emitObject = (w: Writer, emit: Emit, node: NodeOf<'object'>, x: string, exit: string): string => {
  const { members, into, shares, site } = node
  if (into === 'array') return w.declare(`[${evaluate(w, emit, members, x, exit).join(', ')}]`)
  const object = w.declare()
  const make = (fields: ReadonlyArray<string>): void =>
    into === 'literal'
      ? w.line(`${object} = {${fields.join(',')} };`)
      : attempt(w, `${object} = new ${w.bind(into, 'Class')}();`, site, exit)
  if (shares.length > 0) make([])
  share(w, shares, x, object)
  const values = evaluate(w, emit, members, x, exit)
  // The fields up to the first that may be left out go in one literal.
  const optional = members.findIndex((member) => member.optional)
  const fixed = into !== 'literal' || shares.length > 0 ? 0 : optional < 0 ? members.length : optional
  const property = ({ key }: Member, i: number): string =>
    ` ${key === '__proto__' ? `[${quote(key)}]` : quote(key)}: ${values[i]}`
  if (shares.length === 0) make(members.slice(0, fixed).map(property))
  const assignAll = (): void =>
    members.forEach((member, i) => {
      if (i < fixed) return
      const value = values[i] as string
      const statement = (member.optional ? `if (${value} !== ABSENT) ` : '') + assign(object, member.key, value)
      w.line(
        into === 'literal'
          ? statement
          : `try { ${statement} } catch (error) { ${RUN}.threw(error, ${w.site(member.site)}); failed++; }`
      )
    })
  if (into === 'literal') assignAll()
  else thenLeave(w, exit, assignAll)
  return object
}

export const emitMerge = (w: Writer, emit: Emit, node: NodeOf<'merge'>, x: string, exit: string): string => {
  const values = evaluate(w, emit, node.members, x, exit)
  const [current, result] = [w.slot(node.current), w.declare('KEEP')]
  const rebuild = `${result} = ${w.bind(node.rebuild, 'rebuild')}(${current}, [${values.join(', ')}]);`
  const direct = node.literal && !node.members.some(({ key }) => isInherited(key))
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
    `} catch (error) { ${RUN}.threw(error, ${w.site(node.site)}); ${bail(exit)} }`
  )
  if (!node.literal)
    w.line(
      `if (${result} instanceof Refusal) { ${RUN}.refuse(${result}, undefined, ${w.site(node.site)}); ${bail(exit)} }`
    )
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

export const emitEntries = (w: Writer, emit: Emit, node: NodeOf<'entries'>, x: string, exit: string): string => {
  const { from, into } = node
  const results = w.declare(into === 'map' ? 'new Map()' : into === 'record' ? '{}' : x)
  share(w, node.shares, x, results)
  const seen = node.distinct ? w.declare('new Set()', 'seen') : undefined
  const position = from === 'map' ? w.declare('0', 'position') : undefined
  const [entry, part] = [w.name('entry'), w.name('part')]
  const body = (): void => {
    const label = position ? w.declare(`labelOf(${entry}, ${position}++)`, 'label') : entry
    const mapped = w.declare(label, 'key')
    w.slots.set(node.label, label).set(node.mapped, mapped)
    thenLeave(w, part, () => {
      labelled(w, (exitKey) => {
        const next = emit(node.key, entry, exitKey)
        if (!isPass(node.key)) w.line(`if (${next} === ABSENT) break ${part};`)
        w.line(`${mapped} = ${next};`)
        if (seen === undefined) return
        const collides = `${seen}.size === ${seen}.add(${into === 'map' ? next : `String(${next})`}).size`
        w.line(
          `if (${collides}) { ${RUN}.fail(${w.bind(COLLISION, 'fault')}, ${entry}, ${w.site(collisionSite(node))}); failed++; }`
        )
      })
      const element = from === 'map' ? `${entry}Value` : w.declare()
      if (from === 'record') attempt(w, `${element} = ${x}[${entry}];`, siteWithin(node), part)
      w.line(`${entry}Result = ${emit(node.item, element, part)};`)
    })
    const result = `${entry}Result`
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
      `} catch (error) { ${RUN}.threw(error, ${w.site(node.site)}); failed++; }`
    )
  )
  return results
}
