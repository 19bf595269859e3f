import type { VNode } from 'preact'
import type { VmError } from '../../../core/errors/error'
import type { Invalid } from '../../../core/errors/invalid'
import { plural } from '../../../core/errors/phrases'
import { printable } from '../../../core/errors/quoting'
import type { Span } from '../../../core/errors/span'
import { baseName } from '../../../core/source/paths'
import { Icon } from '../icon'
import { capitalised } from '../parts'

/** The values involved in an error, and the hint. */
export const Advice = ({ error: { note, hint } }: { readonly error: VmError }): VNode => (
  <>
    {note && <span class="advice">{printable(note)}</span>}
    {hint && <span class="advice">Hint: {printable(hint)}</span>}
  </>
)

interface ProblemsProps {
  readonly invalid: Invalid
  readonly onSeek: (span: Span) => void
}

/** Why the program does not load. */
export const Problems = ({ invalid: { errors, count }, onSeek }: ProblemsProps): VNode => (
  <>
    <p class="headline">
      <Icon name="alert" />
      {plural(count, 'error')} to fix before it can run
    </p>
    <ul class="problems">
      {errors.map(({ span, ...error }) => (
        <li>
          {span && (
            <button type="button" class="link" onClick={() => onSeek(span)}>
              {baseName(span.file)}:{span.line}
            </button>
          )}{' '}
          {capitalised(printable(error.message))}
          <Advice error={error} />
        </li>
      ))}
    </ul>
  </>
)
