import { useLayoutEffect, useState } from 'preact/hooks'
import { PIXELS_A_WORD, type Screen } from '../../core/machine/devices'
import type { State } from '../../core/state/location'

type Words = ReadonlyArray<number>

/** The canvas is black where it is painted, and shows its white background elsewhere. */
const paintRow = (context: CanvasRenderingContext2D, y: number, row: Words): void => {
  const pixels = row.map((word) =>
    [...(word & 0xffff).toString(2).padStart(PIXELS_A_WORD, '0')].toReversed().join(''),
  )
  const runs = [...pixels.join('').matchAll(/1+/g)]
  context.clearRect(0, y, row.length * PIXELS_A_WORD, 1)
  runs.forEach(({ 0: run, index }) => context.fillRect(index, y, run.length, 1))
}

/** Keeps a canvas showing a screen's words. It paints only the rows that have changed. */
export const usePainting = (
  canvas: HTMLCanvasElement | null,
  { width, height }: Screen<State>,
  words: Words,
): void => {
  const [painted, setPainted] = useState({ canvas, words: [] as Words })
  useLayoutEffect(() => {
    const shown = painted.canvas === canvas ? painted.words : []
    const length = width / PIXELS_A_WORD
    const rowAt = (y: number): Words => words.slice(y * length, (y + 1) * length)
    const changed = Array.from({ length: height }, (_, y) => y).filter((y) =>
      rowAt(y).some((word, index) => word !== shown[y * length + index]),
    )
    const context = canvas?.getContext('2d')
    changed.forEach((y) => context && paintRow(context, y, rowAt(y)))
    if (changed.length > 0) setPainted({ canvas, words })
  }, [canvas, words])
}
