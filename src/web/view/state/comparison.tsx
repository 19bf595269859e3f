import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import { grouped, plural } from '../../../core/errors/wording'
import { showPlace } from '../../../core/errors/places'
import { printable } from '../../../core/errors/quoting'
import type { ScriptFailure, ScriptResult } from '../../../core/run/script'
import { troubleOf } from '../../../tools/report/ending'
import { rowsOf, type ScriptRun, type Row } from '../../model/scripts/comparison'
import { verdictOn } from '../../model/scripts/folder'
import type { Send } from '../../model/update'
import { Icon } from '../icon'
import { Button, Card } from '../parts'

const showFailure = (failure: ScriptFailure): string => {
  if (failure.kind === 'script') {
    const { span, message } = failure.error
    return `${span ? `${showPlace(span)}: ` : ''}${printable(message)}`
  }
  const { outcome } = failure
  return `${outcome.status === 'fault' ? 'the program faults: ' : ''}${troubleOf(outcome)}`
}

const Lines = ({ rows }: { readonly rows: ReadonlyArray<Row> }): VNode => {
  const line = (title: string, text: string | undefined, kind = ''): VNode => (
    <tr class={kind}>
      <th scope="row">{title}</th>
      <td>{text === undefined ? 'nothing' : printable(text)}</td>
    </tr>
  )
  const toEnd = (element: HTMLElement | null): void =>
    element?.scrollTo({ top: element.scrollHeight })
  return (
    <div
      class="lines"
      role="group"
      aria-label="Lines written"
      tabIndex={0}
      ref={useMemo(() => toEnd, [rows])}
    >
      <table>
        <tbody>
          {rows.map(({ line: number, written, expected }) =>
            expected === undefined ? (
              line(grouped(number), written)
            ) : (
              <>
                {line(`${grouped(number)} expected`, expected || undefined, 'pass')}
                {line('found', written, 'fail')}
              </>
            ),
          )}
        </tbody>
      </table>
    </div>
  )
}

const ECHOES_SHOWN = 5

interface ComparisonProps {
  readonly comparison: ScriptRun
  readonly result: ScriptResult
  readonly send: Send
}

/** What the test script wrote, and where that first differs from what it should have. */
export const ComparisonCard = ({ comparison, result, send }: ComparisonProps): VNode => {
  const { files } = comparison
  const { failure, output, echoes, steps } = result
  const rows = useMemo(() => rowsOf(files, result), [result])
  const written = plural(output.length, 'line')
  const verdict = verdictOn(files, result)
  const summary = {
    passed: `Passed: ${written} as in ${files.compared?.name}`,
    uncompared: `Wrote ${written}${failure ? ` in its first ${plural(steps, 'step')}` : ''}, with no file to compare`,
    failed: failure && `At step ${grouped(steps)}: ${showFailure(failure)}`,
  }
  const isDifference = rows.some(({ expected }) => expected !== undefined)
  const place = isDifference
    ? 'the first difference'
    : verdict === 'failed'
      ? 'the failure'
      : 'its last step'
  const tools = (
    <>
      <span class="muted">{files.source.name}</span>
      <Button
        class="small"
        label={`Go to ${place}`}
        title={`Go to step ${grouped(steps)}`}
        onClick={() => send({ kind: 'show-difference' })}
      />
    </>
  )
  return (
    <Card title="Test script" class="comparison" tools={tools}>
      <p aria-live="polite">
        {verdict === 'stopped' ? (
          <>
            Stopped after {plural(steps, 'step')}, so nothing later was compared.{' '}
            <Button class="link" label="Run it again" onClick={() => send({ kind: 'reset' })} />
          </>
        ) : (
          <span class={{ passed: 'pass', uncompared: '', failed: 'fail' }[verdict]}>
            {verdict !== 'uncompared' && <Icon name={failure ? 'close' : 'done'} />}
            {summary[verdict]}
          </span>
        )}
      </p>
      {rows.length > 0 && <Lines rows={rows} />}
      {echoes.length > ECHOES_SHOWN && (
        <p class="muted">
          {plural(echoes.length - ECHOES_SHOWN, 'earlier echo', 'earlier echoes')}
        </p>
      )}
      {echoes.slice(-ECHOES_SHOWN).map((echo) => (
        <p class="advice">{printable(echo)}</p>
      ))}
    </Card>
  )
}
