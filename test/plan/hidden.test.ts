import * as t from 'io-ts'
import * as X from 'io-ts-types'
import type { Either } from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import * as Str from 'fp-ts/lib/string.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, right } from '../support.js'

const [s, n, opt] = [t.string, t.number, X.optionFromNullable]
const [Row, Dto] = [t.type({ id: s, hash: s }), t.type({ id: s })]
const row = { id: '1', hash: 'h' }
const byText = Ord.contramap(JSON.stringify)(Str.Ord)

type Wrap = (item: t.Mixed) => t.Mixed

const CONTAINERS: ReadonlyArray<readonly [string, Wrap, (item: unknown) => unknown]> = [
  ['Shape.option', opt, O.some],
  ['Shape.option', (item) => opt(item, 'Maybe'), O.some],
  ['Shape.option', (item) => opt(t.array(item)), (item) => O.some([item])],
  ['Shape.option', (item) => opt(t.record(s, item)), (item) => O.some({ a: item })],
  ['Shape.nonEmptyArray', X.nonEmptyArray, (item) => [item]],
  ['Shape.nonEmptyArray', (item) => X.readonlyNonEmptyArray(nullable(item)), (item) => [item, null]],
  ['Shape.set', (item) => X.setFromArray(item, byText), (item) => new Set([item])],
  ['Shape.map', (item) => X.mapFromEntries(s, Str.Ord, item), (item) => new Map([['a', item]])]
]

eachEngine('objects in a container without a tag', (on) => {
  const draft = (from: t.Mixed, to: t.Mixed, options: M.Options = {}) =>
    M.between(t.type({ v: from }), t.type({ v: to }), { ...on, ...options })
  const toDto = M.build(M.between(Row, Dto, on))

  it.each(CONTAINERS)('never leak, and the problem names %s (%#)', (replacement, wrap) => {
    const pairs = [
      [Row, Dto],
      [t.type(Row.props, 'User'), t.type(Dto.props, 'User')],
      [t.type({ a_b: s }), t.type({ aB: s })],
      [t.type({ id: s }), t.type({ id: n })],
      [t.intersection([Dto, t.partial({ hash: s })]), Dto],
      [t.union([Row, s]), t.union([Dto, s])],
      [t.type({ user: Row }, 'Owner'), t.type({ user: Dto }, 'Owner')],
      [t.type({ user: opt(Row) }, 'Owner'), t.type({ user: opt(Dto) }, 'Owner')]
    ] as const
    for (const [from, to] of pairs) {
      const [{ message }] = left(M.tryBuild(draft(wrap(from), wrap(to), { naming: 'loose', coerce: true })))
      expect(message, from.name).toContain(replacement)
    }
  })

  it.each(CONTAINERS)('pass whole between codecs that are alike, in %s (%#)', (_, wrap, hold) => {
    const pairs = [
      [Row, Row],
      [t.type(Row.props, 'User'), t.strict({ hash: s, id: s }, 'Account')],
      [t.type({ id: X.NonEmptyString, hash: s }), t.intersection([Dto, t.partial({ hash: s })])]
    ] as const
    for (const [from, to] of pairs)
      expect(right(M.build(draft(wrap(from), wrap(to)))({ v: hold(row) }))).toEqual({ v: hold(row) })
  })

  it.each(CONTAINERS)('are mapped by a convert, in %s (%#)', (_, wrap, hold) => {
    const m = pipe(draft(wrap(Row), wrap(Dto)), M.convert(Row, Dto, toDto), M.build)
    expect(right(m({ v: hold(row) }))).toEqual({ v: hold({ id: '1' }) })
    expect(right(M.decode(m)({ v: wrap(Row).encode(hold(row)) }))).toEqual({ v: hold({ id: '1' }) })
  })

  it('are mapped by a step, both ways and as a patch', () => {
    const [Wire, User] = [t.type({ user_id: s }), t.type({ userId: s })]
    const inner = M.buildBoth(M.between(Wire, User, { ...on, naming: 'loose' }))
    const [From, To] = [
      t.type({ o: opt(Wire), l: X.nonEmptyArray(Wire) }),
      t.type({ o: opt(User), l: X.nonEmptyArray(User) })
    ]
    const rules = pipe(M.between(From, To, on), M.field('o', 'o', inner), M.field('l[]', 'l[]', inner))
    const [both, wire, user] = [M.buildBoth(rules), { user_id: '1' }, { userId: '1' }]
    expect(right(both({ o: O.some(wire), l: [wire] }))).toEqual({ o: O.some(user), l: [user] })
    expect(right(both.reverse({ o: O.none, l: [user] }))).toEqual({ o: O.none, l: [wire] })
    expect(Laws.check(both, { seed: 1 })._tag).toBe('Right')

    const Home = t.type({ city: s, zip: s })
    const move = M.buildPatch(M.between(t.partial({ city: s }), Home, on))
    const patch = pipe(
      M.between(t.partial({ v: t.partial({ city: s }) }), t.type({ v: opt(Home) }), on),
      M.field('v', 'v', move),
      M.buildPatch
    )
    expect(right(patch({ v: { city: 'B' } })({ v: O.some({ city: 'A', zip: '1' }) }))).toEqual({
      v: O.some({ city: 'B', zip: '1' })
    })
  })

  it('pair with the same object where that is shown', () => {
    const extra = { ...row, admin: true }
    expect(right(M.build(draft(nullable(Row), opt(Row)))({ v: extra }))).toEqual({ v: O.some(row) })
    expect(right(M.build(draft(opt(Row), nullable(Row)))({ v: O.some(extra) }))).toEqual({ v: row })
    expect(right(M.build(draft(t.array(Row), X.nonEmptyArray(Row)))({ v: [extra] }))).toEqual({ v: [row] })
    expect(right(M.build(draft(opt(Row), opt(Row)))({ v: O.some(row) })).v.value).toBe(row)
    expect(left(M.tryBuild(draft(nullable(Row), opt(Dto))))[0].message).toContain('Shape.option')
  })

  it('hold only declared fields when a function or a codec makes them', () => {
    const [From, To] = [t.type({ user: Row }), t.type({ v: opt(Dto) })]
    const computed = pipe(
      M.between(From, To, on),
      M.computed('v', ({ user }) => user),
      M.build
    )
    const checked = pipe(M.between(From, To, on), M.field('v', 'user', Dto), M.build)
    for (const m of [computed, checked]) expect(right(m({ user: row }))).toEqual({ v: O.some({ id: '1' }) })
  })

  it('are not rebuilt by the keys of their encoded form', () => {
    const User = t.partial({ nickName: s })
    const Wire = t.partial({ nick_name: s })
    const rename = S.iso(
      (wire: t.TypeOf<typeof Wire>): t.TypeOf<typeof User> => ({ nickName: wire.nick_name ?? '' }),
      (user) => ({ nick_name: user.nickName ?? '' }),
      User.is
    )
    const m = pipe(
      M.between(s, t.type({ v: opt(Wire.pipe(rename)) }), on),
      M.computed('v', (nickName) => ({ nickName })),
      M.build
    )
    expect(right(m('a'))).toEqual({ v: O.some({ nickName: 'a' }) })
  })

  it('show by each value that they are alike, where only their names say so', () => {
    const pet = (props: t.Props) =>
      t.union([t.type({ kind: t.literal('cat'), ...props }), t.type({ kind: t.literal('dog') })], 'Pet')
    const [cat, dog] = [{ kind: 'cat', chip: '1' }, { kind: 'dog' }]
    const Pet = pet({ chip: s })
    expect(right(M.build(draft(opt(Pet), opt(Pet)))({ v: O.some(cat) }))).toEqual({ v: O.some(cat) })
    const narrower = M.build(draft(opt(Pet), opt(pet({}))))
    expect([issues(narrower({ v: O.some(cat) })), right(narrower({ v: O.some(dog) }))]).toEqual([
      ['unknown_key v>v'],
      { v: O.some(dog) }
    ])
  })

  it('may hold themselves', () => {
    interface Link {
      id: string
      next: O.Option<Link>
    }
    const link = (): t.Type<Link, unknown> => t.recursion('Link', (Self) => t.type({ id: s, next: opt(Self) }))
    const chain = { id: 'a', next: O.some({ id: 'b', next: O.none }) }
    const m = pipe(
      M.between(link(), link(), on),
      M.modify('', (whole) => whole),
      M.build
    )
    expect(right(m(chain))).toEqual(chain)
  })

  it('take no rule on their parts, and no patch that would have to merge them', () => {
    const Home = t.partial({ city: s, zip: s })
    const hidden = M.between(t.type({ v: opt(Row) }), t.type({ v: opt(Row) }), on)
    expect(() =>
      pipe(
        hidden,
        M.modify('v.hash', () => ''),
        M.build
      )
    ).toThrow('Shape.option')
    expect(() => M.buildPatch(draft(Home, opt(Home)))).toThrow('cannot merge')
  })

  it('are blamed at paths that the input has', () => {
    const blamed = (item: t.Mixed, v: unknown) => issues(M.decode(M.build(draft(opt(item), opt(item))))({ v }))
    expect(blamed(t.intersection([Dto, t.type({ n })]), { id: 1 })).toEqual(['type v.id>v', 'missing v.n>v'])
    expect(blamed(t.union([Row, t.type({ a: s, b: s })]), { id: '1' })).toEqual(['missing v.hash>v'])
    expect(blamed(t.union([s, n]), true)).toEqual(['type v>v'])
    expect(blamed(t.array(Dto), [{}])).toEqual(['missing v.0.id>v'])
  })

  it('do not leak through mapOutput', () => {
    const wrapped = (codec: t.Mixed) => X.mapOutput(codec, t.identity)
    expect(left(M.tryBuild(draft(wrapped(Row), wrapped(Dto))))[0].message).toContain('the codec that it wraps')
    expect(right(M.build(draft(wrapped(Row), wrapped(t.type(Row.props))))({ v: row })).v).toBe(row)
  })
})

eachEngine("a target's withMessage", (on) => {
  const said = (result: Either<M.Issues, unknown>) =>
    left(result).map(({ path, message }) => `${path.join('.')}: ${message}`)
  const Name = X.withMessage(X.NonEmptyString, (input) => `name please, not ${JSON.stringify(input)}`)

  it('is the message wherever the codec stands', () => {
    const From = t.type({ a: s, b: s, c: s, d: t.array(s), e: nullable(s), f: s })
    const To = t.type({
      a: Name,
      b: nullable(Name),
      c: opt(Name),
      d: X.nonEmptyArray(Name),
      e: Name,
      f: X.withMessage(n, () => 'a number please')
    })
    const m = pipe(M.between(From, To, { ...on, coerce: true }), M.required('e'), M.build)
    expect(said(m({ a: '', b: '', c: '', d: [''], e: null, f: 'x' }))).toEqual([
      ...['a', 'b', 'c', 'd.0'].map((path) => `${path}: name please, not ""`),
      'e: name please, not undefined',
      'f: a number please'
    ])
  })

  it('is said once for several constraints, also in a patch and for an object', () => {
    const Code = X.withMessage(pipe(s, Shape.minLength(3), Shape.nonBlank), () => 'a code please')
    expect(
      said(M.buildPatch(M.between(t.partial({ v: s }), t.type({ v: Code }), on))({ v: ' ' })({ v: 'abc' }))
    ).toEqual(['v: a code please'])
    const Home = X.withMessage(t.type({ zip: Code }), () => 'an address please')
    expect(said(M.build(M.between(t.type({ zip: s }), Home, on))({ zip: '' }))).toEqual(['zip: an address please'])
  })

  it('is not said of a constraint around it, or of a fault of the source', () => {
    const m = M.build(M.between(t.type({ v: s }), t.type({ v: Shape.minLength(3)(Name) }), on))
    expect([said(m({ v: 'ab' })), said(M.decode(m)({ v: 1 }))]).toEqual([
      ['v: expected a length of at least 3'],
      ['v: expected a string']
    ])
  })
})
