import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { misuse } from '../../core/errors/invalid'
import { Options, wholeNumber } from '../../core/machine/options'
import { start } from '../../core/run/events'
import { runFrom } from '../../core/run/run'
import type { Stop } from '../../core/run/stop'
import { locateAllData, writeOf } from '../../core/run/watching'
import { traceBatch, traceJson, traceText } from '../../tools/report/trace'
import { directivesFlag, loadToRun } from '../directives'
import { noteEarlyHalt, reportEnding } from '../ending'
import { flag, formatFlag, formatOf, machineFlags } from '../flags'
import { announce } from '../load'
import { subcommand } from '../subcommand'
import { runInForeground, type Advance } from '../terminal/foreground'
import { reject } from '../terminal/printing'

const FORMATS = ['text', 'jsonl'] as const

const Request = t.intersection([
  t.type({ file: t.string, format: formatOf(FORMATS) }),
  t.partial({ from: wholeNumber(0), to: wholeNumber(0), only: t.string, directives: t.boolean }),
])

type Request = t.TypeOf<typeof Request>

const tracing =
  (format: Request['format'], only: Stop | undefined): Advance =>
  (job, goal) => {
    const [run, reports] = traceBatch(job.setup, job.run, goal, only)
    return [
      { ...job, run },
      reports.map((report) =>
        format === 'text' ? traceText(job.setup, report) : traceJson(report),
      ),
    ]
  }

const trace = async (
  { file, from = 0, to, only, format, directives }: Request,
  options: Options,
): Promise<number> => {
  if (to !== undefined && to < from) {
    return reject(misuse(`--to ${to} comes before --from ${from}`))
  }
  const loaded = await loadToRun(file, options, directives)
  if (E.isLeft(loaded)) return reject(loaded.left)
  const { program } = loaded.right
  const location = only === undefined ? undefined : locateAllData(program, only)
  if (location && E.isLeft(location)) return reject(misuse(`--only: ${location.left}`))
  await announce(loaded.right)
  const skipped = await runInForeground(
    { setup: loaded.right, run: runFrom(start(loaded.right), { findLoops: false }) },
    Math.max(0, from - 1),
  )
  const { outcome } = skipped.run
  if (skipped.interrupted || outcome.status !== 'paused') {
    await noteEarlyHalt(outcome, from)
    return reportEnding(file, skipped)
  }
  const run = runFrom(outcome, { findLoops: to === undefined })
  return reportEnding(
    file,
    await runInForeground(
      { ...skipped, run },
      to ?? Infinity,
      tracing(format, location && writeOf(program, location.right)),
    ),
  )
}

/** `svm trace` */
export const traceCommand = subcommand(
  {
    syntax: 'trace <file>',
    summary: 'print a line a step, with what changed',
    flags: () => [
      formatFlag(FORMATS),
      flag('--from <step>', 'the first step to print; a run begins with step 1'),
      flag('--to <step>', 'the last step to print'),
      flag('--only <location>', 'print only the steps that write a location or a range'),
      directivesFlag(),
      ...machineFlags(),
    ],
    examples: [
      'svm trace factorial.svm --from 10 --to 20',
      'svm trace sort.svm --format jsonl',
      "svm trace average.svm --only '[0]'",
    ],
  },
  Request,
  trace,
)
