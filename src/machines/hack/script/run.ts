import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { plural } from '../../../core/errors/wording'
import { lineSpan, type Span } from '../../../core/errors/span'
import { locate } from '../../../core/machine/locate'
import type { Snapshot } from '../../../core/run/engine'
import { runUntil, start } from '../../../core/run/events'
import type { ScriptResult } from '../../../core/run/script'
import { applyEvent, withInput, type Setup } from '../../../core/run/setup'
import { timeSliceOf } from '../../../core/run/time-slices'
import { either, neverStop, stopOnStep, type Stop } from '../../../core/run/stop'
import * as W from '../../../core/run/work'
import type { Source } from '../../../core/source/source'
import type { State } from '../../../core/state/location'
import type { Emulator } from './emulators'
import { columnsFor, compareLine, headerLine, rowLine, type Expected } from './output'
import {
  end,
  failAt,
  goOn,
  pause,
  unlessEnded,
  withinLimits,
  type Ended,
  type Playback,
  type Playing,
} from './playback'
import { atReturnOfInit, NOWHERE, positionsFor, type Position, type Positions } from './position'
import {
  textVariable,
  TIME,
  type Column,
  type Condition,
  type Loop,
  type Statement,
} from './syntax'

interface Context {
  readonly setup: Setup
  readonly expected: Expected | undefined
  /** Present if the script reads a text variable. */
  readonly positionAfter: Positions | undefined
  /** The course's emulator cannot go on after such a step. */
  readonly leavesInit: Stop
}

/** What a statement does. Like an instruction, it becomes a function once. */
type Action = (playback: Playback) => Playing

/** `NaN` for a cell that its pointer has moved outside the RAM. */
const valueOf = ({ setup }: Context, side: number | string): ((here: Snapshot) => number) => {
  if (side === TIME) return ({ steps }) => steps
  const found = typeof side === 'string' ? locate(setup.program, side) : undefined
  return found && E.isRight(found)
    ? ({ state }) => Number(found.right.read(state))
    : () => Number(side)
}

const checkReadable =
  (context: Context, sides: ReadonlyArray<number | string>, span: Span): Action =>
  (playback) => {
    const lost = sides.find((side) => Number.isNaN(valueOf(context, side)(playback.here)))
    return lost === undefined
      ? goOn(playback)
      : failAt(playback, span, `${lost} is outside the RAM`)
  }

const tester = (
  context: Context,
  { left, comparison, right }: Condition,
): ((here: Snapshot, position: Position) => boolean) => {
  const variable = textVariable(String(left))
  if (variable) return (_, position) => (position[variable] === right) === (comparison === '=')
  const [a, b] = [valueOf(context, left), valueOf(context, right)]
  const accepted = ['<', '=', '>'].map((sign) => comparison.includes(sign))
  return (here) => accepted[Math.sign(a(here) - b(here)) + 1] === true
}

const NOWHERE_TO_RETURN = {
  message: 'Sys.init returns, and has nowhere to return to',
  hint: 'end it with an endless loop, or a call of Sys.halt',
}

/** Takes up to `count` steps. A machine that has halted takes none. */
const takeSteps =
  (context: Context, count: number, stop = neverStop): Action =>
  (playback) => {
    const { setup, positionAfter, leavesInit } = context
    const timeSlice = count === 1 ? 1 : Math.min(count, timeSliceOf(setup, playback.here))
    const outcome = runUntil(
      setup,
      playback.here,
      playback.here.steps + timeSlice,
      either(stop, leavesInit),
    )
    const last = (): State => runUntil(setup, playback.here, outcome.steps - 1).state
    const moved =
      outcome.steps === playback.here.steps
        ? playback
        : {
            ...playback,
            here: outcome,
            position: positionAfter?.(last(), outcome.state) ?? NOWHERE,
          }
    if (
      outcome.status === 'stopped' &&
      leavesInit !== neverStop &&
      leavesInit.test(last(), outcome.state)
    )
      return end(moved, {
        kind: 'script',
        error: { ...NOWHERE_TO_RETURN, span: setup.program.spanAt(last()) },
      })
    if (outcome.status === 'paused' && timeSlice < count)
      return pause(moved, () => takeSteps(context, count - timeSlice, stop)(moved))
    return ['fault', 'limit', 'waiting'].includes(outcome.status)
      ? end(moved, { kind: 'program', outcome })
      : goOn(moved)
  }

const set =
  ({ setup: { program } }: Context, text: string, span: Span): Action =>
  (playback) => {
    const { steps, state } = playback.here
    const edit = { step: steps, set: text }
    const changed = applyEvent(program, state, edit)
    if (E.isLeft(changed)) return failAt(playback, span, `cannot set ${text}: ${changed.left}`)
    return program.same(state, changed.right)
      ? goOn(playback)
      : withinLimits(
          { ...playback, here: { steps, state: changed.right }, edits: playback.edits.push(edit) },
          span,
        )
  }

const write = ({ expected }: Context, playback: Playback, line: string, span: Span): Playing => {
  const next = {
    ...playback,
    output: playback.output.push(line),
    written: playback.written + line.length,
  }
  const failure = expected && compareLine(expected, playback.output.size, playback.columns, line)
  return failure ? end(next, failure) : withinLimits(next, span)
}

const writeHeader =
  (context: Context, items: ReadonlyArray<Column>, span: Span): Action =>
  (playback) => {
    const columns = columnsFor(context.expected, playback.output.size, items)
    return write(context, { ...playback, columns }, headerLine(columns), span)
  }

const writeRow =
  (context: Context, span: Span): Action =>
  (playback) => {
    const targets = playback.columns.map(({ target }) => target)
    const values = targets.map((target) => {
      const variable = textVariable(target)
      return variable ? playback.position[variable] : valueOf(context, target)(playback.here)
    })
    return values.some(Number.isNaN)
      ? checkReadable(
          context,
          targets.filter((target) => !textVariable(target)),
          span,
        )(playback)
      : write(context, playback, rowLine(playback.columns, values), span)
  }

const echo =
  (text: string, span: Span): Action =>
  (playback) =>
    withinLimits(
      { ...playback, echoes: playback.echoes.push(text), written: playback.written + text.length },
      span,
    )

/** Loops that are nested multiply their passes, so only the innermost makes many in one time slice. */
const passesPerTimeSlice = ({ body }: Loop): number =>
  body.some((inner) => 'body' in inner) ? 1 : 256

/** A pass that changes nothing would be the same for ever, so there is no need to wait for the limit. */
const loop = (context: Context, statement: Loop): Action => {
  const holds = statement.kind === 'while' ? tester(context, statement.condition) : () => true
  const count = statement.kind === 'repeat' ? statement.count : Infinity
  const isBare = statement.body.length > 0 && statement.body.every(({ kind }) => kind === 'step')
  // The usual body is one step, and then the machine can run without the script in between.
  if (isBare && count < Infinity) return takeSteps(context, count * statement.body.length)
  // A stop sees states, and so cannot tell the time.
  const isTimed = 'condition' in statement && Object.values(statement.condition).includes(TIME)
  const body =
    isBare && statement.body.length === 1 && !isTimed
      ? takeSteps(
          context,
          Infinity,
          stopOnStep(
            (before, after) =>
              !holds({ steps: 0, state: after }, context.positionAfter?.(before, after) ?? NOWHERE),
          ),
        )
      : sequence(context, statement.body)
  const neverEnds = 'this loop never ends: it changes nothing more, so it would meet any step limit'
  const timeSlice = passesPerTimeSlice(statement)
  const stuck: Action = (playback) =>
    count === Infinity ? failAt(playback, statement.span, neverEnds) : goOn(playback)
  const after = (passes: number, first: Playback): Playing =>
    tailRec([first, passes] as readonly [Playback, number], ([playback, done]) => {
      if (done >= count || !holds(playback.here, playback.position)) return E.right(goOn(playback))
      if (done >= passes + timeSlice) return E.right(pause(playback, () => after(done, playback)))
      const playing = body(playback)
      const next = E.isRight(playing) && E.isRight(playing.right) ? playing.right.right : playback
      if (next !== playback) return E.left([next, done + 1] as const)
      return E.right(
        unlessEnded(playing, (last) =>
          last === playback ? stuck(last) : pause(last, () => after(done + 1, last)),
        ),
      )
    })
  return (first) => after(0, first)
}

const actionOf = (context: Context, statement: Statement): Action => {
  const { span } = statement
  switch (statement.kind) {
    case 'step':
      return takeSteps(context, 1)
    case 'set':
      return set(context, `${statement.target}=${statement.value}`, span)
    case 'output-list':
      return writeHeader(context, statement.columns, span)
    case 'output':
      return writeRow(context, span)
    case 'echo':
      return echo(statement.text, span)
    case 'repeat':
      return loop(context, statement)
    case 'while': {
      const { left, right } = statement.condition
      const sides = textVariable(String(left)) ? [] : [left, right]
      const passes = loop(context, statement)
      return (playback) => unlessEnded(passes(playback), checkReadable(context, sides, span))
    }
    case 'stop':
      return (playback) => end(playback)
    default:
      return goOn
  }
}

const sequence = (context: Context, statements: ReadonlyArray<Statement>): Action => {
  const actions = statements.map((statement) => actionOf(context, statement))
  return (first) =>
    W.reduce(actions, E.right<Ended, Playback>(first), (sofar, action) =>
      unlessEnded(W.done(sofar), action),
    )
}

/** A script that writes fewer lines than it is compared with has not shown what it should. */
const checkComplete = ({ expected }: Context, playback: Playback): Playing => {
  const index = playback.output.size
  const missing = expected?.lines[index]
  return expected && missing !== undefined
    ? failAt(
        playback,
        lineSpan(expected.file, index + 1, missing),
        `the script ended after ${plural(index, 'line')}, without writing this one`,
      )
    : goOn(playback)
}

const resultOf = ({ playback, ...ending }: Ended): ScriptResult => ({
  output: playback.output.toArray(),
  echoes: playback.echoes.toArray(),
  edits: playback.edits.toArray(),
  steps: playback.here.steps,
  ...ending,
})

export const run =
  ({ linkedIn }: Emulator, statements: ReadonlyArray<Statement>) =>
  (setup: Setup, compared: Source | undefined): W.Work<ScriptResult> => {
    const text = compared?.text.trimEnd() ?? ''
    const linked = linkedIn?.(setup.program)
    const context = {
      // A script's targets are the machine's, also where a Jack variable has such a name.
      setup: withInput(
        { ...setup, program: { ...setup.program, sourceLevel: undefined } },
        undefined,
      ),
      positionAfter: positionsFor(linked, statements),
      leavesInit: linked?.labels.has('Sys.init') ? atReturnOfInit(linked) : neverStop,
      expected: compared && { file: compared.name, lines: text === '' ? [] : text.split('\n') },
    }
    const first: Playback = {
      here: start(setup),
      position: NOWHERE,
      columns: [],
      output: List(),
      echoes: List(),
      edits: List(),
      written: 0,
    }
    return W.map(
      unlessEnded(sequence(context, statements)(first), (last) => checkComplete(context, last)),
      E.match(resultOf, (playback) => resultOf({ playback, failure: undefined })),
    )
  }
