/** Hovers, watches, new values, and the lines of the debug console. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { clip, printable, quote } from '../../core/errors/quoting'
import { holdsIn, parseCondition } from '../../core/machine/condition'
import { locate, locateAll } from '../../core/machine/locate'
import { isVariable } from '../../core/machine/source-level'
import type { Command } from '../../tools/debugger/command'
import { eventIn, linesIn } from '../../tools/debugger/events'
import { interpret, perform } from '../../tools/debugger/execute'
import { complete } from '../../tools/debugger/help'
import { parseCommand } from '../../tools/debugger/verbs'
import { openedLevel } from '../../tools/report/statements'
import {
  answer,
  failure,
  printed,
  setupOf,
  type Body,
  type Container,
  type Launched,
  type Turn,
} from './adapter'
import { inFrame, readingState, withFrame } from './callers'
import { departure, news } from './conclusion'
import { INNERMOST } from './frames'
import { looking, onceLaunched } from './handler'
import { Framed, frameOf } from './references'
import { advance, makeTask, whenIdle } from './tasks'
import { described, Format, formatted } from './variables'

const Expression = t.intersection([t.type({ expression: t.string }), Format, Framed])

type Expression = t.TypeOf<typeof Expression>

/** A range is shown on one line. */
const MAX_WIDTH = 10_000

/** The value of a location, a range or a condition. */
const valueOf = (
  adapter: Launched,
  text: string,
  format: Format & Framed,
): E.Either<string, string> => {
  const [{ program }, state] = [setupOf(adapter), readingState(adapter, frameOf(adapter, format))]
  const found = locateAll(program, text)
  if (E.isLeft(found) && /[=<>]/.test(text)) {
    return pipe(
      parseCondition(program, text),
      E.map((condition) => String(holdsIn(condition, state))),
    )
  }
  return pipe(
    found,
    E.map((all) =>
      all.map((one) =>
        isVariable(one) && !format.format?.hex
          ? printable(one.show(state, true))
          : formatted(adapter, format, one.read(state)),
      ),
    ),
    E.map((values) => clip(values.join(', '), MAX_WIDTH)),
  )
}

/** Commands that name cells of the present. Those of a display or a `break` are read later, in any call. */
const isOfThePresent = (command: Command): boolean =>
  ['print', 'set', 'why', 'history'].includes(command.kind) ||
  (command.kind === 'break' && 'watch' in command.spec)

const obey = (adapter: Launched, asked: Dap.Request, text: string, frameId = INNERMOST): Turn => {
  const line = inFrame(adapter, frameId, text)
  return E.isLeft(line)
    ? answer(adapter, asked, line)
    : whenIdle(adapter, asked, (idle) =>
        advance(
          idle,
          makeTask(idle, { asked }),
          withFrame(idle, frameId, (debug) => interpret(debug, line.right)),
        ),
      )
}

/** The variable of the source that an expression names, if it does. */
const variableIn = (adapter: Launched, args: Expression): Container | undefined => {
  const found = locate(setupOf(adapter).program, args.expression)
  return E.isRight(found) && isVariable(found.right)
    ? { variable: found.right, frameId: frameOf(adapter, args) }
    : undefined
}

const holdsValue = (adapter: Launched, { variable, frameId }: Container): boolean =>
  variable.read(readingState(adapter, frameId)) !== undefined

/** The answer to a hover or a watch. */
const shown = (adapter: Launched, request: Dap.Request, args: Expression): Turn => {
  const found = variableIn(adapter, args)
  if (found) {
    const [next, { value, variablesReference, indexedVariables }] = described(adapter, args, found)
    const body = { result: value, variablesReference, indexedVariables }
    // A variable with no value shows why it has none.
    return answer(next, request, holdsValue(adapter, found) ? E.right(body) : E.left(value))
  }
  return answer(
    adapter,
    request,
    pipe(
      inFrame(adapter, frameOf(adapter, args), args.expression),
      E.flatMap((text) => valueOf(adapter, text, args)),
      E.map((result) => ({ result, variablesReference: 0 })),
    ),
  )
}

/** People type into a debug console what they would watch, so it takes that as well as commands. */
const typed = (adapter: Launched, asked: Dap.Request, args: Expression): Turn => {
  const [{ program }, { awaitsInput }, line] = [setupOf(adapter), adapter.debug, args.expression]
  if (awaitsInput && program.keyboard) return obey(adapter, asked, line)
  // Whoever types `n` or `i` where there is such a variable does not mean a command.
  const found = openedLevel(program) && variableIn(adapter, args)
  if (found && holdsValue(adapter, found)) return shown(adapter, asked, args)
  if (E.isRight(parseCondition(program, line))) {
    return /[<>!=]=|[<>]/.test(line)
      ? shown(adapter, asked, args)
      : answer(adapter, asked, E.left(`compare with ==, or type ${quote(`set ${line.trim()}`)}`))
  }
  const isLocation = !awaitsInput && E.isRight(locateAll(program, line))
  const command = isLocation && E.isLeft(parseCommand(line)) ? `print ${line}` : line
  const frameId = E.exists(isOfThePresent)(parseCommand(command))
    ? frameOf(adapter, args)
    : INNERMOST
  return obey(adapter, asked, command, frameId)
}

export const evaluate = onceLaunched(
  t.intersection([Expression, t.partial({ context: t.string })]),
  (adapter, args, request) => (args.context === 'repl' ? typed : shown)(adapter, request, args),
)

/** Makes an edit, which starts a new future. */
const set = (busy: Launched, args: Expression, value: string, request: Dap.Request): Turn =>
  whenIdle(busy, request, (before) => {
    const frameId = frameOf(before, args)
    const name = inFrame(before, frameId, args.expression.trim())
    if (E.isLeft(name)) return answer(before, request, name)
    const text = `${name.right}=${value.trim()}`
    const [debug, events] = withFrame(before, frameId, (one) => perform(one, { kind: 'set', text }))
    const refusal = eventIn(events, 'refused')
    if (refusal) return [before, [failure(request, refusal.message)]]
    const [adapter, summary] = [{ ...before, debug, wasTyped: false }, linesIn(events).first('')]
    const task = makeTask(before, { reason: 'goto' })
    return [
      adapter,
      [
        ...departure(adapter, task),
        ...answer(adapter, request, E.bindTo('value')(valueOf(adapter, name.right, args)))[1],
        ...printed('console', [summary]),
        ...news(adapter, task, events),
      ],
    ]
  })

export const setVariable = onceLaunched(
  t.intersection([t.type({ name: t.string, value: t.string }), Format, Framed]),
  (adapter, args, request) => set(adapter, { ...args, expression: args.name }, args.value, request),
)

export const setExpression = onceLaunched(
  t.intersection([Expression, t.type({ value: t.string })]),
  (adapter, args, request) => set(adapter, args, args.value, request),
)

export const completions = looking(
  t.intersection([t.type({ text: t.string, column: t.number }), t.partial({ line: t.number })]),
  (adapter, { text, column, line }): Body<Dap.CompletionsResponse> => {
    const { lineShift, columnShift } = adapter.client
    const whole = text.split(/\r?\n/)[line === undefined ? 0 : line - lineShift - 1]
    if (whole === undefined) return E.left(`the text has no line ${line}`)
    const [words, last] = complete(
      setupOf(adapter).program,
      whole.slice(0, column - columnShift - 1),
    )
    const [start, length] = [column - last.length, last.length]
    return E.right({ targets: words.map((label) => ({ label, start, length })) })
  },
)
