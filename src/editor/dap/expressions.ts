/** Hovers, watches, new values, and the lines of the debug console. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { clip, quote } from '../../core/errors/quoting'
import { holdsIn, parseCondition } from '../../core/machine/condition'
import { locateAll } from '../../core/machine/locate'
import { eventIn, linesIn } from '../../tools/debugger/events'
import { interpret, perform } from '../../tools/debugger/execute'
import { complete } from '../../tools/debugger/help'
import { parseCommand } from '../../tools/debugger/verbs'
import {
  answer,
  failure,
  hereOf,
  printed,
  setupOf,
  type Body,
  type Launched,
  type Turn,
} from './adapter'
import { news } from './conclusion'
import { INNERMOST } from './frames'
import { looking, onceLaunched } from './handler'
import { advance, makeTask, whenIdle } from './tasks'
import { Format, formatted, movesWithCalls } from './variables'

/** A range is shown on one line. */
const MAX_WIDTH = 10_000

/** The value of a location, a range or a condition. */
const valueOf = (adapter: Launched, text: string, format: Format): E.Either<string, string> => {
  const [{ program }, { state }] = [setupOf(adapter), hereOf(adapter)]
  const found = locateAll(program, text)
  if (E.isLeft(found) && /[=<>]/.test(text)) {
    return pipe(
      parseCondition(program, text),
      E.map((condition) => String(holdsIn(condition, state))),
    )
  }
  return pipe(
    found,
    E.map((all) => all.map((one) => formatted(adapter, format, one.read(state)))),
    E.map((values) => clip(values.join(', '), MAX_WIDTH)),
  )
}

/** People type a bare location into a debug console, so that is taken for `print`. */
const typed = (adapter: Launched, line: string, asked: Dap.Request): Turn => {
  const isLocation =
    !adapter.debug.awaitsInput && E.isRight(locateAll(setupOf(adapter).program, line))
  const command = isLocation && E.isLeft(parseCommand(line)) ? `print ${line}` : line
  return whenIdle(adapter, asked, (idle) =>
    advance(idle, makeTask(idle, { asked }), interpret(idle.debug, command)),
  )
}

export const evaluate = onceLaunched(
  t.intersection([
    t.type({ expression: t.string }),
    t.partial({ context: t.string, frameId: t.number }),
    Format,
  ]),
  (adapter, args, request) => {
    const { expression, context, frameId = INNERMOST } = args
    if (context === 'repl') return typed(adapter, expression, request)
    return answer(
      adapter,
      request,
      pipe(
        frameId > INNERMOST && movesWithCalls(adapter, expression)
          ? E.left(`${quote(expression)} is known only in the innermost frame`)
          : valueOf(adapter, expression, args),
        E.map((result) => ({ result, variablesReference: 0 })),
      ),
    )
  },
)

/** Makes an edit, which starts a new future. */
const set = (
  busy: Launched,
  name: string,
  args: Format & { readonly value: string },
  request: Dap.Request,
): Turn =>
  whenIdle(busy, request, (before) => {
    const text = `${name.trim()}=${args.value.trim()}`
    const [debug, events] = perform(before.debug, { kind: 'set', text })
    const refusal = eventIn(events, 'refused')
    if (refusal) return [before, [failure(request, refusal.message)]]
    const [adapter, summary] = [{ ...before, debug }, linesIn(events).first('')]
    return [
      adapter,
      [
        ...answer(adapter, request, E.bindTo('value')(valueOf(adapter, name, args)))[1],
        ...printed('console', [summary]),
        ...news(adapter, makeTask(before, { reason: 'goto' }), events),
      ],
    ]
  })

export const setVariable = onceLaunched(
  t.intersection([t.type({ name: t.string, value: t.string }), Format]),
  (adapter, args, request) => set(adapter, args.name, args, request),
)

export const setExpression = onceLaunched(
  t.intersection([t.type({ expression: t.string, value: t.string }), Format]),
  (adapter, args, request) => set(adapter, args.expression, args, request),
)

export const completions = looking(
  t.type({ text: t.string, column: t.number }),
  (adapter, { text, column }): Body<Dap.CompletionsResponse> => {
    const { columnShift } = adapter.client
    const line = text.slice(0, column - columnShift - 1)
    const [words, last] = complete(setupOf(adapter).program, line)
    const [start, length] = [column - last.length, last.length]
    return E.right({ targets: words.map((label) => ({ label, start, length })) })
  },
)
