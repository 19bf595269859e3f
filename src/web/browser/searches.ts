/** The searches about the chosen location. Each starts when the one before it has its answer. */

import * as E from 'fp-ts/Either'
import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { pinned } from '../../core/machine/locate'
import { questionOf, type Question } from '../../tools/causes/backward'
import { inquireChain, type Chain } from '../../tools/causes/chain'
import { inquireSlice, type Slice } from '../../tools/causes/slice'
import { isBusy } from '../../tools/debugger/state'
import { inquire, type Answer } from '../../tools/why'
import { sampling, searching, type Series } from '../model/inquiry'
import { locationOf } from '../model/moment'
import type { Page } from '../model/page'
import { isRealTime } from '../model/real-time'
import { isLooking } from '../model/session'
import { useWork, type Progress } from './hooks'

export interface Searches extends Omit<Progress<unknown>, 'result'> {
  readonly answer: Answer | undefined
  readonly chain: Chain | undefined
  readonly slice: Slice | undefined
  readonly series: Series | undefined
}

/** A question waits until the run has come to rest, and takes no time from a game. */
const useQuestion = (page: Page): Question | undefined => {
  const { session, chosen, tree, isPlaying } = page
  const isMoving = !session || isBusy(session.debug) || (isPlaying && isRealTime(page))
  const debug = isMoving ? undefined : session.debug
  const here = tree.origin ?? debug?.here
  return useMemo(() => {
    if (debug === undefined || here === undefined || chosen === undefined) return undefined
    const location = locationOf(debug.timeline.setup, chosen)
    return E.isRight(location) ? questionOf(debug.timeline, location.right, here) : undefined
  }, [debug?.timeline.setup, chosen, here?.steps])
}

export const useSearches = (page: Page): Searches => {
  const { session, tree, isPlaying, interruptions } = page
  const question = useQuestion(page)
  const answer = useWork(
    () => question && searching(inquire(question.timeline, question.location, question.here)),
    [question],
    interruptions,
  )

  const followed = answer.result && !isPlaying ? question : undefined
  const chain = useWork(
    () => followed && searching(inquireChain(followed, tree.depth)),
    [followed, tree.depth],
    interruptions,
  )
  // A chain stays in view while a deeper one is sought.
  const [kept, keep] = useState({ followed, chain: chain.result })
  useLayoutEffect(() => chain.result && keep({ followed, chain: chain.result }), [chain.result])
  const known = chain.result ?? (kept.followed === followed ? kept.chain : undefined)

  const sliced = known && followed
  const slice = useWork(() => sliced && searching(inquireSlice(sliced)), [sliced], interruptions)

  const whole = session && !isLooking(session) ? session.debug.timeline : undefined
  const cell = question && pinned(question.location, question.here.state)
  const series = useWork(
    () => whole && cell && sampling(whole, cell),
    [whole?.setup, whole?.horizon, cell?.name],
    interruptions,
  )

  const all = [answer, chain, slice, series]
  const stopped = all.flatMap(({ resume }) => resume ?? [])
  return {
    answer: answer.result,
    chain: known,
    slice: slice.result,
    series: series.result,
    doing: all.find(({ doing }) => doing !== undefined)?.doing,
    resume: stopped.length > 0 ? () => stopped.forEach((resume) => resume()) : undefined,
  }
}
