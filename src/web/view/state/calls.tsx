import { makeBy } from 'fp-ts/ReadonlyArray'
import type { VNode } from 'preact'
import { grouped, plural } from '../../../core/errors/wording'
import { clip, printable } from '../../../core/errors/quoting'
import type { Calls, Frame } from '../../../core/machine/machine'
import type { State } from '../../../core/state/location'
import { frameStates, showArguments, statementOf } from '../../../tools/report/statements'
import { placeOf } from '../../model/scene'
import { CALLS } from '../controls'
import { Button, Card } from '../parts'
import { ControlButton } from '../transport'
import type { StateProps } from './cell'
import { Values } from './values'

const FRAMES_SHOWN = 20

interface CallProps extends Pick<StateProps, 'scene' | 'send'> {
  readonly frame: Frame
  readonly number: number
  readonly state: State
}

/** Where there are variables, pressing a call shows its own. */
const Call = ({ frame, number, state, scene, send }: CallProps): VNode => {
  const { program } = scene.setup
  const span = statementOf(frame.span)
  const words = (
    <>
      <code>{printable(clip(frame.name)) + showArguments(program, state)}</code>{' '}
      <span class="muted">{span && placeOf(scene, span)}</span>
    </>
  )
  const choose = (): void => send({ kind: 'command', command: { kind: 'frame', number } })
  return program.sourceLevel && span ? (
    <button type="button" class="quiet" aria-pressed={number === scene.frame} onClick={choose}>
      {words}
    </button>
  ) : (
    words
  )
}

/** The calls in progress, innermost first, and the moves that go by them. */
export const CallsCard = ({ calls, scene, send }: StateProps & { calls: Calls<State> }): VNode => {
  const { setup, outcome } = scene
  const states = frameStates(setup.program, outcome.state, FRAMES_SHOWN)
  const hidden = calls.depth(outcome.state) + 1 - FRAMES_SHOWN
  return (
    <Card title="Calls" class="calls">
      <p class="actions">
        {CALLS.map((control) => (
          <ControlButton control={control} send={send} class="small" />
        ))}
      </p>
      <ol class="frames" tabIndex={0} aria-label="Calls in progress">
        {calls.frames(outcome.state, FRAMES_SHOWN).map((frame, number) => (
          <li>
            <Call {...{ frame, number, scene, send }} state={states[number] ?? outcome.state} />
          </li>
        ))}
        {hidden > 0 && <li class="muted">and {plural(hidden, 'more call')}</li>}
      </ol>
    </Card>
  )
}

/** Raises an interrupt at the present step, which starts a new future. */
export const Interrupts = ({ lines, scene, send }: StateProps & { lines: number }): VNode => {
  const now = scene.outcome.steps
  const raised = scene.setup.events.toArray().flatMap((event) => ('irq' in event ? [event] : []))
  return (
    <Card title="Interrupts">
      <p class="actions">
        {makeBy(lines, (index) => (
          <Button
            class="small"
            label={`Raise line ${index + 1}`}
            onClick={() => send({ kind: 'command', command: { kind: 'irq', line: index + 1 } })}
          />
        ))}
      </p>
      <Values label="Interrupts raised">
        {raised.map(({ step, irq }) => (
          <li class={step > now ? 'unread' : step === now ? 'changed' : ''}>
            line {irq} at step {grouped(step)}
          </li>
        ))}
      </Values>
    </Card>
  )
}
