import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { grouped } from '../../../core/errors/wording'
import { printable } from '../../../core/errors/quoting'
import { outputCount, outputSince } from '../../../core/machine/inspect'
import type { InputOutput } from '../../../core/machine/machine'
import type { State } from '../../../core/state/location'
import { needsInput } from '../../../tools/report/ending'
import type { Page } from '../../model/page'
import { Ask, submit } from '../fields'
import { Card } from '../parts'
import type { StateProps } from './cell'
import { Values } from './values'

/** A program may read or write a million values. */
const VALUES_SHOWN = 100

interface InputProps extends StateProps {
  readonly page: Page
  readonly io: InputOutput<State>
  /** Whether a command cannot go on without a line. */
  readonly isAsking: boolean
}

/** The lines of input, of which those read by this step are told from those still to be read. */
export const Input = ({ io, isAsking, page, scene, send }: InputProps): VNode => {
  const { setup, outcome, before } = scene
  const read = io.linesRead(outcome.state)
  const first = Math.max(0, read - VALUES_SHOWN / 2)
  const [holder, setHolder] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    if (isAsking) holder?.querySelector('input')?.focus()
  }, [isAsking, holder])
  const kindOf = (index: number): string => {
    if (index >= read) return 'unread'
    return index >= io.linesRead(before) ? 'changed' : ''
  }
  const summary = (
    <span class="muted">
      {grouped(read)} of {grouped(setup.tape.lines.size)} read
    </span>
  )
  return (
    <Card title="Input" class={needsInput(outcome) ? 'wanted' : ''} tools={summary}>
      <Values label="Lines of input" earlier={first}>
        {setup.tape.lines
          .slice(first, first + VALUES_SHOWN)
          .toArray()
          .map((line, index) => (
            <li class={kindOf(first + index)}>{printable(line)}</li>
          ))}
      </Values>
      <div ref={setHolder}>
        <Ask
          label="Next line of input"
          placeholder={io.prompt.replace(/:\s*$/, '')}
          action="Enter"
          onAnswer={(text) => submit({ page, send }, { kind: 'input', text })}
        />
      </div>
    </Card>
  )
}

/** What the program has written up to this step. */
export const Output = ({ scene: { setup, outcome, before }, show }: StateProps): VNode => {
  const first = Math.max(0, outputCount(setup.program, outcome.state) - VALUES_SHOWN)
  const values = outputSince(setup.program, first, outcome.state)
  const firstNew = outputCount(setup.program, before) - first
  return (
    <Card title="Output">
      {values.length === 0 && <p class="muted">None yet</p>}
      <Values label="Values written" earlier={first}>
        {values.map((value, index) => (
          <li class={index >= firstNew ? 'changed' : ''}>{show(value)}</li>
        ))}
      </Values>
    </Card>
  )
}
