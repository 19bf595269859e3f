/** A finding as text and as JSON. */

import type { VmError } from '../../core/errors/error'
import { fewOf, grouped, listed, plural, type Lines } from '../../core/errors/wording'
import { printable, toJson } from '../../core/errors/quoting'
import type { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import { brief } from '../../core/state/brief'
import type { Location, State } from '../../core/state/location'
import { showValue } from '../../core/state/value'
import { commandLine, pathWord } from '../report/command-line'
import type { Difference, Finding, Overrun, NamedStart, Proof, Tally } from './finding'
import type { Question } from './question'

/** A finding about a question that could be asked. */
export type Answered = Exclude<Finding, { kind: 'unmet' }>

export const unmetError = ({ prove }: Question): VmError => ({
  code: 'usage',
  message: prove
    ? 'no start state meets the assumptions'
    : 'found no start state that meets the assumptions',
  hint: 'they may contradict each other, or name a location that does not vary',
})

const nameOf = ({ sources }: Setup): string => sources[0].name

const subjectOf = ({ location }: Difference): string => location ?? 'the ending'

const assignment = ({ name, value }: NamedStart[number]): string => `${name}=${showValue(value)}`

const assignments = (start: NamedStart): Lines =>
  start.filter(({ isUsual }) => !isUsual).map(assignment)

/** Values that need no `--set` are named only if there are no others. */
export const startText = (start: NamedStart): string =>
  someOf(assignments(start)) || someOf(start.map(assignment)) || 'the usual start'

/** The options with which a program runs from a start. */
export const optionsFrom = ({ options }: Setup, start: NamedStart): Options => ({
  ...options,
  set: [...(options.set ?? []), ...assignments(start)],
})

const callsFrom = ({ a, b }: Question, start: NamedStart, more: Options = {}): Lines =>
  [a, b].map((setup) =>
    commandLine(['run', pathWord(nameOf(setup))], { ...optionsFrom(setup, start), ...more }),
  )

const toSeeIt = (calls: Lines): Lines => ['To see it:', ...calls.map((call) => `  ${call}`)]

const overrunText = (question: Question, overrun: Overrun | undefined): Lines => {
  if (overrun === undefined) return []
  const { start, runsOn, steps, limit } = overrun
  const [slow, quick] = runsOn === 'a' ? [question.a, question.b] : [question.b, question.a]
  return [
    printable(
      `From ${startText(start)}, ${nameOf(quick)} ends after ${plural(steps, 'step')}, and ${nameOf(slow)} is still running after ${grouped(limit)}.`,
    ),
    ...toSeeIt(callsFrom(question, start, { maxSteps: limit })),
  ]
}

const limitOf = ({ a }: Question): string => `the limit of ${plural(a.maxSteps, 'step')}`

const RAISE_IT = 'raise it with --max-steps N'

/** Why trials of which none was conclusive say nothing. */
export const inconclusive = (question: Question, { outOfSteps }: Tally): string =>
  `all ${plural(outOfSteps, 'trial')} ran out of steps, at ${limitOf(question)}`

const tallyText = (question: Question, tally: Tally): Lines => {
  const { agreed, faulted, outOfSteps, overrun } = tally
  const opening = overrun ? 'Where both ended, they agreed:' : 'No difference found in'
  if (agreed === 0) return [`Inconclusive: ${inconclusive(question, tally)}; ${RAISE_IT}.`]
  return [
    `${opening} ${plural(agreed, 'trial')} (seed ${question.seed}). Other start states may still show one.`,
    ...(faulted > 0 ? [`In ${grouped(faulted)} of them, both programs faulted alike.`] : []),
    ...(faulted === agreed
      ? [
          'No trial ran to an end: see why with svm run, and give --memory or --vary if they need it.',
        ]
      : []),
    ...(outOfSteps > 0
      ? [
          `Not counted: ${plural(outOfSteps, 'trial')} ran out of steps, at ${limitOf(question)}; ${RAISE_IT}.`,
        ]
      : []),
  ]
}

const NAMES_SHOWN = 12

const namesOf = (locations: ReadonlyArray<Location<State>>): Lines =>
  locations.map(({ name }) => name)

const someOf = (names: Lines): string => fewOf(names, NAMES_SHOWN)

const methodOf = (proof: Proof): string => {
  if ('starts' in proof)
    return `running every choice of the inputs, ${grouped(proof.starts)} in all`
  const { rounds } = proof
  if (rounds === Infinity) return 'induction over the loops'
  return rounds === 0
    ? 'following every path'
    : `following every path; the loops end within ${plural(rounds, 'round')}`
}

const claimText = (proof: Proof): string => {
  if (!('rounds' in proof && proof.rounds === Infinity)) return 'both programs end alike'
  return proof.bothEnd
    ? 'both programs end, and end alike'
    : 'both programs end alike, or neither ends'
}

const machineText = ({ machine, options }: Setup): string =>
  machine.sizes.memory === undefined
    ? machine.title
    : `${plural(options.memory ?? machine.sizes.memory, 'cell')}, ${options.dialect ?? machine.dialects[0]} dialect`

/** What a proof covers. */
const scopeText = (question: Question): Lines => {
  const { a, vary, variesAll, fixed, assume, observe } = question
  const set = fixed
    .filter(({ name }) => !vary.some((one) => one.name === name))
    .map(({ name, read }) => `${name} = ${brief(read(a.initial))}`)
  const varied = variesAll
    ? `every ${set.length > 0 ? 'other ' : ''}register and cell`
    : someOf(namesOf(vary))
  const { wordSize, lifting } = a.program
  const [everything, rest] = lifting?.memory
    ? ['every register and cell', 'as 0']
    : ['every variable and the stack', 'unset']
  return [
    ...(set.length > 0 ? [`  set:      ${someOf(set)}`] : []),
    `  varied:   ${varied || 'nothing'}, over all ${wordSize ? `${wordSize}-bit ` : ''}integers${variesAll ? '' : `; the rest start ${rest}`}`,
    `  assumed:  ${
      listed(
        assume.map(({ text }) => text.trim()),
        'and',
      ) || 'nothing'
    }`,
    `  observed: the ending, and ${observe ? someOf(namesOf(observe)) : everything}`,
    `  machine:  ${machineText(a)}`,
  ].map(printable)
}

/** A finding as lines of text. */
export const findingText = (question: Question, finding: Answered): Lines => {
  const { a, b } = question
  switch (finding.kind) {
    case 'differ':
      return [
        'The programs differ:',
        ...finding.differences.map((difference) =>
          printable(
            `  ${subjectOf(difference)} is ${difference.a} for ${nameOf(a)}, and ${difference.b} for ${nameOf(b)}`,
          ),
        ),
        ...toSeeIt(callsFrom(question, finding.start)),
      ]
    case 'none':
      return [...overrunText(question, finding.overrun), ...tallyText(question, finding)]
    case 'proved':
      return [
        `Proved: from every allowed start, ${claimText(finding)}.`,
        ...scopeText(question),
        `  method:   ${methodOf(finding)}`,
      ]
    case 'unknown':
      return [
        ...overrunText(question, finding.overrun),
        printable(`Unknown: ${finding.reason}.`),
        `  hint: ${finding.hint}`,
      ]
  }
}

export type Verdict = 'proved' | 'not-found' | 'differs' | 'unknown'

export const verdictOf = (finding: Answered): Verdict => {
  if (finding.kind === 'none') return finding.agreed > 0 ? 'not-found' : 'unknown'
  return finding.kind === 'differ' ? 'differs' : finding.kind
}

const startJson = (start: NamedStart): object =>
  Object.fromEntries(start.map(({ name, value }) => [name, showValue(value)]))

const overrunJson = (question: Question, overrun: Overrun | undefined): object | undefined =>
  overrun && { file: nameOf(question[overrun.runsOn]), start: startJson(overrun.start) }

const detailsJson = (question: Question, finding: Answered): object => {
  switch (finding.kind) {
    case 'differ':
      return {
        start: startJson(finding.start),
        differences: finding.differences.map((one) => ({
          subject: subjectOf(one),
          a: one.a,
          b: one.b,
        })),
        calls: callsFrom(question, finding.start),
      }
    case 'none': {
      const { agreed, faulted, outOfSteps, overrun } = finding
      return {
        ...(agreed === 0 && { reason: inconclusive(question, finding), hint: RAISE_IT }),
        trials: { agreed, faulted, outOfSteps, seed: question.seed },
        runsOn: overrunJson(question, overrun),
      }
    }
    case 'proved':
      return { method: methodOf(finding), bothEnd: finding.bothEnd }
    case 'unknown':
      return {
        reason: finding.reason,
        hint: finding.hint,
        runsOn: overrunJson(question, finding.overrun),
      }
  }
}

export const findingJson = (question: Question, finding: Answered): string =>
  toJson({
    version: 1,
    verdict: verdictOf(finding),
    ...detailsJson(question, finding),
    varied: question.variesAll ? null : namesOf(question.vary),
    assumed: question.assume.map(({ text }) => text),
    observed: question.observe ? namesOf(question.observe) : null,
  })
