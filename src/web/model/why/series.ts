/** The values that the chosen location takes over a run, for its plot. */

import { List } from 'immutable'
import { seek, type Timeline } from '../../../core/history/timeline'
import { sizeOf } from '../../../core/machine/condition'
import * as W from '../../../core/run/work'
import type { Location, State } from '../../../core/state/location'
import type { Value } from '../../../core/state/value'

export interface Sample {
  readonly step: number
  readonly value: Value | undefined
}

/** A location's values over a run: at every `interval`th step, and at the last. */
export interface Series {
  readonly interval: number
  readonly samples: ReadonlyArray<Sample>
}

/** About one for each pixel of the plot. */
const MAX_SAMPLES = 512

/** Intervals are powers of two, as the checkpoints' spacing is, so a long run needs no replay. */
export const sampling = (whole: Timeline, { read }: Location<State>): W.Work<Series> => {
  const last = whole.horizon
  const interval = 2 ** Math.max(0, Math.ceil(Math.log2(last / MAX_SAMPLES)))
  const from = (timeline: Timeline, step: number, taken: List<Sample>): W.Work<Series> =>
    W.pause('', () => {
      const [moved, { state }] = seek(timeline, step)
      const samples = taken.push({ step, value: read(state) })
      return step < last
        ? from(moved, Math.min(last, step + interval), samples)
        : W.done({ interval, samples: samples.toArray() })
    })
  return from(whole, 0, List())
}

/** A value as a height on a plot. A string, an infinity or an empty location has none. */
export const magnitude = (value: Value | undefined): number | undefined =>
  Number.isFinite(sizeOf(value)) ? sizeOf(value) : undefined
