// The mappings of eight fields. They are apart from their jobs, so that the plugin can run them.
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as t from 'io-ts'

const Flat = t.type({
  user_id: t.number,
  first_name: t.string,
  last_name: t.string,
  e_mail: t.string,
  is_active: t.boolean,
  zip_code: t.string,
  login_count: t.number,
  time_zone: t.string
})
export const props = {
  userId: t.number,
  firstName: t.string,
  lastName: t.string,
  eMail: t.string,
  isActive: t.boolean,
  zipCode: t.string,
  loginCount: t.number,
  timeZone: t.string
}

export class User {
  userId = 0
  firstName = ''
  lastName = ''
  eMail = ''
  isActive = false
  zipCode = ''
  loginCount = 0
  timeZone = ''
}

export const flat = M.build(M.between(Flat, t.type(props), { naming: 'loose' }))
export const classed = M.build(M.between(Flat, Shape.instance(User, props), { naming: 'loose' }))
