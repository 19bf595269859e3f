/** What `svm grade` does. It is loaded only for that command. */

import * as E from 'fp-ts/Either'
import { fail, type Result, type VmError } from '../core/errors/error'
import { invalid, misuse, report, type Invalid, type Loaded } from '../core/errors/invalid'
import { listed, plural } from '../core/errors/phrases'
import { separate } from '../core/errors/problems'
import { printable, quote } from '../core/errors/quoting'
import type { Machine } from '../core/machine/machine'
import { Options } from '../core/machine/options'
import * as W from '../core/run/work'
import { machines } from '../machines/index'
import { withProver } from '../machines/provers'
import { disk, filesFor, realPathOf } from '../node/files'
import { notesOnAll, vet, type Assignment } from '../tools/grading/assignment'
import { likesOf, readRubric } from '../tools/grading/reading'
import {
  attentionText,
  resultGradescope,
  resultsCsv,
  resultsJson,
  resultsText,
} from '../tools/grading/report'
import { NEEDS_A_LIMIT, type Rubric } from '../tools/grading/rubric'
import { scoreAll, type Scored } from '../tools/grading/score'
import { machineNamed, machineOfFile } from '../tools/loading/detect'
import { gather, type HandIn } from '../tools/loading/hand-ins'
import { passedOverNote, type PassedOver } from '../tools/loading/notes'
import {
  commonestMachine,
  programsOf,
  readSubmission,
  type Submission,
} from '../tools/loading/submissions'
import { EXIT } from '../tools/report/exit'
import { rejectAs } from './load'
import { perform } from './terminal/perform'
import { print, warn, write } from './terminal/printing'

export type Format = 'text' | 'csv' | 'json' | 'gradescope'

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
  const refuse = (refused: Invalid): Promise<number> => rejectAs(format, refused)
  if (overrides.maxSteps === 0) return refuse(misuse(NEEDS_A_LIMIT))
  const files = await filesFor([file])
  const teachers = readRubric(files, file)
  if (E.isLeft(teachers)) return refuse(teachers.left)
  const { rubric, models } = teachers.right
  const missing = separate(paths.map(disk.kindOf)).problems
  if (missing.length > 0) return refuse(report(missing))

  const own = [file, ...models.valueSeq().map(([{ name }]) => name)].map(realPathOf)
  const room = { files, machines, isOwn: (path: string) => own.includes(realPathOf(path)) }
  const { handIns, passedOver: unasked } = gather(room, paths, format === 'gradescope')
  const machine = E.flatMap(checkCount(format, paths, handIns), () =>
    machineOf(rubric, overrides, handIns),
  )
  if (E.isLeft(machine))
    return warn(unasked.map(passedOverNote)).then(() => refuse(invalid(machine.left)))
  const read = handIns.map((handIn) => readSubmission(room, machine.right, rubric.file, handIn))
  const passedOver = [...unasked, ...read.flatMap(([, unused]) => unused)]

  const assignment = { rubric, machine: withProver(machine.right), models, overrides }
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
  await warn([...notes, ...passedOver.map(passedOverNote), ...attentionText(results.right)])
  return EXIT.ok
}
