import { isDeepStrictEqual } from 'node:util'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { listed } from '../../core/errors/phrases'
import { invalid } from '../../core/errors/problems'
import { wholeNumber, type Options } from '../../core/machine/options'
import * as Int32 from '../../core/state/int32'
import { machines } from '../../machines/index'
import {
  DEFAULT_RUNS,
  DEFAULT_SEED,
  DEFAULT_TRIAL_STEPS,
  pose,
} from '../../tools/equivalence/question'
import { findingText } from '../../tools/equivalence/report'
import { EXIT } from '../exit'
import { flag, listFlag, machineFlags } from '../flags'
import { inTurn } from '../iterate'
import { load } from '../load'
import { withProgress } from '../progress'
import { subcommand } from '../subcommand'
import { print, reject, warn } from '../terminal'

const words = t.readonlyArray(t.string)

const Request = t.intersection([
  t.type({ first: t.string, second: t.string }),
  t.partial({
    vary: words,
    observe: words,
    types: words,
    runs: wholeNumber(1),
    seed: wholeNumber(0, Int32.MAX),
  }),
])

const equiv = async (request: t.TypeOf<typeof Request>, options: Options): Promise<number> => {
  const [a, b] = [await load(request.first, options), await load(request.second, options)]
  if (E.isLeft(a) || E.isLeft(b)) {
    // A wrong option is wrong for both programs, and is reported once.
    const refusals = [a, b].filter(E.isLeft).map(({ left }) => left)
    await inTurn(isDeepStrictEqual(refusals[0], refusals[1]) ? refusals.slice(1) : refusals, reject)
    return EXIT.invalid
  }
  const question = pose(a.right, b.right, request)
  if (E.isLeft(question)) return reject(invalid(question.left))

  // Loaded only now, so that no other command pays for fast-check.
  const { search } = await import('../../tools/equivalence/search')
  const finding = await withProgress(
    { doing: '', resume: () => search(question.right) },
    ({ resume }) => resume(),
    ({ doing }) => doing,
  )
  if (finding === undefined) {
    await warn(['interrupted, with no difference found so far'])
    return EXIT.interrupted
  }
  await print(findingText(question.right, finding))
  if (finding.kind === 'differ') return EXIT.failed
  return finding.agreed > 0 ? EXIT.ok : EXIT.endless
}

const { name, sizes, dialects } = machines[0]

const OWN_FLAGS = [
  flag('--machine <name>', `${name}, for files with another extension`),
  flag('--memory <cells>', `the size of the memory (default: ${sizes.memory})`),
  flag('--dialect <name>', `${listed(dialects)} (default: the first)`),
]

/** These stay out of the help. They are still read, so that the refusal can say why. */
const UNFIT_FLAGS = ['--stack', '--input', '--irq']

const optionFlags = machineFlags(DEFAULT_TRIAL_STEPS).map(
  (option) =>
    OWN_FLAGS.find(({ long }) => long === option.long) ??
    option.hideHelp(UNFIT_FLAGS.includes(option.long ?? '')),
)

/** `svm equiv` */
export const equivCommand = subcommand(
  {
    syntax: 'equiv <first> <second>',
    summary: 'search for a start state on which two SVM programs differ',
    flags: [
      listFlag(
        '--vary <locations>',
        'what to vary (default: the registers, and the cells that the programs can reach)',
      ),
      listFlag(
        '--observe <locations>',
        'what to compare beside the ending (default: all registers and cells)',
      ),
      listFlag('--types <types>', 'any of integer, float and string (default: integer)'),
      flag('--runs <n>', `the number of trials (default: ${DEFAULT_RUNS})`),
      flag('--seed <n>', `the seed of the generator (default: ${DEFAULT_SEED})`),
      ...optionFlags,
    ],
    examples: [
      'svm equiv model.svm student.svm',
      "svm equiv model.svm student.svm --vary reg1,reg2 --observe '[0]'",
    ],
  },
  Request,
  equiv,
)
