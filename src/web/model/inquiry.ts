/** Questions about the chosen location. A run can be long, so they are answered in slices. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { seek, type Timeline } from '../../core/history/timeline'
import type { Location, State } from '../../core/state/location'
import { isFloat, type Value } from '../../core/state/value'
import type { Inquiry } from '../../tools/inquiry'
import type { Answer } from '../../tools/why'

/** A result, or the next slice of the work toward it. */
export type Job<A> = { readonly result: A } | { readonly resume: () => Job<A> }

/** Pursues the question of why a location holds its value. */
export const explaining = ({ carryOn }: Inquiry<Answer>): Job<Answer> => ({
  resume: () => {
    const next = carryOn()
    return E.isLeft(next) ? explaining(next.left) : { result: next.right }
  },
})

export interface Sample {
  readonly step: number
  readonly value: Value | undefined
}

/** A location's values over a run: at every `stride`th step, and at the last. */
export interface Series {
  readonly stride: number
  readonly samples: ReadonlyArray<Sample>
}

/** About one for each pixel of the plot. */
const MAX_SAMPLES = 512

/** Strides are powers of two, as the checkpoints' spacing is, so a long run needs no replay. */
export const sampling = (whole: Timeline, { read }: Location<State>): Job<Series> => {
  const last = whole.horizon
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(last / MAX_SAMPLES)))
  const from = (timeline: Timeline, step: number, taken: List<Sample>): Job<Series> => ({
    resume: () => {
      const [moved, { state }] = seek(timeline, step)
      const samples = taken.push({ step, value: read(state) })
      return step < last
        ? from(moved, Math.min(last, step + stride), samples)
        : { result: { stride, samples: samples.toArray() } }
    },
  })
  return from(whole, 0, List())
}

/** A value as a height on a plot. A string, an infinity or an empty location has none. */
export const magnitude = (value: Value | undefined): number | undefined => {
  const number = isFloat(value) ? value.float : typeof value === 'string' ? NaN : Number(value)
  return Number.isFinite(number) ? number : undefined
}
