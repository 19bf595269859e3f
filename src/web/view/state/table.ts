import { useLayoutEffect, useState, type Inputs } from 'preact/hooks'
import { useWindowEvent } from '../../browser/hooks'
import { revealing, ROW_HEIGHT, scrollingOf, type Scrolling } from '../../model/scrolling'
import { useScroller, type Scroller } from './scroller'

export const ROWS_SHOWN = 10

/** Each divides ten, so that an address is easily read from its row and its column. */
const COLUMNS = [10, 5, 2, 1] as const

export interface Table extends Scroller {
  readonly columns: number
  readonly rowCount: number
  readonly scrolling: Scrolling
}

/**
 * A scrolling table of cells. A value cut by its edge would read as another, so the table drops
 * columns until its rows fit. It tries ten again when the window or one of some inputs changes.
 */
export const useTable = (size: number, active: number, inputs: Inputs): Table => {
  const [columns, setColumns] = useState<number>(COLUMNS[0])
  const [scrolledFor, setScrolledFor] = useState(columns)
  const rowCount = Math.ceil(size / columns)
  const scrolling = scrollingOf(rowCount, ROWS_SHOWN)
  const scroller = useScroller(scrolling)
  const { element, moveTo } = scroller

  /** The first cell in view stays there, unless the active one was in view and would leave it. */
  const converted = (offset: number): number => {
    const first = Math.floor(offset / ROW_HEIGHT) * scrolledFor
    const top = Math.floor(first / columns) * ROW_HEIGHT
    const wasInView = active >= first && active < first + ROWS_SHOWN * scrolledFor
    return wasInView ? revealing(scrolling, top, Math.floor(active / columns)) : top
  }

  const [width, setWidth] = useState(innerWidth)
  useWindowEvent('resize', () => setWidth(innerWidth))
  useLayoutEffect(() => setColumns(COLUMNS[0]), [width, ...inputs])
  useLayoutEffect(() => {
    if (scrolledFor !== columns) {
      moveTo(converted)
      setScrolledFor(columns)
    } else if (element && element.scrollWidth > element.clientWidth) {
      setColumns(COLUMNS.find((fewer) => fewer < columns) ?? columns)
    }
  })
  return { ...scroller, columns, rowCount, scrolling }
}
