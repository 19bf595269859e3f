/** Under the editor: how the program's expectations went. */

import type { VNode } from 'preact'
import { grouped, plural } from '../../../core/errors/wording'
import type { Span } from '../../../core/errors/span'
import { toFlags, type Options } from '../../../core/machine/options'
import { commandLine, pathWord } from '../../../tools/report/command-line'
import type { LineResult } from '../../../tools/testing/by-line'
import type { Tests } from '../../browser/testing'
import { Icon } from '../icon'
import { Button, capitalised, type PageProps } from '../parts'

interface SummaryProps extends Pick<PageProps, 'send'> {
  readonly tests: Tests
  readonly isInvalid: boolean
  /** Those of Settings. */
  readonly options: Options
  readonly onSeek: (span: Span) => void
}

const Failed = ({ first, tests, send, onSeek }: SummaryProps & { first: LineResult }): VNode => {
  const { span, lead } = first
  return (
    <>
      <Button
        class="link"
        label={`line ${span.line}`}
        title="Go to the first failure"
        onClick={() => onSeek(span)}
      />
      {lead && (
        <Button
          class="link"
          label="Show why"
          onClick={() => send({ kind: 'show-failure', lead })}
        />
      )}
      <Button class="link" label="Find the line at fault" onClick={tests.suspect} />
    </>
  )
}

const Outcome = (props: SummaryProps): VNode => {
  const { latest, doing, resume, insist } = props.tests
  if (props.isInvalid) return <span class="muted">Not tested until the errors are fixed.</span>
  if (doing !== undefined) return <span class="muted">Testing. Esc stops. {doing}</span>
  if (resume) {
    return (
      <>
        Testing was stopped. <Button class="link" label="Test on" onClick={resume} />
      </>
    )
  }
  const failures = latest.filter(({ status }) => status === 'fail')
  const cutOff = latest.find(({ isCutOff }) => isCutOff)
  const [first] = failures
  const provable = latest.find(({ isProvable }) => isProvable)
  return (
    <>
      {first && (
        <>
          <span class="fail">
            <Icon name="close" />
            {grouped(failures.length)} of {plural(latest.length, 'expectation')} failed
          </span>
          <Failed {...props} first={first} />
        </>
      )}
      {cutOff && (
        <>
          {capitalised(cutOff.words)}.{' '}
          <Button class="link" label="Test to the end" onClick={insist} />
        </>
      )}
      {latest.every(({ status }) => status === 'pass') && (
        <span class="pass">
          <Icon name="done" />
          {plural(latest.length, 'expectation')} passed
        </span>
      )}
      {provable && (
        <span class="muted">
          Trials are no proof. A proof needs the command:{' '}
          <code>{commandLine(['prove', pathWord(provable.span.file)], props.options)}</code>
        </span>
      )}
      {toFlags(props.options).length > 0 && (
        <span class="muted">
          with Settings, as in <code>{commandLine(['test'], props.options)}</code>
        </span>
      )}
    </>
  )
}

export const Expectations = (props: SummaryProps): VNode => {
  const { latest, doing, resume } = props.tests
  const isShown = latest.length > 0 || doing !== undefined || resume !== undefined
  return (
    <p class="strip expectations" aria-live={doing === undefined ? 'polite' : 'off'}>
      {isShown && <Outcome {...props} />}
    </p>
  )
}
