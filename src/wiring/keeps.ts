import { reshapes } from './links.js'
import { anywhere, isPatchStep } from './walk.js'
import type { Wire } from './Wiring.js'

/** What a nested mapping does is its own affair: the rules of this draft are in the copy of what it gives. */
const isOwn = (wire: Wire): boolean => wire.kind !== 'nested'

/** Whether something of a current value outlasts its being replaced: what is guarded, added to or merged onto. */
export const keepsAnything: (wire: Wire) => boolean = /* @__PURE__ */ anywhere((wire) => {
  switch (wire.kind) {
    case 'place':
      return wire.withheld || wire.feed.kind === 'parent' || wire.guards.length + wire.shields.length > 0
    case 'list':
      return wire.mode !== 'replace' || wire.items === undefined
    case 'dictionary':
      return wire.appends || wire.entries.loops.length === 0
    default:
      return isPatchStep(wire)
  }
}, isOwn)

/** Whether a copy gives anything other than it is given. */
export const altersAnything: (wire: Wire) => boolean = /* @__PURE__ */ anywhere(
  (wire) =>
    wire.kind === 'step' ||
    (wire.kind === 'object' && wire.partial) ||
    (wire.kind === 'place' &&
      (wire.withheld ||
        wire.feed.kind !== 'read' ||
        !!wire.fallback ||
        wire.guards.length + wire.modifiers.length > 0)),
  isOwn
)

/** Whether anything is selected, keyed, grouped, ungrouped or filtered. */
export const rearranges: (wire: Wire) => boolean = /* @__PURE__ */ anywhere(
  (wire) =>
    wire.kind === 'select' ||
    (wire.kind === 'list' && wire.selected.length > 0) ||
    ((wire.kind === 'list' || wire.kind === 'dictionary') && reshapes(wire))
)
