/** Something that is found by its key. `next` belongs to the index that has it. */
export interface Indexed<A> {
  readonly key: unknown
  next: A | undefined
}

/** A chain this long shows keys that the hash does not tell apart. */
const LONGEST = 8

const isHashed = (key: unknown): key is number => typeof key === 'number' && Number.isInteger(key)

/**
 * Finds things by their keys, as a Map does. Integers go into a table of our own, since most of the time of grouping by a Map
 * is its growing. Any other key, and one whose chain is full, goes into a Map.
 */
export class Index<A extends Indexed<A>> {
  private chains: Array<A | undefined> = []
  private shift = 29
  private size = 0
  private others: Map<unknown, A> | undefined = undefined

  get(key: unknown): A | undefined {
    if (isHashed(key) && this.size > 0)
      for (let each = this.chains[this.placeOf(key)]; each !== undefined; each = each.next)
        if (each.key === key) return each
    return this.others?.get(key)
  }

  /** Its key has to be new. */
  add(item: A): void {
    if (isHashed(item.key) && this.size++ >= this.chains.length) this.grow()
    this.put(item)
  }

  private placeOf(key: number): number {
    return Math.imul(key, 0x9e3779b1) >>> this.shift
  }

  private put(item: A): void {
    const { key } = item
    if (isHashed(key)) {
      const place = this.placeOf(key)
      let length = 0
      for (let each = (item.next = this.chains[place]); each !== undefined; each = each.next) length++
      if (length < LONGEST) return void (this.chains[place] = item)
    }
    ;(this.others ??= new Map()).set(key, item)
  }

  private grow(): void {
    const old = this.chains
    this.shift -= 2
    this.chains = new Array<A | undefined>(2 ** (32 - this.shift))
    for (let each of old) {
      while (each !== undefined) {
        const { next } = each
        this.put(each)
        each = next
      }
    }
  }
}
