import { makeBy } from 'fp-ts/ReadonlyArray'
import type { VNode } from 'preact'
import { useId, useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { plural } from '../../core/errors/phrases'
import { clip } from '../../core/errors/quoting'
import { cellsFrom, type Cells } from '../../core/state/cells'
import { parseLocationName } from '../../core/state/location'
import { brief, sameValue } from '../../core/state/value'
import { changesIn } from '../model/moment'
import { clamp, revealing, ROW_HEIGHT, scrollingOf } from '../model/scrolling'
import type { RegionProps } from './cell'
import { capitalised, Card } from './parts'
import { useScroller } from './scroller'

const COLUMNS = 10
const ROWS_SHOWN = 10

/** In characters: enough for any 32-bit integer. */
const WIDEST_CELL = 11

const MOVES: Readonly<Partial<Record<string, number>>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
  PageUp: -COLUMNS * ROWS_SHOWN,
  PageDown: COLUMNS * ROWS_SHOWN,
  Home: -Infinity,
  End: Infinity,
}

/** In characters, with one to spare: the addresses' column, then each of the ten. */
const columnWidths = (size: number, texts: ReadonlyArray<string>): ReadonlyArray<number> => [
  String(size).length + 1,
  ...makeBy(COLUMNS, (column) => {
    const lengths = texts
      .filter((_, index) => index % COLUMNS === column)
      .map(({ length }) => length)
    return clamp(Math.max(...lengths), 2, WIDEST_CELL) + 1
  }),
]

interface MemoryProps extends RegionProps {
  readonly prefix: string
  readonly cells: Cells
}

/** Memory, ten cells to a row. Only the rows in view are drawn. */
export const MemoryCard = ({
  region,
  prefix,
  cells: memory,
  moment,
  chosen,
  send,
}: MemoryProps): VNode => {
  const id = useId()
  const rowCount = Math.ceil(memory.size / COLUMNS)
  const scrolling = scrollingOf(rowCount, ROWS_SHOWN)
  const { offset, moveTo, props: scrolled } = useScroller(scrolling)
  const [active, setActive] = useState(0)
  const [isFollowing, setFollowing] = useState(true)
  const earlier = useMemo(() => region.contents(moment.before), [moment])
  const before = earlier.kind === 'addressed' ? earlier.cells : memory

  const nameOf = (address: number): string => `${prefix}[${address}]`
  const choose = (address: number): void => send({ kind: 'choose', location: nameOf(address) })
  const show = (address: number | undefined): void => {
    if (address === undefined || address < 0 || address >= memory.size) return
    setActive(address)
    moveTo(revealing(scrolling, offset, Math.floor(address / COLUMNS)))
  }
  const chosenAddress = chosen?.startsWith(`${prefix}[`)
    ? parseLocationName(chosen)?.index
    : undefined
  const changedAddress = isFollowing ? changesIn(moment, region)[0]?.address : undefined
  useLayoutEffect(() => show(changedAddress), [changedAddress, moment.outcome.steps])
  useLayoutEffect(() => show(chosenAddress), [chosenAddress])
  useLayoutEffect(() => {
    const cell = document.getElementById(`${id}-${active}`)
    if (cell?.closest(':focus-visible'))
      cell.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [active])

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = MOVES[event.key]
    if (move === undefined && event.key !== 'Enter' && event.key !== ' ') return
    event.preventDefault()
    if (move === undefined) choose(active)
    else show(clamp(active + move, 0, memory.size - 1))
  }

  const firstRow = Math.floor(offset / ROW_HEIGHT)
  const rows = makeBy(Math.min(ROWS_SHOWN + 1, rowCount - firstRow), (index) => firstRow + index)
  const texts = cellsFrom(memory, firstRow * COLUMNS, rows.length * COLUMNS).map(brief)
  const isActiveDrawn = rows.includes(Math.floor(active / COLUMNS))

  const cell = (address: number): VNode => {
    const text = texts[address - firstRow * COLUMNS] ?? ''
    const from = before.get(address)
    const was = sameValue(from, memory.get(address)) ? '' : `, was ${brief(from)}`
    const description = `${nameOf(address)} = ${text}${was}`
    return (
      <div
        id={`${id}-${address}`}
        role="gridcell"
        class={[was && 'changed', text === '0' && 'zero', address === active && 'active']
          .filter(Boolean)
          .join(' ')}
        aria-label={description}
        aria-selected={address === chosenAddress}
        title={description}
        onClick={() => choose(address)}
      >
        {clip(text, WIDEST_CELL)}
      </div>
    )
  }

  const tools = (
    <>
      <span class="muted">{plural(memory.size, 'cell')}</span>
      {rowCount > ROWS_SHOWN && (
        <label class="check">
          <input
            type="checkbox"
            checked={isFollowing}
            onChange={() => setFollowing(!isFollowing)}
          />
          Follow changes
        </label>
      )}
    </>
  )
  const widths = columnWidths(memory.size, texts)
  const lengths = {
    '--row': `${ROW_HEIGHT}px`,
    '--window': `${scrolling.window}px`,
    '--track': `${scrolling.track}px`,
    '--shift': `${-(offset % ROW_HEIGHT)}px`,
    '--columns': widths
      .map((width, index) => (index === 0 ? `${width}ch` : `minmax(${width}ch, 1fr)`))
      .join(' '),
    '--characters': String(widths.reduce((sum, width) => sum + width)),
  }
  return (
    <Card title={capitalised(region.name)} class="memory" tools={tools}>
      <div
        {...scrolled}
        class="grid"
        role="grid"
        style={lengths}
        tabIndex={0}
        aria-label="Cells"
        aria-rowcount={rowCount + 1}
        aria-activedescendant={isActiveDrawn ? `${id}-${active}` : undefined}
        onKeyDown={onKeyDown}
      >
        <div class="track">
          <div class="window">
            <div role="row" class="heading" aria-rowindex={1}>
              <div role="columnheader">
                <span class="unseen">Address</span>
              </div>
              {makeBy(COLUMNS, (column) => (
                <div role="columnheader">+{column}</div>
              ))}
            </div>
            {rows.map((row) => (
              <div role="row" key={row} aria-rowindex={row + 2}>
                <div role="rowheader">{row * COLUMNS}</div>
                {makeBy(Math.min(COLUMNS, memory.size - row * COLUMNS), (column) =>
                  cell(row * COLUMNS + column),
                )}
              </div>
            ))}
          </div>
        </div>
      </div>
    </Card>
  )
}
