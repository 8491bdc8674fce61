/** An expression: text, and the expressions in it. One that is used twice is written once, as a constant. */
export interface Term {
  readonly id: number
  parts: ReadonlyArray<string | Term>
  uses: number
  /** For an object or an array that may hold itself, the expression of an empty one. */
  readonly empty?: string
}

export type Piece = string | Term

/** Pieces with commas between them, and text around. */
export const listed = (
  open: string,
  items: ReadonlyArray<Piece | ReadonlyArray<Piece>>,
  close: string
): ReadonlyArray<Piece> => [open, ...items.flatMap((item, i) => [i > 0 ? ', ' : '', item].flat()), close]

/** The expressions of one function. */
export class Terms {
  private count = 0
  private readonly equal = new Map<string, Term>()

  /** A term that is a value of its own, whatever else has its text. `fill` may refer to it. */
  unique(fill: (term: Term) => ReadonlyArray<Piece>, empty?: string): Term {
    const term: Term = { id: this.count++, parts: [], uses: 0, ...(empty && { empty }) }
    term.parts = this.using(fill(term))
    return term
  }

  /** A term that stands for all with its text. */
  shared(...parts: ReadonlyArray<Piece>): Term {
    const key = JSON.stringify(parts.map((part) => (typeof part === 'string' ? part : part.id)))
    const term = this.equal.get(key) ?? this.unique(() => parts)
    this.equal.set(key, term)
    return term
  }

  private using(parts: ReadonlyArray<Piece>): ReadonlyArray<Piece> {
    for (const part of parts) if (typeof part !== 'string') part.uses++
    return parts
  }

  /** The lines of some statements, each after the constants that it is the first to need. */
  print(statements: ReadonlyArray<ReadonlyArray<Piece>>): ReadonlyArray<string> {
    const [lines, names, open] = [[] as Array<string>, new Map<Term, string>(), new Set<Term>()]
    const declare = (term: Term, text: string): string => {
      const name = `$${names.size}`
      names.set(term, name)
      lines.push(`const ${name} = ${text};`)
      return name
    }
    const textOf = (piece: Piece): string => {
      if (typeof piece === 'string') return piece
      if (names.has(piece)) return names.get(piece) as string
      if (open.has(piece) && piece.empty) return declare(piece, piece.empty)
      open.add(piece)
      const text = piece.parts.map(textOf).join('')
      const early = names.get(piece)
      if (early !== undefined) lines.push(`Object.assign(${early}, ${text});`)
      return early ?? (piece.uses > 1 ? declare(piece, text) : text)
    }
    for (const statement of statements.map((each) => this.using(each))) lines.push(statement.map(textOf).join(''))
    return lines
  }
}
