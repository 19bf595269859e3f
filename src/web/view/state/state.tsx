import type { VNode } from 'preact'
import { useLayoutEffect, useMemo } from 'preact/hooks'
import { VARIABLES } from '../../../core/machine/source-level'
import { briefIn } from '../../../tools/report/radix'
import type { Searches } from '../../browser/searches'
import { resultOf } from '../../model/scripts/comparison'
import { goesByStatement } from '../../model/page'
import type { Scene } from '../../model/scene'
import { hasEnded, type Session } from '../../model/session'
import type { PageProps } from '../parts'
import { Inspector } from '../why/inspector'
import { CallsCard, Interrupts } from './calls'
import { ComparisonCard } from './comparison'
import { Console } from './console'
import { Input, Output } from './io'
import { MemoryCard } from './memory'
import { Named } from './named'
import { ScreenCard } from './screen'
import { StackCard } from './stack'
import { Variables } from './variables'

interface ColumnProps extends PageProps {
  readonly session: Session
  readonly scene: Scene
  readonly searches: Searches
}

/** The Why panel takes room from the lanes, which then scroll. Where the whole page does, Why comes first. */
const revealChosen = (): void => {
  const { scrollHeight, clientHeight } = document.documentElement
  const cell = document.querySelector(
    '.lanes :is([aria-selected=true], .cell[aria-pressed=true], .ring)',
  )
  if (scrollHeight <= clientHeight) cell?.scrollIntoView({ block: 'nearest' })
}

/** The right column. A region is drawn by the shape of its contents, whichever machine it belongs to. */
export const State = ({ page, send, session, scene, searches }: ColumnProps): VNode => {
  const { regions, io, calls, interrupts, screen, wordSize, sourceLevel } = scene.setup.program
  const { comparison, radix } = page
  const result = comparison && resultOf(comparison)
  const show = useMemo(() => briefIn(radix, wordSize), [radix, wordSize])
  const shared = { scene, chosen: page.chosen, show, send }
  const shapes = useMemo(
    () =>
      regions
        .filter(({ name }) => !sourceLevel || name !== VARIABLES)
        .map((region) => ({ region, ...region.contents(scene.outcome.state) })),
    [scene],
  )
  // By the next frame, memory has drawn the cell's row.
  useLayoutEffect(() => {
    const request = requestAnimationFrame(revealChosen)
    return () => cancelAnimationFrame(request)
  }, [page.chosen])
  const groups = shapes
    .filter((shape) => shape.kind === 'named')
    .map(({ region, cells }) => ({ title: region.name, cells }))
  const memories = shapes.filter((shape) => shape.kind === 'addressed')
  const showsMachine = !goesByStatement(page)
  const stacks = showsMachine ? shapes.filter((shape) => shape.kind === 'stack') : []
  return (
    <div class="column state" inert={page.invalid !== undefined}>
      <div class="lanes" key={page.opened}>
        <div class="lane">
          {comparison && result && <ComparisonCard {...{ comparison, result, send }} />}
          {screen && (
            <ScreenCard
              {...shared}
              screen={screen}
              isPlaying={page.isPlaying}
              hasEnded={hasEnded(session)}
            />
          )}
          {showsMachine && <Named {...shared} groups={groups} radix={radix} />}
          {io && <Input {...shared} page={page} io={io} isAsking={session.debug.awaitsInput} />}
          {io && <Output {...shared} />}
          {interrupts && <Interrupts {...shared} lines={interrupts.lines} />}
          {memories.map((shape) => (
            <MemoryCard {...shared} {...shape} />
          ))}
          <Console page={page} send={send} />
        </div>
        {(stacks.length > 0 || calls) && (
          <div class="lane stacks">
            {sourceLevel && <Variables {...shared} level={sourceLevel} />}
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
