import * as t from 'io-ts'
import { machines } from '../../machines/index'
import { listed } from '../../core/errors/wording'
import { flag, formatFlag, formatOf } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'csv', 'json', 'gradescope'] as const

/** `svm grade` */
export const gradeCommand = subcommand(
  {
    syntax: 'grade <rubric> <paths...>',
    summary: "score each of a class's submissions by a rubric",
    flags: () => [
      formatFlag(FORMATS),
      flag('--feedback <folder>', 'also write a file of feedback for each student there'),
      flag(
        '--machine <name>',
        `${listed(machines.map(({ name }) => name))} (default: by the rubric, or the submissions)`,
      ),
      flag('--dialect <name>', "the dialect, in place of the rubric's"),
      flag('--memory <cells>', "the size of the memory, in place of the rubric's"),
      flag('--max-steps <n>', "the step limit, in place of the rubric's"),
    ],
    examples: [
      'svm grade max.rubric submissions',
      'svm grade max.rubric export.zip --feedback feedback --format csv > scores.csv',
      'svm grade max.rubric /autograder/submission --format gradescope',
    ],
  },
  t.intersection([
    t.type({ rubric: t.string, paths: t.readonlyArray(t.string), format: formatOf(FORMATS) }),
    t.partial({ feedback: t.string }),
  ]),
  async (call, options) => (await import('../grading')).grade(call, options),
)
