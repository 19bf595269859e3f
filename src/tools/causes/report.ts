/** A chain and a slice, as text and as JSON. */

import { scanRight } from 'fp-ts/ReadonlyArray'
import { List, Range } from 'immutable'
import { MAX_CHAIN_WRITES } from '../../core/errors/limits'
import { fewOf, grouped, plural } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Held, Root } from '../../core/machine/dataflow'
import type { Setup } from '../../core/run/setup'
import { brief } from '../../core/state/brief'
import { placeJson, showEvent, showInstruction, showLine, valueJson } from '../report/describe'
import {
  decisionsOn,
  DEFAULT_DEPTH,
  isWhole,
  stepOf,
  type Chain,
  type Link,
  type Read,
} from './chain'
import { byLine, type Slice } from './slice'
import { treeOf, type Entry } from './tree'

export const ROOTS: Readonly<Record<Root, string>> = {
  constant: 'a constant',
  input: 'an input',
  edit: 'an edit',
  interrupt: 'an interrupt',
  'return-address': 'a return address',
  'stack-height': "from the stack's height",
  freed: 'the cell left the stack',
}

const showHeld = ({ location, value }: Held): string =>
  `${printable(location)} ${value === undefined ? 'holds nothing' : `= ${brief(value)}`}`

/** `not taken, so line 10 did not run` */
export const showDecision = (
  setup: Setup,
  { effect }: Read,
  { isTaken, outcome }: Link,
): string => {
  const line = showLine(setup, effect?.span)
  const place = setup.sources.length > 1 ? line : `line ${line}`
  return `${outcome ?? (isTaken ? 'taken' : 'not taken')}, so ${place} ${effect?.ran ? 'ran' : 'did not run'}`
}

const showRounds = (setup: Setup, links: ReadonlyArray<Link>): string => {
  const byInstruction = List(links)
    .groupBy(({ pc }) => pc ?? 0)
    .sortBy((_, pc) => pc)
  const rounds = byInstruction.reduce((most, { size }) => Math.max(most, size), 0)
  const lines = byInstruction
    .valueSeq()
    .map((all) => showLine(setup, all.first()?.span))
    .toOrderedSet()
    .toArray()
  const which = `${lines.length === 1 ? 'line' : 'lines'} ${fewOf(lines, 4)}`
  return `${plural(rounds, 'more round')} of ${which}, from step ${links.at(-1)?.step}`
}

const CUT = '...'

/** An entry's step, and what stands after it. */
const columnsOf = (setup: Setup, entry: Entry): readonly [string, string] => {
  switch (entry.kind) {
    case 'start': {
      const others = entry.others > 0 ? `, and ${grouped(entry.others)} more` : ''
      return ['', `  a start value${others}${entry.isCut ? ` ${CUT}` : ''}`]
    }
    case 'above':
    case 'below':
      return [`step ${entry.link.step}`, `  see ${entry.kind}`]
    case 'rounds':
      return [
        `step ${entry.links[0]?.step}`,
        `  ${showRounds(setup, entry.links)}${entry.isCut ? ` ${CUT}` : ''}`,
      ]
    case 'write': {
      const { step, span, event, root } = entry.link
      const decision = entry.read.effect && showDecision(setup, entry.read, entry.link)
      const remark = [decision, root && ROOTS[root], entry.isCut && CUT].filter(Boolean).join(' ')
      return [
        `step ${step}`,
        event ? `  ${remark}: ${showEvent(event)}` : showInstruction(setup, span, remark),
      ]
    }
  }
}

/** The branches before each entry. Bit N of a mask tells that a later entry hangs at level N. */
const branchesOf = (entries: ReadonlyArray<Entry>): ReadonlyArray<string> => {
  const masks = scanRight(
    0,
    ({ level }: Entry, later: number) => (later % 2 ** level) + 2 ** level,
  )(entries)
  return entries.map(({ level }, index) =>
    Range(1, level + 1)
      .map((at) => {
        const goesOn = ((masks[index + 1] ?? 0) >> at) % 2 === 1
        return at === level ? (goesOn ? '├ ' : '└ ') : goesOn ? '│ ' : '  '
      })
      .join(''),
  )
}

const widthOf = (texts: ReadonlyArray<string>): number =>
  texts.reduce((most, { length }) => Math.max(most, length), 0)

/** A long string must not push every other row to the right. */
const WIDEST_VALUE = 40

const treeText = (setup: Setup, entries: ReadonlyArray<Entry>): ReadonlyArray<string> => {
  const branches = branchesOf(entries)
  const values = entries.map(
    ({ read }, index) => `${branches[index]}${read.effect ? 'a decision' : showHeld(read)}`,
  )
  const columns = entries.map((entry) => columnsOf(setup, entry))
  const [left, middle] = [
    Math.min(WIDEST_VALUE, widthOf(values)),
    widthOf(columns.map(([step]) => step)),
  ]
  return columns.flatMap(([step, rest], index) => [
    ...(index > 0 && entries[index]?.level === 0 ? [''] : []),
    `${values[index]?.padEnd(left)}  ${step.padEnd(middle)}  ${rest}`,
  ])
}

/** The rows of a terminal, less the call and the last line. */
const SCREEN = 22

/** The deepest tree that fits a screen. */
const fitted = (chain: Chain, depth: number): readonly [ReadonlyArray<Entry>, number] => {
  const entries = treeOf(chain, depth)
  return entries.length <= SCREEN || depth === 1 ? [entries, depth] : fitted(chain, depth - 1)
}

/** Says so if a chain was cut short by its size, and not by its depth. */
export const sizeNote = (chain: Chain): ReadonlyArray<string> =>
  chain.writes.length >= MAX_CHAIN_WRITES && !isWhole(chain)
    ? [
        `the chain has more than the limit of ${plural(MAX_CHAIN_WRITES, 'write')}; a slice follows all of it`,
      ]
    : []

/** `asked` is the depth that the user gave, if any. */
export const chainText = (
  setup: Setup,
  chain: Chain,
  asked: number | undefined,
): ReadonlyArray<string> => {
  if (chain.writes.length === 0 && chain.asked.value === undefined) return [showHeld(chain.asked)]
  const [entries, depth] =
    asked === undefined ? fitted(chain, DEFAULT_DEPTH) : [treeOf(chain, asked || Infinity), asked]
  const isCut = entries.some((entry) => 'isCut' in entry && entry.isCut)
  const more = `${CUT} marks causes more than ${depth} deep: see --depth ${2 * depth}, --depth 0 for all, or --slice`
  return [
    ...treeText(setup, entries),
    ...(isCut && sizeNote(chain).length === 0 ? [more] : sizeNote(chain)),
  ]
}

export const sliceText = (
  setup: Setup,
  { asked, lines, events, starts }: Slice,
): ReadonlyArray<string> => {
  const others = [
    ...(events > 0 ? [plural(events, 'edit, key or interrupt', 'edits, keys or interrupts')] : []),
    ...(starts.length > 0
      ? [`the start ${starts.length === 1 ? 'value' : 'values'} ${fewOf(starts.map(showHeld), 4)}`]
      : []),
  ]
  if (lines.length === 0) {
    return [
      `${showHeld(asked)}, and no instruction took part${events > 0 ? ': an edit, a key or an interrupt wrote it' : ''}`,
    ]
  }
  return [
    `${showHeld(asked)} comes from these lines:`,
    ...lines.map(({ span, writes, decisions }) =>
      showInstruction(
        setup,
        span,
        decisions > 0 ? plural(decisions, 'decision') : plural(writes, 'write'),
      ),
    ),
    ...others.map((other) => `and from ${other}`),
  ]
}

/** The keys that `--chain` adds to the JSON of `why`. */
export const chainJson = (chain: Chain, withDecisions = false): object => {
  const decidedJson = (value: Pick<Read, 'key'>): object | undefined =>
    withDecisions
      ? decisionsOn(chain, value).map((read) => ({
          step: stepOf(chain, read),
          ran: read.effect?.ran,
          ...placeJson(read.effect?.span),
        }))
      : undefined
  const readJson = (read: Read): object => ({
    location: read.location,
    value: valueJson(read.value),
    step: stepOf(chain, read),
    decided: decidedJson(read),
  })
  const [writes, jumps] = List(chain.writes).partition(({ isTaken }) => isTaken !== undefined)
  return {
    chain: writes.map(({ step, span, location, value, root, reads }) => ({
      step,
      ...placeJson(span),
      location,
      value: valueJson(value),
      root,
      reads: reads.map(readJson),
    })),
    whole: isWhole(chain),
    decided: decidedJson(chain.asked),
    decisions: withDecisions
      ? jumps.map((jump) => ({
          step: jump.step,
          ...placeJson(jump.span),
          taken: jump.isTaken,
          condition: jump.outcome,
          reads: jump.reads.map(readJson),
          decided: decidedJson(jump),
        }))
      : undefined,
  }
}

export const sliceJson = (slice: Slice): object => ({
  slice: byLine(slice).map(({ span, writes, decisions }) => {
    const { file, line, compiledFrom } = placeJson(span)
    return { file, line, compiledFrom, writes, decisions: decisions || undefined }
  }),
})
