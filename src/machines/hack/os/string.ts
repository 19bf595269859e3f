/** A string is one block: its capacity, its length, and then its characters. */

import { List } from 'immutable'
import { BACKSPACE, digitsOf, isDigit, MINUS, NEW_LINE, numberIn } from './characters'
import { DONE, error, give, invoke, read, write, type OsClass, type Routine } from './routine'

const LENGTH = 1
const CHARACTERS = 2

const withLength = (string: number, resume: (length: number) => Routine): Routine =>
  read(string + LENGTH, resume)

const atIndex = (string: number, index: number, code: number, routine: Routine): Routine =>
  withLength(string, (length) => (index < 0 || index >= length ? error(code) : routine))

/** Reads no further than the number goes. */
const readNumber = (string: number, length: number, codes: List<number>): Routine =>
  codes.size >= length
    ? give(numberIn(codes.toArray()))
    : read(string + CHARACTERS + codes.size, (code) =>
        isDigit(code) || (code === MINUS && codes.isEmpty())
          ? readNumber(string, length, codes.push(code))
          : give(numberIn(codes.toArray())),
      )

const setText = (string: number, codes: ReadonlyArray<number>): Routine =>
  codes.reduceRight(
    (next, code, index) => write(string + CHARACTERS + index, code, next),
    write(string + LENGTH, codes.length),
  )

export const STRING: OsClass = {
  new: (capacity) =>
    capacity < 0
      ? error(14)
      : invoke('Memory.alloc', [capacity + CHARACTERS], (string) =>
          write(string, capacity, write(string + LENGTH, 0, give(string))),
        ),
  dispose: (string) => invoke('Memory.deAlloc', [string], () => DONE),
  length: (string) => withLength(string, give),
  charAt: (string, index) => atIndex(string, index, 15, read(string + CHARACTERS + index, give)),
  setCharAt: (string, index, code) =>
    atIndex(string, index, 16, write(string + CHARACTERS + index, code)),
  appendChar: (string, code) =>
    read(string, (capacity) =>
      withLength(string, (length) =>
        length === capacity
          ? error(17)
          : write(
              string + CHARACTERS + length,
              code,
              write(string + LENGTH, length + 1, give(string)),
            ),
      ),
    ),
  eraseLastChar: (string) =>
    withLength(string, (length) => (length === 0 ? error(18) : write(string + LENGTH, length - 1))),
  intValue: (string) => withLength(string, (length) => readNumber(string, length, List())),
  setInt: (string, number) =>
    read(string, (capacity) =>
      digitsOf(number).length > capacity ? error(19) : setText(string, digitsOf(number)),
    ),
  newLine: () => give(NEW_LINE),
  backSpace: () => give(BACKSPACE),
  doubleQuote: () => give(34),
}
