import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, expectTypeOf, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, problems, right } from '../support.js'

const Base = t.type({ pk: t.string, created: t.number, note: nullable(t.string) })
const BaseDto = t.type({ id: t.number, createdAt: Shape.date, note: t.string })
const base = pipe(
  M.between(Base, BaseDto),
  M.field('id', 'pk', S.intFromString),
  M.field('createdAt', 'created', S.dateFromMillis),
  M.withDefault('note', '')
)
const [User, UserDto] = [Shape.extend({ login: t.string })(Base), Shape.extend({ name: t.string })(BaseDto)]
const user = { pk: '1', created: 0, note: null, login: 'a' }
const dto = { id: 1, createdAt: new Date(0), note: '', name: 'a' }

eachEngine('include', (on) => {
  const draft = pipe(M.between(User, UserDto, on), M.include(base), M.field('name', 'login'))

  it('takes over the rules of a base, in every mode', () => {
    const mapping = M.buildBoth(draft)
    expect(right(mapping(user))).toEqual(dto)
    expect(right(mapping.reverse(dto))).toEqual({ ...user, note: '' })
    expect(issues(mapping({ ...user, pk: 'x' }))).toEqual(['conversion pk>id'])
    expect(right(M.buildPatch(draft)({ ...user, pk: '2', note: 'n' })(dto))).toEqual({ ...dto, id: 2, note: 'n' })
    expect(M.buildOptic(draft).set({ ...dto, id: 3 })(user)).toEqual({ ...user, pk: '3' })
  })

  it('overrides earlier rules, and is overridden by later ones', () => {
    const included = M.include(base)
    const mapping = pipe(
      M.between(User, UserDto, on),
      M.constant('id', 7),
      included,
      M.withDefault('note', 'later'),
      M.computed('name', ({ login }) => login),
      M.build
    )
    expect(right(mapping(user))).toEqual({ ...dto, note: 'later' })
  })

  it('brings checks, functions of the whole source and the environment, also through another include', () => {
    const guarded = pipe(
      base,
      M.withEnv<{ most: number }>(),
      M.computed('note', ({ pk }, { most }) => `${pk} of ${most}`),
      M.check(({ id }, { most }) => id <= most, 'expected a known id', 'id')
    )
    const middle = pipe(M.between(Base, BaseDto), M.include(guarded))
    const mapping = pipe(M.between(User, UserDto, on), M.include(middle), M.field('name', 'login'), M.buildReader)
    expectTypeOf(mapping(user)).parameter(0).toEqualTypeOf<{ most: number }>()
    expect(right(mapping(user)({ most: 2 })).note).toBe('1 of 2')
    expect(issues(mapping(user)({ most: 0 }))).toEqual(['constraint pk>id'])
  })
})

it('reports an included rule that does not fit, and an inverted draft', () => {
  const loosely = (draft: object) => draft as M.Draft<t.Mixed, t.Mixed, object, never>
  expect(problems(pipe(M.between(Shape.omit('pk')(User), BaseDto), M.include(loosely(base))))).toEqual(['bad_path pk'])
  expect(problems(pipe(M.between(Base, Base), M.include(loosely(M.invert(base)))))).toEqual(['conflict '])
})

eachEngine('a function that is generic in its codecs', (on) => {
  const Page = <C extends t.Mixed>(Item: C) => t.type({ items: t.array(Item), total: t.number })
  const page = <A extends t.Mixed, B extends t.Mixed>(Item: A, Dto: B, item: M.Mapping<t.TypeOf<A>, t.TypeOf<B>>) =>
    pipe(M.between(Page(Item), Page(Dto), on), M.convert(Item, Dto, item))

  it('gives a draft that is checked where it is built', () => {
    const mapping = M.build(page(Base, BaseDto, M.build(base)))
    expectTypeOf(right(mapping({ items: [], total: 0 })).items).toEqualTypeOf<Array<t.TypeOf<typeof BaseDto>>>()
    expect(right(mapping({ items: [user], total: 1 }))).toEqual({
      items: [{ id: 1, createdAt: new Date(0), note: '' }],
      total: 1
    })
    expect(issues(mapping({ items: [{ ...user, pk: '' }], total: 1 }))).toEqual(['conversion items.0.pk>items.0.id'])
  })
})

eachEngine('a base that comes by two ways', (on) => {
  it('modifies and checks once', () => {
    const draft = M.between(t.type({ n: t.number }), t.type({ n: t.number }), on)
    const cents = pipe(
      draft,
      M.modify('n', (n) => n * 100),
      M.check(({ n }) => n > 0, 'expected more')
    )
    const mapping = pipe(draft, M.include(pipe(draft, M.include(cents))), M.include(cents), M.build)
    expect(right(mapping({ n: 1 }))).toEqual({ n: 100 })
    expect(issues(mapping({ n: 0 }))).toEqual(['constraint >'])
  })
})
