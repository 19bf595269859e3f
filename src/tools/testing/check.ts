/** Runs a program, and holds it to what its comments expect. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { misuse, report, unlessProblems, type Loaded } from '../../core/errors/invalid'
import type { Lines } from '../../core/errors/wording'
import { separate } from '../../core/errors/problems'
import { printable } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import type { Machine, Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import { applyEvent, setUp, type Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { displayName, STDIN } from '../loading/files'
import { commandLine, pathWord } from '../report/command-line'
import { complaintsAgainst } from './complaints'
import {
  casesIn,
  isOptions,
  mergeOptions,
  optionsOf,
  placedAt,
  type Case,
  type Directive,
} from './directives'
import { parseExpectation, type Expectation } from './expectation'
import { judged, type TestResult } from './report'

const expectationsOf = (
  setup: Setup,
  { heading, directives }: Case,
): Loaded<ReadonlyArray<Expectation>> => {
  const { items, problems } = separate(
    directives.filter((one) => !isOptions(one)).map(parseExpectation(setup.program)),
  )
  if (items.length > 0 || problems.length > 0) return unlessProblems(problems, () => items)
  return E.left(
    misuse(`this ${heading ? 'case' : 'program'} has no expectation`, {
      ...(heading ? { span: heading.span } : { file: setup.sources[0].name }),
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

/** A case, ready to be run on a program. `overrides` are the options of the command line. */
export const prepareCase = (
  machine: Machine,
  sources: Sources,
  one: Case,
  overrides: Options,
): Loaded<{ readonly setup: Setup; readonly expectations: ReadonlyArray<Expectation> }> =>
  pipe(
    optionsOf(one.directives),
    E.flatMap((stated) =>
      setUpTest(machine, sources, one.directives, mergeOptions([stated, overrides])),
    ),
    E.bindTo('setup'),
    E.bind('expectations', ({ setup }) => expectationsOf(setup, one)),
  )

/** `given`, `expect` and `given` again were probably meant as two runs. */
const hasTwoGroups = ({ directives }: Case): boolean => {
  const words = directives.map(({ word }) => word)
  return words.slice(words.indexOf('given'), words.lastIndexOf('given')).includes('expect')
}

const underHeading = (one: Case, complaints: Lines): Lines => {
  if (complaints.length === 0) return []
  if (one.heading) return [printable(one.heading.text), ...complaints.map((line) => `  ${line}`)]
  return hasTwoGroups(one)
    ? [
        ...complaints,
        "hint: these directives make one run; for several, start each with 'case NAME'",
      ]
    : complaints
}

/** Tests one program on each of its cases. */
export const testProgram = (
  name: string,
  machine: Machine,
  sources: Sources,
  overrides: Options,
): TestResult => {
  const prepared = casesIn(machine, sources).map(
    (one) => [one, prepareCase(machine, sources, one, overrides)] as const,
  )
  const reports = prepared.map(([one, ready]) =>
    E.isLeft(ready)
      ? renderInvalid(ready.left)
      : underHeading(
          one,
          W.finish(complaintsAgainst(name, ready.right.setup, ready.right.expectations)),
        ),
  )
  // A program that does not load fails every case in the same words.
  const texts = reports.map((lines) => lines.join('\n'))
  const complaints = reports.filter((_, at) => texts.indexOf(texts[at] ?? '') === at).flat()
  const hasRun = prepared.every(([, ready]) => E.isRight(ready))
  const advice = `to find the line at fault: ${commandLine(['suspects', pathWord(name)], overrides)}`
  const isAdvised = complaints.length > 0 && hasRun && name !== displayName(STDIN)
  return judged(name, isAdvised ? [...complaints, advice] : complaints)
}
