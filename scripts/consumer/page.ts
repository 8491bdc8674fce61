import { results } from './results.js'

void results().then((text) => document.body.append(text))
