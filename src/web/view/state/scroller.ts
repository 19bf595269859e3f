import { useLayoutEffect, useState, type Dispatch, type StateUpdater } from 'preact/hooks'
import { clamp, ROW_HEIGHT, type Scrolling } from '../../model/scrolling'

export interface Scroller {
  /** How far the list has moved, in pixels. */
  readonly offset: number
  readonly moveTo: Dispatch<StateUpdater<number>>
  readonly element: HTMLElement | null
  /** For the element that scrolls. */
  readonly props: {
    readonly ref: (element: HTMLElement | null) => void
    readonly onScroll: () => void
    readonly onWheel: (event: WheelEvent) => void
  }
}

/** Keeps a list's offset in step with a scroll bar that may be shorter than the list. */
export const useScroller = ({ maxOffset, scale }: Scrolling): Scroller => {
  const [element, setElement] = useState<HTMLElement | null>(null)
  const [wanted, moveTo] = useState(0)
  const offset = clamp(wanted, 0, maxOffset)
  // Browsers round a scroll position, so a scaled one is only ever near the offset.
  const isInStep = (): boolean =>
    Math.abs((element?.scrollTop ?? 0) - offset / scale) < (scale === 1 ? 0.5 : 1.5)

  useLayoutEffect(() => {
    if (!isInStep()) element?.scrollTo({ top: offset / scale })
  }, [element, offset, scale])

  const onScroll = (): void => {
    if (element && !isInStep()) moveTo(element.scrollTop * scale)
  }
  /** Left to the browser, a turn of the wheel would be scaled too, and skip rows. */
  const onWheel = (event: WheelEvent): void => {
    if (scale === 1 || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return
    event.preventDefault()
    const distance = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : ROW_HEIGHT)
    moveTo((current) => clamp(current + distance, 0, maxOffset))
  }
  return { offset, moveTo, element, props: { ref: setElement, onScroll, onWheel } }
}
