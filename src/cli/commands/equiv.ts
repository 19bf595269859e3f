import type { Option } from 'commander'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { invalid, type Invalid } from '../../core/errors/invalid'
import { listed } from '../../core/errors/wording'
import { toJson } from '../../core/errors/quoting'
import { Options } from '../../core/machine/options'
import { machines } from '../../machines/index'
import { DEFAULT_TRIAL_STEPS } from '../../tools/equivalence/question'
import {
  DEFAULT_RUNS,
  DEFAULT_SEED,
  DEFAULT_TIMEOUT,
  pose,
  Request,
} from '../../tools/equivalence/request'
import { EXIT } from '../../tools/report/exit'
import { flag, formatFlag, formatOf, listFlag, machineFlags, repeatable } from '../flags'
import { loadFile, rejectAs } from '../load'
import { subcommand } from '../subcommand'
import { print, warn } from '../terminal/printing'

const FORMATS = ['text', 'json'] as const

const Call = t.intersection([
  t.type({ first: t.string, second: t.string, format: formatOf(FORMATS) }),
  Request,
])

const EXIT_OF_VERDICT = {
  proved: EXIT.ok,
  'not-found': EXIT.ok,
  differs: EXIT.failed,
  unknown: EXIT.endless,
}

const equiv = async (call: t.TypeOf<typeof Call>, options: Options): Promise<number> => {
  const { first, second, format } = call
  const refuse = (refused: Invalid): Promise<number> => rejectAs(format, refused, first, options)
  const [a, b] = [await loadFile(first, options), await loadFile(second, options)]
  if (E.isLeft(a) || E.isLeft(b)) {
    const both = [a, b].filter(E.isLeft).map(({ left }) => left)
    // A wrong option is wrong for both programs, and is reported once.
    const refusals = toJson(both[0]) === toJson(both.at(-1)) ? both.slice(0, 1) : both
    return refuse({
      errors: refusals.flatMap(({ errors }) => errors),
      count: refusals.reduce((sum, { count }) => sum + count, 0),
    })
  }
  const question = pose(a.right, b.right, call)
  if (E.isLeft(question)) return refuse(invalid(question.left))

  // Loaded only now, so that no other command pays for fast-check or the prover.
  const { compare } = await import('../../tools/equivalence/compare')
  const { findingJson, findingText, unmetError, verdictOf } =
    await import('../../tools/equivalence/report')
  const { perform } = await import('../terminal/perform')
  const finding = await perform(compare(question.right))
  if (finding === undefined) {
    await warn([`interrupted, with no ${call.prove ? 'proof and no ' : ''}difference found so far`])
    return EXIT.interrupted
  }
  if (finding.kind === 'unmet') return refuse(invalid(unmetError(question.right)))
  await print(
    format === 'json'
      ? [findingJson(question.right, finding)]
      : findingText(question.right, finding),
  )
  return EXIT_OF_VERDICT[verdictOf(finding)]
}

const { sizes, dialects } = machines[0]

const OWN_FLAGS = [
  flag('--machine <name>', 'svm, minila or cpu, for files with another extension'),
  flag('--memory <cells>', `the size of SVM's memory (default: ${sizes.memory})`),
  flag('--dialect <name>', `for SVM: ${listed(dialects)} (default: the first)`),
]

/** These stay out of the help. They are still read, so that the refusal can say why. */
const UNFIT_FLAGS = ['--stack', '--input', '--irq', '--keys', '--type', '--check-memory']

const optionFlags = (): ReadonlyArray<Option> =>
  machineFlags(DEFAULT_TRIAL_STEPS).map(
    (option) =>
      OWN_FLAGS.find(({ long }) => long === option.long) ??
      option.hideHelp(UNFIT_FLAGS.includes(option.long ?? '')),
  )

/** `svm equiv` */
export const equivCommand = subcommand(
  {
    syntax: 'equiv <first> <second>',
    summary: 'find a start state on which two programs differ, or prove them equal',
    flags: () => [
      flag('--prove', 'decide for every start state, with the Z3 solver'),
      flag('--timeout <seconds>', `the time for a proof (default: ${DEFAULT_TIMEOUT})`),
      repeatable(
        flag('--assume <condition>', "what holds at the start, such as 'reg1 >= 0'; repeatable"),
      ),
      listFlag(
        '--vary <locations>',
        'what to vary, such as reg1,[0..4] (default: the registers, and the cells that the programs can reach; with --prove, all)',
      ),
      listFlag(
        '--observe <locations>',
        'what to compare beside the ending (default: all registers and cells)',
      ),
      listFlag('--types <types>', 'any of integer, float and string (default: integer)'),
      flag('--runs <n>', `the number of trials (default: ${DEFAULT_RUNS})`),
      flag('--seed <n>', `the seed of the generator (default: ${DEFAULT_SEED})`),
      formatFlag(FORMATS),
      ...optionFlags(),
    ],
    examples: [
      'svm equiv model.svm student.svm',
      "svm equiv model.svm student.svm --vary reg1,reg2 --observe '[0]'",
      "svm equiv loop.svm formula.svm --prove --assume 'reg1 >= 0' --assume 'reg1 <= 20'",
    ],
  },
  Call,
  equiv,
)
