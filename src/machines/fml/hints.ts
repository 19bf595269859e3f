/** Hints for what students bring from other languages. FML reads nearly any word as a name. */

import type { VmError } from '../../core/errors/error'
import type { Invalid } from '../../core/errors/invalid'
import { spanText } from '../../core/errors/places'
import type { Source } from '../../core/source/source'

/** Other languages whose files also end in `.asm`, by lines that FML never has. */
const LANGUAGES = [
  {
    name: 'x86 assembly',
    line: /^[ \t]*((section|segment|global|bits)[ \t]|\w+[ \t][^%\n]{0,40}\b[er]?([a-d]x|[sb]p|[sd]i),)/im,
  },
  { name: 'MIPS or RISC-V assembly', line: /^[ \t]*(\.(text|data|globl)\b|(li|addi|lw|sw)[ \t])/m },
] as const

/** Habits, by the word that an error points at. */
const HABITS = [
  { word: /^(;|\/\/|\/\*)|.%/, hint: "a comment starts with '%', after a space" },
  { word: /,/, hint: 'operands take no commas' },
  { word: /^\[.*\]$/, hint: "a cell is written with '$', as in $5 or $x" },
  { word: /^[-+~]?\d+\.\d+$|^0x|^\+\d/i, hint: 'a number is a decimal integer, such as 5 or -5' },
] as const

const withHabit = (error: VmError): VmError => {
  const text = error.span && error.code !== 'duplicate-label' ? spanText(error.span) : ''
  const hint =
    error.code === 'undefined-label' && /^[#@]./.test(text)
      ? `only a declaration has the '${text.charAt(0)}': elsewhere, write the bare name`
      : HABITS.find(({ word }) => word.test(text))?.hint
  return hint === undefined || /\s/.test(text) ? error : { ...error, hint }
}

/** Explains the errors of some assembly. The first says so if the source is plainly another language. */
export const withHints =
  ({ text }: Source) =>
  (refused: Invalid): Invalid => {
    const other = LANGUAGES.find(({ line }) => line.test(text))
    const errors = refused.errors.map((error, index) =>
      other && index === 0
        ? {
            ...error,
            hint: `this looks like ${other.name}, which svm does not run; it expected FML assembly`,
          }
        : withHabit(error),
    )
    return { ...refused, errors }
  }
