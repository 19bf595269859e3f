import { makeBy } from 'fp-ts/ReadonlyArray'
import type { VNode } from 'preact'
import { useId, useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { plural } from '../../../core/errors/wording'
import { cellsFrom, type Cells } from '../../../core/state/cells'
import { parseLocationName } from '../../../core/state/location'
import { sameValue } from '../../../core/state/value'
import { changesIn } from '../../model/scene'
import { clamp, revealing, ROW_HEIGHT } from '../../model/scrolling'
import { capitalised, Card, focusTimeline } from '../parts'
import type { RegionProps } from './cell'
import { ROWS_SHOWN, useTable } from './table'

/** In characters: enough for any 32-bit integer, and for some digits before any exponent. */
const WIDEST_CELL = 12

const movesIn = (columns: number): Readonly<Partial<Record<string, number>>> => ({
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -columns,
  ArrowDown: columns,
  PageUp: -columns * ROWS_SHOWN,
  PageDown: columns * ROWS_SHOWN,
  Home: -Infinity,
  End: Infinity,
})

/** In characters, with one to spare: the addresses' column, then each of the others. */
const columnWidths = (
  size: number,
  columns: number,
  texts: ReadonlyArray<string>,
): ReadonlyArray<number> => [
  String(size).length + 1,
  ...makeBy(columns, (column) => {
    const lengths = texts
      .filter((_, index) => index % columns === column)
      .map(({ length }) => length)
    return Math.max(2, ...lengths) + 1
  }),
]

interface MemoryProps extends RegionProps {
  readonly prefix: string
  readonly cells: Cells
}

/** Memory, ten cells to a row if they fit. Only the rows in view are drawn. */
export const MemoryCard = ({
  region,
  prefix,
  cells: memory,
  scene,
  chosen,
  show,
  send,
}: MemoryProps): VNode => {
  const id = useId()
  const [active, setActive] = useState(0)
  const table = useTable(memory.size, active, [show, scene.setup.initial])
  const { columns, rowCount, scrolling, offset, moveTo } = table
  const [isFollowing, setFollowing] = useState(true)
  const earlier = useMemo(() => region.contents(scene.before), [scene])
  const before = earlier.kind === 'addressed' ? earlier.cells : memory

  const nameOf = (address: number): string => `${prefix}[${address}]`
  const choose = (address: number): void => send({ kind: 'choose', location: nameOf(address) })
  const reveal = (address: number | undefined): void => {
    if (address === undefined || address < 0 || address >= memory.size) return
    setActive(address)
    moveTo(revealing(scrolling, offset, Math.floor(address / columns)))
  }
  const chosenAddress = chosen?.startsWith(`${prefix}[`)
    ? parseLocationName(chosen)?.index
    : undefined
  const changedAddress = isFollowing ? changesIn(scene, region)[0]?.address : undefined
  useLayoutEffect(() => reveal(changedAddress), [changedAddress, scene.outcome.steps])
  useLayoutEffect(() => reveal(chosenAddress), [chosenAddress])
  useLayoutEffect(() => {
    const cell = document.getElementById(`${id}-${active}`)
    if (cell?.closest(':focus-visible'))
      cell.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [active])

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = movesIn(columns)[event.key]
    if (move === undefined && event.key !== 'Enter' && event.key !== ' ') return
    event.preventDefault()
    if (move === undefined) choose(active)
    else reveal(clamp(active + move, 0, memory.size - 1))
  }

  const firstRow = Math.floor(offset / ROW_HEIGHT)
  const rows = makeBy(Math.min(ROWS_SHOWN + 1, rowCount - firstRow), (index) => firstRow + index)
  const texts = cellsFrom(memory, firstRow * columns, rows.length * columns).map((value) =>
    show(value, WIDEST_CELL),
  )
  const isActiveDrawn = rows.includes(Math.floor(active / columns))

  const cell = (address: number): VNode => {
    const text = texts[address - firstRow * columns] ?? ''
    const [from, value] = [before.get(address), memory.get(address)]
    const was = sameValue(from, value) ? '' : `, was ${show(from)}`
    const description = `${nameOf(address)} = ${show(value)}${was}`
    return (
      <div
        id={`${id}-${address}`}
        role="gridcell"
        class={[was && 'changed', value === 0 && 'zero', address === active && 'active']
          .filter(Boolean)
          .join(' ')}
        aria-label={description}
        aria-selected={address === chosenAddress}
        title={description}
        onClick={() => choose(address)}
      >
        {text}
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
  const widths = columnWidths(memory.size, columns, texts)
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
        {...table.props}
        class="grid"
        role="grid"
        style={lengths}
        tabIndex={0}
        aria-label="Cells"
        aria-rowcount={rowCount + 1}
        aria-activedescendant={isActiveDrawn ? `${id}-${active}` : undefined}
        onKeyDown={onKeyDown}
        onClick={focusTimeline}
      >
        <div class="track">
          <div class="window">
            <div role="row" class="heading" aria-rowindex={1}>
              <div role="columnheader">
                <span class="unseen">Address</span>
              </div>
              {makeBy(columns, (column) => (
                <div role="columnheader">+{column}</div>
              ))}
            </div>
            {rows.map((row) => (
              <div role="row" key={row} aria-rowindex={row + 2}>
                <div role="rowheader">{row * columns}</div>
                {makeBy(Math.min(columns, memory.size - row * columns), (column) =>
                  cell(row * columns + column),
                )}
              </div>
            ))}
          </div>
        </div>
      </div>
    </Card>
  )
}
