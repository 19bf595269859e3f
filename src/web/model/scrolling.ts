/** The geometry of a list too long to draw. Lengths are in pixels. */

export const ROW_HEIGHT = 26

/** Firefox lays out nothing taller than 17 million pixels, and the largest memory needs 44 million. */
const MAX_HEIGHT = 8_000_000

export interface Scrolling {
  /** The height of the window, and of the element that gives the scroll bar its length. */
  readonly window: number
  readonly track: number
  /** The furthest that the list can move. */
  readonly maxOffset: number
  /** How far the list moves for each pixel scrolled: 1, unless it is too tall. */
  readonly scale: number
}

export const scrollingOf = (rows: number, rowsShown: number): Scrolling => {
  const [whole, window] = [rows * ROW_HEIGHT, Math.min(rows, rowsShown) * ROW_HEIGHT]
  const track = Math.min(whole, MAX_HEIGHT)
  const maxOffset = whole - window
  return { window, track, maxOffset, scale: whole === track ? 1 : maxOffset / (track - window) }
}

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value))

/** The offset nearest to the present one at which a row is in view. */
export const revealing = ({ window }: Scrolling, offset: number, row: number): number =>
  clamp(offset, (row + 1) * ROW_HEIGHT - window, row * ROW_HEIGHT)
