/** The commands that look, and leave the cursor where it is. */

import { Range, Seq } from 'immutable'
import { NO_LINE } from '../../core/errors/places'
import { clip, printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { runTimeSlice, stateAt } from '../../core/history/timeline'
import { allOutput, changes, showOutput, spanOf } from '../../core/machine/inspect'
import { locate } from '../../core/machine/locate'
import { originOf } from '../../core/machine/source-level'
import { shownState } from '../../core/run/events'
import { runFrom, type Run } from '../../core/run/run'
import { locateAllData, locateData } from '../../core/run/watching'
import * as W from '../../core/run/work'
import {
  decidedNote,
  explain,
  flagsWithDecisions,
  wantsCauses,
  type WhyOptions,
} from '../causes/explain'
import { findHistory } from '../causes/history'
import { changeTexts, showInstruction } from '../report/describe'
import { culpritOf } from '../report/ending'
import { instructionsOf, statementOf } from '../report/statements'
import { outcomeTable } from '../report/table'
import { backtrace, frameLines } from '../report/verdict'
import type { Command } from './command'
import { showLocation } from './displays'
import { findPlace, type Place } from './places'
import {
  afterWork,
  given,
  inFrame,
  ofFrame,
  postpone,
  refuse,
  say,
  type Action,
  type Debugger,
  type Reply,
} from './state'

const answer = (debug: Debugger, search: W.Work<ReadonlyArray<string>>): Reply =>
  afterWork(
    debug,
    W.map(W.during('searching', search), (lines) => (later) => say(later, lines)),
  )

export const why =
  (text: string, asked: WhyOptions): Action =>
  (debug) => {
    const options =
      debug.showsDecisions && wantsCauses(asked) ? { ...asked, decisions: true } : asked
    const { here, timeline } = debug
    const name = text || (culpritOf(here) ?? '')
    if (name === '')
      return refuse(
        debug,
        `expected '${options.chain ? 'chain' : options.slice ? 'slice' : 'why'} LOC'`,
      )
    const found = (wantsCauses(options) ? locateData : locate)(timeline.setup.program, name)
    return given(debug, found, (location) =>
      answer(
        debug,
        W.map(explain(timeline, ofFrame(debug, location), here, options), ({ lines, isDecided }) =>
          isDecided
            ? [
                ...lines,
                decidedNote(['why', printable(name), ...flagsWithDecisions(options)].join(' ')),
              ]
            : lines,
        ),
      ),
    )
  }

export const history =
  (text: string): Action =>
  (debug) =>
    given(debug, locateAllData(debug.timeline.setup.program, text), (locations) =>
      answer(
        debug,
        findHistory(
          debug.timeline,
          locations.map((one) => ofFrame(debug, one)),
          debug.here,
        ),
      ),
    )

const compare = (debug: Debugger, from: number, to: number): Reply => {
  const [a, b] = [stateAt(debug.timeline, from), stateAt(debug.timeline, to)]
  const pc = a.state.pc === b.state.pc ? [] : [`pc: ${a.state.pc} -> ${b.state.pc}`]
  const lines = Seq(pc).concat(changeTexts(changes(debug.timeline.setup.program, a.state, b.state)))
  return lines.first() === undefined
    ? say(debug, [`nothing differs between steps ${from} and ${to}`])
    : say(debug, Seq([`from step ${from} to step ${to}:`]).concat(lines.map((line) => `  ${line}`)))
}

/** Extends the timeline to the later of two steps, and then compares them. */
const reachBoth =
  (from: number, to: number, run: Run): Action =>
  (debug) => {
    const last = Math.max(from, to)
    const [timeline, next] = runTimeSlice(debug.timeline, run, last)
    const { steps, status } = next.outcome
    const extended = { ...debug, timeline }
    if (status === 'paused' && steps < last)
      return postpone(extended, reachBoth(from, to, next), steps)
    const beyond = [from, to].find((step) => step > steps && step !== Infinity)
    return beyond === undefined
      ? compare(extended, Math.min(from, steps), Math.min(to, steps))
      : refuse(extended, `there is no step ${beyond}: the run stops at step ${steps}`)
  }

export const diff =
  (from: number, to: number): Action =>
  (debug) => {
    const last = Math.max(from, to)
    const known = stateAt(debug.timeline, Math.min(last, debug.timeline.horizon))
    return reachBoth(from, to, runFrom(known, { findLoops: last === Infinity }))(debug)
  }

export const dump: Action = (debug) => {
  const { program } = debug.timeline.setup
  const output = allOutput(program, shownState(debug.here)).map(showOutput)
  const lines = program.io ? [output.join(', ') || 'none'] : output
  const written = lines.length > 0 ? ['', 'output', ...lines.map((line) => `  ${line}`)] : []
  return say(debug, outcomeTable(program, debug.here).concat(written))
}

export const frames: Action = (debug) => {
  const { program, machine } = debug.timeline.setup
  return program.calls
    ? say(debug, backtrace(program, debug.here.state))
    : refuse(debug, `${machine.title} has no calls`)
}

export const frame =
  ({ number, outward = 0 }: Extract<Command, { readonly kind: 'frame' }>): Action =>
  (debug) => {
    const { program } = debug.timeline.setup
    if (program.calls?.inCaller === undefined)
      return refuse(debug, "a name means the same in every call here; try 'backtrace'")
    const [chosen, last] = [
      number ?? (debug.frame ?? 0) + outward,
      program.calls.depth(debug.here.state),
    ]
    return chosen < 0 || chosen > last
      ? refuse(debug, `there is no frame ${chosen}: they are 0 to ${last}`)
      : say(
          { ...debug, frame: chosen },
          frameLines(program, debug.here.state, chosen + 1).slice(-1),
        )
  }

/** Code that has no source has no variables, and shows its whole state. */
export const variables: Action = (debug) => {
  const [{ program }, state] = [debug.timeline.setup, inFrame(debug)]
  if (program.sourceLevel?.partAt(state) === undefined) return dump(debug)
  const lines = program.sourceLevel
    .variables(state)
    .flatMap(({ name, variables: all }) =>
      all.length > 0 ? [name, ...all.map((one) => `  ${showLocation(program, one, state)}`)] : [],
    )
  return say(debug, lines.length > 0 ? lines : ['no variables'])
}

/** The file of the next instruction, in which a bare line number counts. */
export const currentFile = (debug: Debugger): string => {
  const { program, sources } = debug.timeline.setup
  return program.spanAt(inFrame(debug))?.file ?? sources[0].name
}

/** Lines shown on each side of the one asked for. */
const AROUND = 5

const sourceAround = (debug: Debugger, centre: Span | undefined): ReadonlyArray<string> => {
  const { sources, program } = debug.timeline.setup
  const current = debug.here.status === 'halted' ? undefined : program.spanAt(inFrame(debug))
  if (centre?.line === NO_LINE) return [`=> ${showInstruction(debug.timeline.setup, centre)}`]
  const { name, text } = sources.find((source) => source.name === centre?.file) ?? sources[0]
  const lines = text.replace(/\n$/, '').split('\n')
  const middle = centre?.line ?? lines.length
  const isOn = (span: Span | undefined, line: number): boolean =>
    [span, originOf(span)].some((one) => one?.file === name && one.line === line)
  return Range(Math.max(1, middle - AROUND), Math.min(lines.length, middle + AROUND) + 1)
    .toArray()
    .map((line) => {
      const isBreak = debug.breakpoints.some((one) => 'at' in one && isOn(one.at.span, line))
      const shown = printable(clip(lines[line - 1] ?? '', 100).replaceAll('\t', '  '))
      return `${isBreak ? '*' : ' '}${isOn(current, line) ? '=>' : '  '}${String(line).padStart(5)} | ${shown}`.trimEnd()
    })
}

export const list =
  (text: string): Action =>
  (debug) => {
    const { setup } = debug.timeline
    return text === ''
      ? say(debug, sourceAround(debug, setup.program.spanAt(inFrame(debug))))
      : given(debug, findPlace(setup, text, currentFile(debug)), ({ span }) =>
          say(debug, sourceAround(debug, span)),
        )
  }

/** The instructions of the statement at an address. */
const instructionsAround = (debug: Debugger, { pc }: Place): Reply => {
  const { program } = debug.timeline.setup
  const { sourceLevel } = program
  const statement = statementOf(spanOf(program, pc))
  if (sourceLevel?.instructionAt(pc) === undefined)
    return refuse(debug, "this code was not compiled here; try 'list'")
  const own = instructionsOf(program, statement)
  return say(debug, [
    showInstruction(debug.timeline.setup, statement),
    ...own.map(
      (one) =>
        `${one.pc === inFrame(debug).pc ? '=>' : '  '}${String(one.pc).padStart(6)}  ${sourceLevel.instructionAt(one.pc)}`,
    ),
  ])
}

export const disassemble =
  (text: string): Action =>
  (debug) =>
    given(
      debug,
      findPlace(debug.timeline.setup, text || inFrame(debug), currentFile(debug)),
      (place) => instructionsAround(debug, place),
    )
