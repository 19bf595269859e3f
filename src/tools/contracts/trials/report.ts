/** What came of trials, in words. */

import { asFlags } from '../../../core/errors/sentences'
import { showPlace } from '../../../core/errors/places'
import { clip, printable } from '../../../core/errors/quoting'
import { unpainted } from '../../../core/errors/render'
import type { Span } from '../../../core/errors/span'
import { fewOf, grouped, plural, type Lines } from '../../../core/errors/wording'
import { syntaxOf } from '../../../core/machine/machine'
import type { Setup } from '../../../core/run/setup'
import { nameOfAll, parseLocationName } from '../../../core/state/location'
import { culpritOf, troubleOf } from '../../report/ending'
import { verdict } from '../../report/verdict'
import { invitations } from '../../testing/complaints'
import { explain } from './explain'
import { namedIn, treesAtStart, type Harness, type Start } from './harness'
import { readsArray } from './inputs'
import type { Trials } from './search'
import type { Witness } from './witness'

type Entry = readonly [name: string, value: bigint]

const follows = ([name]: Entry, [before = '']: Entry | readonly [] = []): boolean => {
  const [a, b] = [parseLocationName(before), parseLocationName(name)]
  return a?.index !== undefined && b?.name === a.name && b.index === a.index + 1
}

/** A start as `--set` takes it. Neighbouring cells make one range. */
export const assignmentsOf = (start: Start): Lines => {
  const entries = [...start]
  const firsts = [...entries.keys()].filter((at) => !follows(entries[at] as Entry, entries[at - 1]))
  return firsts
    .map((at, index) => entries.slice(at, firsts[index + 1]))
    .map(
      (run) =>
        `${nameOfAll(run.map(([name]) => ({ name })))}=${run.map(([, value]) => value).join(' ')}`,
    )
}

/** A start for people. The call that goes with it has all of a long one. */
export const startText = (start: Start): string =>
  printable(fewOf(assignmentsOf(start).map((one) => clip(one)))) || 'the usual start'

/** The run of a start, as a user would ask for it. */
export const setupFrom = (
  { options, ...setup }: Setup,
  { start, first }: Pick<Witness, 'start' | 'first'>,
): Setup => ({
  ...setup,
  initial: first,
  options: { ...options, set: [...(options.set ?? []), ...assignmentsOf(start)] },
})

/** Both cures for a program that counts on a 0. */
const adviceOn = ({ setup, contract, varies }: Harness, { unnamed }: Witness): Lines => {
  if (unnamed.length === 0) return []
  const trees = treesAtStart(contract)
  const inputs = namedIn(setup.program, trees)
    .filter(varies)
    .map(({ name }) => name)
  const isWhole = inputs.length > 0 && !trees.some(readsArray)
  const marker = syntaxOf(setup.machine, contract.span.file).lexicon.lineComment
  const example = `${contract.span.lineText.includes(`${marker}@`) ? `${marker}@ ` : ''}vary ${inputs.join(', ')}`
  const [names, it] = [fewOf(unnamed), unnamed.length === 1 ? 'it' : 'them']
  return [
    `this start breaks the contract only because ${names} ${unnamed.length === 1 ? 'is' : 'are'} not 0, and nothing says how ${it === 'it' ? 'it starts' : 'they start'}`,
    `set ${it} in the program, or list the inputs ${isWhole ? `with: ${example}` : "in a 'vary' clause"}`,
  ].map(printable)
}

/** A failure, as a shell shows it beside a clause. */
export interface Failure {
  /** A fault or an endless loop is laid at the first `ensures`. */
  readonly span: Span
  /** What happened, and then any detail. */
  readonly words: Lines
  readonly location?: string
}

const headlineOf = ({ kind, start, outcome }: Witness): string => {
  const when = kind === 'ensures' ? 'at the end' : `at step ${grouped(outcome.steps)}`
  const what = kind === 'fault' ? `the program faults ${when}` : `'${kind}' is broken ${when}`
  return `from ${startText(start)}, ${kind === 'loops' ? 'the program never halts' : what}`
}

/** Where a witness is shown, and with what words. */
export const failureOf = (harness: Harness, witness: Witness): Failure => {
  const { clause, outcome } = witness
  const { words, location = culpritOf(outcome) } = explain(harness, witness)
  const trouble = outcome.status === 'fault' ? `: ${troubleOf(outcome)}` : ''
  return {
    span: (clause ?? harness.contract.ensures[0] ?? harness.contract).span,
    words: [headlineOf(witness) + trouble, ...words, ...adviceOn(harness, witness)],
    location,
  }
}

/** A failure in full, with the call that opens the debugger there. */
export const witnessText = (
  name: string,
  harness: Harness,
  witness: Witness,
  formatter = asFlags,
): Lines => {
  const setup = setupFrom(harness.setup, witness)
  const { span, words, location } = failureOf(harness, witness)
  const { outcome } = witness
  return [
    `${showPlace(span)}: ${headlineOf(witness)}`,
    ...verdict(setup, outcome, unpainted, formatter),
    ...words.slice(1).map((line) => `  ${line}`),
    ...invitations(name, setup, location, outcome.steps),
  ]
}

/** The part of a start that is worth naming, where nothing has shrunk it. */
const namedText = ({ setup, contract }: Harness, start: Start): string => {
  const named = namedIn(setup.program, treesAtStart(contract)).map(({ name }) => name)
  return startText(named.length > 0 ? start.filter((_, name) => named.includes(name)) : start)
}

/** Why a long trial was cut off, and from where, if one was. */
export const cutOffText = (harness: Harness, undecided: Trials['undecided']): Lines =>
  undecided
    .flatMap(({ start, reason }) =>
      reason ? [`from ${namedText(harness, start)}, ${printable(reason)}`] : [],
    )
    .slice(0, 1)

/** Why trials that found no witness are no pass either, if they are not. */
export const whyNoPass = (
  harness: Harness,
  { held, undecided, unmet }: Trials,
): Failure | undefined => {
  if (held.length > 0) return undefined
  const { contract } = harness
  if (undecided.length > 0)
    return {
      span: contract.span,
      words: ['no trial came to an end', ...cutOffText(harness, undecided)],
    }
  const hint = unmet
    ? `at some starts it has no value, since ${unmet}`
    : 'it may contradict itself, or name a location that does not vary'
  return {
    span: (contract.requires[0] ?? contract).span,
    words: ["found no start that meets 'requires'", hint],
  }
}

/** What a pass rests on, and what it leaves open. */
export const passText = (harness: Harness, { held, undecided }: Trials): Lines => [
  `the contract held from ${plural(held.length, 'start')}, which is no proof`,
  ...(undecided.length > 0
    ? [
        [
          `cut off ${plural(undecided.length, 'long trial')}`,
          ...cutOffText(harness, undecided),
        ].join(': '),
      ]
    : []),
  ...(harness.fixed.length > 0
    ? [
        `'given' or --set kept ${printable(fewOf(harness.fixed.map(({ name }) => name)))} the same in each`,
      ]
    : []),
]

/** The clauses that no trial checked, each with the words for that. */
export const unreachedIn = ({ contract }: Harness, { reached }: Trials): ReadonlyArray<Failure> =>
  contract.checks
    .filter((one) => !reached.has(one))
    .map(({ span, kind }) => ({
      span,
      words: [kind === 'decreases' ? 'no trial went round a loop here' : 'no trial came here'],
    }))
