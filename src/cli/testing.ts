import * as E from 'fp-ts/Either'
import { fail, type Result, type VmError } from '../core/errors/error'
import { invalid, report } from '../core/errors/invalid'
import { listed } from '../core/errors/wording'
import { separate } from '../core/errors/problems'
import { quote } from '../core/errors/quoting'
import { renderError, renderInvalid } from '../core/errors/render'
import { Options } from '../core/machine/options'
import { machines } from '../machines/index'
import { disk, filesFor } from '../node/files'
import { inTurn } from '../node/iterate'
import { writeFile } from '../node/writing'
import { isProgramName, machineNamed, machineOfScript } from '../tools/loading/detect'
import { discover } from '../tools/loading/discover'
import { displayName, readSource, type Files } from '../tools/loading/files'
import { passedOverNote } from '../tools/loading/notes'
import { findProgram } from '../tools/loading/programs'
import { playScript, reasonToSkip } from '../tools/loading/scripts'
import { EXIT } from '../tools/report/exit'
import { testProgram } from '../tools/testing/check'
import {
  judged,
  resultTap,
  resultText,
  summaryText,
  tapHeader,
  type TestResult,
} from '../tools/testing/report'
import { judgeScript } from '../tools/testing/script'
import { heed } from './load'
import { paintFor, print, reject, warn } from './terminal/printing'

const writeOutput = (file: string, text: string, inputs: ReadonlyArray<string>): Result<void> =>
  isProgramName(machines, file)
    ? fail('usage', "will not overwrite a program with the script's output", {
        file,
        hint: 'end the name with .out',
      })
    : writeFile(file, text, inputs)

const testScript = async (path: string, options: Options): Promise<TestResult> => {
  const source = readSource(disk, path)
  if (E.isLeft(source)) return judged(path, renderError(source.left))
  const reason = reasonToSkip(disk, machines, source.right)
  if (reason !== undefined) return { name: path, status: 'skip', details: [reason] }
  const played = await heed(playScript(disk, machines, source.right, options))
  if (E.isLeft(played)) return judged(path, renderInvalid(played.left))
  const { setup, result, outputFile, inputs } = played.right
  const text = result.output.map((line) => `${line}\n`).join('')
  const written = outputFile === undefined ? undefined : writeOutput(outputFile, text, inputs)
  const verdict = judgeScript(path, setup, result)
  const more = [
    ...(result.failure ? (await import('./lockstep')).lockstepAfter(played.right) : []),
    ...(written && E.isLeft(written) ? renderError(written.left) : []),
  ]
  return more.length > 0 ? judged(path, [...verdict.details, ...more]) : verdict
}

const testOne = (files: Files, path: string, options: Options): TestResult => {
  const found = findProgram(files, machines, path, options.machine)
  return E.isLeft(found)
    ? judged(displayName(path), renderError(found.left))
    : testProgram(displayName(path), found.right.machine, found.right.sources, options)
}

const nothingToRun = (paths: ReadonlyArray<string>): VmError => ({
  code: 'usage',
  message: `found no test that svm can run in ${listed(paths.map(quote), 'and')}`,
})

/** `svm test` */
export const runTests = async (
  paths: ReadonlyArray<string>,
  format: 'text' | 'tap',
  options: Options,
): Promise<number> => {
  const named = options.machine === undefined ? undefined : machineNamed(machines, options.machine)
  if (named && E.isLeft(named)) return reject(invalid(named.left))
  const files = await filesFor(paths)
  const missing = separate(paths.map(files.kindOf)).problems
  if (missing.length > 0) return reject(report(missing))
  const found = paths.map((path) => discover(files, machines, path))
  await warn(found.flatMap(({ passedOver }) => passedOver.map(passedOverNote)))
  const tests = found.flatMap((one) => one.tests)
  if (tests.length === 0) return reject(invalid(nothingToRun(paths)))

  if (format === 'tap') await print(tapHeader(tests.length))
  const statuses = await inTurn(tests, async (path, index) => {
    const result = machineOfScript(machines, path)
      ? await testScript(path, options)
      : testOne(files, path, options)
    await print(
      format === 'tap'
        ? resultTap(result, index + 1)
        : resultText(result, paintFor(process.stdout)),
    )
    return result.status
  })
  await print([`${format === 'tap' ? '# ' : ''}${summaryText(statuses)}`])
  if (statuses.includes('fail')) return EXIT.failed
  return statuses.includes('pass') ? EXIT.ok : reject(invalid(nothingToRun(paths)))
}
