/** `why` in all of its forms, as the lines that a shell prints. */

import type { Lines } from '../../core/errors/phrases'
import type { Timeline } from '../../core/history/timeline'
import type { Snapshot } from '../../core/run/engine'
import * as W from '../../core/run/work'
import type { Location, State } from '../../core/state/location'
import { criterionOf } from './backward'
import { DEFAULT_DEPTH, findChain } from './chain'
import { findLastChange, whyJson, whyText } from './last-change'
import { chainJson, chainText, sliceJson, sliceText } from './report'
import { findSlice } from './slice'

/** With neither `chain` nor `slice`, only the last change is wanted. A `depth` implies `chain`. */
export interface WhyOptions {
  readonly chain?: boolean
  readonly depth?: number
  readonly slice?: boolean
}

const wantsChain = ({ chain, depth }: WhyOptions): boolean => chain === true || depth !== undefined

export const wantsCauses = (options: WhyOptions): boolean =>
  wantsChain(options) || options.slice === true

export const explain = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
  options: WhyOptions,
  format: 'text' | 'json' = 'text',
): W.Work<Lines> => {
  const { setup } = timeline
  const lastChange = findLastChange(timeline, location, here)
  if (!wantsCauses(options)) {
    return W.map(lastChange, (change) => (format === 'json' ? [whyJson(change)] : whyText(change)))
  }
  const criterion = criterionOf(timeline, location, here)
  const { depth = DEFAULT_DEPTH } = options
  const causes = W.andThen(
    wantsChain(options) ? findChain(criterion, depth) : W.done(undefined),
    (chain) =>
      W.map(options.slice ? findSlice(criterion) : W.done(undefined), (slice) => ({
        chain,
        slice,
      })),
  )
  if (format === 'json') {
    return W.andThen(causes, ({ chain, slice }) =>
      W.map(lastChange, (change) => [
        whyJson(change, { ...(chain && chainJson(chain)), ...(slice && sliceJson(slice)) }),
      ]),
    )
  }
  return W.map(causes, ({ chain, slice }) => [
    ...(chain ? chainText(setup, chain, options.depth) : []),
    ...(chain && slice ? [''] : []),
    ...(slice ? sliceText(setup, slice) : []),
  ])
}
