// Other kinds of mapping, each against hand-written code that returns an Either.
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as t from 'io-ts'
import { ours, planned } from './crowd.js'
import { classed, flat, props, User } from './flat.js'
import { github } from './github.js'
import { isObject, left, parsed, right } from './handwritten.js'

const range = (length) => Array.from({ length }, (_, i) => i)
const fields = (keys, make) => Object.fromEntries(keys.map((key) => [key, make(key)]))

/** A baseline that would be long to type is written out by a loop, as the same literals that a person would write. */
const written = (body, helpers = '') =>
  new Function('right', 'left', `${helpers}\nreturn (s) => { ${body} }`)(right, left)

const flats = parsed((i) => ({
  user_id: i,
  first_name: `f${i}`,
  last_name: `l${i}`,
  e_mail: `e${i}`,
  is_active: i % 2 === 0,
  zip_code: `z${i}`,
  login_count: i * 3,
  time_zone: `t${i}`
}))
const rename = (s) =>
  right({
    userId: s.user_id,
    firstName: s.first_name,
    lastName: s.last_name,
    eMail: s.e_mail,
    isActive: s.is_active,
    zipCode: s.zip_code,
    loginCount: s.login_count,
    timeZone: s.time_zone
  })

/** The check that a typed call makes, written by hand. */
const isFlat = (s) =>
  isObject(s) &&
  !Array.isArray(s) &&
  typeof s.user_id === 'number' &&
  typeof s.first_name === 'string' &&
  typeof s.last_name === 'string' &&
  typeof s.e_mail === 'string' &&
  typeof s.is_active === 'boolean' &&
  typeof s.zip_code === 'string' &&
  typeof s.login_count === 'number' &&
  typeof s.time_zone === 'string'

const toUser = (s) => {
  const user = new User()
  user.userId = s.user_id
  user.firstName = s.first_name
  user.lastName = s.last_name
  user.eMail = s.e_mail
  user.isActive = s.is_active
  user.zipCode = s.zip_code
  user.loginCount = s.login_count
  user.timeZone = s.time_zone
  return right(user)
}

const checking = (map, mapping, name) => () => ({
  inputs: flats,
  baseline: (s) => (isFlat(s) ? map(s) : left),
  contenders: { ...ours(mapping), ...planned(name), 'by hand, no checks': () => map }
})

const loose = { naming: 'loose' }

export const jobs = {
  'flat rename, same checks': checking(rename, flat, 'flat'),
  'class target, same checks': checking(toUser, classed, 'classed'),
  patch: () => {
    const Home = t.type({ city: t.string, zip: t.string })
    const patch = M.buildPatch(
      M.between(
        t.partial({ first_name: t.string, login_count: t.number, home: t.partial(Home.props) }),
        t.type({ ...props, home: Home }),
        loose
      )
    )
    const byHand = (p) => (current) => {
      const next = { ...current }
      if (p.first_name !== undefined) next.firstName = p.first_name
      if (p.login_count !== undefined) next.loginCount = p.login_count
      if (p.home !== undefined) {
        next.home = { ...current.home }
        if (p.home.city !== undefined) next.home.city = p.home.city
        if (p.home.zip !== undefined) next.home.zip = p.home.zip
      }
      return right(next)
    }
    const changes = (i) =>
      [
        { first_name: `n${i}` },
        { login_count: -i - 1, home: { city: `m${i}` } },
        { first_name: `n${i}`, home: { zip: `y${i}` } }
      ][i % 3]
    const inputs = parsed((i) => [changes(i), { ...rename(flats[i]).right, home: { city: 'c', zip: 'z' } }])
    return { inputs, baseline: (pair) => byHand(pair[0])(pair[1]), contenders: ours((pair) => patch(pair[0])(pair[1])) }
  },
  'tagged union of ten': () => {
    const union = (id, value) =>
      t.union(range(10).map((n) => t.type({ kind: t.literal(`k${n}`), [id]: t.string, [value + n]: t.number })))
    return {
      inputs: parsed((i) => ({ kind: `k${i % 10}`, event_id: `e${i}`, [`value_${i % 10}`]: i })),
      baseline: written(
        `switch (s.kind) { ${range(10)
          .map((n) => `case 'k${n}': return right({ kind: s.kind, eventId: s.event_id, value${n}: s.value_${n} })`)
          .join('\n')} } return left`
      ),
      contenders: ours(M.build(M.between(union('event_id', 'value_'), union('eventId', 'value'), loose)))
    }
  },
  'deep object': () => {
    const [texts, parts, maps] = [range(15).map((n) => `s${n}`), range(6).map((n) => `p${n}`), ['a', 'b', 'c']]
    const Part = t.type({
      list: t.array(t.string),
      ...fields(maps, () => Shape.map(t.string, Shape.map(t.string, t.string)))
    })
    const Deep = t.type({ ...fields(texts, () => t.string), ...fields(parts, () => Part) })
    const table = (make) => new Map(range(3).map((n) => [`k${n}`, make(n)]))
    const part = (i) => ({
      list: range(5).map((n) => `i${i}${n}`),
      ...fields(maps, () => table(() => table((n) => `v${i}${n}`)))
    })
    const copy =
      'const copy = (m) => { const out = new Map(); for (const [k, v] of m) out.set(k, new Map(v)); return out }'
    const copyPart = 'const part = (p) => ({ list: p.list.slice(), a: copy(p.a), b: copy(p.b), c: copy(p.c) })'
    return {
      inputs: range(200).map((i) => ({ ...fields(texts, (key) => key + i), ...fields(parts, () => part(i)) })),
      baseline: written(
        `return right({ ${[...texts.map((key) => `${key}: s.${key}`), ...parts.map((key) => `${key}: part(s.${key})`)]} })`,
        `${copy}\n${copyPart}`
      ),
      contenders: ours(M.build(M.between(Deep, Deep)))
    }
  },
  'wide object': () => {
    const keys = range(100).map((n) => `f${n}`)
    const Cell = t.type({ at: t.number, note: t.union([t.string, t.null]), tags: t.array(t.string) })
    const Wide = t.type(fields(keys, () => Cell))
    return {
      inputs: parsed((i) => fields(keys, (key) => ({ at: i, note: i % 2 ? key : null, tags: [key] })), 20),
      baseline: written(
        `return right({ ${keys.map((key) => `${key}: cell(s.${key})`)} })`,
        'const cell = (c) => ({ at: c.at, note: c.note, tags: c.tags.slice() })'
      ),
      contenders: ours(M.build(M.between(Wide, Wide)))
    }
  },
  'GitHub payloads': github
}
