/** What `svm suspects` does. It is loaded only for that command. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, misuse, type Invalid, type Loaded } from '../core/errors/invalid'
import { plural } from '../core/errors/wording'
import type { Sources } from '../core/machine/machine'
import { Options } from '../core/machine/options'
import { machines } from '../machines'
import { withLanguage } from '../machines/languages'
import { filesFor } from '../node/files'
import { interruptible } from '../node/iterate'
import { readRubric } from '../tools/grading/reading'
import type { Files } from '../tools/loading/files'
import { findProgram } from '../tools/loading/programs'
import { EXIT } from '../tools/report/exit'
import type { Suite } from '../tools/suspects/cases'
import { hasPassed, suspectsJson, suspectsText } from '../tools/suspects/report'
import { rubricSuite } from '../tools/suspects/rubric'
import { ownSuite } from '../tools/suspects/suite'
import { findSuspects, SUSPECTS_TIMEOUT } from '../tools/suspects/suspects'
import { rejectAs } from './load'
import { perform } from './terminal/perform'
import { print, warn } from './terminal/printing'

interface Request {
  readonly file: string
  readonly format: 'text' | 'json'
  readonly rubric?: string
  readonly fix?: boolean
  readonly prove?: boolean
  readonly timeout?: number
}

/** Under a rubric, the program's own directives are ignored, as they are when it is marked. */
const suiteFor = (
  files: Files,
  { file, rubric: path }: Request,
  overrides: Options,
): Loaded<readonly [Suite, Sources]> => {
  const read = path === undefined ? E.right(undefined) : readRubric(files, machines, path)
  if (E.isLeft(read)) return read
  const named = overrides.machine ?? read.right?.rubric.machine?.name
  return pipe(
    findProgram(files, machines, file, named),
    E.bimap(
      invalid,
      ({ machine, sources }) =>
        [
          read.right
            ? rubricSuite({ ...read.right, machine: withLanguage(machine), overrides })
            : ownSuite(withLanguage(machine), sources, overrides),
          sources,
        ] as const,
    ),
  )
}

export const nameSuspects = async (request: Request, options: Options): Promise<number> => {
  const { file, format, rubric = '', fix = false, prove, timeout = SUSPECTS_TIMEOUT } = request
  const refuse = (refused: Invalid): Promise<number> => rejectAs(format, refused, file, options)
  const prepared = suiteFor(await filesFor([file, rubric]), request, options)
  if (E.isLeft(prepared)) return refuse(prepared.left)
  const [suite, sources] = prepared.right
  if (prove && suite.contracts.length === 0)
    return refuse(misuse('--prove needs a contract, and there is none', { file }))
  const find = prove ? (await import('../tools/suspects/proving')).findProved : findSuspects
  const [ended, isInterrupted] = await interruptible(
    async (signal) => [await perform(find(suite, sources, timeout)), signal.aborted] as const,
  )
  if (ended === undefined) {
    await warn([
      isInterrupted
        ? 'interrupted before the cases had run'
        : `the cases had not run after ${plural(timeout, 'second')}; raise --timeout`,
    ])
    return isInterrupted ? EXIT.interrupted : EXIT.endless
  }
  if (E.isLeft(ended)) return refuse(ended.left)
  const found = ended.right
  await print(format === 'json' ? [suspectsJson(found)] : suspectsText(sources, found, fix))
  if (isInterrupted) return EXIT.interrupted
  return hasPassed(found) ? EXIT.ok : found.failed > 0 ? EXIT.failed : EXIT.endless
}
