import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { plural } from '../../../core/errors/phrases'
import { lineSpan, type Span } from '../../../core/errors/span'
import { locate } from '../../../core/machine/locate'
import { runUntil, start } from '../../../core/run/events'
import type { ScriptRun } from '../../../core/run/script'
import { applyEvent, withInput, type Setup } from '../../../core/run/setup'
import { sliceOf } from '../../../core/run/slices'
import { neverStop, stopOnStep } from '../../../core/run/stop'
import type { Source } from '../../../core/source/source'
import type { State } from '../../../core/state/location'
import { compareLine, headerLine, rowLine, type Expected } from './output'
import { NOWHERE, positionsFor, type Position, type Positions } from './position'
import {
  andThen,
  failAt,
  pause,
  withinLimits,
  type Ended,
  type Progress,
  type Session,
} from './session'
import { textVariable, type Column, type Condition, type Loop, type Statement } from './syntax'

interface Context {
  readonly setup: Setup
  readonly expected: Expected | undefined
  /** Present if the script reads a text variable. */
  readonly positionAfter: Positions | undefined
}

/** What a statement does. Like an instruction, it becomes a function once. */
type Action = (session: Session) => Progress

/** `NaN` for a cell that its pointer has moved outside the RAM. */
const valueOf = ({ setup }: Context, side: number | string): ((state: State) => number) => {
  const found = typeof side === 'string' ? locate(setup.program, side) : undefined
  return found && E.isRight(found) ? (state) => Number(found.right.read(state)) : () => Number(side)
}

const checkReadable =
  (context: Context, sides: ReadonlyArray<number | string>, span: Span): Action =>
  (session) => {
    const lost = sides.find((side) => Number.isNaN(valueOf(context, side)(session.here.state)))
    return lost === undefined
      ? E.right(session)
      : failAt(session, span, `${lost} is outside the RAM`)
  }

const tester = (
  context: Context,
  { left, comparison, right }: Condition,
): ((state: State, position: Position) => boolean) => {
  const variable = textVariable(String(left))
  if (variable) return (_, position) => (position[variable] === right) === (comparison === '=')
  const [a, b] = [valueOf(context, left), valueOf(context, right)]
  const accepted = ['<', '=', '>'].map((sign) => comparison.includes(sign))
  return (state) => accepted[Math.sign(a(state) - b(state)) + 1] === true
}

/** Takes up to `count` steps. A machine that has halted takes none. */
const vmsteps =
  (context: Context, count: number, stop = neverStop): Action =>
  (session) => {
    const { setup, positionAfter } = context
    const slice = count === 1 ? 1 : Math.min(count, sliceOf(setup, session.here))
    const outcome = runUntil(setup, session.here, session.here.steps + slice, stop)
    const last = (): State => runUntil(setup, session.here, outcome.steps - 1).state
    const moved =
      outcome.steps === session.here.steps
        ? session
        : { ...session, here: outcome, position: positionAfter?.(last(), outcome.state) ?? NOWHERE }
    if (outcome.status === 'paused' && slice < count)
      return pause(moved, () => vmsteps(context, count - slice, stop)(moved))
    return ['fault', 'limit', 'unanswered'].includes(outcome.status)
      ? E.left({ session: moved, failure: { kind: 'program', outcome } })
      : E.right(moved)
  }

const set =
  ({ setup: { program } }: Context, text: string, span: Span): Action =>
  (session) => {
    const { steps, state } = session.here
    const edit = { step: steps, set: text }
    const changed = applyEvent(program, state, edit)
    if (E.isLeft(changed)) return failAt(session, span, `cannot set ${text}: ${changed.left}`)
    return program.same(state, changed.right)
      ? E.right(session)
      : withinLimits(
          { ...session, here: { steps, state: changed.right }, edits: session.edits.push(edit) },
          span,
        )
  }

const write = ({ expected }: Context, session: Session, line: string, span: Span): Progress => {
  const next = {
    ...session,
    output: session.output.push(line),
    written: session.written + line.length,
  }
  const failure = expected && compareLine(expected, session.output.size, session.columns, line)
  return failure ? E.left({ session: next, failure }) : withinLimits(next, span)
}

const writeHeader =
  (context: Context, columns: ReadonlyArray<Column>, span: Span): Action =>
  (session) =>
    write(context, { ...session, columns }, headerLine(columns), span)

const writeRow =
  (context: Context, span: Span): Action =>
  (session) => {
    const targets = session.columns.map(({ target }) => target)
    const values = targets.map((target) => {
      const variable = textVariable(target)
      return variable ? session.position[variable] : valueOf(context, target)(session.here.state)
    })
    return values.some(Number.isNaN)
      ? checkReadable(
          context,
          targets.filter((target) => !textVariable(target)),
          span,
        )(session)
      : write(context, session, rowLine(session.columns, values), span)
  }

const echo =
  (text: string, span: Span): Action =>
  (session) =>
    withinLimits(
      { ...session, echoes: session.echoes.push(text), written: session.written + text.length },
      span,
    )

/** Loops that are nested multiply their passes, so only the innermost makes many in one slice. */
const passesPerSlice = ({ body }: Loop): number => (body.some((inner) => 'body' in inner) ? 1 : 256)

/** A pass that changes nothing would be the same for ever, so there is no need to wait for the limit. */
const loop = (context: Context, statement: Loop): Action => {
  const holds = statement.kind === 'while' ? tester(context, statement.condition) : () => true
  const count = statement.kind === 'repeat' ? statement.count : Infinity
  const isBare = statement.body.length > 0 && statement.body.every(({ kind }) => kind === 'vmstep')
  // The usual body is one vmstep, and then the machine can run without the script in between.
  if (isBare && count < Infinity) return vmsteps(context, count * statement.body.length)
  const body =
    isBare && statement.body.length === 1
      ? vmsteps(
          context,
          Infinity,
          stopOnStep(
            (before, after) => !holds(after, context.positionAfter?.(before, after) ?? NOWHERE),
          ),
        )
      : sequence(context, statement.body)
  const neverEnds = 'this loop never ends: it changes nothing more, so it would meet any step limit'
  const slice = passesPerSlice(statement)
  const stuck: Action = (session) =>
    count === Infinity ? failAt(session, statement.span, neverEnds) : E.right(session)
  const after = (passes: number, first: Session): Progress =>
    tailRec([first, passes] as readonly [Session, number], ([session, done]) => {
      if (done >= count || !holds(session.here.state, session.position))
        return E.right(E.right(session))
      if (done >= passes + slice) return E.right(pause(session, () => after(done, session)))
      const next = body(session)
      if (E.isRight(next) && next.right !== session) return E.left([next.right, done + 1] as const)
      return E.right(
        andThen(next, (last) =>
          last === session ? stuck(last) : pause(last, () => after(done + 1, last)),
        ),
      )
    })
  return (first) => after(0, first)
}

const actionOf = (context: Context, statement: Statement): Action => {
  const { span } = statement
  switch (statement.kind) {
    case 'vmstep':
      return vmsteps(context, 1)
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
      return (session) => andThen(passes(session), checkReadable(context, sides, span))
    }
    case 'stop':
      return (session) => E.left({ session, failure: undefined })
    default:
      return E.right
  }
}

const sequence = (context: Context, statements: ReadonlyArray<Statement>): Action => {
  const actions = statements.map((statement) => actionOf(context, statement))
  const from = (index: number, first: Session): Progress =>
    tailRec([first, index] as readonly [Session, number], ([session, at]) => {
      const next = actions[at]?.(session)
      if (next === undefined) return E.right(E.right(session))
      return E.isRight(next)
        ? E.left([next.right, at + 1] as const)
        : E.right(andThen(next, (last) => from(at + 1, last)))
    })
  return (first) => from(0, first)
}

/** A script that writes fewer lines than it is compared with has not shown what it should. */
const checkComplete = ({ expected }: Context, session: Session): Progress => {
  const index = session.output.size
  const missing = expected?.lines[index]
  return expected && missing !== undefined
    ? failAt(
        session,
        lineSpan(expected.file, index + 1, missing),
        `the script ended after ${plural(index, 'line')}, without writing this one`,
      )
    : E.right(session)
}

const toRun = (progress: Progress): ScriptRun => {
  const { session, failure, resume }: Ended = E.isLeft(progress)
    ? progress.left
    : { session: progress.right, failure: undefined }
  return {
    result: () => ({
      output: session.output.toArray(),
      echoes: session.echoes.toArray(),
      edits: session.edits.toArray(),
      steps: session.here.steps,
      failure,
    }),
    resume: resume && (() => toRun(resume())),
  }
}

export const run =
  (statements: ReadonlyArray<Statement>) =>
  (setup: Setup, compared: Source | undefined): ScriptRun => {
    const text = compared?.text.trimEnd() ?? ''
    const context = {
      setup: withInput(setup, undefined),
      positionAfter: positionsFor(setup, statements),
      expected: compared && { file: compared.name, lines: text === '' ? [] : text.split('\n') },
    }
    const first: Session = {
      here: start(setup),
      position: NOWHERE,
      columns: [],
      output: List(),
      echoes: List(),
      edits: List(),
      written: 0,
    }
    const progress = sequence(context, statements)(first)
    return toRun(andThen(progress, (last) => checkComplete(context, last)))
  }
