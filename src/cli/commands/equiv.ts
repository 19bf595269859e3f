import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { plural } from '../../core/errors/phrases'
import { invalid } from '../../core/errors/problems'
import { wholeNumber, type Options } from '../../core/machine/options'
import * as Int32 from '../../core/state/int32'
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

/** Longer trials would keep a handler from hearing Ctrl-C, so the signal is left to end the process. */
const LONGEST_HEARD = 1_000_000

const equiv = async (request: t.TypeOf<typeof Request>, options: Options): Promise<number> => {
  const [a, b] = [await load(request.first, options), await load(request.second, options)]
  if (E.isLeft(a) || E.isLeft(b)) {
    await inTurn([a, b].filter(E.isLeft), ({ left }) => reject(left))
    return EXIT.invalid
  }
  const question = pose(a.right, b.right, request)
  if (E.isLeft(question)) return reject(invalid(question.left))

  // Loaded only now, so that no other command pays for fast-check.
  const { NO_TRIALS, search, searchOn, trialsIn } = await import('../../tools/equivalence/search')
  const finding =
    question.right.a.maxSteps > LONGEST_HEARD
      ? search(question.right)
      : await withProgress(NO_TRIALS, searchOn(question.right), (tally) =>
          plural(trialsIn(tally), 'trial'),
        )
  if (finding === undefined) {
    await warn(['interrupted, with no difference found so far'])
    return EXIT.interrupted
  }
  await print(findingText(question.right, finding))
  if (finding.kind === 'differ') return EXIT.failed
  return finding.agreed > 0 ? EXIT.ok : EXIT.endless
}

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
      ...machineFlags(DEFAULT_TRIAL_STEPS),
    ],
    examples: [
      'svm equiv model.svm student.svm',
      "svm equiv model.svm student.svm --vary reg1,reg2 --observe '[0]'",
    ],
  },
  Request,
  equiv,
)
