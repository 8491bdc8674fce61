import * as t from 'io-ts'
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

eachEngine('a patch from a union of partial members', (on) => {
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
    expect(issues(patch({ at: 1000 })(stamp))).toEqual(['missing unit>unit'])
    expect(right(patch({ unit: 'ms', at: 1000 })(stamp))).toEqual({ unit: 'ms', at: new Date(1000) })
  })
})
