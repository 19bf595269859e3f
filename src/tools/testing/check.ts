/** Runs a program, and holds it to what its comments expect. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { plural } from '../../core/errors/phrases'
import { showPlace } from '../../core/errors/places'
import { invalid, report, separate, unlessProblems, type Loaded } from '../../core/errors/problems'
import { clip, printable } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import {
  makeTimeline,
  runKeepingHistory,
  stateAt,
  type Timeline,
} from '../../core/history/timeline'
import { outputSince } from '../../core/machine/inspect'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { runFrom, type Outcome } from '../../core/run/run'
import { applyEvent, setUp, withInput, type Setup } from '../../core/run/setup'
import { brief, sameValue, showValue, type Value } from '../../core/state/value'
import { commandLine, pathWord } from '../command-line'
import { verdict } from '../verdict'
import { why, whyText } from '../why'
import {
  directivesIn,
  isOptions,
  mergeOptions,
  optionsOf,
  placedAt,
  type Directive,
} from './directives'
import { parseExpectation, type Expectation } from './expectation'
import { judged, type TestResult } from './report'

type Lines = ReadonlyArray<string>

/** Equal in type and value. An integer that a user typed is a `bigint`, whatever the machine's are. */
const matches = (wanted: Value, held: Value | undefined): boolean =>
  sameValue(wanted, typeof held === 'number' ? BigInt(held) : held)

const mismatch = ({ span }: Expectation, wanted: string, found: string): string =>
  `${showPlace(span)}: expected ${wanted}, found ${found}`

const checkValue = (timeline: Timeline, end: Outcome, expectation: Expectation): Lines => {
  const compare = (name: string, wanted: Value, held: Value | undefined): Lines =>
    matches(wanted, held)
      ? []
      : [mismatch(expectation, `${printable(name)} = ${brief(wanted)}`, brief(held))]
  switch (expectation.kind) {
    case 'location': {
      const { location, value } = expectation
      return compare(location.name, value, location.read(end.state)).flatMap((complaint) => [
        complaint,
        ...whyText(why(timeline, location, end)).map((line) => `  ${line}`),
      ])
    }
    case 'result':
      return compare('result', expectation.value, timeline.setup.program.result?.(end.state))
    case 'steps':
      return compare('steps', expectation.value, end.steps)
    default:
      return []
  }
}

/** Several `expect output` lines together give the whole output. */
const checkOutput = ({ program }: Setup, end: Outcome, all: ReadonlyArray<Expectation>): Lines => {
  const parts = all.filter((expectation) => expectation.kind === 'output')
  const wanted = parts.flatMap(({ values }) => values)
  const written = outputSince(program, 0, end.state)
  const at = wanted.findIndex((value, index) => !matches(value, written[index]))
  if (parts[0] === undefined || (at < 0 && wanted.length === written.length)) return []
  const show = (values: ReadonlyArray<Value>): string =>
    clip(values.map(showValue).join(' ')) || 'none'
  const index = at < 0 ? wanted.length : at
  return [
    mismatch(parts[0], `output ${show(wanted)}`, show(written)),
    `  value ${index + 1} should be ${brief(wanted[index])}, and is ${brief(written[index])}`,
  ]
}

/** A program must halt, unless it says otherwise. */
const checkEnding = (setup: Setup, end: Outcome, all: ReadonlyArray<Expectation>): Lines => {
  const found =
    end.status === 'fault'
      ? `fault ${end.error.code}`
      : end.status === 'halted'
        ? 'halts'
        : end.status
  const claims = all.filter(({ kind }) => kind === 'fault' || kind === 'loops' || kind === 'halts')
  if (claims.length === 0) return verdict(setup, end)
  const complaints = claims.flatMap((claim) => {
    const wanted = claim.kind === 'fault' ? `fault ${claim.code}` : claim.kind
    return wanted === found
      ? []
      : [mismatch(claim, `'${wanted}'`, `'${found}' after ${plural(end.steps, 'step')}`)]
  })
  return complaints.length === 0 ? [] : [...complaints, ...verdict(setup, end)]
}

/** Only `svm test` reads directives, so this call spells them out. */
const invitation = (name: string, { options, program }: Setup): string => {
  const input = program.io && (options.input ?? [])
  return `to travel through it: ${commandLine(['debug', pathWord(name)], { ...options, input })}`
}

const check = (name: string, setup: Setup, expectations: ReadonlyArray<Expectation>): Lines => {
  const fresh = makeTimeline(withInput(setup, undefined))
  const [timeline, { outcome }] = runKeepingHistory(fresh, runFrom(stateAt(fresh, 0)), Infinity)
  const complaints = [
    ...checkEnding(setup, outcome, expectations),
    ...expectations.flatMap((expectation) => checkValue(timeline, outcome, expectation)),
    ...checkOutput(setup, outcome, expectations),
  ]
  return complaints.length === 0 ? [] : [...complaints, invitation(name, setup)]
}

const expectationsOf = (
  setup: Setup,
  directives: ReadonlyArray<Directive>,
): Loaded<ReadonlyArray<Expectation>> => {
  const { items, problems } = separate(
    directives.filter((one) => !isOptions(one)).map(parseExpectation(setup.program)),
  )
  if (items.length > 0 || problems.length > 0) return unlessProblems(problems, () => items)
  return E.left(
    invalid({
      code: 'usage',
      message: 'this program has no expectation',
      file: setup.sources[0].name,
      hint: `add a comment such as: ${setup.machine.lexicon.lineComment} expect LOCATION = VALUE`,
    }),
  )
}

/** Loads a program with its stated options. A `given` that cannot be is reported at its own line. */
const setUpTest = (
  machine: Machine,
  sources: Sources,
  directives: ReadonlyArray<Directive>,
  options: Options,
): Loaded<Setup> => {
  const loaded = setUp(machine, sources, options)
  const bare = E.isLeft(loaded) ? setUp(machine, sources, { ...options, set: [] }) : undefined
  if (bare === undefined || E.isLeft(bare)) return loaded
  const { program, initial } = bare.right
  const { problems } = separate(
    directives
      .filter(({ word }) => word === 'given')
      .map((one) => placedAt(one, applyEvent(program, initial, { step: 0, set: one.rest }))),
  )
  return problems.length > 0 ? E.left(report(problems)) : loaded
}

/** Tests one program. `overrides` are the options of the command line. */
export const testProgram = (
  name: string,
  machine: Machine,
  sources: Sources,
  overrides: Options,
): TestResult => {
  const directives = directivesIn(machine, sources)
  const complaints = pipe(
    optionsOf(directives),
    E.flatMap((stated) =>
      setUpTest(machine, sources, directives, mergeOptions([stated, overrides])),
    ),
    E.bindTo('setup'),
    E.bind('expectations', ({ setup }) => expectationsOf(setup, directives)),
    E.match(renderInvalid, ({ setup, expectations }) => check(name, setup, expectations)),
  )
  return judged(name, complaints)
}
