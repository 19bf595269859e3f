/** What `svm grade` does. It is loaded only for that command. */

import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import * as E from 'fp-ts/Either'
import { fail, type Result, type VmError } from '../core/errors/error'
import { invalid, misuse, report, type Invalid, type Loaded } from '../core/errors/invalid'
import { listed, plural, type Lines } from '../core/errors/wording'
import { separate } from '../core/errors/problems'
import { quote } from '../core/errors/quoting'
import type { Machine } from '../core/machine/machine'
import { Options } from '../core/machine/options'
import * as W from '../core/run/work'
import { machines } from '../machines/index'
import { attempt, disk, filesFor, realPathOf } from '../node/files'
import { inflate } from '../node/inflate'
import { writeFile } from '../node/writing'
import type { Assignment } from '../tools/grading/assignment'
import { feedbackFiles } from '../tools/grading/feedback'
import { resultGradescope } from '../tools/grading/gradescope'
import { readRubric } from '../tools/grading/reading'
import { notesText, resultsCsv, resultsJson, resultsText } from '../tools/grading/report'
import { NEEDS_A_LIMIT, type Rubric } from '../tools/grading/rubric'
import { scoreAll, type Scored } from '../tools/grading/score'
import { vet } from '../tools/grading/vet'
import { warningsOnRubric } from '../tools/grading/warnings'
import type { Classroom } from '../tools/loading/classroom'
import { machineNamed, machineOfSource } from '../tools/loading/detect'
import { isKind } from '../tools/loading/files'
import { gather, type HandIn } from '../tools/loading/hand-ins'
import type { PassedOver } from '../tools/loading/notes'
import {
  commonestMachine,
  programsOf,
  readSubmission,
  type Submission,
} from '../tools/loading/submissions'
import { EXIT } from '../tools/report/exit'
import { UNGRADED } from '../tools/report/json'
import { rejectAs } from './load'
import { perform } from './terminal/perform'
import { print, reject, warn, write } from './terminal/printing'

type Format = 'text' | 'csv' | 'json' | 'gradescope'

interface Call {
  readonly rubric: string
  readonly paths: ReadonlyArray<string>
  readonly format: Format
  readonly feedback?: string
}

/** The machine that is named, or else that of a model answer, or else that of most submissions. */
const machineOf = (
  room: Classroom,
  { rubric, models }: Pick<Assignment, 'rubric' | 'models'>,
  options: Options,
  handIns: ReadonlyArray<HandIn>,
): Result<Machine> => {
  const { machine: stated } = rubric
  if (options.machine !== undefined) return machineNamed(machines, options.machine)
  if (stated)
    return E.mapLeft((error: VmError) => ({ ...error, span: stated.span }))(
      machineNamed(machines, stated.name),
    )
  const ofModels = models.valueSeq().map(([source]) => machineOfSource(machines, source))
  return E.right(ofModels.find(Boolean) ?? commonestMachine(room, handIns))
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

interface Graded {
  readonly warnings: Lines
  readonly results: ReadonlyArray<Scored>
}

/** Nothing is scored until the rubric has been checked. */
const vetAndScore = (
  assignment: Assignment,
  submissions: ReadonlyArray<Submission>,
): W.Work<Loaded<Graded>> => {
  const programs = programsOf(submissions)
  const checking = <A>(work: W.Work<A>): W.Work<A> => W.during('checking the rubric', work)
  return W.andThen(checking(vet(assignment, programs)), (refused) =>
    refused
      ? W.done<Loaded<Graded>>(E.left(refused))
      : W.andThen(checking(warningsOnRubric(assignment, programs)), (warnings) =>
          W.map(scoreAll(assignment, submissions), (results) => E.right({ warnings, results })),
        ),
  )
}

const printResults = (
  format: Format,
  rubric: Rubric,
  { results, warnings }: Graded,
  passedOver: ReadonlyArray<PassedOver>,
): Promise<void> => {
  switch (format) {
    case 'text':
      return print(resultsText(rubric, results))
    case 'csv':
      return write([resultsCsv(rubric, results)])
    case 'json':
      return print([resultsJson(results, passedOver, warnings)])
    case 'gradescope':
      return print(results.map((result) => resultGradescope(result, passedOver)))
  }
}

/** It is made before the class is scored, so that a wrong name costs no wait. */
const makeFolder = ({ feedback: file, paths }: Call): Result<unknown> => {
  if (file === undefined) return E.right(undefined)
  if (paths.some((path) => realPathOf(path) === realPathOf(file)))
    return fail('usage', '--feedback: this holds submissions', { file, hint: 'name a new folder' })
  return file === '' || isKind(disk, file, 'file', 'pipe', 'device')
    ? fail('usage', `--feedback: expected a folder, found ${quote(file)}`)
    : attempt('make', file, () => mkdirSync(file, { recursive: true }))
}

export const grade = async (call: Call, overrides: Options): Promise<number> => {
  const { rubric: file, paths, format, feedback } = call
  const refuse = (refused: Invalid): Promise<number> => rejectAs(format, refused)
  if (overrides.maxSteps === 0) return refuse(misuse(NEEDS_A_LIMIT))
  const files = await filesFor([file])
  const teachers = readRubric(files, machines, file)
  if (E.isLeft(teachers)) return refuse(teachers.left)
  const { rubric, models } = teachers.right
  const missing = separate(paths.map(disk.kindOf)).problems
  if (missing.length > 0) return refuse(report(missing))
  const made = makeFolder(call)
  if (E.isLeft(made)) return refuse(invalid(made.left))

  const inputs = [file, ...models.valueSeq().map(([{ name }]) => name)]
  const own = [...inputs, ...(feedback ? [feedback] : [])].map(realPathOf)
  const isOwn = (path: string): boolean => own.includes(realPathOf(path))
  const room = { files, machines, inflate, isOwn, rubric: rubric.file }
  const gathered = gather(room, paths, format === 'gradescope')
  if (E.isLeft(gathered)) return refuse(invalid(gathered.left))
  const { handIns, passedOver: unasked } = gathered.right
  const machine = E.flatMap(checkCount(format, paths, handIns), () =>
    machineOf(room, teachers.right, overrides, handIns),
  )
  if (E.isLeft(machine))
    return warn(notesText([], unasked)).then(() => refuse(invalid(machine.left)))
  const submissions = handIns.map((one) => readSubmission(room, machine.right, one))

  const assignment = {
    rubric,
    machine: machine.right,
    models,
    overrides,
    writesFeedback: feedback !== undefined,
  }
  const graded = await perform(vetAndScore(assignment, submissions))
  if (graded === undefined) {
    if (format === 'gradescope') await print([UNGRADED])
    await warn(['interrupted, so no scores are given'])
    return EXIT.interrupted
  }
  if (E.isLeft(graded)) return refuse(graded.left)
  const { results, warnings } = graded.right
  const passedOver = [...unasked, ...results.flatMap((result) => result.passedOver)]
  const unwritten = separate(
    feedback === undefined
      ? []
      : feedbackFiles(rubric, results).map(([name, text]) =>
          writeFile(join(feedback, name), text, inputs),
        ),
  ).problems
  await printResults(format, rubric, graded.right, passedOver)
  await warn([...warnings, ...notesText(results, passedOver)])
  return unwritten.length > 0 ? reject({ errors: unwritten, count: unwritten.length }) : EXIT.ok
}
