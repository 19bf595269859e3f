/** The course's two emulators read one language of scripts, each with its own step and targets. */

import * as E from 'fp-ts/Either'
import type { Program } from '../../../core/machine/machine'
import type { Options } from '../../../core/machine/options'
import { unexpected, type OperandKind } from '../../../core/source/parsing'
import { ROM_SIZE } from '../cpu/isa'
import { RAM, sizeOf, TEMP } from '../layout'
import { linkedIn } from '../vm'
import type { Linked } from '../vm/link'
import { TIME } from './syntax'

export interface Emulator {
  readonly name: string
  /** The command for one step. */
  readonly step: string
  readonly target: OperandKind<string>
  readonly options: Options
  /** The extension of the source that students write, if a script's program is always one file. */
  readonly source?: string
  /** Present if a script can ask for the function and the line. */
  readonly linkedIn?: (program: Program) => Linked
}

/** `sizes` are those of the arrays of cells. */
const targets = (
  expected: string,
  names: RegExp,
  sizes: Readonly<Record<string, number>>,
): OperandKind<string> => ({
  expected,
  parse: (token, wanted) => {
    const [, name = '', index] = /^([a-z]+)\[(\d{1,5})\]$/i.exec(token.text) ?? []
    return Number(index) < (sizes[name.toLowerCase()] ?? 0) || names.test(token.text)
      ? E.right(token.text)
      : unexpected(token, wanted)
  },
})

const ram = sizeOf(RAM)

export const VM_EMULATOR: Emulator = {
  name: 'the VM emulator',
  step: 'vmstep',
  target: targets(
    'sp, local, argument, this, that, or a cell such as RAM[256], local[0] or temp[7]',
    /^(sp|local|argument|this|that)$/i,
    { ram, local: ram, argument: ram, this: ram, that: ram, temp: sizeOf(TEMP) },
  ),
  options: {},
  linkedIn,
}

export const CPU_EMULATOR: Emulator = {
  name: 'the CPU emulator',
  step: 'ticktock',
  target: targets(
    `A, D, PC, ${TIME}, or a cell such as RAM[256] or ROM[0]`,
    new RegExp(`^(A|D|PC|pc|${TIME})$`),
    { ram, rom: ROM_SIZE },
  ),
  options: { dialect: 'emulator' },
  source: '.asm',
}
