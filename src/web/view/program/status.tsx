/** Says in words where the run stands: what has just run, and what comes next or why nothing does. */

import type { VNode } from 'preact'
import { grouped, plural } from '../../../core/errors/wording'
import { optionsIn } from '../../../core/errors/sentences'
import type { Span } from '../../../core/errors/span'
import { unpinned } from '../../../core/machine/source-level'
import { eventsAt } from '../../../core/run/events'
import { eventIn } from '../../../tools/debugger/events'
import { notesOn } from '../../../tools/loading/notes'
import {
  firstFew,
  instructionIn,
  showEffect,
  showEvent,
  showLine,
  showSource,
} from '../../../tools/report/describe'
import { culpritOf, troubleOf } from '../../../tools/report/ending'
import { briefIn, type Brief } from '../../../tools/report/radix'
import { goesByStatement } from '../../model/page'
import { asSettings } from '../../model/sentences'
import { whyStopped } from '../../model/stopping'
import { placeOf, type Scene } from '../../model/scene'
import { STEP_BACK } from '../controls'
import { Icon, type IconName } from '../icon'
import { Button, capitalised, type PageProps } from '../parts'
import { Advice } from './problems'

interface StatusProps extends PageProps {
  readonly scene: Scene
}

const headlineOf = (
  { setup, outcome }: Scene,
  show: Brief,
  isHit: boolean,
): readonly [IconName, string] => {
  const step = `step ${grouped(outcome.steps)}`
  switch (outcome.status) {
    case 'halted': {
      const result = setup.program.result?.(outcome.state)
      const remark = result === undefined ? '' : `, with the result ${show(result)}`
      return ['done', `Halted after ${plural(outcome.steps, 'step')}${remark}`]
    }
    case 'fault':
      return ['alert', `Fault after ${step}: ${troubleOf(outcome)}`]
    case 'loops':
    case 'limit':
      return [outcome.status === 'loops' ? 'loop' : 'alert', capitalised(troubleOf(outcome) ?? '')]
    case 'asking':
    case 'waiting':
      return ['pause', `Waiting for input at ${step}`]
    case 'stopped':
    case 'paused':
      if (isHit) return ['pause', `Stopped at ${step}`]
      return ['clock', outcome.steps === 0 ? 'At the start' : `At ${step}`]
  }
}

const Explanation = ({ scene: { setup, outcome } }: Pick<StatusProps, 'scene'>): VNode | null => {
  switch (outcome.status) {
    case 'fault':
      return <Advice error={outcome.error} />
    case 'loops': {
      const { since, spans } = outcome.loop
      const [first, last] = [spans[0], spans.at(-1)].map((span) => showLine(setup, span))
      const lines = first === last ? `line ${first} repeats` : `lines ${first} to ${last} repeat`
      const proof = `The state of step ${grouped(since)} has come again`
      return <span class="advice">{`${proof}, so ${lines} without end.`}</span>
    }
    case 'limit':
      return (
        <span class="advice">
          To lift the limit, put --max-steps 0 in Other options, under Settings.
        </span>
      )
    default:
      return null
  }
}

/** A note on an option stays for as long as the option does. The others are for the start. */
const Notes = ({ scene: { setup, outcome } }: Pick<StatusProps, 'scene'>): VNode => {
  const notes = notesOn(setup.program).filter(
    (note) => outcome.steps === 0 || optionsIn(note).length > 0,
  )
  return <span class="advice">{notes.map(asSettings).map(capitalised).join(' ')}</span>
}

interface RowProps {
  readonly scene: Scene
  readonly title: string
  readonly span: Span | undefined
  readonly effect?: string
}

const Row = ({ scene, title, span, effect }: RowProps): VNode => (
  <p class="instruction">
    <span class="muted">{title}</span>{' '}
    <span>
      <span class="muted">{span && placeOf(scene, span)}</span>{' '}
      <code>{showSource(span) || 'nothing'}</code>{' '}
      {effect && <code class="effect">{effect.replaceAll(' -> ', '\u00a0→\u00a0')}</code>}
    </span>
  </p>
)

const Rows = ({ page, scene, show }: Omit<StatusProps, 'send'> & { show: Brief }): VNode => {
  const { setup, outcome, last, statement } = scene
  const { program } = setup
  const byStatement = goesByStatement(page)
  const next = byStatement ? program.spanAt(outcome.state) : instructionIn(program, outcome.state)
  const isUnderWay = byStatement && program.sourceLevel?.partAt(outcome.state) === 'rest'
  const [ran, effect] = (byStatement && statement) || [
    last?.instruction,
    last && showEffect({ ...setup, events: setup.events.clear() }, last, show),
  ]
  const events = last ? eventsAt(setup, outcome.steps).map(showEvent).toArray() : []
  const title = outcome.status === 'fault' ? 'Fails' : isUnderWay ? 'In' : 'Next'
  return (
    <>
      {last && !(isUnderWay && ran === next) && (
        <Row scene={scene} title="Ran" span={ran} effect={effect} />
      )}
      {events.length > 0 && (
        <p class="instruction">
          <span class="muted">Then</span> <code>{firstFew(events, ', ')}</code>
        </p>
      )}
      {outcome.status !== 'halted' && <Row scene={scene} title={title} span={next} />}
    </>
  )
}

export const Status = ({ page, scene, send }: StatusProps): VNode => {
  const { setup, outcome } = scene
  const show = briefIn(page.radix, setup.program.wordSize)
  const [icon, headline] = headlineOf(scene, show, eventIn(page.reasons, 'hit') !== undefined)
  const culprit = culpritOf(outcome)
  const isStuck = outcome.status === 'fault' || outcome.status === 'loops'
  return (
    <>
      <p class="headline">
        <Icon name={icon} />
        {headline}
      </p>
      {whyStopped(page).map((reason) => (
        <p>{reason}</p>
      ))}
      <Explanation scene={scene} />
      <Notes scene={scene} />
      <Rows {...{ page, scene, show }} />
      {isStuck && (
        <p class="actions">
          {culprit !== undefined && (
            <Button
              label={`Explain ${unpinned(culprit)}`}
              onClick={() => send({ kind: 'choose', location: culprit })}
            />
          )}
          {outcome.steps > 0 && (
            <Button
              label="Step back"
              onClick={() => send({ kind: 'command', command: STEP_BACK })}
            />
          )}
        </p>
      )}
    </>
  )
}
