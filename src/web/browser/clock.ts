import { useLayoutEffect } from 'preact/hooks'
import type { Page } from '../model/page'
import { beginFrame, catchUp, isBehind, isRealTime, needsFrames } from '../model/real-time'
import { hasWork, ticksPerSecond, work } from '../model/running'
import type { Send } from '../model/update'
import { useDelayed, workAWhile } from './hooks'

/** In milliseconds: the pause in typing after which the program is checked. */
const TYPING_PAUSE = 250

/** Sends the messages that time brings: time slices of work, the ticks or frames of play, and loading after an edit. */
export const useClock = (page: Page, send: Send): void => {
  const { speed, isStale, draft } = page
  const isTicking = page.isPlaying && !isRealTime(page)
  const workOn = (): void =>
    send({ kind: 'worked', from: page, to: { ...workAWhile(page, hasWork, work) } })

  useDelayed(hasWork(page) ? workOn : undefined, 0, [page])
  useDelayed(isStale ? () => send({ kind: 'load' }) : undefined, TYPING_PAUSE, [isStale, draft])
  useLayoutEffect(() => {
    const period = 1000 / ticksPerSecond(speed)
    const timer = isTicking ? setInterval(() => send({ kind: 'tick' }), period) : undefined
    return () => clearInterval(timer)
  }, [isTicking, speed])
  useLayoutEffect(() => {
    if (!needsFrames(page)) return undefined
    const request = requestAnimationFrame((time) =>
      send({
        kind: 'worked',
        from: page,
        to: workAWhile(beginFrame(page, time), isBehind, catchUp),
      }),
    )
    return () => cancelAnimationFrame(request)
  }, [page])
}
