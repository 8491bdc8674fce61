import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import { Article, patchArticle } from './article.js'

const article = Object.assign(new Article(), {
  title: 'Lenses',
  subtitle: 'A primer',
  seo: { slug: 'lenses', indexed: true },
  views: 41
})

for (const body of ['{"subtitle":null,"seo":{"indexed":false}}', '{"title":" "}']) {
  console.log(
    pipe(
      M.decode(patchArticle)(JSON.parse(body))(article),
      E.match(Issue.format, (patched) => `${patched.constructor.name} ${JSON.stringify(patched)}`)
    )
  )
}
