/** `why` in all of its forms, as the lines that a shell prints. */

import * as E from 'fp-ts/Either'
import type { Timeline } from '../../core/history/timeline'
import type { Snapshot } from '../../core/run/engine'
import type { Location, State } from '../../core/state/location'
import { andThen, concluding, type Inquiry } from '../inquiry'
import { inquire, whyJson, whyText } from '../why'
import { questionOf } from './backward'
import { DEFAULT_DEPTH, inquireChain } from './chain'
import { chainJson, chainText, sliceJson, sliceText } from './report'
import { inquireSlice } from './slice'

/** With neither `chain` nor `slice`, only the last change is wanted. A `depth` implies `chain`. */
export interface Wish {
  readonly chain?: boolean
  readonly depth?: number
  readonly slice?: boolean
}

type Lines = ReadonlyArray<string>

const wantsChain = ({ chain, depth }: Wish): boolean => chain === true || depth !== undefined

export const wantsCauses = (wish: Wish): boolean => wantsChain(wish) || wish.slice === true

/** Asks only if something is wished for. */
const when = <A>(
  isWished: boolean | undefined,
  step: number,
  ask: () => Inquiry<A>,
): Inquiry<A | undefined> => (isWished ? ask() : { step, carryOn: () => E.right(undefined) })

export const explain = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
  wish: Wish,
  format: 'text' | 'json' = 'text',
): Inquiry<Lines> => {
  const { setup } = timeline
  const lastChange = inquire(timeline, location, here)
  if (!wantsCauses(wish)) {
    return concluding(lastChange, (answer) =>
      format === 'json' ? [whyJson(answer)] : whyText(answer),
    )
  }
  const question = questionOf(timeline, location, here)
  const causes = andThen(
    when(wantsChain(wish), here.steps, () => inquireChain(question, wish.depth ?? DEFAULT_DEPTH)),
    (chain) =>
      concluding(
        when(wish.slice, here.steps, () => inquireSlice(question)),
        (slice) => ({ chain, slice }),
      ),
  )
  if (format === 'json') {
    return andThen(causes, ({ chain, slice }) =>
      concluding(lastChange, (answer) => [
        whyJson(answer, { ...(chain && chainJson(chain)), ...(slice && sliceJson(slice)) }),
      ]),
    )
  }
  return concluding(causes, ({ chain, slice }) => [
    ...(chain ? chainText(setup, chain, wish.depth) : []),
    ...(chain && slice ? [''] : []),
    ...(slice ? sliceText(setup, slice) : []),
  ])
}
