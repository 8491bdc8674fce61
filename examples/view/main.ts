import { profile } from './profile.js'

const user = {
  display_name: 'Shop',
  password_hash: 'secret',
  phones: [
    { id: 1, number: '111', verified_by: 'sms' },
    { id: 2, number: '222', verified_by: 'call' }
  ]
}

console.log(
  JSON.stringify(
    profile.modify((view) => ({ displayName: view.displayName.toUpperCase(), phones: [{ id: 2, number: '333' }] }))(
      user
    )
  )
)
