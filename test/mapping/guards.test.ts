import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { boom, eachEngine, frozen, issues, left, nullable, problems, right } from '../support.js'

const never = () => false

const Login = t.type({ user: t.string, role: t.string })
const LoginChange = t.partial({ user: t.string, role: t.string })
const LooseLogin = t.intersection([t.type({ user: t.string }), t.partial({ role: t.string })])
const account = frozen({ login: { user: 'ann', role: 'guest' } })
const grab = { login: { user: 'bo', role: 'root' } }
const renamedOnly = { login: { user: 'bo', role: 'guest' } }

const Tagged = t.union([
  t.type({ tier: t.literal('free'), seats: t.number }),
  t.type({ tier: t.literal('paid'), seats: t.number })
])
const Retagged = t.union([
  t.type({ plan: t.literal('free'), seats: t.number }),
  t.type({ plan: t.literal('paid'), seats: t.number })
])

eachEngine('guards beneath other rules', (on) => {
  const nested = pipe(
    M.between(t.partial({ login: LoginChange }), t.type({ login: Login }), on),
    M.field('login', 'login', M.buildPatch(M.between(LoginChange, Login)))
  )

  it('holds only and when beneath a nested patch', () => {
    expect(right(M.buildPatch(nested)(grab)(account))).toEqual(grab)
    expect(right(pipe(nested, M.patchOptions({ only: ['login.user'] }), M.buildPatch)(grab)(account))).toEqual(
      renamedOnly
    )
    expect(right(pipe(nested, M.when('login.role', never), M.buildPatch)(grab)(account))).toEqual(renamedOnly)
  })

  const Account = t.type({ login: LooseLogin })
  const mapped = pipe(
    M.between(Account, Account, on),
    M.field('login', 'login', M.build(M.between(LooseLogin, LooseLogin)))
  )

  it('holds when, skip and pick beneath a nested mapping', () => {
    const bare = { login: { user: 'bo' } }
    expect(right(pipe(mapped, M.when('login.role', never), M.build)(grab))).toStrictEqual(bare)
    expect(right(pipe(mapped, M.skip('login.role'), M.build)(grab))).toStrictEqual(bare)
    expect(right(right(M.pick(M.build(mapped), 'login.user'))(grab))).toStrictEqual(bare)
  })

  it('merges what a nested mapping, a step or a function gives around a protected place', () => {
    const draft = M.between(Account, Account, on)
    const patches = [
      pipe(mapped, M.when('login.role', never), M.buildPatch),
      pipe(draft, M.field('login', 'login', LooseLogin), M.skip('login.role'), M.buildPatch),
      pipe(
        draft,
        M.computed('login', 'login', (login) => login),
        M.patchOptions({ only: ['login.user'] }),
        M.buildPatch
      ),
      pipe(
        draft,
        M.modify('login', (login) => ({ ...login, role: 'root' })),
        M.when('login.role', never),
        M.buildPatch
      )
    ]
    for (const patch of patches) expect(right(patch(grab)(account))).toEqual(renamedOnly)
  })

  it('refuses to clear the owner of a protected value, but not one that holds none', () => {
    const Owner = t.type({ login: nullable(LooseLogin) })
    const draft = M.between(Owner, Owner, on)
    const patches = [
      pipe(draft, M.patchOptions({ only: ['login.user'] }), M.buildPatch),
      pipe(draft, M.when('login.role', never), M.buildPatch),
      pipe(draft, M.skip('login.role'), M.buildPatch)
    ]
    for (const patch of patches) {
      expect(issues(patch({ login: null })(account))).toEqual(['constraint login>login'])
      expect(right(patch({ login: null })({ login: { user: 'ann' } }))).toEqual({ login: null })
    }
    const allowed = pipe(
      draft,
      M.when('login.role', () => true),
      M.buildPatch
    )
    expect(right(allowed({ login: null })(account))).toEqual({ login: null })
  })

  it('does not ask a guard about a cleared owner that holds nothing of its', () => {
    const Owner = t.type({ login: nullable(LooseLogin) })
    const patch = pipe(M.between(Owner, Owner, on), M.when('login.role', boom), M.buildPatch)
    expect(right(patch({ login: null })({ login: { user: 'ann' } }))).toEqual({ login: null })
  })

  it('does not change a tag that is unlisted, under whatever name it comes', () => {
    const patch = pipe(M.between(Tagged, Retagged, on), M.patchOptions({ only: ['seats'] }), M.buildPatch)
    expect(left(patch({ tier: 'paid', seats: 5 })({ plan: 'free', seats: 1 }))).toMatchObject([
      { target: ['plan'], message: expect.stringContaining('may not be written') }
    ])
    expect(right(patch({ tier: 'free', seats: 5 })({ plan: 'free', seats: 1 }))).toEqual({ plan: 'free', seats: 5 })
  })

  it('leaves an unpicked tag out', () => {
    const seats = right(M.pick(M.build(M.between(Tagged, Retagged, on)), 'seats'))
    expect(right(seats({ tier: 'paid', seats: 5 }))).toStrictEqual({ seats: 5 })
  })

  it('holds on the keys of each kind of record', () => {
    const Records = t.type({
      unknown: t.UnknownRecord,
      open: t.record(t.string, t.string),
      mixed: t.intersection([t.type({ name: t.string }), t.record(t.string, t.string)]),
      map: Shape.map(t.string, t.string)
    })
    const all = (entries: Record<string, string>) => ({
      unknown: entries,
      open: entries,
      mixed: { name: 'n', ...entries },
      map: new Map(Object.entries(entries))
    })
    const draft = pipe(
      M.between(Records, Records, on),
      M.when('unknown.token', never),
      M.when('open.token', never),
      M.when('mixed.token', never),
      M.when('map.token', never),
      M.skip('unknown.salt', 'open.salt', 'mixed.salt', 'map.salt')
    )
    const given = all({ token: 'new', salt: 'new', note: 'new' })
    expect(right(M.build(draft)(given))).toStrictEqual(all({ note: 'new' }))
    expect(right(M.buildPatch(draft)(given)(all({ token: 'old', salt: 'old', note: 'old' })))).toEqual(
      all({ token: 'old', salt: 'old', note: 'new' })
    )
  })

  it('holds on a finite record', () => {
    const Limits = t.record(t.keyof({ soft: null, hard: null }), t.number)
    const patch = pipe(M.between(Limits, Limits, on), M.patchOptions({ only: ['soft'] }), M.buildPatch)
    expect(right(patch({ soft: 5, hard: 50 })({ soft: 1, hard: 10 }))).toEqual({ soft: 5, hard: 10 })
    expect(right(right(M.pick(M.build(M.between(Limits, Limits, on)), 'hard'))({ soft: 1, hard: 2 }))).toEqual({
      hard: 2
    })
  })

  it('adds no hole for a denied element, and drops no element that holds a protected value', () => {
    const Rows = t.array(t.intersection([t.type({ id: t.number }), t.partial({ lock: t.string })]))
    const merging = pipe(M.between(Rows, Rows, on), M.collection('', { mergeBy: 'id' }))
    expect(right(pipe(merging, M.when('[]', never), M.buildPatch)([{ id: 2 }])([{ id: 1 }]))).toEqual([{ id: 1 }])
    const locked = pipe(merging, M.when('[].lock', never), M.buildPatch)
    expect(issues(locked([{ id: 2 }])([{ id: 1, lock: 'x' }]))).toEqual(['constraint >'])
    expect(right(locked([{ id: 2 }])([{ id: 1 }]))).toEqual([{ id: 2 }])
  })

  it('merges a nested patch beneath an optional object and an Option', () => {
    const inner = M.buildPatch(M.between(LoginChange, Login))
    const Change = t.partial({ a: t.partial({ login: LoginChange }) })
    const change = { a: { login: { user: 'bo' } } }
    const optional = pipe(
      M.between(Change, t.partial({ a: t.type({ login: Login }) }), on),
      M.field('a.login', 'a.login', inner),
      M.buildPatch
    )
    const option = pipe(
      M.between(Change, t.type({ a: Shape.option(t.type({ login: Login })) }), on),
      M.field('a.login', 'a.login', inner),
      M.buildPatch
    )
    expect(right(optional(change)({ a: account }))).toEqual({ a: renamedOnly })
    expect(right(option(change)({ a: O.some(account) }))).toEqual({ a: O.some(renamedOnly) })
  })

  it('does not take a promise for permission', () => {
    const asks = (async () => false) as unknown as () => boolean
    const mapping = pipe(M.between(LooseLogin, LooseLogin, on), M.when('role', asks), M.build)
    expect(left(mapping(grab.login))[0].code).toBe('exception')
  })

  it('makes a problem of a rule that can have no effect', () => {
    const Maybe = t.partial({ login: LooseLogin })
    const skipped = pipe(M.between(Maybe, Maybe, on), M.skip('login'))
    expect(problems(pipe(skipped, M.constant('login.role', 'root')))).toEqual(['conflict login.role'])
  })
})

eachEngine('only, in a union', (on) => {
  it('neither writes nor replaces a member that lacks the listed path', () => {
    const Owner = t.type({ by: t.union([t.partial({ name: t.string }), t.string, t.array(t.number), t.null]) })
    const patch = pipe(M.between(Owner, Owner, on), M.patchOptions({ only: ['by.name'] }), M.buildPatch)
    const changes: ReadonlyArray<readonly [t.TypeOf<typeof Owner>['by'], t.TypeOf<typeof Owner>['by']]> = [
      ['a', 'b'],
      ['a', { name: 'b' }],
      [null, 'b'],
      [[], [1]]
    ]
    for (const [from, to] of changes) expect(issues(patch({ by: to })({ by: from }))).toEqual(['constraint by>by'])
    expect(right(patch({ by: { name: 'b' } })({ by: null }))).toEqual({ by: { name: 'b' } })
    expect(right(patch({ by: 'a' })({ by: 'a' }))).toEqual({ by: 'a' })
  })
})

eachEngine('a rule for one key', (on) => {
  it('wins over a later rule for all', () => {
    const [From, To] = [
      t.record(t.string, t.partial({ raw: t.string })),
      t.record(t.string, t.partial({ shown: t.string }))
    ]
    const mapping = pipe(M.between(From, To, on), M.skip('admin.shown'), M.field('{}.shown', '{}.raw'), M.build)
    expect(right(mapping({ admin: { raw: 'a' }, guest: { raw: 'g' } }))).toStrictEqual({
      admin: {},
      guest: { shown: 'g' }
    })
    const filled = pipe(
      M.between(t.record(t.string, nullable(t.number)), t.record(t.string, t.number), on),
      M.withDefault('max', 9),
      M.withDefault('{}', 0),
      M.build
    )
    expect(right(filled({ min: null, max: null }))).toEqual({ min: 0, max: 9 })
  })

  it('has one row in explain', () => {
    const Flags = t.record(t.string, t.boolean)
    expect(
      M.explain(pipe(M.between(Flags, Flags, on), M.when('beta', never), M.build)).match(/^beta .*when/gm)
    ).toHaveLength(1)
  })
})
