import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'

export class Article {
  title = ''
  subtitle: string | null = null
  seo = { slug: '', indexed: true }
  views = 0
}

const ArticleC = Shape.instance(Article, {
  title: pipe(t.string, Shape.nonBlank),
  subtitle: t.union([t.string, t.null]),
  seo: t.type({ slug: t.string, indexed: t.boolean }),
  views: t.number
})

const Body = pipe(ArticleC, Shape.omit('views'), Shape.deepPartial)

export const patchArticle = M.buildPatch(M.between(Body, ArticleC))
