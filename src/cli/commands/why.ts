import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { grouped } from '../../core/errors/phrases'
import { invalid } from '../../core/errors/problems'
import { makeTimeline, stateAt, type Timeline } from '../../core/history/timeline'
import { locate } from '../../core/machine/locate'
import { wholeNumber, type Options } from '../../core/machine/options'
import type { Snapshot } from '../../core/run/engine'
import { runFrom } from '../../core/run/run'
import type { Location, State } from '../../core/state/location'
import { inquire, whyJson, whyText, type Answer } from '../../tools/why'
import { noteEarlyHalt, reportEnding } from '../ending'
import { EXIT } from '../exit'
import { flag, formatFlag, formatOf, machineFlags } from '../flags'
import { runInForeground } from '../foreground'
import { announce, load, rejectAs } from '../load'
import { withProgress } from '../progress'
import { subcommand } from '../subcommand'
import { print, warn } from '../terminal'

const FORMATS = ['text', 'json'] as const

const Request = t.intersection([
  t.type({ file: t.string, location: t.string, format: formatOf(FORMATS) }),
  t.partial({ at: wholeNumber(0) }),
])

/** Gives nothing if Ctrl-C comes first. */
const lookBack = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
): Promise<Answer | undefined> =>
  withProgress(
    inquire(timeline, location, here),
    ({ carryOn }) => carryOn(),
    ({ step }) => `looking back, at step ${grouped(step)}`,
  )

const why = async (
  { file, location: name, at, format }: t.TypeOf<typeof Request>,
  options: Options,
): Promise<number> => {
  const loaded = await load(file, options)
  if (E.isLeft(loaded)) return rejectAs(format, file, options, loaded.left)
  const location = locate(loaded.right.program, name)
  if (E.isLeft(location)) {
    return rejectAs(format, file, options, invalid({ code: 'usage', message: location.left }))
  }
  await announce(loaded.right)

  const fresh = makeTimeline(loaded.right)
  const run = runFrom(stateAt(fresh, 0), { findLoops: at === undefined })
  const ended = await runInForeground({ setup: loaded.right, run, timeline: fresh }, at ?? Infinity)
  const { timeline = fresh } = ended
  const { outcome } = ended.run
  const answer = ended.interrupted ? undefined : await lookBack(timeline, location.right, outcome)
  if (answer === undefined) return reportEnding(file, { ...ended, interrupted: true })
  await print(format === 'json' ? [whyJson(answer)] : whyText(answer))
  await noteEarlyHalt(outcome, at)
  if (outcome.status !== 'fault') return reportEnding(file, ended)
  // A fault is the usual reason to ask, so the answer is a success.
  await warn([`note: the run ends in a fault at step ${outcome.steps} [${outcome.error.code}]`])
  return EXIT.ok
}

/** `svm why` */
export const whyCommand = subcommand(
  {
    syntax: 'why <file> <location>',
    summary: 'name the last step that changed a location',
    flags: [
      formatFlag(FORMATS),
      flag('--at <step>', 'look back from this step (default: the end)'),
      ...machineFlags(),
    ],
    examples: ["svm why average.svm '[0]'", 'svm why factorial.svm reg1 --at 20'],
  },
  Request,
  why,
)
