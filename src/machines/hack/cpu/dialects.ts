/** The CPU's dialects, which differ in how a run ends. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { fail, type Result } from '../../../core/errors/error'
import type { Formats, Program } from '../../../core/machine/machine'
import { MIN_WORD } from '../layout'
import { assemble } from './assemble'
import { hasHalted, isEnding, step, stepOrHalt } from './instructions'
import { ROM_SIZE } from './isa'
import { parseLeniently, parseLine } from './parse'
import type { Cpu } from './state'

/** How a program is read, and how it runs. */
export interface Dialect {
  readonly isForScripts?: true
  readonly parseLine: typeof parseLine
  /** The ROM that holds a program's words. */
  readonly romOf: (words: Cpu['rom']) => Cpu['rom']
  readonly running: Pick<Program<Cpu>, 'step' | 'halted' | 'isHalting'>
}

const HALTING: Dialect = {
  parseLine,
  romOf: (words) => words,
  running: { step: stepOrHalt, halted: hasHalted },
}

/** What the course's emulator keeps in the ROM after a program. It does nothing. */
const UNUSED = MIN_WORD

const PAST_THE_ROM: Result<never> = fail('pc-range', 'the run goes past the last word of the ROM', {
  hint: 'end the program with a loop: (END), @END and 0;JMP',
})

const stepAsEmulator = (state: Cpu): Result<Cpu> => {
  const next =
    state.rom[state.pc] === UNUSED ? E.right({ ...state, pc: state.pc + 1 }) : step(state)
  return E.isRight(next) && next.right.pc === ROM_SIZE ? PAST_THE_ROM : next
}

const isHalting = ({ rom, pc }: Cpu): boolean => isEnding(rom, pc) || isEnding(rom, pc - 1)

/** The course's emulator never halts: it goes round an ending, and through the unused ROM. */
const EMULATOR: Dialect = {
  isForScripts: true,
  parseLine,
  romOf: (words) => makeBy(ROM_SIZE, (address) => words[address] ?? UNUSED),
  running: { step: stepAsEmulator, halted: () => false, isHalting },
}

const LEGACY: Dialect = { ...HALTING, parseLine: parseLeniently }

/** The default comes first. The last two have the rules of recordings up to version 3. */
export const DIALECTS: Readonly<Record<string, Dialect>> = {
  halting: HALTING,
  emulator: EMULATOR,
  legacy: LEGACY,
  'legacy-emulator': {
    ...LEGACY,
    isForScripts: true,
    running: { step, halted: ({ pc }) => pc >= ROM_SIZE, isHalting },
  },
}

/** The default stands for a name that is absent. */
export const dialectNamed = (name = ''): Dialect => DIALECTS[name] ?? HALTING

/** A program that halts, and that still assembles, runs as it always has. */
export const formats: Formats = {
  lowest: ([source], dialect) =>
    dialectNamed(dialect) === HALTING && E.isRight(assemble(source)) ? 1 : 4,
  dialectIn: (_, dialect) => (dialect === 'emulator' ? 'legacy-emulator' : 'legacy'),
}
