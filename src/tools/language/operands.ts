import type { Syntax } from '../../core/machine/machine'

/** An operand of a line, by its offsets, and the location that it stands for. */
export interface Operand {
  readonly from: number
  readonly to: number
  readonly location: string
}

/** The operand at an offset, for a debugger to show its value. A plain word stands for itself. */
export const operandAt = (
  { language }: Syntax,
  line: string,
  offset: number,
): Operand | undefined =>
  [...(language?.operands ?? []), [/[\p{L}_][\p{L}\p{N}_]*/gu, '$&'] as const]
    .flatMap(([written, location]) =>
      Array.from(line.matchAll(written), ({ 0: text, index }) => ({
        from: index,
        to: index + text.length,
        location: text.replace(written, location),
      })),
    )
    .find(({ from, to }) => from <= offset && offset <= to)
