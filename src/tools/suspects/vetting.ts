/** Tells a fix that is right from one that passes the cases by luck, as far as runs can. */

import * as E from 'fp-ts/Either'
import { printable } from '../../core/errors/quoting'
import { allOutput, hasOutput } from '../../core/machine/inspect'
import { locatedAll } from '../../core/machine/locate'
import type { Sources } from '../../core/machine/machine'
import type { Outcome } from '../../core/run/run'
import { forManyRuns, setUp, withInput, type Setup } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { brief } from '../../core/state/brief'
import { lazily } from '../../core/state/lazily'
import { firstFew } from '../report/describe'
import type { Suite, Tried } from './cases'
import type { Candidate } from './edits/candidates'
import { startsNear, type Nearby } from './nearby'
import { halfUsed, inUse, observedBy, usageOf, wasteIn, type Usage } from './usage'

/** Why a fix may be lucky. */
export type Doubt =
  | { readonly kind: 'start'; readonly start: string; readonly ending: Outcome }
  | { readonly kind: 'cell'; readonly cell: string; readonly isWritten: boolean }

/** What a fix gives from a start near the cases: each value that its case looks at. */
export interface Result {
  readonly start: string
  readonly values: ReadonlyArray<readonly [name: string, value: string]>
}

/** A candidate that passes. */
export interface Vetted extends Candidate {
  readonly doubt: Doubt | undefined
  readonly waste: number
  readonly results: ReadonlyArray<Result>
}

/** A small change of a start can make a run far longer, as in Collatz's sequence. */
const stepsNear = (runs: ReadonlyArray<Tried>): number =>
  10_000 + 20 * Math.max(0, ...runs.map(({ end }) => end.steps))

type NearRun = Nearby & { readonly setup: Setup; readonly end: Outcome }

const runNear = (sources: Sources, steps: number, near: Nearby): W.Work<ReadonlyArray<NearRun>> => {
  const loaded = setUp(near.base.setup.machine, sources, near.options)
  if (E.isLeft(loaded)) return W.done([])
  const setup = { ...forManyRuns(withInput(loaded.right, undefined)), maxSteps: steps }
  return W.map(
    W.pause('', () => running(setup)),
    (end) => [{ ...near, setup, end }],
  )
}

const resultOf = ({ base, text, setup: { program }, end: { state } }: NearRun): Result => {
  const result = program.result?.(state)
  return {
    start: text,
    values: [
      ...observedBy(base)
        .flatMap(({ name }) => locatedAll(program, name))
        .map(({ name, read }) => [printable(name), brief(read(state))] as const),
      ...(hasOutput(program)
        ? [
            [
              'output',
              firstFew(
                allOutput(program, state).map((one) => brief(one)),
                ' ',
              ) || 'none',
            ] as const,
          ]
        : []),
      ...(result === undefined ? [] : [['result', brief(result)] as const]),
    ],
  }
}

/** A start that has changed how many values are read is not one of the exercise's. */
const hasGoneWrong = ({ end }: NearRun): boolean =>
  end.status === 'loops' ||
  end.status === 'limit' ||
  (end.status === 'fault' && end.error.code !== 'input')

/** `runs` are those in which the edited `sources` have passed. */
export type Vet = (
  candidate: Candidate,
  sources: Sources,
  runs: ReadonlyArray<Tried>,
) => W.Work<Vetted>

/** A model answer or a contract says which starts count, and has been tried on more. */
export const vetter = ({ model, contracts }: Suite, cases: ReadonlyArray<Tried>): Vet => {
  const starts = lazily(() => (model || contracts.length > 0 ? [] : startsNear(cases)))
  const known = lazily(() => inUse(cases))

  const strayIn = (usages: ReadonlyArray<Usage>): Doubt | undefined => {
    const [slot, setup] = [halfUsed(usages).subtract(known()).min(), cases[0]?.setup]
    if (slot === undefined || setup === undefined) return undefined
    const { location } = setup.program.dataflow().held(slot, setup.initial)
    return {
      kind: 'cell',
      cell: location,
      isWritten: usages.some(({ written }) => written.has(slot)),
    }
  }

  return (candidate, sources, runs) =>
    W.map(
      W.traverse(starts(), (near) => runNear(sources, stepsNear(runs), near)),
      (all): Vetted => {
        const near = all.flat()
        const usages = [...runs, ...near].map(({ setup }) => usageOf(setup))
        const wrong = near.find(hasGoneWrong)
        return {
          ...candidate,
          doubt: wrong ? { kind: 'start', start: wrong.text, ending: wrong.end } : strayIn(usages),
          waste: wasteIn(runs, usages),
          results: near.map(resultOf),
        }
      },
    )
}
