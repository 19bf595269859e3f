import * as E from 'fp-ts/Either'
import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import { grouped, plural } from '../../core/errors/wording'
import type { Timeline as History } from '../../core/history/timeline'
import { editsOf } from '../../tools/debugger/edits'
import { parseCommand } from '../../tools/debugger/verbs'
import { firstFew } from '../../tools/report/describe'
import { verbOf } from '../../tools/report/ending'
import { showEditAt } from '../model/futures'
import { SPEEDS } from '../model/page'
import { isRealTime, screenOf } from '../model/real-time'
import { hasWork } from '../model/running'
import { endingOf, type Session } from '../model/session'
import type { Send } from '../model/update'
import { BACKWARD, FORWARD, picturesOn, playOrPause, showKey, STOP, type Control } from './controls'
import { Field } from './fields'
import { Button, type PageProps } from './parts'

interface ControlProps {
  readonly control: Control
  readonly send: Send
  readonly class?: string
  readonly isOff?: boolean
}

export const ControlButton = ({ control, send, ...rest }: ControlProps): VNode => (
  <Button
    {...rest}
    label={control.label}
    icon={control.icon}
    title={`${control.summary} (${showKey(control.key)})`}
    keys={control.key}
    onClick={() => send(control.message)}
  />
)

const Length = ({ session }: { readonly session: Session }): VNode => {
  const ending = endingOf(session)
  return (
    <span class="length">
      of {grouped(session.debug.timeline.horizon)}
      {ending ? <span class="ending"> ({verbOf(ending)})</span> : '+'}
    </span>
  )
}

/** A script may set thousands of values, so the timeline has room for this many signs. */
const EDIT_PLACES = 50

/** A sign on the timeline wherever a value was set or an interrupt raised. */
const Edits = ({ timeline, send }: { timeline: History; send: Send }): VNode => {
  const { setup, horizon } = timeline
  const edits = useMemo(() => editsOf(setup), [setup.events])
  const shareOf = (step: number): number => Math.min(1, step / Math.max(1, horizon))
  const signs = edits
    .groupBy(({ step }) => Math.round(shareOf(step) * EDIT_PLACES))
    .valueSeq()
    .map((near) => {
      const step = near.first()?.step ?? 0
      const words = firstFew(near.map(showEditAt).toArray(), ', ')
      return (
        <button
          type="button"
          class="edit"
          style={{ '--share': shareOf(step) }}
          aria-label={words}
          title={words}
          onClick={() => send({ kind: 'command', command: { kind: 'goto', step } })}
        />
      )
    })
  return <>{signs.toArray()}</>
}

const Timeline = ({ page, send }: PageProps): VNode => {
  const { session, invalid } = page
  const step = session?.debug.here.steps ?? 0
  const last = session?.debug.timeline.horizon ?? 0
  const goto = (text: string): string | void => {
    const command = parseCommand(`goto ${text.replaceAll(',', '')}`)
    return E.isRight(command)
      ? send({ kind: 'command', command: command.right })
      : 'A step is a whole number, 0 or more.'
  }
  return (
    <div class="timeline" style={{ '--digits': `${Math.max(3, grouped(last).length)}ch` }}>
      <div class="slider">
        <input
          id="timeline"
          type="range"
          aria-label="Timeline"
          aria-valuetext={`step ${grouped(step)}`}
          aria-disabled={invalid !== undefined}
          min={0}
          max={last}
          value={step}
          onInput={(event) => send({ kind: 'slide', step: event.currentTarget.valueAsNumber })}
        />
        {session && <Edits timeline={session.debug.timeline} send={send} />}
      </div>
      <Field label="Step" class="step" value={grouped(step)} isNumeric onCommit={goto} />
      {session && <Length session={session} />}
    </div>
  )
}

/** The buttons and the timeline. */
export const Transport = ({
  page,
  send,
  isSearching,
}: PageProps & { isSearching: boolean }): VNode => {
  const button = (control: Control, kind?: string): VNode => (
    <ControlButton control={control} send={send} class={kind} isOff={page.invalid !== undefined} />
  )
  return (
    <section class="transport" aria-label="Time travel">
      <div class="buttons">
        {BACKWARD.map((control) => button(control))}
        {button(playOrPause(page.isPlaying), 'primary')}
        {FORWARD.map((control) => button(control))}
        <ControlButton
          control={STOP}
          send={send}
          class="stop"
          isOff={!page.isPlaying && !hasWork(page) && !isSearching}
        />
      </div>
      <select
        aria-label="Speed of play"
        value={isRealTime(page) ? 0 : page.speed}
        onChange={({ currentTarget: { value } }) =>
          send(value === '0' ? { kind: 'real-time' } : { kind: 'speed', speed: Number(value) })
        }
      >
        {screenOf(page) && <option value={0}>Real pace</option>}
        {SPEEDS.map((speed) => (
          <option value={speed}>{plural(speed, 'step')}/s</option>
        ))}
      </select>
      {picturesOn(page).map((control) => button(control, 'bare'))}
      <Timeline page={page} send={send} />
    </section>
  )
}
