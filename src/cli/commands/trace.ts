import * as E from 'fp-ts/Either'
import { invalid } from '../../core/diagnostic'
import type { Options } from '../../core/options'
import { runFrom } from '../../core/run'
import { setOut } from '../../tools/journey'
import { traceBatch, traceJson, traceText } from '../../tools/trace'
import { drive, quietly, type Leg } from '../drive'
import { noteEarlyHalt, reportEnding } from '../ending'
import { announce, load } from '../load'
import { reject } from '../terminal'

export interface TraceFlags {
  readonly from?: number
  readonly to?: number
  readonly format: 'text' | 'jsonl'
}

const tracing =
  (format: TraceFlags['format']): Leg =>
  (journey, goal) => {
    const [next, reports] = traceBatch(journey, goal)
    return [
      next,
      reports.map((report) =>
        format === 'text' ? traceText(next.setup, report) : traceJson(report),
      ),
    ]
  }

/** `svm trace` */
export const trace = async (
  path: string,
  options: Options,
  { from = 0, to, format }: TraceFlags,
): Promise<number> => {
  if (to !== undefined && to < from) {
    return reject(invalid({ code: 'usage', message: `--to ${to} comes before --from ${from}` }))
  }
  const loaded = await load(path, options)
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
    return reportEnding(path, skipped)
  }
  const run = runFrom(outcome, { findLoops: to === undefined })
  const rest = { ...skipped, journey: { setup, run, timeline: undefined } }
  return reportEnding(path, await drive(rest, to ?? Infinity, tracing(format)))
}
