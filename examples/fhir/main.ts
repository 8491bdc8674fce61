import * as M from 'bifocal-ts'
import { form, toForm } from './patient.js'
import { sample } from './sample.js'

const filled = M.orThrow(toForm)(sample)
console.log('The form:', JSON.stringify(filled))
console.log('A new record from it:', JSON.stringify(M.orThrow(toForm.reverse)(filled)))

const edited = form.set({ ...filled, phone: '555-0199', email: 'patient@mail.example' })(sample)
console.log('The contacts after an edit:', JSON.stringify(edited.telecom))
