import { layoutsOf, pathsIn, REFUSED, SELECTED, selects } from './forms.js'
import { childrenOf, everySpec, hasOwnKey, isGuarded, merges, sourceKey, TAGS } from './Spec.js'
import type { Field, KeyRule, Mode, Obj, Reshaped, Spec } from './Spec.js'

const q = JSON.stringify
const join = (path: string, key: string) => (path === '' ? key : `${path}.${key}`)
const orNull = (codec: string) => `t.union([${codec}, t.null])`

/** The source of a patch is `partial`; that of a reverse is `bare`, with no hidden fields. */
type Side = 'source' | 'partial' | 'bare' | 'target'

const LEAVES = {
  text: ['t.string', 't.string'],
  digits: ['t.string', 't.number'],
  seconds: ['Shape.int', 'Shape.date'],
  bytes: ['Shape.bytes', 'Shape.bytes'],
  optionKey: ['t.string', 'Shape.option(t.string)'],
  composite: ['t.tuple([t.string, t.string])', 't.tuple([t.string, t.string])']
} as const

const fieldCodec = (field: Field, side: Side) => {
  if (field.rule === 'constant' && field.otherwise) return "t.literal('constant')"
  const codec = codecOf(field.spec, side)
  if (field.rule === 'default' && side !== 'target') return orNull(codec)
  if (field.absence === 'unset') return `t.union([${codec}, t.null, t.undefined])`
  if (field.absence === 'option') return side === 'target' ? `Shape.option(${codec})` : orNull(codec)
  return field.absence === 'null' ? orNull(codec) : codec
}

const objectCodec = (spec: Obj, given: Side, tag?: string): string => {
  const side = given === 'partial' && spec.via === 'mapping' ? 'source' : given
  const props: Array<readonly [key: string, codec: string, optional: boolean]> = []
  if (tag !== undefined) props.push([side === 'target' ? 'kind' : 'type', `t.literal(${q(tag)})`, false])
  for (const field of spec.fields) {
    if (side === 'target') {
      props.push([field.name, fieldCodec(field, side), field.absence === 'key' || isGuarded(field.rule)])
      continue
    }
    const optional = field.absence === 'key' || (side === 'partial' && field.name !== 'id' && field.name !== 'z')
    if (hasOwnKey(field)) props.push([sourceKey(field), fieldCodec(field, side), optional])
    for (const inner of field.spec.kind === 'object' ? field.spec.fields : [])
      if (inner.rule === 'lifted') props.push([sourceKey(inner, field.name), 't.string', side === 'partial'])
  }
  if (side === 'source' || side === 'partial') props.push(['hidden', 't.string', true])
  const part = (optional: boolean) =>
    `{ ${props.flatMap(([key, codec, each]) => (each === optional ? [`${key}: ${codec}`] : [])).join(', ')} }`
  const codec = `t.intersection([t.type(${part(false)}), t.partial(${part(true)})])`
  return side === 'target' && spec.made !== 'plain' ? `${spec.made}(${codec})` : codec
}

const reshapedCodec = (spec: Reshaped, side: Side): string => {
  const [item, isTarget] = [codecOf(spec.item, side), side === 'target']
  const object = (props: string, optional = side === 'source' || side === 'partial' ? 'hidden: t.string' : '') =>
    `t.intersection([t.type({ ${props} }), t.partial({ ${optional} })])`
  return {
    fields: `t.partial({ p: ${item}, q: ${item} })`,
    record: `t.record(t.string, ${object(`v: ${item}`)})`,
    list: `t.array(${isTarget && spec.form === 'element when' ? object('k: t.string', `v: ${item}`) : object(`k: t.string, v: ${item}`)})`,
    pairs: `t.array(t.tuple([t.string, ${object(`v: ${item}`)}]))`,
    rows: `t.array(${object(`k: t.string, name: t.string, v: ${orNull(item)}`)})`,
    groups: `t.array(t.type({ k: t.string, name: t.string, vs: t.array(${object(`v: ${item}`)}) }))`
  }[layoutsOf(spec)[isTarget ? 1 : 0]]
}

const codecOf = (spec: Spec, side: Side): string => {
  const isTarget = side === 'target'
  switch (spec.kind) {
    case 'object':
      return objectCodec(spec, side)
    case 'union':
      return `t.union([${spec.members.map((member, i) => objectCodec(member, side, TAGS[i])).join(', ')}])`
    case 'list':
      return `t.${spec.from === 'record' && !isTarget ? 'record(t.string, ' : 'array('}${codecOf(spec.item, side)})`
    case 'tuple': {
      const [first, second] = spec.items.map((item) => codecOf(item, side)) as [string, string]
      return `t.tuple([${isTarget && isGuarded(spec.rule) ? orNull(first) : first}, ${second}])`
    }
    case 'dictionary':
      return {
        record: `t.record(t.string, ${codecOf(spec.item, side)})`,
        rest: 't.intersection([t.type({ k0: t.string }), t.record(t.string, t.string)])',
        finite: `t.record(t.keyof({ k0: null, k1: null }), ${isTarget ? orNull('t.string') : 't.string'})`,
        unknown: 't.UnknownRecord'
      }[spec.flavour]
    case 'reshaped':
      return reshapedCodec(spec, side)
    case 'single':
      return !isTarget ? 't.string' : spec.into === 'key' ? 't.record(t.string, t.string)' : 't.array(t.string)'
    default:
      return LEAVES[spec.kind][isTarget ? 1 : 0]
  }
}

const onKey = (rule: KeyRule | 'allowed', to: string) =>
  ({
    none: [],
    denied: [`M.when(${q(to)}, () => false)`],
    allowed: [`M.when(${q(to)}, () => true)`],
    skip: [`M.skip(${q(to)})`],
    modify: [`M.modify(${q(to)}, touch)`]
  })[rule]

const sideOf = (mode: Mode): Side => (merges(mode) ? 'partial' : mode === 'reverse' ? 'bare' : 'source')

const piped = (draft: string, rules: ReadonlyArray<string>) =>
  rules.reduce((text, rule) => `pipe(${text},\n  ${rule})`, draft)

const fieldRules = (field: Field, mode: Mode, owner: string, origin: string, lifted: string): ReadonlyArray<string> => {
  const [to, from] = [join(owner, field.name), join(origin, sourceKey(field))]
  const beneath = rulesOf(field.spec, mode, to, from, `${from}_`)
  switch (field.rule) {
    case 'rename':
      return [`M.field(${q(to)}, ${q(from)})`, ...beneath]
    case 'lifted':
      return [`M.field(${q(to)}, ${q(lifted + field.name)})`]
    case 'prefix':
      return [`M.prefix(${q(to)}, ${q(`${field.name}_`)})`]
    case 'default':
      return [`M.withDefault(${q(to)}, 'default')`]
    case 'constant':
      return field.otherwise ? [] : [`M.constant(${q(to)}, 'constant')`]
    case 'computed':
      return [`M.computed(${q(to)}, ${q(from)}, (value) => value)`, ...beneath]
    case 'lookup':
      return [`M.lookup(${q(to)}, ${q(from)}, echo)`, ...beneath]
    case 'step':
      return [
        `M.field(${q(to)}, ${q(from)}, ${field.otherwise ? 'S.map((value) => value)' : codecOf(field.spec, 'source')})`,
        ...beneath
      ]
    default:
      return [...beneath, ...onKey(field.rule, to)]
  }
}

/** The step of a nested draft, which has the renames and conversions. All other rules stay in the outer one. */
const nestedRules = (spec: Obj, mode: Mode, to: string, from: string): ReadonlyArray<string> => {
  const outer = spec.fields.flatMap(({ name, rule }) =>
    rule === 'rename' || rule === 'default' ? [] : onKey(rule as KeyRule, join(to, name))
  )
  const inner = spec.fields.flatMap((field) =>
    fieldRules(/^(rename|default)$/.test(field.rule) ? field : { ...field, rule: 'none' }, mode, '', '', '')
  )
  const draft = piped(`M.between(${codecOf(spec, sideOf(mode))}, ${codecOf(spec, 'target')})`, inner)
  const step =
    spec.via === 'patch'
      ? `M.buildPatch(${draft})`
      : mode === 'reverse'
        ? `M.buildBoth(${draft})`
        : mode === 'view'
          ? `M.twoWay(M.build(${draft}), pipe(M.invert(${draft}), M.skip('hidden'), M.build))`
          : `M.build(${draft})`
  return [`M.field(${q(to)}, ${q(from)}, ${step})`, ...outer]
}

const rulesOf = (spec: Spec, mode: Mode, to: string, from: string, lifted = ''): ReadonlyArray<string> => {
  const within = (inner: Spec, here: string, there = here) => rulesOf(inner, mode, to + here, from + there)
  switch (spec.kind) {
    case 'digits':
      return [`M.field(${q(to)}, ${q(from)}, S.intFromString)`]
    case 'single':
      return [`M.field(${q(to + (spec.into === 'key' ? '.k1' : '[0]'))}, ${q(from)})`]
    case 'reshaped': {
      const [these = [], those = []] = layoutsOf(spec).map((layout) => pathsIn(spec, layout))
      const own = {
        keyBy: `M.keyBy(${q(to)}, ${q(`${from}[].k`)})`,
        keyOf: `M.field(${q(`${to}[].k`)}, M.keyOf(${q(`${from}{}`)}))`,
        groupBy: `M.groupBy(${q(to)}, ${q(`${from}[].k`)})`,
        ungroup: `M.ungroup(${q(to)}, ${q(`${from}[].vs[]`)})`,
        filter: `M.filter(${q(to)}, (element) => element.k !== ${q(REFUSED)})`,
        'element when': `M.when(${q(`${to}[].v`)}, ${q(`${from}[].k`)}, (k) => k !== ${q(REFUSED)})`
      }[spec.form as string]
      return those.flatMap((here, i) => [
        ...(spec.form.startsWith('pairs') ? [] : [own ?? `M.field(${q(to + here)}, ${q(from + these[i])})`]),
        ...within(spec.item, here, these[i])
      ])
    }
    case 'object':
      return spec.via === 'names'
        ? spec.fields.flatMap((field) => fieldRules(field, mode, to, from, lifted))
        : nestedRules(spec, mode, to, from)
    case 'union':
      return [...new Set(spec.members.flatMap((member) => within(member, '')))]
    case 'tuple':
      return [...spec.items.flatMap((item, i) => within(item, `[${i}]`)), ...onKey(spec.rule, `${to}[0]`)]
    case 'list': {
      const how = /^(replace|append)$/.test(spec.mode)
        ? q(spec.mode)
        : `{ mergeBy: 'id', keepOthers: ${spec.mode === 'keepOthers'} }`
      return [
        `M.collection(${q(to)}, ${how})`,
        ...(spec.from === 'record' ? [`M.field(${q(`${to}[]`)}, ${q(`${from}{}`)})`] : []),
        ...within(spec.item, '[]', spec.from === 'record' ? '{}' : '[]')
      ]
    }
    case 'dictionary':
      return [
        ...(spec.append ? [`M.collection(${q(to)}, 'append')`] : []),
        ...within(spec.item, '{}'),
        ...onKey(spec.rule, `${to}.k1`)
      ]
    default:
      return []
  }
}

const isWhole = (spec: Spec): boolean =>
  (spec.kind !== 'object' || spec.fields.every(({ listed }) => listed)) &&
  (spec.kind !== 'union' || spec.tagListed) &&
  childrenOf(spec).every(isWhole)

/** The paths for `pick` and `only`. */
export const listedPaths = (spec: Spec, path = ''): ReadonlyArray<string> => {
  if (path !== '' && isWhole(spec)) return [path]
  switch (spec.kind) {
    case 'object':
      return spec.fields.flatMap((field) => (field.listed ? listedPaths(field.spec, join(path, field.name)) : []))
    case 'union': {
      const fields = spec.members.flatMap(({ fields: all }) => all.filter(({ listed }) => listed))
      const paths = fields.flatMap((field) => listedPaths(field.spec, join(path, field.name)))
      return [...new Set([...(spec.tagListed ? [join(path, 'kind')] : []), ...paths])]
    }
    case 'list':
      return listedPaths(spec.item, `${path}[]`)
    case 'dictionary':
      return listedPaths(spec.item, `${path}{}`)
    case 'reshaped': {
      const [, layout] = layoutsOf(spec)
      const keys =
        layout === 'fields' || layout === 'record'
          ? []
          : selects(spec)
            ? SELECTED.map((key) => `[k=${key}].k`)
            : layout === 'list'
              ? ['[].k']
              : ['[].k', '[].name']
      return [
        ...keys.map((key) => path + key),
        ...pathsIn(spec, layout).flatMap((each) => listedPaths(spec.item, path + each))
      ]
    }
    default:
      return [path]
  }
}

/** Every path of the target, with one key of each dictionary. */
export const placesOf = (spec: Spec, path = ''): ReadonlyArray<string> => {
  switch (spec.kind) {
    case 'object':
      return [path, ...spec.fields.flatMap((field) => placesOf(field.spec, join(path, field.name)))]
    case 'union':
      return spec.members.flatMap((member) => placesOf(member, path))
    case 'list':
      return [path, `${path}[1]`, ...placesOf(spec.item, `${path}[]`)]
    case 'tuple':
      return [path, ...spec.items.flatMap((item, i) => placesOf(item, `${path}[${i}]`))]
    case 'dictionary':
      return [path, ...placesOf(spec.item, `${path}.k1`)]
    case 'reshaped':
      return [path, ...pathsIn(spec, layoutsOf(spec)[1]).flatMap((each) => placesOf(spec.item, path + each))]
    default:
      return [path]
  }
}

/** The draft, as text that `draftOf` runs. */
export const textOf = (root: Obj, mode: Mode) => {
  const converts = everySpec(root).some(({ kind }) => kind === 'seconds')
  const between = `M.between(${codecOf(root, sideOf(mode))}, ${codecOf(root, 'target')}, { coerce: ${converts} })`
  const draft = piped(between, [
    ...(converts ? ['M.convert(t.number, Shape.date, S.dateFromUnixSeconds)'] : []),
    ...rulesOf(root, mode, '', '')
  ])
  return root.included ? piped(between, [`M.include(${draft})`]) : draft
}
