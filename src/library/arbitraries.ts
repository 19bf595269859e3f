/** It uses only what the package exports, so that the build leaves one copy of a state's `Record`s. */

import fc from 'fast-check'
import type { Either, Right } from 'fp-ts/Either'
import { List, Repeat } from 'immutable'
import { float, makeState, parse } from '../index'
import type { Float, Instruction, Operand, State } from '../index'

type SvmValue = number | Float | string

/** What a generator may choose from. */
export interface Choices {
  /** The default is all three. */
  readonly types?: ReadonlyArray<'integer' | 'float' | 'string'>
  /** The size of the memory. The default is the command's. */
  readonly memory?: number
  /** Whether instructions include labels and jumps. A jump cannot run alone, so the default is not. */
  readonly jumps?: boolean
}

/** Small integers are common, since they are addresses, and make two values equal. */
const SMALL = 9

const INTEGERS = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -2, max: SMALL }) },
  fc.integer(),
  fc.constantFrom(2 ** 31 - 1, -(2 ** 31), 2 ** 30),
)

const FINITE = fc.oneof(
  fc.constantFrom(0, -0, 1, 2, 0.5, 0.1),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
)

/** A literal has no escapes, so no string holds a double quote. */
const STRINGS = fc.string({ maxLength: 6 }).map((text) => text.replaceAll('"', "'"))

const valuesWith = (
  floats: fc.Arbitrary<number>,
  { types = ['integer', 'float', 'string'] }: Choices,
): fc.Arbitrary<SvmValue> => {
  const byType = {
    integer: { weight: 8, arbitrary: INTEGERS },
    float: { weight: 3, arbitrary: floats.map(float) },
    string: { weight: 1, arbitrary: STRINGS },
  }
  return fc.oneof(...types.map((type) => byType[type]))
}

/** What a register or a cell can hold. */
export const arbValue = (choices: Choices = {}): fc.Arbitrary<SvmValue> =>
  valuesWith(
    fc.oneof({ weight: 5, arbitrary: FINITE }, fc.constantFrom(NaN, Infinity, -Infinity)),
    choices,
  )

const REGISTERS = ['reg1', 'reg2', 'reg3', 'reg4'] as const

/** The command's own default. */
const MEMORY = 100

const addresses = ({ memory = MEMORY }: Choices): fc.Arbitrary<number> =>
  fc.oneof({ weight: 3, arbitrary: fc.nat(Math.min(SMALL, memory - 1)) }, fc.nat(memory - 1))

/** For what cannot fail, such as loading the empty program. */
const surely = <A>(result: Either<unknown, A>): A => (result as Right<A>).right

const blankState = (memory: number): State =>
  surely(makeState(surely(parse('')))).setIn(['memory'], List(Repeat(0, memory)))

/** A state at `pc` 0, with values in its registers, its first cells and a few others. */
export const arbState = (choices: Choices = {}): fc.Arbitrary<State> => {
  const value = arbValue(choices)
  const registers = REGISTERS.map((name) => fc.tuple(fc.constant(['registers', name]), value))
  const cell = fc.tuple(
    addresses(choices).map((at) => ['memory', at]),
    value,
  )
  const blank = blankState(choices.memory ?? MEMORY)
  return fc
    .tuple(fc.tuple(...registers), fc.array(cell, { maxLength: 20, size: 'max' }))
    .map((parts) => parts.flat().reduce((state, [path, held]) => state.setIn(path, held), blank))
}

const OPERATORS = ['add', 'sub', 'mul', 'div', 'mod', 'cmp', 'and', 'or'] as const

/** An instruction that `printInstruction` and `parseInstruction` turn into text and back. */
export const arbInstruction = (choices: Choices = {}): fc.Arbitrary<Instruction> => {
  const plain = <A>(fields: { [Key in keyof A]: fc.Arbitrary<A[Key]> }): fc.Arbitrary<A> =>
    fc.record(fields, { noNullPrototype: true }) as fc.Arbitrary<A>
  const named = fc.constantFrom(...REGISTERS)
  const register = plain({ kind: fc.constant('register'), register: named })
  const writable = fc.oneof(
    { weight: 3, arbitrary: register },
    { weight: 2, arbitrary: plain({ kind: fc.constant('address'), address: addresses(choices) }) },
    plain({ kind: fc.constant('reference'), register: named }),
  )
  const source: fc.Arbitrary<Operand> = fc.oneof(
    plain({ kind: fc.constant('constant'), value: valuesWith(FINITE, choices) }),
    writable,
  )
  const label = fc.constantFrom('a', 'b', 'again')
  const jumps = fc.oneof(
    plain({ op: fc.constant('label'), name: label }),
    plain({ op: fc.constant('jmp'), to: label }),
    plain({ op: fc.constantFrom('jc', 'jeq'), to: label, tested: register }),
  )
  return fc.oneof(
    plain({ op: fc.constant('nop') }),
    { weight: 5, arbitrary: plain({ op: fc.constant('mov'), target: writable, source }) },
    {
      weight: 10,
      arbitrary: plain({ op: fc.constantFrom(...OPERATORS), target: register, source }),
    },
    plain({ op: fc.constant('not'), target: register }),
    { weight: choices.jumps ? 4 : 0, arbitrary: jumps },
  )
}
