/** What `svm prove` does. It is loaded only for that command. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, misuse, type Invalid } from '../core/errors/invalid'
import type { Options } from '../core/machine/options'
import { machines } from '../machines'
import { filesFor } from '../node/files'
import { prove } from '../tools/contracts/proof/prove'
import { decisionJson, decisionText } from '../tools/contracts/proof/report'
import { findProgram } from '../tools/loading/programs'
import { EXIT } from '../tools/report/exit'
import { nearMisses, prepareContract } from '../tools/testing/contract'
import { rejectAs, tellWarnings } from './load'
import { perform } from './terminal/perform'
import { print, warn } from './terminal/printing'

interface Call {
  readonly file: string
  readonly format: 'text' | 'json'
  readonly timeout?: number
}

const EXIT_OF_VERDICT = { proved: EXIT.ok, refuted: EXIT.failed, unknown: EXIT.endless }

export const proveFile = async (
  { file, format, timeout }: Call,
  options: Options,
): Promise<number> => {
  const refuse = (refused: Invalid): Promise<number> => rejectAs(format, refused, file, options)
  const found = findProgram(await filesFor([file]), machines, file, options.machine)
  if (E.isLeft(found)) return refuse(invalid(found.left))
  const { machine, sources } = found.right
  // A clause that is only a comment would otherwise seem to be proved.
  await tellWarnings(nearMisses(machine, sources, options))
  const hint = `say what it does in a comment, such as: ${machine.lexicon.lineComment}@ ensures CONDITION`
  const harness = pipe(
    prepareContract(machine, sources, options),
    E.flatMap(E.fromNullable(misuse('the program has no contract', { file, hint }))),
  )
  if (E.isLeft(harness)) return refuse(harness.left)

  const verdict = await perform(prove(harness.right, { timeout, explains: true }))
  if (verdict === undefined) {
    await warn(['interrupted, with no proof and no refutation so far'])
    return EXIT.interrupted
  }
  if (verdict.kind === 'refused') return refuse(invalid(verdict.error))
  await print(
    format === 'json'
      ? [decisionJson(harness.right, verdict)]
      : decisionText(file, harness.right, verdict),
  )
  return EXIT_OF_VERDICT[verdict.kind]
}
