import * as E from 'fp-ts/Either'
import { fail } from '../../core/errors/error'
import { quote } from '../../core/errors/quoting'
import type { InputOutput } from '../../core/machine/machine'
import * as Stack from '../../core/state/stack'
import { OPCODES } from './opcodes'
import type { StackMachine } from './state'

const parseLine = (line: string): number | undefined =>
  /^[+-]?\d+$/.test(line.trim()) && Number(line) === (Number(line) | 0)
    ? Number(line) | 0
    : undefined

/** The half of `IREAD` that runs once a line has come. */
export const inputOutput = (
  words: ReadonlyArray<number>,
  stackLimit: number,
): InputOutput<StackMachine> => ({
  prompt: 'Enter an integer: ',
  awaitsInput: ({ pc, stack }) => words[pc] === OPCODES.IREAD && Stack.size(stack) < stackLimit,
  accepts: (line) => parseLine(line) !== undefined,
  read: (state, line) => {
    const value = parseLine(line)
    return value === undefined
      ? fail('input', `expected a 32-bit integer as input, found ${quote(line)}`)
      : E.right({
          ...state,
          stack: Stack.push(state.stack, value),
          linesRead: state.linesRead + 1,
          pc: state.pc + 1,
        })
  },
  linesRead: (state) => state.linesRead,
  output: (state) => state.output,
})
