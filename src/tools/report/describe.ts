import { Seq } from 'immutable'
import { grouped, listed } from '../../core/errors/wording'
import { NO_LINE, showPlace, spanText } from '../../core/errors/places'
import { clip, printable } from '../../core/errors/quoting'
import { lineSpan, type Span } from '../../core/errors/span'
import type { Held } from '../../core/machine/dataflow'
import { changes, outputCount, outputSince } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { originOf } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import { eventsAt } from '../../core/run/events'
import type { Event, Setup } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import { brief } from '../../core/state/brief'
import type { Change, State } from '../../core/state/location'
import { showValue, type Value } from '../../core/state/value'
import type { Brief } from './radix'

/** What a conditional jump did. */
export interface Jump {
  /** Absent if both of its ways lead to the same instruction. */
  readonly isTaken: boolean | undefined
  readonly tested: ReadonlyArray<Held>
}

export const jumpOf = (program: Program, before: State, after: State): Jump | undefined => {
  const { flowAt, footprint, held } = program.dataflow()
  const { next } = flowAt(before.pc)
  const tested = next.length > 1 ? footprint(before).tested : undefined
  const ways = next.flatMap((to, index) => (to === after.pc ? [index === 1] : []))
  return (
    tested && {
      isTaken: ways.length === 1 ? ways[0] : undefined,
      tested: tested.map((slot) => held(slot, before)),
    }
  )
}

/** `not taken, on reg2 = 0` */
export const showJump = ({ isTaken, tested }: Jump, show: Brief = brief): string => {
  const values = tested.map(({ location, value }) => `${printable(location)} = ${show(value)}`)
  const on = listed(values, 'and')
  return isTaken === undefined
    ? `tested ${on}`
    : `${isTaken ? '' : 'not '}taken${on && `, on ${on}`}`
}

/** What one step did. */
export interface StepReport {
  /** The first step is 1. */
  readonly step: number
  readonly pc: number
  readonly span: Span | undefined
  /** The same, or if that is a statement's, its line with the text of the instruction. */
  readonly instruction: Span | undefined
  readonly changes: ReadonlyArray<Change>
  readonly output: ReadonlyArray<Value>
  readonly jump: Jump | undefined
}

/** The next instruction. One that has only its statement's span gets that line, with its own text. */
export const instructionIn = (program: Program, state: State): Span | undefined => {
  const span = program.spanAt(state)
  const isCompiled = span && !originOf(span) && !program.isEarly?.(state)
  const text = isCompiled ? program.sourceLevel?.instructionAt(state.pc) : undefined
  return span && text ? lineSpan(span.file, span.line, text) : span
}

/** Compares the states on either side of a step. */
export const reportStep = (program: Program, before: Snapshot, after: Snapshot): StepReport => ({
  step: after.steps,
  pc: before.state.pc,
  span: program.spanAt(before.state),
  instruction: instructionIn(program, before.state),
  changes: changes(program, before.state, after.state).toArray(),
  output: outputSince(program, outputCount(program, before.state), after.state),
  jump: jumpOf(program, before.state, after.state),
})

/** An instruction's text, safe and short enough for a line. */
export const showSource = (span: Span | undefined): string =>
  span ? printable(clip(spanText(span)).replace(/\s/g, ' ')) : ''

/** A line's number, with its file if the program has several. */
export const showLine = ({ sources }: Setup, span: Span | undefined): string => {
  if (span === undefined || span.line === NO_LINE) return '-'
  return sources.length > 1 ? showPlace({ ...span, file: baseName(span.file) }) : String(span.line)
}

/** A value that may be absent, for JSON. */
export const valueJson = (value: Value | undefined): string | null =>
  value === undefined ? null : showValue(value)

type PlaceJson = Readonly<Record<'file' | 'line' | 'source', string | number | null>> & {
  readonly compiledFrom?: PlaceJson
}

/** Where an instruction is, for JSON. */
export const placeJson = (span: Span | undefined): PlaceJson => ({
  file: span?.file ?? null,
  line: span === undefined || span.line === NO_LINE ? null : span.line,
  source: span ? spanText(span) : null,
  compiledFrom: originOf(span) && placeJson(originOf(span)),
})

const showMove = (move: 'pushed' | 'popped', values: string, region: string): string =>
  `${move} ${values}${region === 'stack' ? '' : ` ${move === 'pushed' ? 'on' : 'off'} ${region}`}`

/** `reg1: 3 -> 4`, `pushed 7`. */
const showChange = ({ region, location, from, to, move }: Change, show: Brief): string =>
  move === undefined
    ? `${printable(location)}: ${show(from)} -> ${show(to)}`
    : showMove(move, show(to ?? from), region)

/** Enough for a Hack `return`, which changes the most of any usual step. */
const SHOWN = 10

export const firstFew = (texts: ReadonlyArray<string>, separator: string): string =>
  [
    ...texts.slice(0, SHOWN),
    ...(texts.length > SHOWN ? [`and ${grouped(texts.length - SHOWN)} more`] : []),
  ].join(separator)

/** `pushed 21 256 0`: a text for each stack, with its entries in the order in which they moved. */
const showMoves = (
  all: Seq.Indexed<Change>,
  move: 'pushed' | 'popped',
  show: Brief,
): Seq.Indexed<string> =>
  all
    .filter((change) => change.move === move)
    .sortBy(({ height = 0 }) => (move === 'pushed' ? height : -height))
    .groupBy(({ region }) => region)
    .entrySeq()
    .map(([region, moved]) => {
      const values = moved.map(({ from, to }) => show(to ?? from)).toArray()
      return showMove(move, firstFew(values, ' '), region)
    })

/** Changes in words: what left a stack, what was replaced, and what joined a stack. */
export const changeTexts = (all: Seq.Indexed<Change>, show: Brief = brief): Seq.Indexed<string> => {
  const moves = Seq(all.filter(({ move }) => move !== undefined).toArray())
  const replaced = all.filter(({ move }) => move === undefined).map((one) => showChange(one, show))
  return moves.isEmpty()
    ? replaced
    : showMoves(moves, 'popped', show).concat(replaced, showMoves(moves, 'pushed', show))
}

/** A step's changes, on one line. */
export const showChanges = (all: ReadonlyArray<Change>, show: Brief = brief): string =>
  firstFew(changeTexts(Seq(all), show).toArray(), ', ')

/** `set reg1=5`, `irq 1`, `key 65 down`. */
export const showEvent = (event: Event): string => {
  if ('set' in event) return `set ${printable(clip(event.set))}`
  if ('irq' in event) return `irq ${event.irq}`
  if ('typed' in event) return `typed ${brief(event.typed)}`
  return event.key === 0 ? 'key up' : `key ${event.key} down`
}

/** Names what came from outside at a step, or its changes would pass for the instruction's. */
export const withEventsAt = (setup: Setup, step: number, effect: string): string => {
  const events = eventsAt(setup, step).map(showEvent).toArray()
  return events.length === 0 ? effect : `${effect} (with ${firstFew(events, ', ')})`.trimStart()
}

/** All that a step did, on one line. */
export const showEffect = (
  setup: Setup,
  { step, changes: changed, output, jump }: StepReport,
  show: Brief = brief,
): string => {
  const effects = [
    jump ? showJump(jump, show) : '',
    showChanges(changed, show),
    ...output.map((value) => `wrote ${show(value)}`),
  ]
  return withEventsAt(setup, step, effects.filter((text) => text !== '').join(', '))
}

const SOURCE_WIDTH = 22

/** `7 | add reg1 1    reg1: 3 -> 4` */
export const showInstruction = (setup: Setup, span: Span | undefined, effect = ''): string => {
  const line = showLine(setup, span).padStart(setup.sources.length > 1 ? 16 : 4)
  const origin = originOf(span)
  const from = origin ? `  // ${showLine(setup, origin)}: ${showSource(origin)}` : ''
  return `${line} | ${showSource(span).padEnd(SOURCE_WIDTH)}  ${effect}`.trimEnd() + from
}

/** The first column of a list of steps. */
export const showStep = (step: number): string => `step ${String(step).padEnd(4)}`
