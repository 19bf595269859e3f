/** What `svm grade` does. It is loaded only for that command. */

import { dirname, isAbsolute, join } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map } from 'immutable'
import { fail, type Result, type VmError } from '../core/errors/error'
import { listed, plural } from '../core/errors/phrases'
import {
  invalid,
  report,
  separate,
  unlessProblems,
  type Invalid,
  type Loaded,
  type Parsed,
} from '../core/errors/problems'
import { printable, quote } from '../core/errors/quoting'
import type { Machine, Sources } from '../core/machine/machine'
import type { Options } from '../core/machine/options'
import { machines } from '../machines/index'
import { withProver } from '../machines/provers'
import { machineNamed, machineOfFile } from '../tools/detect'
import { notesOnAll, vet, type Assignment } from '../tools/grading/assignment'
import type { Like } from '../tools/grading/like'
import {
  attentionText,
  passedOverText,
  resultGradescope,
  resultsCsv,
  resultsJson,
  resultsText,
} from '../tools/grading/report'
import { NEEDS_A_LIMIT, parseRubric, type Rubric } from '../tools/grading/rubric'
import { scoreAll, type Result as Scored } from '../tools/grading/score'
import {
  commonestMachine,
  programsOf,
  type HandIn,
  type PassedOver,
  type Submission,
} from '../tools/grading/submissions'
import { invalidJson } from '../tools/json'
import * as W from '../tools/work'
import { EXIT } from './exit'
import { readSource, statOf } from './files'
import { inTurn } from './iterate'
import { perform } from './perform'
import { gather, readSubmission, realPathOf } from './submissions'
import { print, reject, warn, write } from './terminal'

export type Format = 'text' | 'csv' | 'json' | 'gradescope'

const likesOf = ({ cases }: Rubric): ReadonlyArray<Like> => cases.flatMap(({ likes }) => likes)

const modelPath = (rubric: Rubric, { file }: Like): string =>
  isAbsolute(file) ? file : join(dirname(rubric.file), file)

const readModels = async (rubric: Rubric): Promise<Loaded<Map<string, Sources>>> => {
  const { items, problems } = separate(
    await inTurn(likesOf(rubric), async (like): Promise<Parsed<readonly [string, Sources]>> =>
      pipe(
        await readSource(modelPath(rubric, like)),
        E.bimap(
          (error) => ({
            ...error,
            span: like.span,
            message: `${quote(like.file)}: ${error.message}`,
          }),
          (source) => [like.file, [source]] as const,
        ),
      ),
    ),
  )
  return unlessProblems(problems, () => Map(items))
}

/** The machine that is named, or else that of a model answer, or else that of most submissions. */
const machineOf = (
  rubric: Rubric,
  options: Options,
  handIns: ReadonlyArray<HandIn>,
): Result<Machine> => {
  const { machine: stated } = rubric
  if (options.machine !== undefined) return machineNamed(machines, options.machine)
  if (stated)
    return E.mapLeft((error: VmError) => ({ ...error, span: stated.span }))(
      machineNamed(machines, stated.name),
    )
  const ofModels = likesOf(rubric).map(({ file }) => machineOfFile(machines, file))
  return E.right(ofModels.find(Boolean) ?? commonestMachine(machines, handIns))
}

const checkCount = (
  format: Format,
  paths: ReadonlyArray<string>,
  { length }: ReadonlyArray<HandIn>,
): Result<void> => {
  if (length === 0)
    return fail('usage', `found no submission in ${listed(paths.map(quote), 'and')}`)
  return format === 'gradescope' && length > 1
    ? fail(
        'usage',
        `--format gradescope is for one submission, found ${plural(length, 'submission')}`,
      )
    : E.right(undefined)
}

/** Nothing is scored until the rubric has been checked. */
const vetAndScore = (
  assignment: Assignment,
  submissions: ReadonlyArray<Submission>,
): W.Work<Loaded<ReadonlyArray<Scored>>> =>
  W.andThen(W.during('checking the rubric', vet(assignment, programsOf(submissions))), (refused) =>
    refused
      ? W.done<Loaded<ReadonlyArray<Scored>>>(E.left(refused))
      : W.map(scoreAll(assignment, submissions), E.right),
  )

const printResults = (
  format: Format,
  rubric: Rubric,
  results: ReadonlyArray<Scored>,
  passedOver: ReadonlyArray<PassedOver>,
): Promise<void> => {
  switch (format) {
    case 'text':
      return print(resultsText(rubric, results))
    case 'csv':
      return write([resultsCsv(rubric, results)])
    case 'json':
      return print([resultsJson(results, passedOver)])
    case 'gradescope':
      return print(results.map((result) => resultGradescope(result, passedOver)))
  }
}

export const grade = async (
  file: string,
  paths: ReadonlyArray<string>,
  format: Format,
  overrides: Options,
): Promise<number> => {
  const refuse = async (refused: Invalid): Promise<number> => {
    if (format === 'json') await print([invalidJson(undefined, refused)])
    return reject(refused)
  }
  if (overrides.maxSteps === 0) return refuse(invalid({ code: 'usage', message: NEEDS_A_LIMIT }))
  const parsed = pipe(await readSource(file), E.mapLeft(invalid), E.flatMap(parseRubric))
  if (E.isLeft(parsed)) return refuse(parsed.left)
  const rubric = parsed.right
  const models = await readModels(rubric)
  if (E.isLeft(models)) return refuse(models.left)
  const missing = separate(paths.map(statOf)).problems
  if (missing.length > 0) return refuse(report(missing))

  const own = [file, ...likesOf(rubric).map((like) => modelPath(rubric, like))].map(realPathOf)
  const { handIns, passedOver: unasked } = await gather(paths, own, format === 'gradescope')
  const machine = E.flatMap(checkCount(format, paths, handIns), () =>
    machineOf(rubric, overrides, handIns),
  )
  if (E.isLeft(machine))
    return warn(passedOverText(unasked)).then(() => refuse(invalid(machine.left)))
  const read = await inTurn(handIns, (handIn) => readSubmission(machine.right, rubric.file, handIn))
  const passedOver = [...unasked, ...read.flatMap(([, unused]) => unused)]

  const assignment = { rubric, machine: withProver(machine.right), models: models.right, overrides }
  const submissions = read.map(([submission]) => submission)
  const results = await perform(vetAndScore(assignment, submissions))
  if (results === undefined) {
    await warn(['interrupted, so no scores are given'])
    return EXIT.interrupted
  }
  if (E.isLeft(results)) return refuse(results.left)
  await printResults(format, rubric, results.right, passedOver)
  const notes = notesOnAll(assignment, programsOf(submissions)).map(
    (note) => `${printable(rubric.file)}: note: ${note}`,
  )
  await warn([...notes, ...passedOverText(passedOver), ...attentionText(results.right)])
  return EXIT.ok
}
