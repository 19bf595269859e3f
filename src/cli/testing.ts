import { resolve } from 'node:path'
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
import { coverageOf, coverageText, lcov } from '../tools/profiling/coverage'
import type { LineCount } from '../tools/profiling/lines'
import { linesOfProgram, linesOfScript } from '../tools/profiling/tests'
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

interface Request {
  readonly paths: ReadonlyArray<string>
  readonly format: 'text' | 'tap'
  readonly coverage?: boolean
  readonly coverageFile?: string
}

/** A test that has been run. Its lines are counted only if they are wanted. */
interface Tested extends TestResult {
  readonly lines?: () => ReadonlyArray<LineCount>
  readonly inputs?: ReadonlyArray<string>
}

const writeOutput = (
  what: string,
  extension: string,
  file: string,
  text: string,
  inputs: ReadonlyArray<string>,
): Result<void> =>
  isProgramName(machines, file)
    ? fail('usage', `will not overwrite a program with ${what}`, {
        file,
        hint: `end the name with ${extension}`,
      })
    : writeFile(file, text, inputs)

const testScript = async (path: string, options: Options): Promise<Tested> => {
  const source = readSource(disk, path)
  if (E.isLeft(source)) return judged(path, renderError(source.left))
  const reason = reasonToSkip(disk, machines, source.right)
  if (reason !== undefined) return { name: path, status: 'skip', details: [reason] }
  const played = await heed(playScript(disk, machines, source.right, options))
  if (E.isLeft(played)) {
    const { withHintsFor } = await import('./lockstep')
    return judged(path, renderInvalid(withHintsFor(source.right, played.left)))
  }
  const { setup, result, outputFile, inputs } = played.right
  const text = result.output.map((line) => `${line}\n`).join('')
  const written =
    outputFile === undefined
      ? undefined
      : writeOutput("the script's output", '.out', outputFile, text, inputs)
  const verdict = judgeScript(path, setup, result)
  const more = [
    ...(result.failure ? (await import('./lockstep')).lockstepAfter(played.right) : []),
    ...(written && E.isLeft(written) ? renderError(written.left) : []),
  ]
  const tested = more.length > 0 ? judged(path, [...verdict.details, ...more]) : verdict
  return { ...tested, inputs, lines: () => linesOfScript(played.right) }
}

const testOne = (files: Files, path: string, options: Options): Tested => {
  const found = findProgram(files, machines, path, options.machine)
  if (E.isLeft(found)) return judged(displayName(path), renderError(found.left))
  const { machine, sources } = found.right
  return {
    ...testProgram(displayName(path), machine, sources, options),
    lines: () => linesOfProgram(machine, sources, options),
  }
}

const nothingToRun = (paths: ReadonlyArray<string>): VmError => ({
  code: 'usage',
  message: `found no test that svm can run in ${listed(paths.map(quote), 'and')}`,
})

/** `svm test` */
export const runTests = async (
  { paths, format, coverage: isShown, coverageFile }: Request,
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
  const isCounted = isShown || coverageFile !== undefined
  const results = await inTurn(tests, async (path, index) => {
    const result = machineOfScript(machines, path)
      ? await testScript(path, options)
      : testOne(files, path, options)
    await print(
      format === 'tap'
        ? resultTap(result, index + 1)
        : resultText(result, paintFor(process.stdout)),
    )
    const { status, inputs = [], lines } = result
    return { status, inputs, lines: isCounted && lines ? lines() : [] }
  })
  const statuses = results.map(({ status }) => status)
  const coverage = coverageOf(results.flatMap(({ lines }) => lines))
  const closing = [...(isShown ? coverageText(coverage) : []), summaryText(statuses)]
  await print(closing.map((line) => (format === 'tap' ? `# ${line}` : line)))
  if (coverageFile !== undefined) {
    const inputs = [...tests, ...results.flatMap((one) => one.inputs)]
    const written = writeOutput(
      'the coverage',
      '.info',
      coverageFile,
      lcov(coverage, resolve),
      inputs,
    )
    if (E.isLeft(written)) return reject(invalid(written.left))
  }
  if (statuses.includes('fail')) return EXIT.failed
  return statuses.includes('pass') ? EXIT.ok : reject(invalid(nothingToRun(paths)))
}
