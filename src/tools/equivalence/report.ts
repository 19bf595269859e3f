import { grouped, plural } from '../../core/errors/phrases'
import { printable } from '../../core/errors/quoting'
import type { Setup } from '../../core/run/setup'
import { sameValue, showValue } from '../../core/state/value'
import { commandLine, pathWord } from '../command-line'
import type { Question } from './question'
import type { Finding } from './search'

const nameOf = ({ sources }: Setup): string => sources[0].name

/** A finding as lines of text. */
export const findingText = (
  { a, b, vary, seed }: Question,
  finding: Finding,
): ReadonlyArray<string> => {
  if (finding.kind === 'differ') {
    const chosen = vary.flatMap(({ name, read }, index) => {
      const value = finding.start[index] ?? 0
      return sameValue(value, read(a.initial)) ? [] : [`${name}=${showValue(value)}`]
    })
    const call = (setup: Setup): string =>
      commandLine(['run', pathWord(nameOf(setup))], {
        ...setup.options,
        set: [...(setup.options.set ?? []), ...chosen],
      })
    return [
      'The programs differ:',
      ...finding.differences.map(({ subject, a: first, b: second }) =>
        printable(`  ${subject} is ${first} for ${nameOf(a)}, and ${second} for ${nameOf(b)}`),
      ),
      'To see it:',
      `  ${call(a)}`,
      `  ${call(b)}`,
    ]
  }
  const { agreed, faulted, outOfSteps } = finding
  const limit = `the limit of ${plural(a.maxSteps, 'step')}; raise it with --max-steps N`
  if (agreed === 0)
    return [`Inconclusive: all ${plural(outOfSteps, 'trial')} ran out of steps, at ${limit}.`]
  return [
    `No difference found in ${plural(agreed, 'trial')} (seed ${seed}). Other start states may still show one.`,
    ...(faulted > 0 ? [`In ${grouped(faulted)} of them, both programs faulted alike.`] : []),
    ...(faulted === agreed
      ? [
          'No trial ran to an end: see why with svm run, and give --memory or --vary if they need it.',
        ]
      : []),
    ...(outOfSteps > 0
      ? [`Not counted: ${plural(outOfSteps, 'trial')} ran out of steps, at ${limit}.`]
      : []),
  ]
}
