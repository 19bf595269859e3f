/** The faults of the built-in functions. */

import type { Map } from 'immutable'
import { fail, type Result } from '../../../core/errors/error'
import { grouped } from '../../../core/errors/wording'
import { MAX_OUTPUT_CHARACTERS } from '../../../core/errors/limits'
import { quote } from '../../../core/errors/quoting'
import { HEAP, RAM } from '../layout'
import { classOf } from './classes'

const ON_SCREEN = 'x is 0 to 511, and y is 0 to 255'
const IN_STRING = 'an index is from 0 to one less than the length'

/** For each code: its function, its meaning, and a hint. */
// prettier-ignore
const MEANINGS: Readonly<Record<number, readonly [string, string, string?]>> = {
  1:  ['Sys.wait', 'the duration is negative'],
  2:  ['Array.new', 'the size is not positive'],
  3:  ['Math.divide', 'division by zero'],
  4:  ['Math.sqrt', 'the number is negative'],
  5:  ['Memory.alloc', 'the size is not positive'],
  6:  ['Memory.alloc', 'the heap is full', 'dispose of what is no longer needed; each use of a string constant makes a new string'],
  7:  ['Screen.drawPixel', 'the pixel is off the screen', ON_SCREEN],
  8:  ['Screen.drawLine', 'an end is off the screen', ON_SCREEN],
  9:  ['Screen.drawRectangle', 'bad corners', `the top left corner comes first; ${ON_SCREEN}`],
  12: ['Screen.drawCircle', 'the centre is off the screen', ON_SCREEN],
  13: ['Screen.drawCircle', 'the radius does not fit', `the whole disc must be on the screen: ${ON_SCREEN}`],
  14: ['String.new', 'the capacity is negative'],
  15: ['String.charAt', 'the index is out of range', IN_STRING],
  16: ['String.setCharAt', 'the index is out of range', IN_STRING],
  17: ['String.appendChar', 'the string is full', 'a string never grows beyond the capacity that String.new gave it'],
  18: ['String.eraseLastChar', 'the string is empty'],
  19: ['String.setInt', 'the number does not fit'],
  20: ['Output.moveCursor', 'the cell is off the grid', 'the row comes first and is 0 to 22; the column is 0 to 63'],
}

export const osError = (code: number): Result<never> => {
  const [name, meaning, hint] = MEANINGS[code] ?? []
  return fail('os-error', `OS error ${code}${name ? `, of ${name}: ${meaning}` : ''}`, { hint })
}

/** Which argument of a function is to blame for its error, where only one can be. */
export const BLAMED: Readonly<Record<string, number>> = {
  'Sys.wait': 0,
  'Array.new': 0,
  'Math.divide': 1,
  'Math.sqrt': 0,
  'Memory.alloc': 0,
  'String.new': 0,
  'String.charAt': 1,
  'String.setCharAt': 1,
}

/** Why `Memory.alloc` finds no heap, by what starts the program. */
const whyNoHeap = (functions: Map<string, unknown>): string | undefined => {
  if (typeof functions.get('Sys.init') === 'number')
    return 'call Memory.init first: a Sys.init of your own must start the OS'
  return functions.has('Main.main')
    ? undefined
    : 'there is no Main.main, so nothing has started the OS: give the first function that name'
}

export const outOfReach = (
  functions: Map<string, unknown>,
  name: string,
  verb: string,
  address: number,
): Result<never> => {
  const isNearNull = Math.abs(address) <= 2 && name !== 'Memory.peek' && name !== 'Memory.poke'
  const why =
    name === 'Memory.alloc' ? whyNoHeap(functions) : 'the object is null: nothing has set it'
  return fail(
    'address-range',
    `${name} would ${verb} address ${address}, but the built-in OS reaches only ${HEAP.first} to ${RAM.last}`,
    { hint: isNearNull ? why : undefined },
  )
}

export const mustDefine = (name: string): string =>
  `your ${classOf(name)} replaces the whole built-in class, so it must define ${name}`

export const notDefined = (caller: string, name: string): Result<never> =>
  fail('undefined-label', `${caller} calls ${quote(name)}, and no function has that name`, {
    hint: mustDefine(name),
  })

export const noKeys = (name: string): Result<never> =>
  fail('input', `${name} waits for a key, and no typed key is left`)

export const outputIsFull = (): Result<never> =>
  fail('too-large', `the output is at its limit of ${grouped(MAX_OUTPUT_CHARACTERS)} characters`)

/** It is no fault of the program: the run ends as it does at the step limit. */
export const outOfFuel = (): Result<never> =>
  fail('endless', 'the built-in functions have done all the work that they may')
