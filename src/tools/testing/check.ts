/** Runs a program, and holds it to what its comments expect. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { misuse, unlessProblems, type Loaded } from '../../core/errors/invalid'
import type { Lines } from '../../core/errors/wording'
import { separate } from '../../core/errors/problems'
import { printable } from '../../core/errors/quoting'
import { renderError, renderInvalid, unpainted } from '../../core/errors/render'
import type { Machine, Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Harness } from '../contracts/trials/harness'
import { tryContract } from '../contracts/trials/search'
import { displayName, STDIN } from '../loading/files'
import { commandLine, pathWord } from '../report/command-line'
import { complaintsAgainst } from './complaints'
import { casesToRun, nearMisses, prepareContract, trialsText } from './contract'
import { isOptions, type Case } from './directives'
import { parseExpectation, type Expectation } from './expectation'
import { setUpStated } from './loading'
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

/** A case, ready to be run on a program. `overrides` are the options of the command line. */
export const prepareCase = (
  machine: Machine,
  sources: Sources,
  one: Case,
  overrides: Options,
): Loaded<{ readonly setup: Setup; readonly expectations: ReadonlyArray<Expectation> }> =>
  pipe(
    setUpStated(machine, sources, one.directives, overrides),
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

/** What there is to say against a contract, or else what its pass rests on. */
const testContract = (
  name: string,
  prepared: Loaded<Harness | undefined>,
): E.Either<Lines, Lines> => {
  if (E.isLeft(prepared)) return E.left(renderInvalid(prepared.left))
  const harness = prepared.right
  return harness ? trialsText(name, harness, W.finish(tryContract(harness))) : E.right([])
}

/** Tests one program on each of its cases, and tries its contract. */
export const testProgram = (
  name: string,
  machine: Machine,
  sources: Sources,
  overrides: Options,
): TestResult => {
  const prepared = casesToRun(machine, sources).map(
    (one) => [one, prepareCase(machine, sources, one, overrides)] as const,
  )
  const contract = prepareContract(machine, sources, overrides)
  const tried = testContract(name, contract)
  const ofCases = prepared.map(([one, ready]) =>
    E.isLeft(ready)
      ? renderInvalid(ready.left)
      : underHeading(
          one,
          W.finish(complaintsAgainst(name, ready.right.setup, ready.right.expectations)),
        ),
  )
  const reports = [...ofCases, E.isLeft(tried) ? tried.left : []]
  // A program that does not load fails every case in the same words.
  const texts = reports.map((lines) => lines.join('\n'))
  const complaints = reports.filter((_, at) => texts.indexOf(texts[at] ?? '') === at).flat()
  const hasRun = E.isRight(contract) && prepared.every(([, ready]) => E.isRight(ready))
  const advice = `to find the line at fault: ${commandLine(['suspects', pathWord(name)], overrides)}`
  const isAdvised =
    (ofCases.flat().length > 0 || E.isLeft(tried)) && hasRun && name !== displayName(STDIN)
  const { status, details } = judged(name, isAdvised ? [...complaints, advice] : complaints)
  const warnings = nearMisses(machine, sources, overrides).flatMap((one) =>
    renderError(one, unpainted, 'warning'),
  )
  return {
    name,
    status,
    details: [...warnings, ...details, ...(E.isRight(tried) ? tried.right : [])],
  }
}
