/** Under the editor: how the program's expectations went, and the options that it states. */

import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { grouped, plural } from '../../../core/errors/wording'
import type { Span } from '../../../core/errors/span'
import type { Options } from '../../../core/machine/options'
import type { LineResult } from '../../../tools/testing/by-line'
import type { Tests } from '../../browser/testing'
import { offerFor } from '../../model/expectations'
import { Icon } from '../icon'
import { Button, capitalised, type PageProps } from '../parts'

export const Offer = ({ page: { draft, isStale }, send }: PageProps): VNode | null => {
  const [options, setOptions] = useState<Options>()
  useLayoutEffect(() => {
    if (!isStale) setOptions(offerFor(draft))
  }, [draft, isStale])
  const apply = (): void =>
    send({ kind: 'configure', draft: { ...draft, options: offerFor(draft) ?? draft.options } })
  return options ? (
    <p class="strip offer">
      <span>
        This run ignores <code>options</code> and <code>given</code>.
      </span>
      <Button class="small" label="Apply them" onClick={apply} />
    </p>
  ) : null
}

interface SummaryProps extends Pick<PageProps, 'send'> {
  readonly tests: Tests
  readonly isInvalid: boolean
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
