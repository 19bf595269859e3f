/** Runs a script. `actionOf` is the table of its statements. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { lineSpan, type Span } from '../../../core/errors/span'
import { plural } from '../../../core/errors/wording'
import { start } from '../../../core/run/events'
import type { ScriptResult } from '../../../core/run/script'
import { applyEvent, withInput, type Setup } from '../../../core/run/setup'
import { neverStop } from '../../../core/run/stop'
import * as W from '../../../core/run/work'
import type { Source } from '../../../core/source/source'
import type { Emulator } from './emulators'
import { repeat, repeatWhile } from './loops'
import { columnsFor, compareLine, expectedIn, headerLine, rowLine } from './output'
import { end, failAt, goOn, unlessEnded, withinLimits } from './playback'
import type { Action, Context, Ended, Playback, Played, Playing } from './playback'
import { atReturnOfInit, NOWHERE, positionsFor } from './position'
import { takeSteps } from './steps'
import type { Column, Statement } from './syntax'
import { checkReadable, read } from './targets'

// prettier-ignore
const actionOf = (context: Context, statement: Statement): Action => {
  const { span } = statement
  switch (statement.kind) {
    case 'step':        return takeSteps(context, 1)
    case 'set':         return set(context, `${statement.target}=${statement.value}`, span)
    case 'output-list': return writeHeader(context, statement.columns, span)
    case 'output':      return writeRow(context, span)
    case 'echo':        return echo(statement.text, span)
    case 'repeat':      return repeat(context, statement, sequence(context, statement.body))
    case 'while':       return repeatWhile(context, statement, sequence(context, statement.body))
    case 'stop':        return (playback) => end(playback)
    default:            return goOn
  }
}

const sequence = (context: Context, statements: ReadonlyArray<Statement>): Action => {
  const actions = statements.map((statement) => actionOf(context, statement))
  return (first) =>
    W.reduce<Action, Played>(actions, E.right(first), (sofar, action) =>
      unlessEnded(W.done(sofar), action),
    )
}

const set =
  ({ setup: { program } }: Context, text: string, span: Span): Action =>
  (playback) => {
    const { steps, state } = playback.here
    const edit = { step: steps, set: text }
    const changed = applyEvent(program, state, edit)
    if (E.isLeft(changed)) return failAt(playback, span, `cannot set ${text}: ${changed.left}`)
    if (program.same(state, changed.right)) return goOn(playback)
    const here = { steps, state: changed.right }
    return withinLimits({ ...playback, here, edits: playback.edits.push(edit) }, span)
  }

/** Each line is compared as it is written. */
const write = ({ expected }: Context, playback: Playback, line: string, span: Span): Playing => {
  const { output, written, columns } = playback
  const next = { ...playback, output: output.push(line), written: written + line.length }
  const failure = expected && compareLine(expected, output.size, columns, line)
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
    const values = targets.map((target) => read(context, target)(playback))
    return values.some(Number.isNaN)
      ? checkReadable(context, targets, span)(playback)
      : write(context, playback, rowLine(playback.columns, values), span)
  }

const echo =
  (text: string, span: Span): Action =>
  ({ echoes, written, ...playback }) =>
    withinLimits({ ...playback, echoes: echoes.push(text), written: written + text.length }, span)

/** A script that writes fewer lines than it is compared with has not shown what it should. */
const checkComplete =
  ({ expected }: Context): Action =>
  (playback) => {
    const count = playback.output.size
    const missing = expected?.lines[count]
    if (expected === undefined || missing === undefined) return goOn(playback)
    const message = `the script ended after ${plural(count, 'line')}, without writing this one`
    return failAt(playback, lineSpan(expected.file, count + 1, missing), message)
  }

const contextOf = (
  { linkedIn }: Emulator,
  statements: ReadonlyArray<Statement>,
  setup: Setup,
  compared: Source | undefined,
): Context => {
  const linked = linkedIn?.(setup.program)
  // A script's targets are the machine's, also where a Jack variable has such a name.
  const program = { ...setup.program, sourceLevel: undefined }
  return {
    setup: withInput({ ...setup, program }, undefined),
    expected: compared && expectedIn(compared),
    positionAfter: positionsFor(linked, statements),
    leavesInit: linked?.labels.has('Sys.init') ? atReturnOfInit(linked) : neverStop,
  }
}

const firstPlayback = (setup: Setup): Playback => ({
  here: start(setup),
  position: NOWHERE,
  columns: [],
  output: List(),
  echoes: List(),
  edits: List(),
  written: 0,
})

const resultOf = ({ playback, ...ending }: Ended): ScriptResult => ({
  output: playback.output.toArray(),
  echoes: playback.echoes.toArray(),
  edits: playback.edits.toArray(),
  steps: playback.here.steps,
  ...ending,
})

/** Runs a script's statements on a program, and compares its lines with those of a file, if it has one. */
export const run =
  (emulator: Emulator, statements: ReadonlyArray<Statement>) =>
  (setup: Setup, compared: Source | undefined): W.Work<ScriptResult> => {
    const context = contextOf(emulator, statements, setup, compared)
    return W.map(
      unlessEnded(sequence(context, statements)(firstPlayback(setup)), checkComplete(context)),
      E.match(resultOf, (playback) => resultOf({ playback, failure: undefined })),
    )
  }
