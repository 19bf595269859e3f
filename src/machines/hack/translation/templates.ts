/** The Hack assembly for each VM command. In a template, spaces part the instructions. */

import { FRAME_SIZE, STACK, TEMP, THIS_ADDRESS } from '../layout'
import type { Line, Segment, Stored } from '../vm/syntax'

/** What a line's template may call things. */
export interface Names {
  readonly label: (name: string) => string
  readonly function: (name: string) => string
  readonly static: (index: number) => string
  /** A label that no other line has. */
  readonly own: string
}

const PUSH_D = '@SP AM=M+1 A=A-1 M=D'
const POP_D = '@SP AM=M-1 D=M'
const TOP = '@SP A=M-1'

/** Leaves `y` in D, and `x` in M. */
const OPERANDS = `${POP_D} A=A-1`

// prettier-ignore
export const template = (line: Line, names: Names): string => {
  switch (line.op) {
    case 'push':     return `${load(line.segment, line.index, names)} ${PUSH_D}`
    case 'pop':      return popTo(line.segment, line.index, names)
    case 'add':      return `${OPERANDS} M=D+M`
    case 'sub':      return `${OPERANDS} M=M-D`
    case 'neg':      return `${TOP} M=-M`
    case 'eq':       return `${OPERANDS} D=M-D ${truthOf('JEQ', names.own)}`
    case 'gt':       return `${viaRoutine('$compare', `${names.own}.test`)} ${truthOf('JGT', names.own)}`
    case 'lt':       return `${viaRoutine('$compare', `${names.own}.test`)} ${truthOf('JLT', names.own)}`
    case 'and':      return `${OPERANDS} M=D&M`
    case 'or':       return `${OPERANDS} M=D|M`
    case 'not':      return `${TOP} M=!M`
    case 'label':    return `(${names.label(line.name.text)})`
    case 'goto':     return `@${names.label(line.to.text)} 0;JMP`
    case 'if-goto':  return `${POP_D} @${names.label(line.to.text)} D;JNE`
    case 'function': return `(${names.function(line.name.text)})${' @SP AM=M+1 A=A-1 M=0'.repeat(line.count)}`
    case 'call':     return call(names.function(line.to.text), line.count, names.own)
    default:         return '@$return 0;JMP'
  }
}

const POINTERS = { local: 'LCL', argument: 'ARG', this: 'THIS', that: 'THAT' } as const

/** The cells of these segments never move. */
const fixedCell = (
  segment: Exclude<Stored, keyof typeof POINTERS>,
  index: number,
  names: Names,
): string =>
  segment === 'static'
    ? names.static(index)
    : `R${(segment === 'temp' ? TEMP.first : THIS_ADDRESS) + index}`

const hasPointer = (segment: Segment): segment is keyof typeof POINTERS => segment in POINTERS

const load = (segment: Segment, index: number, names: Names): string => {
  if (segment === 'constant') return `@${index} D=A`
  return hasPointer(segment)
    ? `@${index} D=A @${POINTERS[segment]} A=D+M D=M`
    : `@${fixedCell(segment, index, names)} D=M`
}

const popTo = (segment: Stored, index: number, names: Names): string =>
  hasPointer(segment)
    ? `@${index} D=A @${POINTERS[segment]} D=D+M @R13 M=D ${POP_D} @R13 A=M M=D`
    : `${POP_D} @${fixedCell(segment, index, names)} M=D`

/** Makes the top of the stack true if D meets a jump's condition, and otherwise false. */
const truthOf = (jump: string, end: string): string =>
  `${TOP} M=-1 @${end} D;${jump} ${TOP} M=0 (${end})`

/** Enters a routine with the address to come back to in D. */
const viaRoutine = (routine: string, back: string): string =>
  `@${back} D=A @${routine} 0;JMP (${back})`

const call = (name: string, count: number, back: string): string =>
  `@${count} D=A @R13 M=D @${name} D=A @R14 M=D ${viaRoutine('$call', back)}`

/** A template, and the comment that stands before it. */
export type Part = readonly [comment: string, template: string]

export const ENDING: Part = ['stop', '($end) @$end 0;JMP']

export const START: ReadonlyArray<Part> = [
  [`SP = ${STACK.first}`, `@${STACK.first} D=A @SP M=D`],
  ['call Sys.init 0', call('Sys.init', 0, '$start')],
  ['stop, if it returns', '($returned) @$returned 0;JMP'],
]

const SAVED = Object.values(POINTERS)

/** The code that would be too long to repeat for each command, by its label. */
export const ROUTINES: Readonly<Record<string, ReadonlyArray<Part>>> = {
  $call: [
    [
      'every call, of the function at R14 on R13 arguments: push the return address',
      `($call) ${PUSH_D}`,
    ],
    ...SAVED.map((pointer): Part => [`push ${pointer}`, `@${pointer} D=M ${PUSH_D}`]),
    ['LCL = SP', '@SP D=M @LCL M=D'],
    [`ARG = SP - ${FRAME_SIZE} - R13`, `@${FRAME_SIZE} D=D-A @R13 D=D-M @ARG M=D`],
    ['go to the function', '@R14 A=M 0;JMP'],
  ],
  $return: [
    [
      'every return: keep the return address, which the result may overwrite',
      `($return) @${FRAME_SIZE} D=A @LCL A=M-D D=M @R14 M=D`,
    ],
    ['argument 0 = the result', `${TOP} D=M @ARG A=M M=D`],
    ['SP = ARG + 1', 'D=A+1 @SP M=D'],
    ...SAVED.toReversed().map((pointer): Part => [
      `restore ${pointer}`,
      `@LCL AM=M-1 D=M @${pointer} M=D`,
    ]),
    ['go to the return address', '@R14 A=M 0;JMP'],
  ],
  $compare: [
    [
      'every gt and lt: pop y, and give D the sign of x - y',
      `($compare) @R15 M=D ${POP_D} @$compare.below D;JLT`,
    ],
    [
      'y >= 0: a negative x has that sign already',
      `${TOP} D=M @$compare.back D;JLT @$compare.subtract 0;JMP`,
    ],
    [
      'y < 0: any other x is greater',
      `($compare.below) ${TOP} D=M @$compare.subtract D;JLT D=1 @$compare.back 0;JMP`,
    ],
    ['with like signs, x - y cannot overflow', '($compare.subtract) @SP A=M D=D-M'],
    ['go back', '($compare.back) @R15 A=M 0;JMP'],
  ],
}
