import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, frozen, issues, left, nullable, problems, right } from '../support.js'

const Use = t.keyof({ official: null, usual: null })
const Name = t.intersection([t.type({ use: Use, family: t.string }), t.partial({ given: t.string })])
const Contact = t.intersection([t.type({ system: t.string, value: t.string }), t.partial({ rank: t.number })])
const Patient = t.type({ name: t.array(Name), telecom: t.array(Contact) })
const Form = t.partial({ family: t.string, given: t.string, phone: t.string, email: t.string })

const patient: t.TypeOf<typeof Patient> = frozen({
  name: [
    { use: 'usual', family: 'U' },
    { use: 'official', family: 'O', given: 'G' },
    { use: 'official', family: 'second' }
  ],
  telecom: [
    { system: 'fax', value: 'f' },
    { system: 'phone', value: '1', rank: 2 }
  ]
})

const Shapes = t.array(
  t.union([t.type({ kind: t.literal('circle'), r: t.number }), t.type({ kind: t.literal('square'), side: t.string })])
)

eachEngine('a selector as a source', (on) => {
  const draft = pipe(
    M.between(Patient, Form, on),
    M.field('family', 'name[use=official].family'),
    M.field('given', 'name[use=official].given'),
    M.field('phone', 'telecom[system=phone].value'),
    M.field('email', 'telecom[system="email"].value')
  )

  it('reads the first element that has the value, and absence if none has', () => {
    for (const m of [M.build(draft), M.decode(M.build(draft))])
      expect(right(m(patient))).toStrictEqual({ family: 'O', given: 'G', phone: '1' })
    expect(right(M.build(draft)({ name: [], telecom: [] }))).toStrictEqual({})
  })

  it('searches anew for each element around it', () => {
    const m = pipe(
      M.between(t.array(Patient), t.array(t.partial({ family: t.string, given: t.string })), on),
      M.field('[].family', '[].name[use=official].family'),
      M.field('[].given', '[].name[use=official].given'),
      M.build
    )
    const other = { name: [{ use: 'official', family: 'X' } as const], telecom: [] }
    expect(right(m([patient, other, { name: [], telecom: [] }]))).toStrictEqual([
      { family: 'O', given: 'G' },
      { family: 'X' },
      {}
    ])
  })

  it('reports at the index of the element, once', () => {
    const bad = {
      name: [
        { use: 'usual', family: 1 },
        { use: 'official', family: 2 }
      ],
      telecom: [null]
    }
    expect(issues(M.build(draft)(bad as never))).toEqual(['type name.1.family>family', 'type telecom.0>phone'])
    expect(issues(M.decode(M.build(draft))(bad))).toEqual([
      'type name.0.family>',
      'type name.1.family>family',
      'type telecom.0>phone'
    ])
  })

  it('tells numbers, booleans and text apart, and takes a bare value as text where nothing else fits', () => {
    const Item = t.type({ k: t.union([t.string, t.number, t.boolean]), zip: t.string, 'a.b': t.string, v: t.number })
    const items = [1, '1', true, 'true', 'x]"y'].map((k, v) => ({ k, v, zip: `1${v}`, 'a.b': `http://x/${v}` }))
    const at = (selector: string) =>
      right(
        right(
          M.tryBuild(pipe(M.between(t.array(Item), nullable(t.number), on), M.field('', `${selector}.v` as string)))
        )(items)
      )
    const selectors = [
      '[k=1]',
      '[k="1"]',
      '[k=true]',
      '[k="true"]',
      '[k="x]\\"y"]',
      '[zip=13]',
      '["a.b"="http://x/2"]',
      '[k=2]'
    ]
    expect(selectors.map(at)).toEqual([0, 1, 2, 3, 4, 3, 2, null])
  })

  it('narrows a tagged union, and nests', () => {
    const Drawing = t.type({ layers: Shape.set(t.type({ id: Shape.option(t.number), shapes: Shapes })) })
    const m = pipe(
      M.between(Drawing, t.partial({ r: t.number, square: t.type({ side: t.number }) }), on),
      M.field('r', 'layers[id=2].shapes[kind=circle].r'),
      M.field('square', 'layers[id=2].shapes[kind=square]'),
      M.field('square.side', 'layers[id=2].shapes[kind=square].side', S.intFromString),
      M.build
    )
    const layers = (side: string) =>
      new Set([
        { id: O.none, shapes: [] },
        { id: O.some(2), shapes: [{ kind: 'square', side } as const, { kind: 'circle', r: 3 } as const] }
      ])
    expect(right(m({ layers: layers('4') }))).toStrictEqual({ r: 3, square: { side: 4 } })
    expect(issues(m({ layers: layers('x') }))).toEqual(['conversion layers.1.shapes.0.side>square.side'])
  })

  it('is a problem where it can find nothing, or may find nothing for a target that needs it', () => {
    const reading = (from: string) =>
      left(M.tryBuild(pipe(M.between(Patient, t.type({ x: t.string }), on), M.field('x', from))))
    expect(
      ['name[use=nick].family', 'name[usage=usual].family', 'name[use=usual].family', 'name[use=].family'].map(
        (from) => reading(from)[0].message
      )
    ).toEqual([
      `field: 'name[].use' in the source is never "nick"`,
      expect.stringContaining("has no field 'usage'"),
      expect.stringContaining("'name[use=usual]' may be absent"),
      expect.stringContaining('not a path')
    ])
  })

  it('counts its field as read', () => {
    const Source = t.type({ xs: t.array(t.type({ k: t.string, v: t.string })) })
    const m = pipe(
      M.between(Source, t.partial({ v: t.string }), { ...on, strict: true }),
      M.field('v', 'xs[k=a].v'),
      M.build
    )
    expect(M.explain(m)).toMatch(/v +xs\[k=a\]\.v .*\n\nUnread source fields: none/)
  })

  it('goes back into one element for all rules that select it, if anything is present', () => {
    const back = pipe(M.invert(draft), M.skip('telecom[].rank'), M.build)
    expect(right(back({ family: 'O', given: 'G', email: 'e' }))).toStrictEqual({
      name: [{ use: 'official', family: 'O', given: 'G' }],
      telecom: [{ system: 'email', value: 'e' }]
    })
    expect(right(back({}))).toStrictEqual({ name: [], telecom: [] })
    expect(issues(back({ given: 'G' }))).toEqual(['missing family>name.0.family'])
    expect(problems(M.invert(draft))).toEqual([
      'one_way telecom[system=phone].rank',
      'one_way telecom[system=email].rank'
    ])
  })

  it('in a view changes that element, appends it or removes it, and keeps the others', () => {
    const view = M.buildOptic(draft)
    const edit = (change: t.TypeOf<typeof Form>) => view.modify((form) => ({ ...form, ...change }))(patient)
    expect(edit({})).toBe(patient)
    const changed = edit({ phone: '2' })
    expect(changed.telecom).toStrictEqual([patient.telecom[0], { system: 'phone', value: '2', rank: 2 }])
    expect([changed.name === patient.name, changed.telecom[0] === patient.telecom[0]]).toEqual([true, true])
    expect(edit({ email: 'e' }).telecom).toStrictEqual([...patient.telecom, { system: 'email', value: 'e' }])
    expect(view.set({ family: 'O' })(patient)).toStrictEqual({
      name: [patient.name[0], { use: 'official', family: 'O' }, patient.name[2]],
      telecom: [patient.telecom[0]]
    })
    expect(() => view.set({ given: 'G', phone: '1' })(patient)).toThrow(/cannot be cleared/)
  })

  it('does not turn an element that has another value into the selected one on the way back', () => {
    const m = pipe(
      M.between(t.type({ name: t.array(Name) }), t.partial({ main: Name }), on),
      M.field('main', 'name[use=official]'),
      M.buildBoth
    )
    expect(right(m.reverse({ main: { use: 'official', family: 'O' } }))).toStrictEqual({
      name: [{ use: 'official', family: 'O' }]
    })
    expect(issues(m.reverse({ main: { use: 'usual', family: 'O' } }))).toEqual(['constraint >name.0'])
  })
})

eachEngine('a selector as a target', (on) => {
  const Body = t.partial({ family: nullable(t.string), given: nullable(t.string), phone: nullable(t.string) })
  const draft = pipe(
    M.between(Body, Patient, on),
    M.field('name[use=official].family', 'family'),
    M.field('name[use=official].given', 'given'),
    M.field('telecom[system=phone].value', 'phone')
  )

  it('makes the member that its tag names, with a whole value or from parts', () => {
    const m = pipe(
      M.between(t.partial({ r: t.number, square: t.type({ side: t.string }) }), Shapes, on),
      M.field('[kind=square]', 'square'),
      M.field('[kind=circle].r', 'r'),
      M.buildBoth
    )
    const shapes = [{ kind: 'square', side: 's' } as const, { kind: 'circle', r: 1 } as const]
    expect([m({ r: 1, square: { side: 's' } }), m({ r: 1 })].map(right)).toStrictEqual([shapes, shapes.slice(1)])
    expect(right(m.reverse([...shapes].reverse()))).toStrictEqual({ r: 1, square: { side: 's' } })
  })

  it('leaves a list that may be absent absent if it has no element', () => {
    const m = pipe(
      M.between(t.partial({ v: t.string }), t.partial({ xs: Shape.set(t.type({ k: t.number, v: t.string })) }), on),
      M.field('xs[k=1].v', 'v'),
      M.build
    )
    expect([m({}), m({ v: 'v' })].map(right)).toStrictEqual([{}, { xs: new Set([{ k: 1, v: 'v' }]) }])
  })

  it('in a patch changes that element in place or appends it, and removes one that is cleared', () => {
    const patch = M.buildPatch(draft)
    expect(right(patch({})(patient))).toBe(patient)
    expect(right(patch({ family: 'O', phone: '1' })(patient))).toBe(patient)
    expect(right(patch({ given: null })(patient)).name).toStrictEqual([
      patient.name[0],
      { use: 'official', family: 'O' },
      patient.name[2]
    ])
    expect(right(patch({ phone: '2' })({ name: [], telecom: patient.telecom.slice(0, 1) }))).toStrictEqual({
      name: [],
      telecom: [patient.telecom[0], { system: 'phone', value: '2' }]
    })
    expect(right(patch({ phone: null })(patient)).telecom).toStrictEqual([patient.telecom[0]])
    expect(issues(patch({ family: null })(patient))).toEqual(['missing family>name.1.family'])
    expect(issues(patch({ given: 'G' })({ name: [], telecom: [] }))).toEqual(['missing family>name.0.family'])
  })

  it('is written in place by assign', () => {
    const entity = structuredClone(patient)
    const [list, element] = [entity.telecom, entity.telecom[1]]
    right(M.assign(M.buildPatch(draft), { deep: true })({ phone: '9' })(entity)())
    expect([entity.telecom === list, entity.telecom[1] === element, element?.value]).toEqual([true, true, '9'])
  })

  it('can be listed by only and by pick', () => {
    const patch = pipe(draft, M.patchOptions({ only: ['name[use=official].family'] }), M.buildPatch)
    expect(right(patch({ family: 'N', given: 'X', phone: '9' })(patient))).toStrictEqual({
      ...patient,
      name: [patient.name[0], { use: 'official', family: 'N', given: 'G' }, patient.name[2]]
    })
    expect(right(patch({ family: 'N' })({ name: [], telecom: [] })).name).toStrictEqual([
      { use: 'official', family: 'N' }
    ])
    const m = pipe(draft, M.skip('telecom[].rank'), M.build)
    const picked = (paths: string) => right(right(M.pick(m, paths))({ family: 'F', given: 'G', phone: '1' }))
    expect(['name[use=official].given', 'telecom[].value', 'telecom[system=phone]'].map(picked)).toStrictEqual([
      { name: [{ given: 'G' }] },
      { telecom: [{ value: '1' }] },
      { telecom: [{ system: 'phone', value: '1' }] }
    ])
    const strangers = [
      'telecom[system=fax].value',
      'name[use=nick]',
      'name[__proto__=x]',
      `telecom[system=${'x'.repeat(300)}]`
    ]
    expect(strangers.map((path) => left(M.pick(m, path))[0].code)).toEqual([
      'unknown_key',
      'unknown_key',
      'unknown_key',
      'limit'
    ])
    expect(M.pick(M.build(M.between(Patient, Patient, on)), 'name[use=official]')._tag).toBe('Left')
  })

  it('does not lose what is protected in its element', () => {
    const patch = pipe(draft, M.skip('telecom[system=phone].rank'), M.buildPatch)
    expect(issues(patch({ phone: null })(patient))).toEqual(['constraint >telecom.1'])
    expect(right(patch({ phone: '3' })(patient)).telecom[1]).toStrictEqual({ system: 'phone', value: '3', rank: 2 })
  })

  it('refuses to remove an element if its selector would then find another', () => {
    const telecom = [...patient.telecom, { system: 'phone', value: '2' }]
    expect(issues(M.buildPatch(draft)({ phone: null })({ name: [], telecom }))).toEqual(['constraint >telecom'])
  })

  it('refuses to write two changes onto one element', () => {
    const patch = pipe(
      M.between(t.partial({ a: t.string, b: t.string }), Patient, on),
      M.field('telecom[system=phone].value', 'a'),
      M.field('telecom[rank=2].value', 'b'),
      M.buildPatch
    )
    expect(issues(patch({ a: 'x', b: 'y' })(patient))).toEqual(['constraint >telecom'])
    expect(right(patch({ b: 'y' })(patient)).telecom[1]?.value).toBe('y')
  })

  it('keeps its elements in the order of the rules while lookups wait', async () => {
    const m = pipe(
      M.between(t.type({ a: t.number, b: t.string }), t.array(t.type({ k: t.string, v: t.string })), on),
      M.lookup('[k=a].v', 'a', (n) => TE.right(`#${n}`)),
      M.field('[k=b].v', 'b'),
      M.buildTask
    )
    expect(right(await m({ a: 1, b: 'b' })({})())).toStrictEqual([
      { k: 'a', v: '#1' },
      { k: 'b', v: 'b' }
    ])
  })

  it('ignores a source of the same name whose elements lack its field', () => {
    const m = pipe(
      M.between(Patient, t.type({ telecom: t.array(t.type({ kind: t.string, number: t.string })) }), on),
      M.field('telecom[kind=voice].number', 'telecom[system=phone].value'),
      M.build
    )
    expect(right(m(patient))).toStrictEqual({ telecom: [{ kind: 'voice', number: '1' }] })
  })
})

eachEngine('a selector in a list that has a source', (on) => {
  const copy = M.between(Patient, Patient, on)

  it('modifies, skips or guards the first such element, and keeps the others', () => {
    const m = pipe(
      copy,
      M.modify('name[use=official].family', (family) => `${family}!`),
      M.skip('telecom[system=fax]'),
      M.when('telecom[system=phone].rank', () => false),
      M.build
    )
    expect(right(m(patient))).toStrictEqual({
      name: [patient.name[0], { use: 'official', family: 'O!', given: 'G' }, patient.name[2]],
      telecom: [{ system: 'phone', value: '1' }]
    })
    expect(problems(M.invert(pipe(copy, M.skip('telecom[system=fax]'))))).toEqual(['one_way telecom'])
  })

  it('converts that element both ways', () => {
    const m = pipe(
      copy,
      M.field(
        'telecom[system=phone].value',
        'telecom[system=phone].value',
        S.iso(
          (s: string) => `+${s}`,
          (s) => s.slice(1)
        )
      ),
      M.buildBoth
    )
    const mapped = right(m(patient))
    expect(mapped.telecom.map(({ value }) => value)).toEqual(['f', '+1'])
    expect(right(m.reverse(mapped))).toStrictEqual(patient)
  })

  it('fills it from elsewhere, and appends it if it is lacking', () => {
    const Source = t.partial({ telecom: t.array(Contact), phone: t.string })
    const draft = pipe(
      M.between(Source, t.type({ telecom: t.array(Contact) }), on),
      M.field('telecom[system=phone].value', 'phone')
    )
    const m = pipe(draft, M.required('telecom'), M.required('telecom[system=phone].value'), M.build)
    const [fax, phone] = patient.telecom as [t.TypeOf<typeof Contact>, t.TypeOf<typeof Contact>]
    expect(right(m({ telecom: [phone, fax], phone: '7' })).telecom).toStrictEqual([{ ...phone, value: '7' }, fax])
    expect(right(m({ telecom: [fax], phone: '7' })).telecom).toStrictEqual([fax, { system: 'phone', value: '7' }])
    expect(right(M.buildPatch(draft)({ phone: '7' })({ telecom: [phone, fax] })).telecom).toStrictEqual([
      { ...phone, value: '7' },
      fax
    ])
  })

  it('keeps a skipped element through a patch that replaces the list', () => {
    const patch = pipe(copy, M.skip('telecom[system=phone]'), M.buildPatch)
    const sent = (...telecom: Array<t.TypeOf<typeof Contact>>) => patch({ name: [], telecom })(patient)
    expect(right(sent({ system: 'phone', value: 'x' }, { system: 'sms', value: 's' })).telecom).toStrictEqual([
      patient.telecom[1],
      { system: 'sms', value: 's' }
    ])
    expect(issues(sent({ system: 'sms', value: 's' }))).toEqual(['constraint telecom>telecom'])
  })

  it('is a problem where the element cannot be told from its source', () => {
    const keep = (text: string) => text
    expect(
      problems(
        pipe(copy, M.field('telecom[].system', 'telecom[].system', S.trim), M.modify('telecom[system=fax].value', keep))
      )
    ).toEqual(['conflict telecom[system=fax]'])
    expect(
      problems(pipe(copy, M.modify('telecom[system=fax].value', keep), M.modify('telecom[rank=1].value', keep)))
    ).toEqual(['conflict telecom[rank=1]'])
  })
})

it('gives an Optional that leaves a list without the element alone, and refuses an element that it would not find again', () => {
  const family = M.optic(Patient, 'name[use=official].family')
  const empty = { name: [], telecom: [] }
  expect([family.getOption(patient), family.getOption(empty), family.set('N')(empty) === empty]).toEqual([
    O.some('O'),
    O.none,
    true
  ])
  expect(
    family
      .set('N')(patient)
      .name.map((name) => name.family)
  ).toEqual(['U', 'N', 'second'])
  expect(M.optic(Shapes, '[kind=circle].r').modify((r) => r + 1)([{ kind: 'circle', r: 1 }])).toEqual([
    { kind: 'circle', r: 2 }
  ])
  expect(() => M.optic(Patient, 'name[use=official]').set({ use: 'usual', family: 'N' })(patient)).toThrow(
    M.MappingError
  )
})

eachEngine('the element of a selector', (on) => {
  const Item = t.type({ k: t.string, v: t.string })
  const [List, a] = [t.type({ items: t.array(Item) }), { k: 'a', v: '1' }]

  it('is made where the source of its list is absent', () => {
    const Given = t.partial({ items: nullable(t.array(Item)), a: t.string })
    const Made = t.partial({ items: t.array(t.partial(Item.props)) })
    const draft = pipe(M.between(Given, Made, on), M.field('items[k=a].v', 'a'))
    for (const source of [{ a: '1' }, { a: '1', items: null }])
      expect(right(M.build(draft)(source))).toEqual({ items: [a] })
    expect(right(M.build(draft)({}))).toEqual({})
    expect(right(M.buildPatch(draft)({ a: '1' })({}))).toEqual({ items: [a] })
  })

  it('can have a default, or be required', () => {
    const draft = M.between(List, List, on)
    const [defaulted, required] = [
      pipe(draft, M.withDefault('items[k=a]', { k: 'a', v: 'default' }), M.build),
      pipe(draft, M.required('items[k=a]'), M.build)
    ]
    expect(right(defaulted({ items: [] }))).toEqual({ items: [{ k: 'a', v: 'default' }] })
    expect(issues(required({ items: [] }))).toEqual(['missing items>items.0'])
    for (const mapping of [defaulted, required]) expect(right(mapping({ items: [a] }))).toEqual({ items: [a] })
  })

  it('has its field filled in what a mapping gives', () => {
    const Inner = t.type({ w: t.string })
    const inner = pipe(M.between(t.type({ v: t.string }), Inner), M.field('w', 'v'), M.buildBoth)
    const both = pipe(M.between(List, t.partial({ a: Inner }), on), M.field('a', 'items[k=a]', inner), M.buildBoth)
    expect(right(both.reverse({ a: { w: '1' } }))).toEqual({ items: [a] })
  })

  it('stays when a patch clears what it does not have', () => {
    const Names = t.array(t.partial({ use: t.string, family: t.string, period: t.type({ start: t.string }) }))
    const patch = pipe(
      M.between(t.partial({ start: nullable(t.string) }), Names, on),
      M.field('[use=official].period.start', 'start'),
      M.buildPatch
    )
    const names = [{ use: 'official', family: 'F' }]
    expect(right(patch({ start: null })(names))).toBe(names)
  })

  it("is found in a list that has a source under missing: 'zero'", () => {
    const mapping = pipe(
      M.between(List, List, { ...on, missing: 'zero' }),
      M.modify('items[k=a].v', (v) => `${v}!`),
      M.build
    )
    expect(right(mapping({ items: [a] }))).toEqual({ items: [{ k: 'a', v: '1!' }] })
  })

  it('has its whole path in the issue of an optic', () => {
    expect(() => M.optic(List, 'items[k=a]').set({ k: 'b', v: '' })({ items: [a] })).toThrow(
      expect.objectContaining({ issues: [expect.objectContaining({ target: ['items', 0, 'k'] })] })
    )
  })
})

eachEngine('a rule by a selector', (on) => {
  const Items = t.array(t.partial({ k: t.string, use: t.string, v: t.string }))
  const made = pipe(
    M.between(t.partial({ a: t.string }), Items, on),
    M.field('[k=a].v', 'a'),
    M.constant('[k=a].use', 'home')
  )

  it('is a problem where no rule makes its element', () => {
    const denied = pipe(
      made,
      M.when('[use=home].v', () => false)
    )
    expect(problems(denied)).toEqual(['conflict [use=home].v'])
    expect(() => M.buildPatch(denied)).toThrow('when has no effect here')
    expect(problems(pipe(made, M.modify('[k=typo].v', String)))).toEqual(['conflict [k=typo].v'])
    expect(problems(pipe(made, M.nest('[k=b]')))).toEqual(['conflict [k=b]'])
    expect(problems(pipe(M.between(Items, t.unknown, on), M.unwrap('[k=a]')))).toEqual(['bad_path [k=a]'])
  })

  it('does not remove an element of another member, or one that is required', () => {
    const Body = t.partial({ x: nullable(t.string) })
    const Choices = t.array(
      t.union([t.type({ url: t.string, text: t.string }), t.type({ url: t.string, n: t.number })])
    )
    const draft = pipe(M.between(Body, Choices, on), M.field('[url=a].text', 'x'))
    const [other, own] = [[{ url: 'a', n: 1 }], [{ url: 'a', text: '' }]]
    expect(right(M.buildPatch(draft)({ x: null })(other))).toBe(other)
    expect(right(M.buildPatch(draft)({ x: null })(own))).toEqual([])
    expect(issues(pipe(draft, M.required('[url=a]'), M.buildPatch)({ x: null })(own))).toEqual(['missing x>0.text'])
  })

  it('has its field filled in a default', () => {
    const mapping = pipe(M.between(Items, Items, on), M.withDefault('[k=a]', { v: '1' }), M.build)
    expect(right(mapping([]))).toEqual([{ k: 'a', v: '1' }])
  })
})
