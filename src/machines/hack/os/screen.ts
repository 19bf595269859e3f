import * as O from 'fp-ts/Option'
import { flatMap, makeBy, unfold } from 'fp-ts/ReadonlyArray'
import { HEIGHT, screenAddress, WIDTH } from '../layout'
import { draw, error, type OsClass, type Routine, type Stroke } from './routine'

/** Some pixels of one row, both ends included. */
type Row = readonly [y: number, left: number, right: number]

const strokesOf = ([y, left, right]: Row, isBlack: boolean): ReadonlyArray<Stroke> =>
  makeBy((right >> 4) - (left >> 4) + 1, (index) => {
    const x = (left & ~15) + 16 * index
    const mask = (0xffff << Math.max(0, left - x)) & (0xffff >> Math.max(0, x + 15 - right))
    return { address: screenAddress(x, y), mask, bits: isBlack ? mask : 0 }
  })

const fill = (rows: ReadonlyArray<Row>, isBlack?: boolean): Routine =>
  draw((devices) => ({
    devices,
    strokes: flatMap(rows, (row) => strokesOf(row, isBlack ?? devices.isBlack)),
  }))

const setColor = (color: number): Routine =>
  draw((devices) => ({ devices: { ...devices, isBlack: color !== 0 }, strokes: [] }))

const isOnScreen = (x: number, y: number): boolean => x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT

const rectangle = (left: number, top: number, right: number, bottom: number): ReadonlyArray<Row> =>
  makeBy(bottom - top + 1, (index) => [top + index, left, right])

/** A pixel for each place on the long axis, from the end that is lower on it. */
const line = (x1: number, y1: number, x2: number, y2: number): ReadonlyArray<Row> => {
  if (y1 === y2) return [[y1, Math.min(x1, x2), Math.max(x1, x2)]]
  const isFlat = Math.abs(x2 - x1) >= Math.abs(y2 - y1)
  const [along, across] = isFlat ? [x2 - x1, y2 - y1] : [y2 - y1, x2 - x1]
  if (along < 0) return line(x2, y2, x1, y1)
  return makeBy(along + 1, (k) => {
    const aside = Math.sign(across) * Math.floor((2 * k * Math.abs(across) + along) / (2 * along))
    return isFlat ? [y1 + aside, x1 + k, x1 + k] : [y1 + k, x1 + aside, x1 + aside]
  })
}

/** A point on the rim, and how far the middle of its next two candidates lies outside the circle. */
interface Rim {
  readonly a: number
  readonly b: number
  readonly d: number
}

const nextOnRim = ({ a, b, d }: Rim): Rim | undefined => {
  if (b <= a) return undefined
  return d < 0 ? { a: a + 1, b, d: d + 2 * a + 3 } : { a: a + 1, b: b - 1, d: d + 2 * (a - b) + 5 }
}

/** The midpoint algorithm: an eighth of the rim, mirrored. */
const disc = (x: number, y: number, radius: number): ReadonlyArray<Row> =>
  unfold({ a: 0, b: radius, d: 1 - radius }, (rim: Rim | undefined) =>
    rim ? O.some([rim, nextOnRim(rim)] as const) : O.none,
  ).flatMap(({ a, b }): ReadonlyArray<Row> => [
    [y - b, x - a, x + a],
    [y + b, x - a, x + a],
    [y - a, x - b, x + b],
    [y + a, x - b, x + b],
  ])

export const SCREEN: OsClass = {
  init: () => setColor(1),
  setColor,
  clearScreen: () => fill(rectangle(0, 0, WIDTH - 1, HEIGHT - 1), false),
  drawPixel: (x, y) => (isOnScreen(x, y) ? fill([[y, x, x]]) : error(7)),
  drawLine: (x1, y1, x2, y2) =>
    isOnScreen(x1, y1) && isOnScreen(x2, y2) ? fill(line(x1, y1, x2, y2)) : error(8),
  drawRectangle: (x1, y1, x2, y2) =>
    isOnScreen(x1, y1) && isOnScreen(x2, y2) && x1 <= x2 && y1 <= y2
      ? fill(rectangle(x1, y1, x2, y2))
      : error(9),
  drawCircle: (x, y, radius) => {
    if (!isOnScreen(x, y)) return error(12)
    const fits = isOnScreen(x - radius, y - radius) && isOnScreen(x + radius, y + radius)
    return fits && radius >= 0 ? fill(disc(x, y, radius)) : error(13)
  },
}
