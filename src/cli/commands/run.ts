import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { fail } from '../../core/errors/error'
import { invalid } from '../../core/errors/invalid'
import { quote } from '../../core/errors/quoting'
import { allOutput, outputCount, showOutput } from '../../core/machine/inspect'
import { Options, wholeNumber } from '../../core/machine/options'
import { shownState, start } from '../../core/run/events'
import { runFrom, type Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { statusOf } from '../../tools/report/ending'
import { outcomeJson } from '../../tools/report/json'
import { outcomeTable } from '../../tools/report/table'
import { directivesFlag, loadToRun } from '../directives'
import { noteEarlyHalt, reportEnding } from '../ending'
import { flag, formatFlag, formatOf, machineFlags } from '../flags'
import { announce, rejectAs } from '../load'
import { saveScreen, screenToSave } from '../screenshot'
import { subcommand, type Subcommand } from '../subcommand'
import { runInForeground, silently, withOutput, type Job } from '../terminal/foreground'
import { print, reject, warn, write } from '../terminal/printing'

const FORMATS = ['dump', 'table', 'json'] as const

const Request = t.intersection([
  t.type({ file: t.string, format: formatOf(FORMATS) }),
  t.partial({
    at: wholeNumber(0),
    time: t.boolean,
    profile: t.boolean,
    screen: t.string,
    directives: t.boolean,
  }),
])

type Request = t.TypeOf<typeof Request>

const show = (setup: Setup, outcome: Outcome, format: Request['format']): Promise<void> => {
  const { program } = setup
  const dump = format === 'dump' ? program.dump?.(outcome.state) : undefined
  if (dump) return print(dump)
  // Where the course prints only a result, a failed run has none, and its state is a diagnostic.
  const isDiagnostic =
    format === 'dump' && program.dump !== undefined && statusOf(outcome) !== 'paused'
  return (isDiagnostic ? warn : print)(outcomeTable(program, outcome))
}

/** What was printed and not yet shown: the line that has not ended, and those of a step that waits. */
const lastLinesOf = ({
  setup: { program },
  run: { outcome },
  echoed,
}: Job): ReadonlyArray<string> =>
  allOutput(program, shownState(outcome), outputCount(program, outcome.state))
    .map(showOutput)
    .filter((line, index) => line !== echoed?.[index])

/** A program whose whole result is a picture would otherwise end without a word. */
const noteOnScreen = ({ program }: Setup, outcome: Outcome): ReadonlyArray<string> =>
  program.screen && program.dump && allOutput(program, shownState(outcome)).length === 0
    ? [
        'note: the program printed no text with the built-in Output; --screen FILE.png saves what it drew, and --format table shows its RAM',
      ]
    : []

const run = async (
  { file, at, time, profile, format, screen: picture, directives }: Request,
  options: Options,
): Promise<number> => {
  const loaded = await loadToRun(file, options, directives)
  if (E.isLeft(loaded)) return rejectAs(format, loaded.left, file, options)
  const screen = picture === undefined ? undefined : screenToSave(loaded.right, picture)
  if (screen && E.isLeft(screen)) return rejectAs(format, invalid(screen.left), file, options)
  await announce(loaded.right)
  const profiler = profile ? await import('../profiling') : undefined
  const advance = profiler?.counting ?? silently
  const began = Date.now()
  const ended = await runInForeground(
    { setup: loaded.right, run: runFrom(start(loaded.right), { findLoops: at === undefined }) },
    at ?? Infinity,
    format === 'json' ? advance : withOutput(advance),
  )
  const elapsed = Date.now() - began
  const { outcome } = ended.run
  if (format === 'json') await write(outcomeJson(loaded.right, outcome, profiler?.json(ended)))
  else {
    await print(lastLinesOf(ended))
    await show(loaded.right, outcome, format)
    await print(profiler?.text(ended) ?? [])
  }
  await noteEarlyHalt(outcome, at)
  if (time) await warn([`Executed ${outcome.steps} instructions in ${elapsed} ms.`])
  const code = await reportEnding(file, ended)
  if (format === 'dump' && picture === undefined && outcome.status !== 'fault')
    await warn(noteOnScreen(loaded.right, outcome))
  const saved =
    screen && (await saveScreen(loaded.right, screen.right, shownState(outcome), picture ?? ''))
  return saved && E.isLeft(saved) ? reject(invalid(saved.left)) : code
}

const withMemoryFlag = subcommand(
  {
    syntax: 'run <file> [cells]',
    summary: 'run a program and print its final state',
    flags: () => [
      formatFlag(FORMATS),
      flag('--at <step>', 'stop once that many steps are done'),
      flag('--time', 'report the steps and the time taken, on stderr'),
      flag('--profile', 'also print the lines and the functions that took the most steps'),
      flag('--screen <file.png>', "save Hack's screen, as it is at the end"),
      directivesFlag(),
      ...machineFlags(),
    ],
    examples: [
      'svm factorial.svm 100',
      'svm run sort.svm --format table',
      'svm run gcd.svm --set reg1=12 --at 5',
    ],
  },
  Request,
  run,
)

/** `svm run`. Its second operand is the assignment's way to say `--memory`. */
export const runCommand: Subcommand = {
  ...withMemoryFlag,
  call: ({ cells, memory = cells, ...given }) => {
    if (typeof cells === 'string' && !/^\d+$/.test(cells)) {
      return fail('usage', `expected a number of cells after the file, found ${quote(cells)}`, {
        hint: /^-?\d/.test(cells)
          ? 'write it in digits alone, such as 1000'
          : 'svm runs one file, or one folder, at a time; a command comes before its file',
      })
    }
    return cells === undefined || cells === memory
      ? withMemoryFlag.call(memory === undefined ? given : { ...given, memory })
      : fail('usage', 'the size of the memory is given twice')
  },
}
