/** Text goes to a grid on the screen, and also to lines that a terminal or a test can read. */

import * as Stack from '../../../core/state/stack'
import { screenAddress } from '../layout'
import { BACKSPACE, digitsOf, isPrintable, NEW_LINE } from './characters'
import { openText, type Devices } from './devices'
import { CELL_HEIGHT, CELL_WIDTH, glyphOf } from './font'
import { DONE, draw, error, invoke, type Drawing, type OsClass, type Routine } from './routine'

const ROWS = 23
const COLUMNS = 64
const CELLS = ROWS * COLUMNS

const SPACE = 32

/** Replaces a cell. The top row of pixels holds no text. */
const drawIn = (cell: number, code: number, devices: Devices): Drawing => {
  const x = (cell % COLUMNS) * CELL_WIDTH
  const y = Math.floor(cell / COLUMNS) * CELL_HEIGHT + 1
  const strokes = glyphOf(code).map((pixels, row) => ({
    address: screenAddress(x, y + row),
    mask: 0xff << (x & 15),
    bits: pixels << (x & 15),
  }))
  return { devices, strokes }
}

const endLine = (devices: Devices): Devices => ({
  ...devices,
  lines: Stack.push(devices.lines, openText(devices)),
  openLine: Stack.empty,
  length: devices.length + 1,
})

const newLine = (devices: Devices): Drawing => {
  const cursor = (devices.cursor - (devices.cursor % COLUMNS) + COLUMNS) % CELLS
  return { devices: { ...endLine(devices), cursor }, strokes: [] }
}

const backSpace = (devices: Devices): Drawing => {
  const { openLine } = devices
  const cursor = (devices.cursor + CELLS - 1) % CELLS
  const length = devices.length - (openLine ? 1 : 0)
  return drawIn(cursor, SPACE, { ...devices, cursor, openLine: openLine?.rest, length })
}

/** A code that has no glyph is drawn as a block. That has no text, but a backspace takes it off too. */
const character =
  (code: number) =>
  (devices: Devices): Drawing =>
    drawIn(devices.cursor, code, {
      ...devices,
      cursor: (devices.cursor + 1) % CELLS,
      openLine: Stack.push(devices.openLine, isPrintable(code) ? String.fromCharCode(code) : ''),
      length: devices.length + 1,
    })

const print = (code: number, next: Routine = DONE): Routine =>
  draw(code === NEW_LINE ? newLine : code === BACKSPACE ? backSpace : character(code), next)

const printFrom = (string: number, length: number, index: number): Routine =>
  index >= length
    ? DONE
    : invoke('String.charAt', [string, index], (code) =>
        print(code, printFrom(string, length, index + 1)),
      )

const moveTo = (cursor: number): Routine =>
  draw((devices) =>
    drawIn(cursor, SPACE, { ...(openText(devices) === '' ? devices : endLine(devices)), cursor }),
  )

export const OUTPUT: OsClass = {
  init: () => draw((devices) => ({ devices: { ...devices, cursor: 0 }, strokes: [] })),
  moveCursor: (row, column) =>
    row >= 0 && row < ROWS && column >= 0 && column < COLUMNS
      ? moveTo(row * COLUMNS + column)
      : error(20),
  printChar: (code) => print(code),
  printString: (string) =>
    invoke('String.length', [string], (length) => printFrom(string, length, 0)),
  printInt: (number) => digitsOf(number).reduceRight((next, code) => print(code, next), DONE),
  println: () => draw(newLine),
  backSpace: () => draw(backSpace),
}
