/** The chain of a value's causes, as a tree. */

import { List } from 'immutable'
import type { VNode } from 'preact'
import { useId, useLayoutEffect, useState } from 'preact/hooks'
import { fewOf, grouped, plural } from '../../../core/errors/wording'
import { NO_LINE } from '../../../core/errors/places'
import { printable } from '../../../core/errors/quoting'
import { originOf } from '../../../core/machine/source-level'
import { baseName } from '../../../core/source/paths'
import type { Chain, Link, Read } from '../../../tools/causes/chain'
import { ROOTS, showDecision, sizeNote } from '../../../tools/causes/report'
import { byLine, type Slice } from '../../../tools/causes/slice'
import { showEvent, showSource } from '../../../tools/report/describe'
import { placeOf, type Scene } from '../../model/scene'
import { levelOf, parentOf, ROOT, rowsOf, type Row, type Tree } from '../../model/why/tree'
import { Icon } from '../icon'
import { capitalised } from '../parts'
import type { StateProps } from '../state/cell'

const Write = ({ read, link, scene }: { read: Read; link: Link; scene: Scene }): VNode => {
  const { step, span, event, root, depth } = link
  const origin = originOf(span)
  const remark = read.effect ? showDecision(scene.setup, read, link) : root && ROOTS[root]
  return (
    <>
      <span class="step">step {grouped(step)}</span>{' '}
      {span && <span class="muted">{placeOf(scene, span)}</span>}{' '}
      <code>{event ? showEvent(event) : showSource(span)}</code>{' '}
      {origin && <span class="muted">of {placeOf(scene, origin)} </span>}
      <span class="muted">{depth === Infinity ? '...' : remark}</span>
    </>
  )
}

interface CausesProps extends StateProps {
  readonly tree: Tree
  readonly chain: Chain
}

/** Its keys are those of any tree. Enter, or a click, goes to the step of a row and opens it. */
export const Causes = ({ tree, chain, scene, show, send }: CausesProps): VNode => {
  const id = useId()
  const rows = rowsOf(tree, chain)
  const [wanted, setActive] = useState(ROOT)
  const at = Math.max(
    0,
    rows.findIndex(({ path }) => path === wanted),
  )
  useLayoutEffect(() => {
    const row = document.getElementById(`${id}-${at}`)
    if (row?.closest(':focus')) row.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [at])

  const setOpen = ({ path }: Row, isOpen: boolean): void => {
    setActive(path)
    send({ kind: 'set-open', path, isOpen })
  }
  const visit = (row: Row): void => {
    setActive(row.path)
    if (row.isOpen === false) setOpen(row, true)
    send({ kind: 'visit', step: row.link?.step ?? 0 })
  }
  const moveTo = (index: number): void => setActive((rows[index] ?? rows[at])?.path ?? ROOT)
  const actions: Readonly<Partial<Record<string, (row: Row) => void>>> = {
    ArrowUp: () => moveTo(at - 1),
    ArrowDown: () => moveTo(at + 1),
    Home: () => moveTo(0),
    End: () => moveTo(rows.length - 1),
    ArrowLeft: (row) => (row.isOpen ? setOpen(row, false) : setActive(parentOf(row.path))),
    ArrowRight: (row) => (row.isOpen === false ? setOpen(row, true) : row.isOpen && moveTo(at + 1)),
    Enter: visit,
    ' ': visit,
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const [action, row] = [actions[event.key], rows[at]]
    if (!action || !row || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    action(row)
  }

  const item = (row: Row, index: number): VNode => {
    const { path, read, link, isOpen } = row
    const toggle = (event: Event): void => {
      event.stopPropagation()
      setOpen(row, !isOpen)
    }
    return (
      <div
        key={path}
        id={`${id}-${index}`}
        role="treeitem"
        class={index === at ? 'active' : ''}
        style={{ '--level': levelOf(path) - 1 }}
        aria-level={levelOf(path)}
        aria-posinset={row.position}
        aria-setsize={row.siblings}
        aria-expanded={isOpen}
        aria-current={tree.origin && (link?.step ?? 0) === tree.visited ? 'step' : undefined}
        onClick={() => visit(row)}
      >
        <span class="twisty" onClick={isOpen === undefined ? undefined : toggle}>
          {isOpen !== undefined && <Icon name="step" />}
        </span>
        <span class="cause">
          {read.effect ? (
            <span class="held">A decision</span>
          ) : (
            <code class="held">
              {printable(read.location)} = {show(read.value)}
            </code>
          )}{' '}
          {link ? (
            <Write read={read} link={link} scene={scene} />
          ) : (
            <span class="muted">a start value</span>
          )}
        </span>
      </div>
    )
  }
  return (
    <>
      <div
        class="tree"
        role="tree"
        aria-label="Causes"
        aria-activedescendant={`${id}-${at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.map(item)}
      </div>
      {sizeNote(chain).map((note) => (
        <p class="muted">{capitalised(note)}.</p>
      ))}
    </>
  )
}

const PLACES_NAMED = 12

/** The slice in words, since the editor marks one file at a time, and only to the eye. */
export const SliceLines = ({ slice, scene }: { slice: Slice; scene: Scene }): VNode => {
  const spans = byLine(slice).map(({ span }) => span)
  const marked = spans.filter(({ line }) => line !== NO_LINE)
  const places =
    scene.setup.sources.length === 1
      ? marked.map(({ line }) => String(line))
      : List(marked)
          .countBy(({ file }) => file)
          .entrySeq()
          .map(([file, count]) => `${grouped(count)} in ${baseName(file)}`)
          .toArray()
  const parts = [
    marked.length > 0 && `${plural(marked.length, 'marked line')}: ${fewOf(places, PLACES_NAMED)}`,
    marked.length < spans.length && 'code that no line holds',
  ].filter(Boolean)
  return (
    <p class="slice">
      {parts.length === 0
        ? 'No instruction took part in it.'
        : `It comes from ${parts.join(', and from ')}.`}
    </p>
  )
}
