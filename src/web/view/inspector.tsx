import * as E from 'fp-ts/Either'
import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { grouped } from '../../core/errors/phrases'
import { printable } from '../../core/errors/quoting'
import { pinned } from '../../core/machine/locate'
import type { Location, State } from '../../core/state/location'
import { brief } from '../../core/state/value'
import type { Command } from '../../tools/debugger/command'
import { isBusy } from '../../tools/debugger/state'
import { showSource } from '../../tools/describe'
import { inquire, type Answer, type Cause } from '../../tools/why'
import { useJob } from '../browser/hooks'
import { explaining, sampling } from '../model/inquiry'
import { locationOf, placeOf } from '../model/moment'
import { isLooking, type Session } from '../model/session'
import { isSameStop, stopsOf } from '../model/stops'
import type { StateProps } from './cell'
import { Ask, Button, capitalised, Card } from './parts'
import { Plot } from './plot'

interface InspectorProps extends StateProps {
  readonly session: Session
  readonly isPlaying: boolean
}

/** The job of a question that must wait until the run has come to rest. */
const LATER = { result: undefined }

const When = ({ cause: { step, span }, moment, send }: StateProps & { cause: Cause }): VNode => (
  <>
    at{' '}
    <Button
      class="link"
      label={`step ${grouped(step)}`}
      title="Go to that step"
      onClick={() => send({ kind: 'command', command: { kind: 'goto', step } })}
    />
    {span ? `, by ${placeOf(moment, span)}: ` : ', by an edit or an interrupt'}
    {span && <code>{showSource(span)}</code>}
  </>
)

const Reason = ({ answer, ...props }: StateProps & { answer: Answer | undefined }): VNode => {
  if (answer === undefined) return <span class="muted">Searching...</span>
  const { cause, origin } = answer
  if (cause === undefined) return <>It has not changed since the start.</>
  return (
    <>
      Changed from <code>{brief(cause.from)}</code> <When {...props} cause={cause} />
      {origin && (
        <span class="origin">
          The entry that is there now got its value <When {...props} cause={origin} />
        </span>
      )}
    </>
  )
}

const Chosen = ({ location, ...props }: InspectorProps & { location: Location<State> }): VNode => {
  const { session, send } = props
  const { debug } = session
  const { timeline, here } = debug
  const cell = pinned(location, here.state)
  const isMoving = isBusy(debug)
  const isGrowing = isMoving || isLooking(session)
  const answer = useJob(
    () => (isMoving ? LATER : explaining(inquire(timeline, location, here))),
    [timeline.setup, location.name, here.steps, isMoving],
  )
  const series = useJob(
    () => (isGrowing ? LATER : sampling(timeline, cell)),
    [timeline.setup, cell.name, timeline.horizon, isGrowing],
  )
  const [element, setElement] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    element?.scrollIntoView({ block: 'nearest' })
  }, [element, location.name])

  const command = (given: Command): void => send({ kind: 'command', command: given })
  const name = printable(location.name)
  return (
    <div class="chosen" ref={setElement}>
      <p class="answer" aria-live={props.isPlaying ? 'off' : 'polite'}>
        <code class="holds">
          {name} = {brief(location.read(here.state))}
        </code>{' '}
        <Reason {...props} answer={answer} />
      </p>
      {series ? (
        <Plot
          {...{ name, series }}
          step={here.steps}
          onSeek={(step) => command({ kind: 'goto', step })}
        />
      ) : (
        <p class="plot pending">Plotting...</p>
      )}
      <div class="actions">
        <label class="check">
          <input
            type="checkbox"
            checked={stopsOf(debug).some(isSameStop({ watch: cell.name }))}
            onChange={() => send({ kind: 'toggle', stop: { watch: cell.name } })}
          />
          Stop when it changes
        </label>
        <Ask
          label="New value"
          action="Set"
          onAnswer={(text) => command({ kind: 'set', text: `${location.name}=${text}` })}
        />
      </div>
    </div>
  )
}

/** Why the chosen location holds its value, and how that goes over the run. */
export const Inspector = (props: InspectorProps): VNode => {
  const { moment, chosen, send } = props
  const location = chosen === undefined ? undefined : locationOf(moment.setup, chosen)
  const choose = (name: string | undefined): void => send({ kind: 'choose', location: name })
  const find = (text: string): void => {
    const name = /^\d+$/.test(text) ? `[${text}]` : text
    const found = locationOf(moment.setup, name)
    choose(E.isRight(found) ? found.right.name : name || undefined)
  }
  const close = (): void => choose(undefined)
  const tools = (
    <>
      {!location && <span class="muted">Choose any value to see how it got there.</span>}
      <Ask label="Location or address" action="Find" onAnswer={find} />
      {location && <Button class="quiet bare" icon="close" label="Close" onClick={close} />}
    </>
  )
  return (
    <Card title="Why" class="inspector" tools={tools}>
      {location &&
        (E.isRight(location) ? (
          <Chosen {...props} location={location.right} />
        ) : (
          <p role="alert">{capitalised(location.left)}</p>
        ))}
    </Card>
  )
}
