import type { Invalid } from '../../core/diagnostic'
import type { Source } from '../../core/source'

/** Other languages whose files also end in `.asm`, by lines that FML never has. */
const OTHERS = [
  {
    name: 'Hack assembly',
    line: /^[ \t]*([AMD]{1,3}=[-!AMD01]|[AMD0];J[A-Z]{2}|\([\w.$]+\)[ \t]*$)/m,
  },
  {
    name: 'x86 assembly',
    line: /^[ \t]*((section|segment|global|bits)[ \t]|\w+[ \t][^%\n]{0,40}\b[er]?([a-d]x|[sb]p|[sd]i),)/im,
  },
  { name: 'MIPS or RISC-V assembly', line: /^[ \t]*(\.(text|data|globl)\b|(li|addi|lw|sw)[ \t])/m },
] as const

/** Says on the first error which language was expected, if the source is plainly another. */
export const nameForeignLanguage =
  ({ text }: Source) =>
  (refused: Invalid): Invalid => {
    const other = OTHERS.find(({ line }) => line.test(text))
    const [first, ...rest] = refused.errors
    if (other === undefined || first === undefined) return refused
    const hint = `this looks like ${other.name}, which svm does not run; it expected FML assembly`
    return { ...refused, errors: [{ ...first, hint }, ...rest] }
  }
