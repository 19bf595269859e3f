import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Keyboard, Screen } from '../../../core/machine/devices'
import type { Machine, Program } from '../../../core/machine/machine'
import type { Scripted } from '../../../core/run/script'
import { integersBetween } from '../../../core/state/location'
import { cell } from '../../../core/state/regions'
import * as Stack from '../../../core/state/stack'
import { KEYS, PIXELS } from '../devices'
import { isIn, KEYBOARD_ADDRESS, SCREEN } from '../layout'
import { scriptsOf } from '../script'
import { CPU_EMULATOR } from '../script/emulators'
import { keys } from '../options'
import { acceleratorOf } from './accelerator'
import { assemble, disassemble, machineCode, type Image } from './assemble'
import { dataflow } from './dataflow'
import { dialectNamed, DIALECTS, formats, type Dialect } from './dialects'
import { Bit, has, ROM_SIZE } from './isa'
import { liftingOf } from './lifting'
import { lexicon } from './parse'
import { initialState, records, sameState, wordAt, type Cpu } from './state'
import { regions, spanAt } from './view'
import { warningsOf } from './warnings'

/** With no OS, nothing prints or waits. */
const screen = ({ rom }: Image): Screen<Cpu> => ({
  ...PIXELS,
  isUsed: rom.some(
    (word, at) =>
      word === SCREEN.first || (isIn(SCREEN, word) && has(wordAt(rom, at + 1), Bit.WriteM)),
  ),
  lines: () => Stack.empty,
  openLine: () => '',
  pauses: [],
  pauseAt: () => 0,
})

const keyboard = ({ rom }: Image): Keyboard<Cpu> => ({
  ...KEYS,
  isPolled: rom.includes(KEYBOARD_ADDRESS),
  polls: ({ a, pc }) => a === KEYBOARD_ADDRESS && has(wordAt(rom, pc), Bit.ReadM),
  takesText: false,
  type: (state) => state,
  stalled: () => undefined,
})

const toProgram = (image: Image, { isForScripts, romOf, running }: Dialect): Program<Cpu> => {
  const [rom, lifting] = [romOf(image.rom), liftingOf(image)]
  return {
    initial: initialState(rom),
    ...running,
    same: sameState,
    records,
    accelerator: acceleratorOf(lifting, rom),
    // In a script, the ROM can change, and a run goes on through what is unused.
    lifting: isForScripts ? undefined : lifting,
    dataflow: () => dataflow(image),
    spanAt: (state) =>
      running.halted({ ...state, halted: false })
        ? undefined
        : spanAt(image, wordAt(state.rom, state.pc), state.pc),
    listing: image.rom.map((word, pc) => ({ pc, span: spanAt(image, word, pc) })),
    labels: image.labels,
    pc: cell<Cpu, number>('pc', integersBetween(0, ROM_SIZE - 1), {
      get: (state) => state.pc,
      set: (state, pc) => ({ ...state, pc, halted: false }),
    }),
    wordSize: 16,
    isUninitialised: true,
    regions: regions(image),
    screen: screen(image),
    keyboard: keyboard(image),
    warnings: warningsOf(image),
  }
}

/** The computer of nand2tetris, by Noam Nisan and Shimon Schocken. */
export const cpu: Machine<Cpu> & Scripted = {
  name: 'cpu',
  title: 'the Hack CPU',
  extensions: ['.asm', '.hack'],
  typical: /^[ \t]*(\(|@[ \t]*-?\d+(?!\S)|[\w.$]+[ \t]*=|[-+!&|\w]+[ \t]*;[ \t]*J|[01]{16})/gim,
  dialects: Object.keys(DIALECTS),
  sizes: {},
  options: [keys],
  lexicon,
  scripts: scriptsOf(CPU_EMULATOR),
  assembler: {
    relocates: false,
    assemble: (source) => pipe(assemble(source), E.map(machineCode)),
    disassemble: (source) => E.flatMap(assemble(source), disassemble),
  },
  load: ([source], settings) => {
    const dialect = dialectNamed(settings.dialect)
    return pipe(
      assemble(source, dialect.parseLine),
      E.map((image) => toProgram(image, dialect)),
    )
  },
  formats,
}
