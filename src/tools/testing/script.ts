import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { excerpt } from '../../core/errors/render'
import type { ScriptFailure, ScriptResult } from '../../core/run/script'
import type { Setup } from '../../core/run/setup'
import { commandLine, pathWord } from '../report/command-line'
import { verdict } from '../report/verdict'
import { judged, type TestResult } from './report'

const explain = (setup: Setup, failure: ScriptFailure): ReadonlyArray<string> => {
  if (failure.kind === 'program') return verdict(setup, failure.outcome)
  const { span, message, note, hint } = failure.error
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
        ...explain(setup, failure),
        `at step ${steps}; to travel through it: ${commandLine(['debug', pathWord(name)], { maxSteps: setup.options.maxSteps })}`,
      ]
    : []
  return { ...judged(name, complaints), details: [...echoes.map(printable), ...complaints] }
}
