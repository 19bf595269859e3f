import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { invalid } from '../../core/diagnostic'
import { wholeNumber, type Options } from '../../core/options'
import { runFrom } from '../../core/run'
import { setOut } from '../../tools/journey'
import { traceBatch, traceJson, traceText } from '../../tools/trace'
import { drive, quietly, type Leg } from '../drive'
import { noteEarlyHalt, reportEnding } from '../ending'
import { flag, formatFlag, formatOf, machineFlags } from '../flags'
import { announce, load } from '../load'
import { subcommand } from '../subcommand'
import { reject } from '../terminal'

const FORMATS = ['text', 'jsonl'] as const

const Request = t.intersection([
  t.type({ file: t.string, format: formatOf(FORMATS) }),
  t.partial({ from: wholeNumber(0), to: wholeNumber(0) }),
])

type Request = t.TypeOf<typeof Request>

const tracing =
  (format: Request['format']): Leg =>
  (journey, goal) => {
    const [next, reports] = traceBatch(journey, goal)
    return [
      next,
      reports.map((report) =>
        format === 'text' ? traceText(next.setup, report) : traceJson(report),
      ),
    ]
  }

const trace = async (
  { file, from = 0, to, format }: Request,
  options: Options,
): Promise<number> => {
  if (to !== undefined && to < from) {
    return reject(invalid({ code: 'usage', message: `--to ${to} comes before --from ${from}` }))
  }
  const loaded = await load(file, options)
  if (E.isLeft(loaded)) return reject(loaded.left)
  await announce(loaded.right)
  const journey = setOut(loaded.right, { keepHistory: from > 1, findLoops: false })
  const skipped = await drive({ journey }, Math.max(0, from - 1), quietly)
  const {
    setup,
    run: { outcome },
  } = skipped.journey
  if (skipped.interrupted || outcome.status !== 'paused') {
    await noteEarlyHalt(outcome, from)
    return reportEnding(file, skipped)
  }
  const run = runFrom(outcome, { findLoops: to === undefined })
  const rest = { ...skipped, journey: { setup, run, timeline: undefined } }
  return reportEnding(file, await drive(rest, to ?? Infinity, tracing(format)))
}

/** `svm trace` */
export const traceCommand = subcommand(
  {
    syntax: 'trace <file>',
    summary: 'print a line a step, with what changed',
    flags: [
      formatFlag(FORMATS),
      flag('--from <step>', 'the first step to print; a run begins with step 1'),
      flag('--to <step>', 'the last step to print'),
      ...machineFlags(),
    ],
    examples: ['svm trace factorial.svm --from 10 --to 20', 'svm trace sort.svm --format jsonl'],
  },
  Request,
  trace,
)
