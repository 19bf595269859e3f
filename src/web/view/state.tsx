import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import { awaitsInput } from '../../tools/debugger/state'
import { briefIn } from '../../tools/radix'
import type { Searches } from '../browser/searches'
import type { Moment } from '../model/moment'
import type { Session } from '../model/session'
import { CallsCard, Interrupts } from './calls'
import { ComparisonCard } from './comparison'
import { Console } from './console'
import { Inspector } from './inspector'
import { Input, Output } from './io'
import { MemoryCard } from './memory'
import { Named } from './named'
import type { PageProps } from './parts'
import { ScreenCard } from './screen'
import { StackCard } from './stack'

interface ColumnProps extends PageProps {
  readonly session: Session
  readonly moment: Moment
  readonly searches: Searches
}

/** The right column. A region is drawn by the shape of its contents, whichever machine it belongs to. */
export const State = ({ page, send, session, moment, searches }: ColumnProps): VNode => {
  const { regions, io, calls, interrupts, screen, wordSize } = moment.setup.program
  const { comparison, radix } = page
  const show = useMemo(() => briefIn(radix, wordSize), [radix, wordSize])
  const shared = { moment, chosen: page.chosen, show, send }
  const shapes = useMemo(
    () => regions.map((region) => ({ region, ...region.contents(moment.outcome.state) })),
    [moment],
  )
  const groups = shapes
    .filter((shape) => shape.kind === 'named')
    .map(({ region, cells }) => ({ title: region.name, cells }))
  const memories = shapes.filter((shape) => shape.kind === 'addressed')
  const stacks = shapes.filter((shape) => shape.kind === 'stack')
  return (
    <div class="column state" inert={page.invalid !== undefined}>
      <div class="lanes" key={page.opened}>
        <div class="lane">
          {comparison?.result && (
            <ComparisonCard {...{ comparison, send }} result={comparison.result} />
          )}
          {screen && <ScreenCard {...shared} screen={screen} isPlaying={page.isPlaying} />}
          <Named {...shared} groups={groups} radix={radix} />
          {io && <Input {...shared} io={io} isAsking={awaitsInput(session.debug)} />}
          {io && <Output {...shared} />}
          {interrupts && <Interrupts {...shared} lines={interrupts.lines} />}
          {memories.map((shape) => (
            <MemoryCard {...shared} {...shape} />
          ))}
          <Console page={page} send={send} />
        </div>
        {(stacks.length > 0 || calls) && (
          <div class="lane stacks">
            {stacks.map((shape) => (
              <StackCard {...shared} {...shape} />
            ))}
            {calls && <CallsCard {...shared} calls={calls} />}
          </div>
        )}
      </div>
      <Inspector {...shared} page={page} searches={searches} />
    </div>
  )
}
