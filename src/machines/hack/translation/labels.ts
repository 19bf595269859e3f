/** A translator that writes each VM label as it stands defines one twice if two functions have it. */

import { List } from 'immutable'
import type { VmError } from '../../../core/errors/error'
import { showPlace, spanText } from '../../../core/errors/places'
import { printable, quote } from '../../../core/errors/quoting'
import { stemOf } from '../../../core/source/paths'
import { scopesIn, type Linked } from '../vm/link'

/** Whether a name in assembly has another as a whole part, as `Main$loop` has `loop`. */
const hasPart = (name: string, part: string): boolean => {
  const spaced = (text: string): string => ` ${text.toLowerCase().replace(/[^a-z\d]+/g, ' ')} `
  return spaced(name).includes(spaced(part))
}

/** For a label that a translation defines twice, the two VM labels that it stands for, and the rule. */
export const hintOnLabel = (linked: Linked, { code, span }: VmError): string | undefined => {
  if (code !== 'duplicate-label' || span === undefined) return undefined
  const written = spanText(span)
  const candidates = List(scopesIn(linked))
    .flatMap(({ name: owner, lines }) =>
      lines.flatMap((line) => (line.op === 'label' ? [{ owner, ...line.name }] : [])),
    )
    .filter(({ text }) => hasPart(written, text))
  const longest = candidates.maxBy(({ text }) => text.length)?.text
  // A label may have been given its file's name, and not its function's.
  const [first, second] = candidates
    .filter(({ text }) => text === longest)
    .sortBy((label) => !hasPart(written, stemOf(label.span.file)))
  if (first === undefined || second === undefined || hasPart(written, first.owner)) return undefined
  const [one, other] = [first, second].map(
    (label) => `${printable(label.owner)} (${showPlace(label.span)})`,
  )
  return `${one} and ${other} each have a label ${quote(first.text)}; a label belongs to its function, so write ${quote(`${first.owner}$${first.text}`)}`
}
