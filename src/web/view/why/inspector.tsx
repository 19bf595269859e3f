import * as E from 'fp-ts/Either'
import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { grouped } from '../../../core/errors/wording'
import { printable } from '../../../core/errors/quoting'
import { compilerOf } from '../../../core/machine/machine'
import { isVariable, unpinned } from '../../../core/machine/source-level'
import { brief } from '../../../core/state/brief'
import type { Location, State } from '../../../core/state/location'
import type { Cause, LastChange } from '../../../tools/causes/last-change'
import { cellToWatch } from '../../../tools/debugger/breakpoints'
import { showSource } from '../../../tools/report/describe'
import { statementOf } from '../../../tools/report/statements'
import type { Searches } from '../../browser/searches'
import type { Page } from '../../model/page'
import { locationOf, placeOf } from '../../model/scene'
import { isWritten } from '../../model/why/tree'
import { Ask, submit } from '../fields'
import { Button, capitalised, Card } from '../parts'
import type { StateProps } from '../state/cell'
import { Causes, SliceLines } from './causes'
import { Plot } from './plot'
import { Watch } from './watch'

interface InspectorProps extends StateProps {
  readonly page: Page
  readonly searches: Searches
}

const StepLink = ({ step, send }: Pick<StateProps, 'send'> & { step: number }): VNode => (
  <Button
    class="link"
    label={`step ${grouped(step)}`}
    title="Go to that step"
    onClick={() => send({ kind: 'visit', step })}
  />
)

const When = ({ cause, scene, send }: StateProps & { cause: Cause }): VNode => {
  const [step, span] = [cause.step, statementOf(cause.span)]
  const isStatement = span && compilerOf(scene.setup.machine, span.file)
  return (
    <>
      at <StepLink step={step} send={send} />
      {span ? `, by ${placeOf(scene, span)}: ` : ', by an edit or an interrupt'}
      {span && <code>{showSource(span)}</code>}{' '}
      {isStatement && (
        <Button
          class="small"
          label="Go to the statement"
          onClick={() => send({ kind: 'visit', step })}
        />
      )}
    </>
  )
}

const Reason = ({
  change: { cause, origin },
  ...props
}: StateProps & { change: LastChange }): VNode =>
  cause === undefined ? (
    <>It has not changed since the start.</>
  ) : (
    <>
      Changed from <code>{props.show(cause.from)}</code> <When {...props} cause={cause} />
      {origin && (
        <span class="origin">
          The entry that is there now got its value <When {...props} cause={origin} />
        </span>
      )}
    </>
  )

const Searching = ({ doing, resume }: Searches): VNode | null => {
  if (doing !== undefined) return <p class="muted">Searching {doing}... Esc stops.</p>
  return resume ? (
    <p>
      The search was stopped. <Button class="link" label="Search on" onClick={resume} />
    </p>
  ) : null
}

const Chosen = ({ location, ...given }: InspectorProps & { location: Location<State> }): VNode => {
  const { page, scene, searches, send } = given
  const { change, chain, slice, series } = searches
  const { origin } = page.tree
  const { state } = origin ?? scene.outcome
  const isData = location !== scene.setup.program.pc
  const props = { ...given, show: isData ? given.show : brief }
  const [element, setElement] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    element?.scrollIntoView({ block: 'nearest' })
  }, [element, location.name])

  const set = (text: string): string | void =>
    submit(given, { kind: 'command', command: { kind: 'set', text: `${location.name}=${text}` } })
  const name = printable(unpinned(location.name))
  const value = location.read(state)
  const typed = isVariable(location) && page.radix === 'd' && printable(location.show(state, true))
  const hasCauses = isData && value !== undefined
  return (
    <div class="chosen" ref={setElement}>
      <p class="answer" aria-live={page.isPlaying ? 'off' : 'polite'}>
        <code class="holds">
          {name} = {typed || props.show(value)}
        </code>{' '}
        {origin && (
          <>
            at <StepLink step={origin.steps} send={send} />.{' '}
          </>
        )}
        {change && <Reason {...props} change={change} />}
      </p>
      <div class="causes">
        <Searching {...searches} />
        {hasCauses && slice && <SliceLines slice={slice} scene={scene} />}
        {hasCauses && chain && !isWritten(chain) && (
          <p class="slice">No instruction has written it.</p>
        )}
        {hasCauses && chain && <Causes key={name} {...props} tree={page.tree} chain={chain} />}
        {hasCauses && page.isPlaying && <p class="muted">Pause to see its causes.</p>}
        {!isData && <p class="muted">A jump writes nothing, so the counter has no causes.</p>}
      </div>
      <div class="beside">
        {series ? (
          <Plot
            {...{ name, series }}
            show={props.show}
            step={scene.outcome.steps}
            onSeek={(step) => send({ kind: 'command', command: { kind: 'goto', step } })}
          />
        ) : (
          <p class="plot pending">{page.isPlaying ? '' : 'Plotting...'}</p>
        )}
        <Watch page={page} send={send} name={cellToWatch(location, state).name} />
        <Ask label="New value" action="Set" onAnswer={set} />
      </div>
    </div>
  )
}

/** Why the chosen location holds its value, and how that goes over the run. */
export const Inspector = (props: InspectorProps): VNode => {
  const { scene, chosen, send } = props
  const location = chosen === undefined ? undefined : locationOf(scene.setup, chosen)
  const choose = (name: string | undefined): void => send({ kind: 'choose', location: name })
  const find = (text: string): string | void => {
    const name = /^\d+$/.test(text) ? `[${text}]` : text
    const found = locationOf(scene.setup, name)
    return name !== '' && E.isLeft(found) ? found.left : choose(name || undefined)
  }
  const close = (): void => choose(undefined)
  const tools = (
    <>
      {!location && <span class="muted">Choose a value to see its causes.</span>}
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
