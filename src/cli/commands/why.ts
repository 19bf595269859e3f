import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { misuse } from '../../core/errors/invalid'
import { makeTimeline, stateAt } from '../../core/history/timeline'
import { locate } from '../../core/machine/locate'
import { Options, wholeNumber } from '../../core/machine/options'
import { runFrom } from '../../core/run/run'
import { locateData } from '../../core/run/watching'
import * as W from '../../core/run/work'
import { EXIT } from '../../tools/report/exit'
import { directivesFlag, loadToRun } from '../directives'
import { callAgain, noteEarlyHalt, reportEnding } from '../ending'
import { flag, formatFlag, formatOf, machineFlags } from '../flags'
import { announce, rejectAs } from '../load'
import { subcommand } from '../subcommand'
import { runInForeground } from '../terminal/foreground'
import { print, warn } from '../terminal/printing'

const FORMATS = ['text', 'json'] as const

const Request = t.intersection([
  t.type({ file: t.string, location: t.string, format: formatOf(FORMATS) }),
  t.partial({
    at: wholeNumber(0),
    chain: t.boolean,
    depth: wholeNumber(0),
    slice: t.boolean,
    decisions: t.boolean,
    directives: t.boolean,
  }),
])

const why = async (
  { file, location: name, at, format, directives, ...asked }: t.TypeOf<typeof Request>,
  options: Options,
): Promise<number> => {
  const loaded = await loadToRun(file, options, directives)
  if (E.isLeft(loaded)) return rejectAs(format, loaded.left, file, options)
  const { decidedNote, explain, flagsWithDecisions, wantsCauses } =
    await import('../../tools/causes/explain')
  const { perform } = await import('../terminal/perform')
  const location = (wantsCauses(asked) ? locateData : locate)(loaded.right.program, name)
  if (E.isLeft(location)) {
    return rejectAs(format, misuse(location.left), file, options)
  }
  await announce(loaded.right)

  const fresh = makeTimeline(loaded.right)
  const run = runFrom(stateAt(fresh, 0), { findLoops: at === undefined })
  const ended = await runInForeground({ setup: loaded.right, run, timeline: fresh }, at ?? Infinity)
  const { timeline = fresh } = ended
  const { outcome } = ended.run
  const answer = ended.interrupted
    ? undefined
    : await perform(
        W.during('searching', explain(timeline, location.right, outcome, asked, format)),
      )
  if (answer === undefined) return reportEnding(file, { ...ended, interrupted: true })
  await print(answer.lines)
  if (answer.isDecided) {
    const flags = [...(at === undefined ? [] : ['--at', String(at)]), ...flagsWithDecisions(asked)]
    await warn([
      decidedNote(callAgain('why', file, [name, ...flags], ended.setup) ?? 'add --decisions'),
    ])
  }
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
    summary: 'name the last step that changed a location, or all of its causes',
    flags: () => [
      formatFlag(FORMATS),
      flag('--at <step>', 'look back from this step (default: the end)'),
      flag(
        '--chain',
        'show the write that gave the value, the writes of what that read, and so on',
      ),
      flag(
        '--depth <n>',
        'how deep the chain goes, or 0 for all (default: 20, or what fits a screen)',
      ),
      flag('--slice', 'show the source lines of the whole chain'),
      flag('--decisions', 'also follow the conditional jumps that bear on the value'),
      directivesFlag(),
      ...machineFlags(),
    ],
    examples: [
      "svm why average.svm '[0]'",
      'svm why factorial.svm reg1 --at 20',
      "svm why average.svm '[0]' --chain --decisions",
      'svm why average.svm reg1 --slice',
    ],
  },
  Request,
  why,
)
