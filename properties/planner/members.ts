import * as O from 'fp-ts/lib/Option.js'
import type { Dice } from './dice.js'

/** A field that only some members of a union have. */
export interface Extra {
  readonly name: string
  /** In the source: in the member itself, in an object that all members have, or in the elements of such a list. */
  readonly within: 'member' | 'object' | 'list'
  /** In the target: at the like place, in an optional object there, beside the union, or nowhere. */
  readonly goes: 'named' | 'renamed' | 'wrapped' | 'lifted' | 'hidden'
  readonly absence: 'key' | 'null' | 'option' | 'default' | 'made'
  /** Whether a `modify` keeps it from going back. */
  readonly sealed: boolean
}

export interface Member {
  readonly tag: string | undefined
  readonly extras: ReadonlyArray<Extra>
}

/** A draft in which the members of a union become one object. */
export interface Merged {
  readonly form: 'object' | 'tuple'
  readonly at: 'root' | 'field' | 'optional' | 'rows' | 'elements' | 'recursive'
  /** What is lifted beside the union besides extras: nothing, the object that all members have, or all that they have. */
  readonly lifts: 'nothing' | 'object' | 'all'
  /** Whether all have a literal that is no tag, which a rule moves. */
  readonly hasEnum: boolean
  readonly members: ReadonlyArray<Member>
  readonly extras: ReadonlyArray<Extra>
}

/** A value of either side, as the numbers that it holds. */
export type Point = { readonly tag: string | undefined; readonly x: number } & {
  readonly extras: Readonly<Record<string, number | undefined>>
}

export const DEFAULT = 9

export const hasDefault = ({ absence }: Extra) => absence === 'default' || absence === 'made'

export const mergedOf = (dice: Dice): Merged => {
  const form = dice.chance(0.2) ? 'tuple' : 'object'
  const at = dice.one(
    'root',
    'field',
    'field',
    'optional',
    'rows',
    'elements',
    form === 'tuple' ? 'field' : 'recursive'
  )
  const hasOwner = /^(field|optional|rows)$/.test(at)
  const lifts = hasOwner ? dice.one('nothing', 'nothing', 'all', form === 'tuple' ? 'nothing' : 'object') : 'nothing'
  const extras = ['z', 'w', 'v'].slice(0, 1 + dice.below(3)).map((name): Extra => {
    const within =
      form === 'tuple' || lifts === 'all' || at === 'recursive' || dice.chance(0.6)
        ? 'member'
        : dice.one('object', 'list')
    const inside = form === 'tuple' || lifts === 'all' ? 'renamed' : 'named'
    const goes =
      at === 'recursive'
        ? dice.one('named', 'named', 'hidden')
        : dice.one(
            inside,
            'renamed',
            'wrapped',
            'hidden',
            ...(hasOwner && within !== 'list' ? (['lifted', 'lifted'] as const) : [])
          )
    const isPlain = goes === 'wrapped' || goes === 'hidden' || at === 'recursive'
    const absence = isPlain ? 'key' : dice.one('key', 'null', 'option', 'default', 'made')
    return { name, within, goes, absence, sealed: !isPlain && dice.chance(0.08) }
  })
  const hasEnum = form === 'object' && at !== 'recursive' && lifts !== 'object' && dice.chance(0.3)
  const tagged = form === 'object' && dice.chance(0.3)
  const drawn = [
    extras,
    ...Array.from({ length: 1 + dice.below(3) }, () =>
      form === 'tuple' ? extras.slice(0, dice.below(extras.length)) : extras.filter(() => dice.chance(0.4))
    )
  ].map((own): Member => ({ tag: tagged ? dice.one('a', 'b') : undefined, extras: own }))
  // Sometimes no member has it all.
  const kept = drawn.length > 2 && dice.chance(0.4) ? drawn.slice(1) : drawn
  const members = [...new Map(kept.map((member) => [JSON.stringify(member), member])).values()]
    .map((member) => [dice.below(100), member] as const)
    .sort(([a], [b]) => a - b)
    .map(([, member]) => member)
  const used = extras.filter((extra) => members.some((member) => member.extras.includes(extra)))
  // Of members with the same keys, a value is taken for the first that it matches.
  const outline = ({ tag, extras: own }: Member) =>
    [tag, own.flatMap((each) => (each.within === 'member' ? each.name : []))].join()
  const hides = (a: Member, b: Member) => outline(a) === outline(b) && a.extras.every((each) => b.extras.includes(each))
  const isClear = members.every((a, i) => !members.slice(i + 1).some((b) => hides(a, b)))
  return members.length > 1 && isClear ? { form, at, lifts, hasEnum, members, extras: used } : mergedOf(dice)
}

type Tree = { [key: string]: Tree | string }

const targetName = ({ name, goes }: Extra) => (goes === 'named' ? name : name.toUpperCase())

const ENUM = 't.keyof({ odd: null, even: null })'

const parity = (x: number) => (x % 2 === 0 ? 'even' : 'odd')

const BENEATH = { member: [], object: ['q'], list: ['all[]'] } as const

/** From the owner of the union, which has it as `p`. */
const sourcePath = ({ form, extras }: Merged, extra: Extra) =>
  form === 'tuple' ? ['p', `[${1 + extras.indexOf(extra)}]`] : ['p', ...BENEATH[extra.within], extra.name]

const targetPath = ({ lifts }: Merged, extra: Extra) => [
  ...(extra.goes === 'lifted'
    ? []
    : [
        ...(lifts === 'all' || (lifts === 'object' && extra.within === 'object') ? [] : ['p']),
        ...BENEATH[extra.within]
      ]),
  ...(extra.goes === 'wrapped' ? [`${extra.name}s`] : []),
  targetName(extra)
]

/** What every member has, as its path in the source and in the target. */
const commonTo = ({ form, lifts, hasEnum, extras, members }: Merged) => {
  const p = lifts === 'all' ? [] : ['p']
  const has = (within: Extra['within']) => extras.some((extra) => extra.within === within)
  return [
    [
      ['p', form === 'tuple' ? '[0]' : 'x'],
      [...p, 'x']
    ],
    ...(members[0]?.tag
      ? [
          [
            ['p', 'k'],
            [...p, 'k']
          ]
        ]
      : []),
    ...(hasEnum
      ? [
          [
            ['p', 'e'],
            [...p, 'E']
          ]
        ]
      : []),
    ...(has('object') || lifts === 'object'
      ? [
          [
            ['p', 'q', 'y'],
            [...(lifts === 'object' ? [] : p), 'q', 'y']
          ]
        ]
      : []),
    ...(has('list')
      ? [
          [
            ['p', 'all[]', 'y'],
            [...p, 'all[]', 'y']
          ]
        ]
      : [])
  ] as Array<[Array<string>, Array<string>]>
}

const treeOf = <A>(leaves: ReadonlyArray<readonly [ReadonlyArray<string>, A]>) => {
  const root: Record<string, unknown> = {}
  for (const [path, leaf] of leaves)
    path.slice(0, -1).reduce((node, key) => (node[key] ??= {}) as typeof root, root)[path.at(-1) as string] = leaf
  return root
}

/** A key that ends in `[]` holds a list, one that ends in `?` may be left out, and keys in brackets make a tuple. */
const codecOf = (tree: Tree | string): string => {
  if (typeof tree === 'string') return tree
  const entries = Object.entries(tree)
  if (entries[0]?.[0] === '[0]') return `t.tuple([${entries.map(([, part]) => codecOf(part)).join(', ')}])`
  const props = (optional: boolean) =>
    entries
      .filter(([key]) => key.endsWith('?') === optional)
      .map(
        ([key, part]) =>
          `${key.replace(/\W/g, '')}: ${key.includes('[]') ? `t.array(${codecOf(part)})` : codecOf(part)}`
      )
      .join(', ')
  return props(true)
    ? `t.intersection([t.type({ ${props(false)} }), t.partial({ ${props(true)} })])`
    : `t.type({ ${props(false)} })`
}

const shown = (merged: Merged) => merged.extras.filter(({ goes }) => goes !== 'hidden')

export const textOf = (merged: Merged) => {
  const { at, lifts, members } = merged
  const tags = [...new Set(members.map(({ tag }) => `t.literal('${tag}')`))]
  const leaf = (path: ReadonlyArray<string>, tag: string) =>
    ({ k: tag, e: ENUM, E: ENUM })[path.at(-1) as string] ?? 't.number'
  const next = at === 'recursive' ? [[['p', 'next'], 't.union([self, t.null])'] as const] : []
  const union = members.map(({ tag, extras }) =>
    codecOf(
      treeOf([
        ...commonTo(merged).map(([path]) => [path, leaf(path, `t.literal('${tag}')`)] as const),
        ...extras.map((extra) => [sourcePath(merged, extra), 't.number'] as const),
        ...next
      ])['p'] as Tree
    )
  )
  const target = treeOf([
    ...commonTo(merged).map(
      ([, path]) => [path, leaf(path, tags[1] ? `t.union([${tags.join(', ')}])` : (tags[0] as string))] as const
    ),
    ...shown(merged).map((extra) => {
      const path = targetPath(merged, extra)
      const optional = extra.absence === 'key' ? path.length - (extra.goes === 'wrapped' ? 2 : 1) : -1
      const codec = { null: 't.union([t.number, t.null])', option: 'Shape.option(t.number)' }[extra.absence as string]
      return [path.map((key, i) => (i === optional ? `${key}?` : key)), codec ?? 't.number'] as const
    }),
    ...next
  ]) as Tree
  const placed = ({ p, ...others }: Tree) => {
    if (at === 'root') return codecOf(p as Tree)
    if (at === 'recursive') return `t.recursion('Link', (self) => ${codecOf(p as Tree)})`
    const owner = codecOf({ ...(p && { [{ optional: 'p?', elements: 'p[]' }[at as string] ?? 'p']: p }), ...others })
    return at === 'rows' ? `t.array(${owner})` : owner
  }
  const cite = ([head, ...rest]: ReadonlyArray<string>) => {
    const start = at === 'root' ? [] : [...(at === 'rows' ? ['[]'] : []), at === 'elements' ? 'p[]' : head]
    return `'${[...start, ...rest].join('.').replace(/\.\[/g, '[')}'`
  }
  const moved = commonTo(merged).filter(([from, to]) => from.join() !== to.join())
  const rules = [
    ...moved.flatMap(([from, to]) => {
      const end = lifts === 'object' ? -1 : undefined
      const [source, into] = [cite(from.slice(0, end)), cite(to.slice(0, end))]
      return [`M.field(${into}, ${source})`, ...(at === 'optional' && to[0] !== 'p' ? [`M.required(${into})`] : [])]
    }),
    ...shown(merged).flatMap((extra) => {
      const to = cite(targetPath(merged, extra))
      return [
        ...(at === 'recursive' ? [] : [`M.field(${to}, ${cite(sourcePath(merged, extra))})`]),
        ...(hasDefault(extra)
          ? [`M.withDefault(${to}, ${extra.absence === 'made' ? `M.fresh(() => ${DEFAULT})` : DEFAULT})`]
          : []),
        ...(extra.sealed ? [`M.modify(${to}, (n) => n)`] : [])
      ]
    })
  ]
  const source = placed({ p: `t.union([${union.join(', ')}])` })
  return `pipe(${[`M.between(${source}, ${placed(target)}${at === 'recursive' ? ", { missing: 'zero' }" : ''})`, ...rules].join(', ')})`
}

const valueOf = (tree: unknown): unknown => {
  if (typeof tree !== 'object' || tree === null || '_tag' in tree) return tree
  const entries = Object.entries(tree).map(([key, part]) => [
    key.replace('[]', ''),
    key.endsWith('[]') ? [valueOf(part)] : valueOf(part)
  ])
  return entries[0]?.[0] === '[0]' ? entries.map(([, part]) => part) : Object.fromEntries(entries)
}

/** The value of a whole side, from that of the owner of the union. A recursive one has it as its second link. */
const whole = ({ at }: Merged, owner: Record<string, unknown>, first: () => Record<string, unknown>) => {
  const value = valueOf(owner) as Record<string, unknown>
  if (at === 'recursive') return { ...(first()['p'] as object), next: { ...(value['p'] as object), next: null } }
  return at === 'root' ? value['p'] : at === 'rows' ? [value] : at === 'elements' ? { p: [value['p']] } : value
}

const commonLeaf = (path: ReadonlyArray<string>, { tag, x }: Point) =>
  ({ k: tag, y: 1, e: parity(x), E: parity(x) })[path.at(-1) as string] ?? x

/** The first link of a recursive value. */
const firstOf = ({ members }: Merged): Point => {
  const { tag, extras } =
    members.find((each) => each.extras.every(({ goes }) => goes !== 'hidden')) ?? (members[0] as Member)
  return { tag, x: 0, extras: Object.fromEntries(extras.map(({ name }) => [name, 0])) }
}

export const sourceOf = (merged: Merged, point: Point) => {
  const owner = (of: Point) =>
    treeOf([
      ...commonTo(merged).map(([path]) => [path, commonLeaf(path, of)] as const),
      ...merged.extras.flatMap((extra) =>
        of.extras[extra.name] === undefined ? [] : [[sourcePath(merged, extra), of.extras[extra.name]] as const]
      )
    ])
  return whole(merged, owner(point), () => owner(firstOf(merged)))
}

export const targetOf = (merged: Merged, point: Point) => {
  const owner = (of: Point) =>
    treeOf<unknown>([
      ...commonTo(merged).map(([, path]) => [path, commonLeaf(path, of)] as const),
      ...shown(merged).flatMap((extra) => {
        const held = of.extras[extra.name]
        const value = {
          key: held,
          null: held ?? null,
          option: O.fromNullable(held),
          default: held ?? DEFAULT,
          made: held ?? DEFAULT
        }[extra.absence]
        return value === undefined ? [] : [[targetPath(merged, extra), value] as const]
      })
    ])
  return whole(merged, owner(point), () => owner(firstOf(merged)))
}
