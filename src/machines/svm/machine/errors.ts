/** The coursework's errors, with the help that the tools add to them. */

import { Set } from 'immutable'
import type { VmError } from '../../../core/errors/error'
import { report, withHint, type Invalid } from '../../../core/errors/invalid'
import { spanText } from '../../../core/errors/places'
import { separate, type Problem } from '../../../core/errors/problems'
import { codeLines, withoutComments, type Token } from '../../../core/source/lexicon'
import { parsePiece } from '../../../core/source/parsing'
import type { Source } from '../../../core/source/source'
import { MAX_MEMORY_CELLS, needsMemory } from '../../../core/state/address'
import type { SvmError } from '../errors'
import { withHints } from './hints'
import { lexicon } from './lexicon'

/** A fault, which names the option that would avoid it. */
export const explainFault = ({ cellsNeeded, ...error }: SvmError): VmError =>
  cellsNeeded === undefined || cellsNeeded > MAX_MEMORY_CELLS
    ? error
    : { ...error, ...needsMemory(cellsNeeded) }

/** The label that a line defines, or was meant to, as `loop:` and `#loop:` are. */
const labelMeantBy = ({ text }: Token): ReadonlyArray<string> => {
  const [, hashed, colonned] = /^\s*(?:#\s*(\w+)|(\w+)\s*:)/.exec(text) ?? []
  return [hashed ?? colonned ?? []].flat()
}

/** The errors of a source that did not load. */
export const explainLines =
  (source: Source) =>
  (errors: Iterable<SvmError>): Invalid => {
    const lines = codeLines(source, withoutComments(lexicon, source.text))
    const labels = Set(lines.flatMap(labelMeantBy))
    // A badly written label is one error, not one more for each jump to it.
    const isEcho = ({ code, span }: SvmError): boolean =>
      code === 'undefined-label' && span !== undefined && labels.has(spanText(span))
    const explain = (error: VmError): ReadonlyArray<Problem> => {
      const { code, span } = error
      const line = span && lines[span.line - 1]
      if (line && code === 'syntax')
        return separate(parsePiece(lexicon, (one) => withHints(one, error))(line)).problems
      return [
        span && code === 'undefined-label'
          ? { ...error, misspelt: [spanText(span), labels] }
          : error,
      ]
    }
    const shown = report([...errors].filter((error) => !isEcho(error)))
    return { ...shown, errors: shown.errors.flatMap(explain).map(withHint) }
  }
