import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail } from '../../core/errors/error'
import { pcRange } from '../../core/errors/faults'
import type { Sentence } from '../../core/errors/sentences'
import type { Machine, Program, Settings } from '../../core/machine/machine'
import { isOneOf } from '../../core/source/lexicon'
import { revivingPc } from '../../core/state/regions'
import { assemble, assembler, type Code } from './assembler'
import { dataflow } from './dataflow'
import { inputOutput } from './input'
import { meaning, type Step } from './instructions'
import { decode, mnemonicOf, OPCODES, starts } from './opcodes'
import { lexicon } from './parse'
import { initialState, records, sameState, type StackMachine } from './state'
import { calls, regions, spanOf } from './view'

const notAnInstruction =
  (word: number): Step =>
  () => {
    const op = mnemonicOf(word)
    return fail(
      'invalid-instruction',
      op ? `the code ends before the operand of ${op}` : `${word} is not an opcode`,
    )
  }

const dependsOnDialect = isOneOf(['ISUB', 'IDIV', 'IMOD'])

const DIALECT_NOTE: Sentence = [
  "ISUB, IDIV and IMOD compute 'top op second' (",
  { option: 'dialect', value: 'handout' },
  "); for vm.dll's 'second op top', use ",
  { option: 'dialect', value: 'dll' },
]

/** `ILOAD` and `ISTORE` take time for their depth, so a program that reaches deep gets short time slices. */
const timeSliceFor = (words: ReadonlyArray<number>, limit: number): number => {
  const deepest = words.reduce(
    (depth, word, at) =>
      word === OPCODES.ILOAD || word === OPCODES.ISTORE
        ? Math.max(depth, words[at + 1] ?? 0)
        : depth,
    1,
  )
  return Math.ceil(2 ** 22 / Math.min(deepest, limit))
}

const toProgram =
  ({ memory, stack: limit, dialect }: Settings) =>
  (code: Code): Program<StackMachine> => {
    const words = code.words.toArray()
    const context = { topFirst: dialect !== 'dll', limit }
    // A jump may land on an operand, so every word gets a step.
    const steps = words.map((word, address) => {
      const instruction = decode(words, address)
      return instruction ? meaning(context, instruction) : notAnInstruction(word)
    })
    const addresses = starts(words)
    const isAmbiguous =
      dialect === undefined && addresses.some((pc) => dependsOnDialect(decode(words, pc)?.op ?? ''))
    const timeSlice = timeSliceFor(words, limit)
    return {
      initial: initialState(memory),
      step: (state) => steps[state.pc]?.(state) ?? pcRange(state.pc, steps.length, 'IHALT'),
      halted: (state) => state.halted,
      same: sameState,
      records,
      dataflow: () => dataflow(words),
      spanAt: (state) => spanOf(code, state.pc),
      listing: addresses.flatMap((pc) => {
        const span = spanOf(code, pc)
        return span ? [{ pc, span }] : []
      }),
      labels: code.labels,
      pc: revivingPc(),
      wordSize: 32,
      regions: regions(memory),
      dump: (state) => (state.halted ? [String(state.stack?.top)] : undefined),
      result: (state) => (state.halted ? state.stack?.top : undefined),
      io: inputOutput(words, limit),
      calls: calls(code),
      timeSlice: () => timeSlice,
      notes: isAmbiguous ? [DIALECT_NOTE] : [],
    }
  }

/** The stack machine of Morten Rhiger's course at Roskilde University. */
export const stack: Machine<StackMachine> = {
  name: 'stack',
  title: 'the stack machine',
  extensions: ['.stk'],
  dialects: ['handout', 'dll'],
  sizes: { memory: 1024, stack: 256 },
  lexicon,
  assembler,
  load: ([source], settings) => pipe(assemble(source), E.map(toProgram(settings))),
}
