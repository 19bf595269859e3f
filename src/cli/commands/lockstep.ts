import * as t from 'io-ts'
import { grouped } from '../../core/errors/wording'
import { LOCKSTEP_MAX_STEPS } from '../../core/errors/limits'
import { flag, formatFlag, formatOf, repeatable } from '../flags'
import { subcommand } from '../subcommand'

const FORMATS = ['text', 'json'] as const

/** `svm lockstep` */
export const lockstepCommand = subcommand(
  {
    syntax: 'lockstep <program> <translation>',
    summary: 'name the first VM command that was translated wrongly into Hack assembly',
    flags: () => [
      repeatable(
        flag(
          '--set <loc=value>',
          'a value to start with, after those of a .tst beside them; repeatable',
        ),
      ),
      flag(
        '--max-steps <n>',
        `the limit of VM commands, or 0 for none (default: ${grouped(LOCKSTEP_MAX_STEPS)})`,
      ),
      formatFlag(FORMATS),
    ],
    examples: [
      'svm lockstep StaticsTest StaticsTest/StaticsTest.asm',
      "svm lockstep Sum.vm Sum.asm --set LCL=300 --set ARG=400 --set 'argument[0]=3'",
    ],
  },
  t.type({ program: t.string, translation: t.string, format: formatOf(FORMATS) }),
  async ({ program, translation, format }, options) =>
    (await import('../lockstep')).runLockstep([program, translation], format, options),
)
