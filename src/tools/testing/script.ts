import { asFlags, reformat } from '../../core/errors/sentences'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { excerpt, unpainted } from '../../core/errors/render'
import type { ScriptFailure, ScriptResult } from '../../core/run/script'
import type { Setup } from '../../core/run/setup'
import { commandLine, pathWord } from '../report/command-line'
import { verdict } from '../report/verdict'
import { judged, type TestResult } from './report'

/** Why a script failed. */
export const explainFailure = (
  setup: Setup,
  failure: ScriptFailure,
  formatter = asFlags,
): ReadonlyArray<string> => {
  if (failure.kind === 'program') return verdict(setup, failure.outcome, unpainted, formatter)
  const { span, message, note, hint } = reformat(formatter, failure.error)
  return [
    `${span ? `${showPlace(span)}: ` : ''}${printable(message)}`,
    ...(span ? excerpt(span, note) : []),
    ...(hint ? [`  hint: ${printable(hint)}`] : []),
  ]
}

/** How a course's test script went. */
export const judgeScript = (name: string, setup: Setup, result: ScriptResult): TestResult => {
  const { failure, echoes, steps } = result
  const complaints = failure
    ? [
        ...explainFailure(setup, failure),
        `at step ${steps}; to travel through it: ${commandLine(['debug', pathWord(name)], { maxSteps: setup.options.maxSteps })}`,
      ]
    : []
  return { ...judged(name, complaints), details: [...echoes.map(printable), ...complaints] }
}
