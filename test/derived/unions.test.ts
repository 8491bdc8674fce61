import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, right } from '../support.js'
import { accepts } from './support.js'

const [s, n] = [t.string, t.number]
const Event = t.union([
  t.strict({ k: t.literal('a'), id: n }),
  t.strict({ k: t.literal('b'), id: n, at: S.dateFromMillis })
])

it('does not let the first member of a derived union take the values of the others', () => {
  const [input, value] = [
    { id: 1, at: 0 },
    { id: 1, at: new Date(0) }
  ]
  for (const codec of [
    Shape.deepPartial(Event),
    Shape.omit('k')(Event),
    Shape.pick('id', 'at')(Event),
    pipe(Event, Shape.omit('k'), Shape.deepPartial)
  ] as Array<t.Mixed>)
    expect([right(codec.decode(input)), codec.encode(value)]).toEqual([value, input])
  const Contact = Shape.nullsAsOptions(t.union([t.strict({ mail: nullable(s) }), t.strict({ phone: s })]))
  expect(right(Contact.decode({ phone: '1' }))).toEqual({ phone: '1' })
})

it('refuses a bad field of a partial member, unless a tag says that it is none', () =>
  expect(accepts(Shape.deepPartial(Event), { at: 'x' }, { k: 'a', at: 'x' })).toEqual([false, true]))

it('goes by nested keys too, and takes no Date for an object', () => {
  const Nested = t.union([
    t.strict({ k: t.literal('a'), data: t.strict({ a: n }) }),
    t.strict({ k: t.literal('b'), data: t.strict({ b: n }) })
  ])
  const [codec, value] = [Shape.deepPartial(Nested), { data: { b: 5 } }]
  expect([right(codec.decode(value)), codec.encode(value)]).toEqual([value, value])
  const Due = t.union([t.type({ days: nullable(n) }), S.dateFromMillis])
  expect(Shape.deepPartial(Due).encode(new Date(7))).toBe(7)
  expect(right(Shape.nullsAsOptions(t.union([Due.types[0], Shape.date])).decode(new Date(7)))).toEqual(new Date(7))
})

it('gives a validate around a union the keys of whichever member it is', () => {
  const Either = t.union([
    t.type({ d: t.type({ a_a: n }) }),
    t.type({ d: t.type({ b_b: n }) }),
    t.array(t.type({ c_c: n }))
  ])
  const codec = Shape.camelCase(X.withFallback(Either, []))
  for (const value of [{ d: { aA: 1 } }, { d: { bB: 1 } }, [{ cC: 1 }]])
    expect(right(codec.decode(value))).toEqual(value)
  const Wider = X.withMessage(
    t.union([t.strict({ id: n }), t.strict({ id: n, name: s, mail: s })]),
    () => 'expected a user'
  )
  expect(right(Shape.deepPartial(Wider).decode({ id: 1, name: 'n' }))).toEqual({ id: 1, name: 'n' })
})

eachEngine('a patch from a union of partial members', (on) => {
  it('keeps a tag of several values that it leaves out', () => {
    const Role = t.keyof({ admin: null, member: null })
    const User = t.union([t.type({ role: t.literal('guest'), n }), t.type({ role: Role, n })])
    const patch = M.buildPatch(M.between(Shape.deepPartial(User), User, on))
    const flat = M.buildPatch(M.between(t.partial({ role: t.keyof({ ...Role.keys, guest: null }), n }), User, on))
    const member = { role: 'member', n: 1 } as const
    for (const each of [patch, flat])
      expect([{}, { n: 2 }, { role: 'admin' as const }].map((body) => right(each(body)(member)))).toEqual([
        member,
        { ...member, n: 2 },
        { ...member, role: 'admin' }
      ])
  })

  it('sets a Date, and is not taken for the member that is there against its nested keys', () => {
    const Due = t.union([t.type({ in: t.type({ days: n }) }), t.type({ in: t.type({ weeks: n }) }), S.dateFromMillis])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Due), Due, on)))
    expect(right(patch(7)({ in: { weeks: 1 } }))).toEqual(new Date(7))
    expect(right(patch({ in: { weeks: 2 } })({ in: { days: 1 } }))).toEqual({ in: { weeks: 2 } })
  })

  it('is what it was for members that are written out', () => {
    const Either = t.union([t.partial({ id: n }), t.partial({ id: n, name: s })])
    expect(right(M.buildPatch(M.between(Either, Either, on))({ id: 2 })({ id: 1, name: 'n' }))).toEqual({ id: 2 })
  })

  it('pairs untagged members by their fields', () => {
    const Contact = t.union([t.type({ name: s, mail: s }), t.type({ name: s, phone: s })])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Contact), Contact, on)))
    const current = { name: 'a', phone: '1' }
    expect(
      [{}, { name: 'b' }, { phone: '2' }, { name: 'b', mail: 'm' }].map((body) => right(patch(body)(current)))
    ).toEqual([current, { name: 'b', phone: '1' }, { name: 'a', phone: '2' }, { name: 'b', mail: 'm' }])
    expect(issues(patch({ phone: 2 })(current))).toEqual(['type phone>'])
  })

  const tagged = <K extends string, A extends string, B extends string>(key: K, a: A, b: B) => {
    const member = <Tag extends string>(tag: Tag) =>
      t.type({ ...({ [key]: t.literal(tag) } as Record<K, t.LiteralC<Tag>>), v: s })
    return t.union([member(a), member(b)])
  }
  const [Target, current] = [tagged('the_tag', 'a', 'b'), { the_tag: 'b', v: 'old' }] as const

  it('goes by a tag that is given, under any key and spelling', () => {
    const renamed = M.buildPatch(M.between(Shape.deepPartial(tagged('k', 'a', 'b')), Target, on))
    expect([right(renamed({ k: 'a', v: 'new' })(current)), right(renamed({ v: 'new' })(current))]).toEqual([
      { the_tag: 'a', v: 'new' },
      { the_tag: 'b', v: 'new' }
    ])
    const loose = M.buildPatch(
      M.between(Shape.deepPartial(tagged('theTag', 'A', 'B')), Target, { ...on, naming: 'loose' })
    )
    expect([right(loose({ theTag: 'A', v: 'new' })(current)), right(loose({ v: 'new' })(current))]).toEqual([
      { the_tag: 'a', v: 'new' },
      { the_tag: 'b', v: 'new' }
    ])
  })

  it('takes one flat body, in which null may keep the tag', () => {
    const Body = t.partial({ the_tag: nullable(t.keyof({ a: null, b: null })), v: s })
    const patch = pipe(M.between(Body, Target, on), M.patchOptions({ nulls: 'keep' }), M.buildPatch)
    expect(right(patch({ the_tag: null, v: 'new' })(current))).toEqual({ the_tag: 'b', v: 'new' })
    expect(right(patch({ the_tag: 'a', v: 'new' })(current))).toEqual({ the_tag: 'a', v: 'new' })
  })

  it('needs the tag for a field that the members decode differently', () => {
    const Stamp = t.union([
      t.type({ unit: t.literal('s'), at: S.dateFromUnixSeconds }),
      t.type({ unit: t.literal('ms'), at: S.dateFromMillis })
    ])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Stamp), Stamp, on)))
    const stamp = { unit: 'ms', at: new Date(0) } as const
    expect(issues(patch({ at: 1000 })(stamp))).toEqual(['type at>'])
    expect(right(patch({ unit: 'ms', at: 1000 })(stamp))).toEqual({ unit: 'ms', at: new Date(1000) })
  })
})
