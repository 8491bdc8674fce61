import type { Argument, Level, NodeOf, Plan, Routine } from '../plan/Node.js'
import { isPass } from '../plan/nodes.js'
import { remembering } from '../shape/remembering.js'
import { choiceOf } from './choice.js'
import { emitEntries, emitFind, emitList, emitMerge, emitObject } from './compileContainers.js'
import type { Entry } from './Entry.js'
import { emitAll, emitCase } from './compileParts.js'
import { directly, type Make } from './Make.js'
import { implement } from './operations/implement.js'
import { reportTest } from './reporters.js'
import { predicateOf } from './tests.js'
import {
  attempt,
  bail,
  fail,
  faultOf,
  labelled,
  mayThrow,
  refuse,
  RUN,
  unlessFailed,
  Writer,
  type Emit
} from './Writer.js'

const emitGet = (w: Writer, { key, own, absent, site }: NodeOf<'get'>, x: string, exit: string): string => {
  const [value, name] = [w.declare(), w.literal(key)]
  const lacks = own ? `!Object.hasOwn(${x}, ${name})` : `!(${name} in ${x})`
  const read = `${value} = ${own ? `getOwn(${x}, ${name})` : `${x}[${name}]`};`
  attempt(w, absent ? `${read} if (${value} === undefined && ${lacks}) ${value} = ABSENT;` : read, site, exit)
  return value
}

const emitGuard = (w: Writer, node: NodeOf<'guard'>, x: string, exit: string): string => {
  const { test, site } = node
  const check = (report: string): string => `if (!(${w.test(test, x)})) { ${report} ${bail(exit)} }`
  if (!mayThrow(test)) w.line(check(fail(w, node, x, site)))
  else if (test.kind === 'holds') attempt(w, check(fail(w, node, x, site)), site, exit)
  else {
    const again = w.make(reportTest, predicateOf(test, w.make), faultOf(node), site)
    const done = w.name('part')
    w.line(
      `${done}: { try { if (${w.test(test, x)}) break ${done}; } catch {} ${w.report([site], again, x)} ${bail(exit)} }`
    )
  }
  return x
}

const emitApply = (w: Writer, { operation, args, site }: NodeOf<'apply'>, x: string, exit: string): string => {
  const { f, quick, refuses } = implement(operation, w.make)
  const result = w.declare(quick && `${w.bind(quick, 'quick')}(${x})`)
  const given = (arg: Argument): string =>
    typeof arg === 'number'
      ? w.slot(arg)
      : arg === 'here'
        ? `${RUN}.where(${w.site(site)})`
        : arg === 'memory'
          ? `memoryOf(${RUN})`
          : `run?.${arg}`
  const extra = args.map((arg) => `, ${given(arg)}`).join('')
  const refusal = refuses ? ` if (${result} instanceof Refusal) { ${refuse(w, result, x, site)} ${bail(exit)} }` : ''
  const call = (): void => attempt(w, `${result} = ${w.bind(f, 'f')}(${x}${extra});${refusal}`, site, exit)
  if (quick) w.block(`if (${result} === undefined)`, call)
  else call()
  return result
}

const emitBranch = (w: Writer, emit: Emit, node: NodeOf<'branch'>, x: string, exit: string): string => {
  const subject = emit(node.on, x, exit)
  const result = w.declare()
  labelled(w, (done) => {
    for (const { test, node: body } of node.cases) {
      let condition = w.test(test, subject)
      if (mayThrow(test)) {
        const holds = w.declare('false', 'holds')
        w.line(`try { ${holds} = ${condition}; } catch {}`)
        condition = holds
      }
      w.block(`if (${condition})`, () => w.line(`${result} = ${emitCase(w, emit, body, x, exit)}; break ${done};`))
    }
    w.line(`${result} = ${emit(node.otherwise, x, exit)};`)
  })
  return result
}

/** The source of a plan, and the values that it refers to. */
export const write = (plan: Plan, make: Make = directly): Writer => {
  const w = new Writer(plan, make)
  const routines = new Map<Routine, string>()
  const nameOf = (routine: Routine): string => {
    if (!routines.has(routine)) routines.set(routine, w.name('routine'))
    return routines.get(routine) as string
  }
  // A run needs only the identity of these. What they hold stays out of a plan that is written to a file.
  const levelOf = remembering(({ recursive, acyclic }: Routine): Level => ({ recursive, acyclic }))
  const tokenOf = remembering((key: object): object => (Object.keys(key).length === 0 ? key : {}))

  const emit: Emit = (node, x, exit) => {
    switch (node.kind) {
      case 'chain':
        return node.nodes.reduce((value, each) => emit(each, value, exit), x)
      case 'all':
        if (node.shares.length > 0) w.line(`memoryOf(${RUN}).share(${w.bind(node.shares, 'shares')}, ${x}, ${x});`)
        emitAll(w, emit, node.nodes, x, exit)
        return x
      case 'value':
        return w.declare(w.literal(node.value))
      case 'bind':
        w.slots.set(node.slot, x)
        return emit(node.body, x, exit)
      case 'load':
        return w.slot(node.slot)
      case 'get':
        return emitGet(w, node, x, exit)
      case 'guard':
        return emitGuard(w, node, x, exit)
      case 'clean':
        w.line(`if (run !== undefined && run.isFaulty(${w.site(node.site)})) { ${bail(exit)} }`)
        return x
      case 'apply':
        return emitApply(w, node, x, exit)
      case 'branch':
        return emitBranch(w, emit, node, x, exit)
      case 'object':
        return emitObject(w, emit, node, x, exit)
      case 'merge':
        return emitMerge(w, emit, node, x, exit)
      case 'list':
        return emitList(w, emit, node, x, exit)
      case 'find':
        return emitFind(w, emit, node, x, exit)
      case 'entries':
        return emitEntries(w, emit, node, x, exit)
      case 'call': {
        w.line(
          `if (!enter(${RUN}, ${w.bind(levelOf(node.routine), 'level')}, ${x}, ${w.site(node.site)})) { ${bail(exit)} }`
        )
        const result = w.declare(
          `${nameOf(node.routine)}(${[x, 'run', ...node.args.map((arg) => w.slot(arg))].join(', ')})`
        )
        w.line('run.leave();')
        return unlessFailed(w, result, exit)
      }
      case 'choose': {
        const candidates = node.candidates.map(({ routine }) => nameOf(routine)).join(', ')
        return unlessFailed(
          w,
          w.declare(
            `choose(${w.bind(choiceOf(node, w.make, levelOf), 'union')}, [${candidates}], ${x}, ${RUN}, ${w.site(node.site)})`
          ),
          exit
        )
      }
      case 'recover': {
        const [result, before] = [w.declare(x), w.declare('failed', 'before')]
        labelled(w, (part) => w.line(`${result} = ${emit(node.body, x, part)};`))
        w.block(`if (failed !== ${before})`, () => {
          w.line(`failed = ${before};`)
          if (!isPass(node.otherwise)) w.line(`${result} = ${emit(node.otherwise, x, exit)};`)
        })
        return result
      }
      case 'memo': {
        const [memo, site] = [
          w.bind({ key: node.key && tokenOf(node.key), echoes: node.echoes }, 'memo'),
          w.site(node.site)
        ]
        const by = node.by === undefined ? x : w.slot(node.by)
        const result = w.declare(`recall(${RUN}, ${memo}, ${by}, ${site})`)
        w.block(`if (${result} === UNSEEN)`, () => {
          w.line(`${result} = FAILED;`)
          labelled(w, (part) => w.line(`${result} = ${emit(node.body, x, part)};`))
          w.line(`store(run, ${memo}, ${by}, ${result}, ${site});`)
        })
        return unlessFailed(w, result, exit)
      }
    }
  }

  const paramsOf = ({ params }: Routine): ReadonlyArray<string> => params.map((slot) => `given${slot}`)
  const body = (routine: Routine, done: (result: string) => string): void => {
    w.slots = new Map(routine.params.map((slot, i) => [slot, paramsOf(routine)[i] as string]))
    w.line('let failed = 0;')
    labelled(w, (exit) => w.line(done(emit(routine.body, 'source', exit))))
  }
  w.define(
    () => {
      if (!plan.contextual) w.line('let run;')
      const done = (result: string): string =>
        `if (run === undefined || run.issues.length === 0) return { _tag: "Right", right: ${result} };`
      w.block('try', () => body(plan.entry, done), '} catch (error) { return abort(run, error); }')
      w.line('return run.left();')
    },
    () => `map(${['source', ...(plan.contextual ? ['run', ...paramsOf(plan.entry)] : [])].join(', ')})`
  )
  for (const [routine, name] of routines) {
    w.define(
      () => {
        body(routine, (result) => `return ${result};`)
        w.line('return FAILED;')
      },
      () => `${name}(${['source', 'run', ...paramsOf(routine)].join(', ')})`
    )
  }
  return w
}

const textOf = (w: Writer): string =>
  `"use strict";\nconst [${[...w.bound.values()].join(', ')}] = bound;\nlet handed;\nreturn map;\n${w.functions.join('')}`

/** The body of the function that the compiler would generate for a plan. */
export const sourceOf = (plan: Plan): string => textOf(write(plan))

let compiled = 0

/** The compiler: straight-line code for a plan. Throws where code generation is forbidden. */
export const compilePlan = (plan: Plan): Entry => {
  const w = write(plan)
  // Engines cache code by its text. A text of its own gives each mapping its own type feedback and inlined constants.
  const make = new Function('bound', `${textOf(w)}// ${compiled++}`) as (bound: ReadonlyArray<unknown>) => Entry
  return make([...w.bound.keys()])
}
