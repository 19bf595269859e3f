/** How an instruction is a word: the sum of an operation, a write digit (tens) and a read digit (units). */

import { lazily } from '../../core/state/lazily'

/** `A` is the instruction's own argument word, and `$A` the cell that it names. */
export type Mode = 'x' | 'y' | 's' | '$x' | '$y' | '$A' | 'A' | 'q1' | 'q2'

const READ_DIGITS: ReadonlyArray<Mode> = ['x', 'y', 's', '$x', '$y', '$A', 'A']
const WRITE_DIGITS: ReadonlyArray<Mode> = ['x', 'y', 's', '$x', '$y', '$A', 'q1', 'q2', 'A']

/** One operand of an operation: the digit that holds it, and the modes that it may have. */
export interface Field {
  readonly weight: 1 | 10
  readonly modes: ReadonlyArray<Mode>
  readonly expected: string
}

const without = (
  modes: ReadonlyArray<Mode>,
  ...refused: ReadonlyArray<Mode>
): ReadonlyArray<Mode> => modes.filter((mode) => !refused.includes(mode))

const VALUE = 'x, y, s, a cell or a constant'
const value: Field = { weight: 1, modes: READ_DIGITS, expected: VALUE }
const firstValue: Field = { weight: 10, modes: READ_DIGITS, expected: VALUE }
const destination: Field = {
  weight: 10,
  modes: without(WRITE_DIGITS, 'A'),
  expected: 'a register, s or a cell',
}
const counter: Field = {
  weight: 10,
  modes: without(READ_DIGITS, 's', 'A'),
  expected: 'x, y or a cell',
}
const target: Field = {
  weight: 1,
  modes: without(READ_DIGITS, 's'),
  expected: 'x, y, a cell or an address',
}

const operation = (
  code: number,
  ...slots: ReadonlyArray<Field>
): { readonly code: number; readonly slots: ReadonlyArray<Field> } => ({ code, slots })

/** The slots are in written order. */
export const OPERATIONS = {
  NOP: operation(0),
  MOV: operation(0, value, destination),
  INC: operation(100, counter),
  DEC: operation(200, counter),
  ADD: operation(300, firstValue, value),
  SUB: operation(400, firstValue, value),
  MUL: operation(500, firstValue, value),
  DIV: operation(600, firstValue, value),
  MOD: operation(700, firstValue, value),
  EQL: operation(1000, firstValue, value),
  GRT: operation(2000, firstValue, value),
  LES: operation(3000, firstValue, value),
  BRL: operation(4000, value),
  BRR: operation(5000, value),
  AND: operation(6000, firstValue, value),
  ORR: operation(7000, firstValue, value),
  XOR: operation(8000, firstValue, value),
  NOT: operation(9000, value),
  JMP: operation(10000, target),
  BEQ: operation(20000, firstValue, value),
  BLE: operation(30000, firstValue, value),
  BGR: operation(40000, firstValue, value),
  JSR: operation(50000, target),
  RET: operation(60000),
  HLT: operation(100000),
  SEM: operation(200000),
  POP: operation(300000),
} as const

export type Mnemonic = keyof typeof OPERATIONS

export const MNEMONICS = Object.keys(OPERATIONS) as ReadonlyArray<Mnemonic>

/** An instruction without its argument words. The modes are in written order. */
export interface Form {
  readonly op: Mnemonic
  readonly modes: ReadonlyArray<Mode>
}

export const hasArgument = (mode: Mode): boolean => mode === 'A' || mode === '$A'

/** The number of words, from 1 to 3. */
export const sizeOf = ({ modes }: Form): number => 1 + modes.filter(hasArgument).length

const digitsOf = ({ weight }: Field): ReadonlyArray<Mode> =>
  weight === 1 ? READ_DIGITS : WRITE_DIGITS

export const encode = ({ op, modes }: Form): number =>
  OPERATIONS[op].slots.reduce(
    (word, slot, index) => word + slot.weight * digitsOf(slot).indexOf(modes[index] ?? 'x'),
    OPERATIONS[op].code,
  )

/** The form of a word, if it is a valid instruction. */
export const decode = (word: number): Form | undefined => {
  const code = word - (word % 100)
  const op = word === 0 ? 'NOP' : MNEMONICS.findLast((name) => OPERATIONS[name].code === code)
  if (op === undefined || word < 0) return undefined
  const { slots } = OPERATIONS[op]
  const modes = slots.flatMap((slot) => {
    const mode = digitsOf(slot)[Math.floor(word / slot.weight) % 10]
    return mode && slot.modes.includes(mode) ? [mode] : []
  })
  const form = { op, modes }
  // The handout has INC and DEC ignore their read digit. Any other unused digit must be 0.
  const ignored = slots[0] === counter && word % 10 < READ_DIGITS.length ? word % 10 : 0
  return modes.length === slots.length && encode(form) === word - ignored ? form : undefined
}

/** The form of each valid word, in a row for each hundred. Every program that is loaded shares it. */
const forms = lazily(() => {
  const codes = MNEMONICS.map((op) => OPERATIONS[op].code)
  const row = (code: number): ReadonlyArray<Form | undefined> =>
    codes.includes(code) ? Array.from({ length: 100 }, (_, digits) => decode(code + digits)) : []
  return Array.from({ length: Math.max(...codes) / 100 + 1 }, (_, hundreds) => row(hundreds * 100))
})

/** Works something out once for every valid word, and looks it up quickly. */
export const tabulate = <A>(build: (form: Form) => A): ((word: number) => A | undefined) => {
  const rows = forms().map((row) => row.map((form) => form && build(form)))
  return (word) => rows[(word / 100) | 0]?.[word % 100]
}
