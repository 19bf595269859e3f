import type { VNode } from 'preact'
import type { VmError } from '../../../core/errors/error'
import type { Invalid } from '../../../core/errors/invalid'
import { reformat } from '../../../core/errors/sentences'
import { plural } from '../../../core/errors/wording'
import { printable } from '../../../core/errors/quoting'
import type { Span } from '../../../core/errors/span'
import { baseName } from '../../../core/source/paths'
import { asSettings } from '../../model/sentences'
import { Icon } from '../icon'
import { capitalised } from '../parts'

/** The values involved in an error, and the hint. */
export const Advice = ({ error }: { readonly error: VmError }): VNode => {
  const { note, hint } = reformat(asSettings, error)
  return (
    <>
      {note && <span class="advice">{printable(note)}</span>}
      {hint && <span class="advice">Hint: {printable(hint)}</span>}
    </>
  )
}

interface ProblemsProps extends Invalid {
  readonly onSeek: (span: Span) => void
}

const Listing = ({ errors, onSeek }: ProblemsProps): VNode => (
  <ul class="problems">
    {errors.map(({ span, ...error }) => (
      <li>
        {span && (
          <button type="button" class="link" onClick={() => onSeek(span)}>
            {baseName(span.file)}:{span.line}
          </button>
        )}{' '}
        {capitalised(printable(reformat(asSettings, error).message))}
        <Advice error={error} />
      </li>
    ))}
  </ul>
)

/** Why the program does not load. */
export const Problems = (props: ProblemsProps): VNode => (
  <>
    <p class="headline">
      <Icon name="alert" />
      {plural(props.count, 'error')} to fix before it can run
    </p>
    <Listing {...props} />
  </>
)

/** What is doubtful in a program that loads. */
export const Warnings = (props: ProblemsProps): VNode | null =>
  props.count === 0 ? null : (
    <details class="warnings">
      <summary>{plural(props.count, 'warning')}</summary>
      <Listing {...props} />
    </details>
  )
