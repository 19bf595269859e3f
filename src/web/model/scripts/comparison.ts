/** The run of a draft's test script. It can be long, so it is made in time slices. */

import * as E from 'fp-ts/Either'
import { Range } from 'immutable'
import { hasScripts, type ScriptResult } from '../../../core/run/script'
import type { Setup } from '../../../core/run/setup'
import * as W from '../../../core/run/work'
import type { ScriptFiles } from '../draft'
import { inShortTimeSlices } from '../session'

export interface ScriptRun {
  readonly files: ScriptFiles
  /** The program, without the script's edits. */
  readonly setup: Setup
  readonly work: W.Work<ScriptResult>
}

/** Present once the script has ended or was stopped. */
export const resultOf = ({ work }: ScriptRun): ScriptResult | undefined =>
  E.isRight(work) ? work.right : undefined

export const stopComparing = (comparison: ScriptRun): ScriptRun => ({
  ...comparison,
  work: W.interrupted(comparison.work),
})

/** One more time slice of the script. */
export const compareFurther = (comparison: ScriptRun): ScriptRun => ({
  ...comparison,
  work: W.resumed(comparison.work),
})

/** Enough for most scripts, which then need not keep a command waiting. */
const FIRST_TIME_SLICES = 16

/** A script was read when it was opened, so only a damaged draft has one that does not parse. */
export const compare = (files: ScriptFiles | undefined, setup: Setup): ScriptRun | undefined => {
  const script = files && hasScripts(setup.machine) && setup.machine.scripts.parse(files.source)
  if (!script || E.isLeft(script)) return undefined
  const work = script.right.run(inShortTimeSlices(setup), files.compared)
  return Range(0, FIRST_TIME_SLICES).reduce<ScriptRun>(compareFurther, { files, setup, work })
}

/** A line that the script wrote, or should have. */
export interface Row {
  readonly line: number
  readonly written: string | undefined
  /** Present if the line is the first difference. */
  readonly expected?: string
}

/** A script may write a million lines. */
const ROWS_SHOWN = 50

/** The first line, which names the columns, and the last few up to any difference. */
export const rowsOf = ({ compared }: ScriptFiles, result: ScriptResult): ReadonlyArray<Row> => {
  const { output, failure } = result
  const span = failure?.kind === 'script' ? failure.error.span : undefined
  const difference = compared && span?.file === compared.name ? span : undefined
  const last = Math.max(output.length, difference?.line ?? 0)
  return Range(1, Math.min(2, last + 1))
    .concat(Range(Math.max(2, last - ROWS_SHOWN + 1), Math.max(2, last + 1)))
    .map((line) => ({
      line,
      written: output[line - 1],
      expected: line === difference?.line ? difference.lineText : undefined,
    }))
    .toArray()
}
