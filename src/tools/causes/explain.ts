/** `why` in all of its forms, as the lines that a shell prints. */

import type { Lines } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Timeline } from '../../core/history/timeline'
import { isVariable } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import * as W from '../../core/run/work'
import type { Location, State } from '../../core/state/location'
import { criterionOf, type Criterion } from './backward'
import { DEFAULT_DEPTH, findChain, type Chain } from './chain'
import { findLastChange, whyJson, whyText } from './last-change'
import { chainJson, chainText, sliceJson, sliceText } from './report'
import { findSlice, type Slice } from './slice'

/** With neither `chain` nor `slice`, only the last change is wanted. A `depth` implies `chain`. */
export interface WhyOptions {
  readonly chain?: boolean
  readonly depth?: number
  readonly slice?: boolean
  readonly decisions?: boolean
}

/** Alone, `decisions` asks for a chain too. */
const wantsChain = ({ chain, depth, decisions, slice }: WhyOptions): boolean =>
  chain === true || depth !== undefined || (decisions === true && !slice)

export const wantsCauses = (options: WhyOptions): boolean =>
  wantsChain(options) || options.slice === true

export interface Explained {
  readonly lines: Lines
  /** Whether a decision bears on the causes, and was not asked for. */
  readonly isDecided: boolean
}

/** A slice alone still needs a chain, to notice a decision. */
const findCauses = (
  criterion: Criterion,
  options: WhyOptions,
): W.Work<{ readonly chain?: Chain; readonly slice?: Slice; readonly isDecided: boolean }> => {
  const { depth = DEFAULT_DEPTH, decisions } = options
  const chained =
    wantsChain(options) || !decisions
      ? findChain(criterion, depth, decisions ? 'follow' : 'notice')
      : W.done(undefined)
  return W.andThen(chained, (chain) =>
    W.map(options.slice ? findSlice(criterion, { decisions }) : W.done(undefined), (slice) => ({
      chain: wantsChain(options) ? chain : undefined,
      slice,
      isDecided: chain?.isDecided ?? false,
    })),
  )
}

export const explain = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
  options: WhyOptions,
  format: 'text' | 'json' = 'text',
): W.Work<Explained> => {
  const { setup } = timeline
  if (format === 'text' && isVariable(location) && location.read(here.state) === undefined) {
    const line = `${location.name} holds nothing at step ${here.steps}: ${location.show(here.state)}`
    return W.done({ lines: [printable(line)], isDecided: false })
  }
  const lastChange = findLastChange(timeline, location, here)
  if (!wantsCauses(options)) {
    return W.map(lastChange, (change) => ({
      lines: format === 'json' ? [whyJson(change)] : whyText(change),
      isDecided: false,
    }))
  }
  // Compiled files keep a write for each instruction in JSON, and are shown to people as their source.
  const level = format === 'text' ? setup.program.sourceLevel : undefined
  const causes = findCauses(criterionOf(timeline, location, here, level), options)
  return W.andThen(causes, ({ chain, slice, isDecided }) => {
    if (format === 'json') {
      const keys = {
        ...(chain && chainJson(chain, options.decisions)),
        ...(slice && sliceJson(slice)),
      }
      return W.map(lastChange, (change) => ({ lines: [whyJson(change, keys)], isDecided }))
    }
    const lines = [
      ...(chain ? chainText(setup, chain, options.depth) : []),
      ...(chain && slice ? [''] : []),
      ...(slice ? sliceText(setup, slice) : []),
    ]
    return W.done({ lines, isDecided })
  })
}

/** The note on causes that go without their decisions. `again` is the question, to be typed once more. */
export const decidedNote = (again: string): string =>
  `note: a conditional jump also bears on this value; to follow it: ${again}`

/** The options as the flags of a call, with the decisions. */
export const flagsWithDecisions = ({ chain, depth, slice }: WhyOptions): Lines => [
  ...(chain ? ['--chain'] : []),
  ...(depth === undefined ? [] : ['--depth', String(depth)]),
  ...(slice ? ['--slice'] : []),
  '--decisions',
]
