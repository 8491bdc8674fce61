import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, problems, right } from '../support.js'

eachEngine('values', (on) => {
  it('keeps the form of the absence that a function gives', () => {
    const Note = t.type({ note: t.union([t.string, t.null, t.undefined]) })
    const mapping = pipe(
      M.between(Note, Note, on),
      M.computed('note', 'note', (note) => note),
      M.build
    )
    for (const note of [undefined, null]) expect(right(mapping({ note }))).toStrictEqual({ note })
  })

  it('does not take a promise for an object', () => {
    const Loose = t.partial({ n: t.number })
    const later = (async () => ({ n: 1 })) as unknown as () => { n: number }
    const draft = M.between(t.type({ a: Loose }), t.type({ a: Loose }), on)
    for (const mapping of [pipe(draft, M.modify('a', later), M.build), pipe(draft, M.computed('a', later), M.build)])
      expect(left(mapping({ a: {} }))).toMatchObject([{ code: 'type', target: ['a'] }])
    expect(issues(M.decode(M.build(draft))({ a: later() }))).toEqual(['type a>a'])
    const asked = pipe(
      t.number,
      Shape.refine((() => Promise.reject(new Error('late'))) as unknown as () => boolean, 'expected an answer')
    )
    expect(issues(M.build(M.between(t.number, asked, on))(1))).toEqual(['exception >'])
  })

  it('converts a sized number by a rule for numbers, before it coerces', () => {
    const mapping = pipe(
      M.between(t.type({ a: Shape.int, b: Shape.int32 }), t.type({ a: Shape.date, b: Shape.date }), {
        ...on,
        coerce: true
      }),
      M.convert(t.number, Shape.date, S.dateFromUnixSeconds),
      M.build
    )
    expect(right(mapping({ a: 60, b: 1 }))).toEqual({ a: new Date(60_000), b: new Date(1000) })
  })

  it('makes an element of each entry, but no entry of an element', () => {
    const [Entries, Elements] = [t.type({ by: t.record(t.string, t.string) }), t.type({ all: t.array(t.string) })]
    const values = pipe(M.between(Entries, Elements, on), M.field('all[]', 'by{}'), M.build)
    expect(right(values({ by: { x: 'a', y: 'b' } }))).toEqual({ all: ['a', 'b'] })
    expect(problems(pipe(M.between(Elements, Entries, on), M.field('by{}', 'all[]')))).toEqual(['mismatch by'])
  })
})

eachEngine('accessors', (on) => {
  it('writes a prop that is read by a method through its setter', () => {
    class Lamp {
      #watts = 0
      getWatts() {
        return this.#watts
      }
      setWatts(watts: number) {
        this.#watts = watts
      }
    }
    const draft = M.between(
      t.type({ watts: t.number }),
      Shape.instance(Lamp, { watts: t.number }, { read: { watts: (lamp) => lamp.getWatts() } }),
      on
    )
    const patch = M.buildPatch(draft)
    const lamps = [
      M.build(draft)({ watts: 40 }),
      patch({ watts: 40 })(new Lamp()),
      M.assign(patch)({ watts: 40 })(new Lamp())()
    ]
    for (const lamp of lamps.map(right)) expect([lamp.getWatts(), Object.keys(lamp)]).toEqual([40, []])
  })

  it('leaves a prop with only a getter alone, and refuses a rule for it', () => {
    class Square {
      side = 0
      get area() {
        return this.side ** 2
      }
    }
    const props = { side: t.number, area: t.number }
    const draft = M.between(t.type(props), Shape.instance(Square, props), on)
    expect(right(M.build(draft)({ side: 3, area: 0 })).area).toBe(9)
    expect(problems(pipe(draft, M.constant('area', 1)))).toEqual(['conflict area'])
  })

  it('writes a parent over an initialiser', () => {
    class Engine {
      car: Car | null = null
    }
    class Car {
      engine = new Engine()
    }
    const EngineC: t.Type<Engine, unknown> = t.recursion('Engine', () =>
      Shape.instance(Engine, { car: nullable(CarC) })
    )
    const CarC: t.Type<Car, unknown> = t.recursion('Car', () => Shape.instance(Car, { engine: EngineC }))
    const car = right(
      pipe(M.between(t.type({ engine: t.type({}) }), CarC, on), M.parent('engine.car'), M.build)({ engine: {} })
    )
    expect(car.engine.car).toBe(car)
  })
})

eachEngine('where an issue is', (on) => {
  const faults = (codec: t.Mixed, input: unknown) =>
    left(M.decode(M.build(M.between(codec, codec, on)))(input)).map(({ path }) => path.join('.'))

  it('is in the member whose nested or optional tag matches', () => {
    const nested = (op: string, args: t.Props) => t.type({ meta: t.type({ op: t.literal(op) }), args: t.partial(args) })
    expect(
      faults(t.union([nested('add', { x: t.number }), nested('say', { text: t.string })]), {
        meta: { op: 'say' },
        args: { text: 0 }
      })
    ).toEqual(['args.text'])
    const optional = (op: string, arg: t.Mixed) => t.intersection([t.partial({ op: t.literal(op) }), t.type({ arg })])
    expect(faults(t.union([optional('add', t.number), optional('say', t.string)]), { op: 'say', arg: true })).toEqual([
      'arg'
    ])
  })

  it('is in the tuple whose tag matches', () =>
    expect(
      faults(t.union([t.tuple([t.literal('add'), t.number]), t.tuple([t.literal('say'), t.string])]), ['say', 1])
    ).toEqual(['1']))

  it('is not inside text that a step has parsed', () => {
    const Body = t.type({ n: t.number })
    const mapping = pipe(
      M.between(t.type({ body: t.string }), t.type({ body: Body }), on),
      M.field('body', 'body', S.jsonFromString.pipe(Body as t.Mixed)),
      M.build
    )
    expect(left(mapping({ body: '{"n":"?"}' })).map(({ path }) => path)).toEqual([['body']])
  })

  it('is where the input has the element of a collected list', () => {
    const Shelves = t.array(t.type({ boxes: t.array(t.type({ n: t.string })) }))
    const mapping = pipe(
      M.between(Shelves, t.type({ ns: t.array(t.number) }), on),
      M.field('ns', '[].boxes[].n', t.array(S.intFromString)),
      M.build
    )
    expect(issues(mapping([{ boxes: [{ n: '1' }] }, { boxes: [{ n: '2' }, { n: '?' }] }]))).toEqual([
      'type 1.boxes.1.n>ns.2'
    ])
  })

  it('is said to be the key when it is', () => {
    const mapping = M.build(
      M.between(Shape.map(t.string, t.string), Shape.map(t.number, t.number), { ...on, coerce: true })
    )
    const messages = left(
      mapping(
        new Map([
          ['?', '1'],
          ['2', '?']
        ])
      )
    ).map(({ message }) => message.endsWith('in the key'))
    expect(messages).toEqual([true, false])
  })

  it('is at each element that has an equal bad value, when a step feeds two fields', () => {
    const mapping = pipe(
      M.between(t.array(t.type({ text: t.string })), t.array(t.type({ min: t.number, max: t.number })), on),
      M.field(['[].min', '[].max'], '[].text', S.intFromString),
      M.build
    )
    expect(new Set(left(mapping([{ text: '?' }, { text: '?' }])).map(({ path }) => path[0]))).toEqual(new Set([0, 1]))
  })

  it('is reported once by a task', async () => {
    const mapping = pipe(
      M.between(t.array(t.string), pipe(t.array(t.string), Shape.maxLength(2)), on),
      M.lookup('[]', '[]', (key) => TE.right(key)),
      M.buildTask
    )
    expect(issues(await mapping(['a', 'b', 'c'])({})())).toEqual(['constraint >'])
  })
})

eachEngine('props with only a getter', (on) => {
  class Cube {
    side = 0
    get volume() {
      return this.side ** 3
    }
  }
  const props = { side: t.number, volume: pipe(t.number, Shape.max(10)) }
  const CubeC = Shape.instance(Cube, props)

  it('checks what the class works out', () => {
    const mapping = M.build(M.between(t.type({ side: t.number, volume: t.number }), CubeC, on))
    expect(issues(mapping({ side: 3, volume: 0 }))).toEqual(['constraint >volume'])
    expect(M.pick(mapping, 'volume')._tag).toBe('Left')
  })

  it('does not decode a value that the class would not give', () => {
    const decode = M.decode(M.build(M.between(CubeC, t.type(props), on)))
    expect([8, 7].map((volume) => decode({ side: 2, volume })._tag)).toEqual(['Right', 'Left'])
  })
})

eachEngine('a projection', (on) => {
  it('has an object just when the whole mapping has it', () => {
    const mapping = pipe(
      M.between(t.partial({ x: t.number, y: t.number }), t.type({ at: t.partial({ x: t.number, y: t.number }) }), on),
      M.field('at.x', 'x'),
      M.field('at.y', 'y'),
      M.withDefault('at', { x: 99 }),
      M.build
    )
    const x = right(M.pick(mapping, 'at.x'))
    expect([x({ y: 1 }), x({})].map(right)).toStrictEqual([{ at: {} }, { at: { x: 99 } }])
  })
})
