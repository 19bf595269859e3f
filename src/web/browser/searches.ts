/** The searches about the chosen location. Each starts when the one before it has its answer. */

import * as E from 'fp-ts/Either'
import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { pinned } from '../../core/machine/locate'
import { criterionOf, type Criterion } from '../../tools/causes/backward'
import { findChain, type Chain } from '../../tools/causes/chain'
import { findLastChange, type LastChange } from '../../tools/causes/last-change'
import { findSlice, type Slice } from '../../tools/causes/slice'
import { isBusy } from '../../tools/debugger/state'
import type { Page } from '../model/page'
import { isRealTime } from '../model/real-time'
import { locationOf } from '../model/scene'
import { sampling, type Series } from '../model/why/series'
import { isLooking } from '../model/session'
import { isWritten } from '../model/why/tree'
import { useWork, type WorkState } from './hooks'

export interface Searches extends Omit<WorkState<unknown>, 'result'> {
  readonly change: LastChange | undefined
  readonly chain: Chain | undefined
  readonly slice: Slice | undefined
  readonly series: Series | undefined
}

/** A criterion waits until the run has come to rest, and takes no time from a game. */
const useCriterion = (page: Page): Criterion | undefined => {
  const { session, chosen, tree, isPlaying } = page
  const isMoving = !session || isBusy(session.debug) || (isPlaying && isRealTime(page))
  const debug = isMoving ? undefined : session.debug
  const here = tree.origin ?? debug?.here
  return useMemo(() => {
    if (debug === undefined || here === undefined || chosen === undefined) return undefined
    const location = locationOf(debug.timeline.setup, chosen)
    return E.isRight(location) ? criterionOf(debug.timeline, location.right, here) : undefined
  }, [debug?.timeline.setup, chosen, here?.steps])
}

export const useSearches = (page: Page): Searches => {
  const { session, tree, isPlaying, interruptions } = page
  const criterion = useCriterion(page)
  const change = useWork(
    () => criterion && findLastChange(criterion.timeline, criterion.location, criterion.here),
    [criterion],
    interruptions,
  )

  const followed = change.result && !isPlaying ? criterion : undefined
  const chain = useWork(
    () => followed && findChain(followed, tree.depth, 'follow'),
    [followed, tree.depth],
    interruptions,
  )
  // A chain stays in view while a deeper one is sought.
  const [kept, keep] = useState({ followed, chain: chain.result })
  useLayoutEffect(() => chain.result && keep({ followed, chain: chain.result }), [chain.result])
  const known = chain.result ?? (kept.followed === followed ? kept.chain : undefined)

  const sliced = known && isWritten(known) ? followed : undefined
  const slice = useWork(
    () => sliced && findSlice(sliced, { decisions: true }),
    [sliced],
    interruptions,
  )

  const whole = session && !isLooking(session) ? session.debug.timeline : undefined
  const cell = criterion && pinned(criterion.location, criterion.here.state)
  const series = useWork(
    () => whole && cell && sampling(whole, cell),
    [whole?.setup, whole?.horizon, cell?.name],
    interruptions,
  )

  const all = [change, chain, slice, series]
  const stopped = all.flatMap(({ resume }) => resume ?? [])
  return {
    change: change.result,
    chain: known,
    slice: slice.result,
    series: series.result,
    doing: all.find(({ doing }) => doing !== undefined)?.doing,
    resume: stopped.length > 0 ? () => stopped.forEach((resume) => resume()) : undefined,
  }
}
