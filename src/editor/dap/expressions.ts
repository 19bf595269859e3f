/** Hovers, watches, new values, and the lines of the debug console. */

import type { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { clip, quote } from '../../core/errors/quoting'
import { locate, locateAll } from '../../core/machine/locate'
import { holdsIn, parseCondition } from '../../tools/condition'
import { interpret, perform } from '../../tools/debugger/execute'
import { complete } from '../../tools/debugger/help'
import { awaitsInput } from '../../tools/debugger/state'
import { parseCommand } from '../../tools/debugger/verbs'
import {
  answer,
  failure,
  hereOf,
  printed,
  setupOf,
  type Answer,
  type Session,
  type Turn,
} from './adapter'
import { INNERMOST } from './frames'
import { inSession, question } from './handler'
import { takeSlice } from './slices'
import { makeTask, news, report, whenIdle } from './tasks'
import { Format, formatted, movesWithCalls } from './variables'

/** `[total]` is the cell at that label, unless `total` is a location. */
const withAddress = (session: Session, text: string): string => {
  const { program } = setupOf(session)
  const address = program.labels.get(/^\[(.+)\]$/.exec(text)?.[1] ?? '')
  return address === undefined || E.isRight(locate(program, text)) ? text : `[${address}]`
}

/** A range is shown on one line. */
const MAX_WIDTH = 10_000

/** The value of a location, a range or a condition. */
const valueOf = (session: Session, text: string, format: Format): E.Either<string, string> => {
  const [{ program }, { state }] = [setupOf(session), hereOf(session)]
  const found = locateAll(program, withAddress(session, text.trim()))
  if (E.isLeft(found) && /[=<>]/.test(text)) {
    return pipe(
      parseCondition(program, text),
      E.map((condition) => String(holdsIn(condition, state))),
    )
  }
  return pipe(
    found,
    E.map((all) => all.map((one) => formatted(session, format, one.read(state)))),
    E.map((values) => clip(values.join(', '), MAX_WIDTH)),
  )
}

/** People type a bare location into a debug console, so that is taken for `print`. */
const typed = (session: Session, line: string, asked: Dap.Request): Promise<Turn> => {
  const isLocation =
    !awaitsInput(session.debug) && E.isRight(locateAll(setupOf(session).program, line))
  const command = isLocation && E.isLeft(parseCommand(line)) ? `print ${line}` : line
  return whenIdle(session, asked, (idle) =>
    report(
      makeTask(idle, { asked }),
      takeSlice(idle, (debug) => interpret(debug, command)),
    ),
  )
}

export const evaluate = inSession(
  t.intersection([
    t.type({ expression: t.string }),
    t.partial({ context: t.string, frameId: t.number }),
    Format,
  ]),
  (session, args, request) => {
    const { expression, context, frameId = INNERMOST } = args
    if (context === 'repl') return typed(session, expression, request)
    return answer(
      session,
      request,
      pipe(
        frameId > INNERMOST && movesWithCalls(session, expression)
          ? E.left(`${quote(expression)} is known only in the innermost frame`)
          : valueOf(session, expression, args),
        E.map((result) => ({ result, variablesReference: 0 })),
      ),
    )
  },
)

/** Makes an edit, which starts a new future. */
const set = (
  busy: Session,
  name: string,
  args: Format & { readonly value: string },
  request: Dap.Request,
): Promise<Turn> =>
  whenIdle(busy, request, (before) => {
    const text = `${withAddress(before, name.trim())}=${args.value.trim()}`
    const { session, output } = takeSlice(before, (debug) => perform(debug, { kind: 'set', text }))
    if (output.error !== undefined) return [before, [failure(request, output.error)]]
    const [summary = ''] = output.lines
    return [
      session,
      [
        ...answer(session, request, E.bindTo('value')(valueOf(session, name, args)))[1],
        ...printed('console', [summary]),
        ...news(session, makeTask(before, { reason: 'goto' }), output),
      ],
    ]
  })

export const setVariable = inSession(
  t.intersection([t.type({ name: t.string, value: t.string }), Format]),
  (session, args, request) => set(session, args.name, args, request),
)

export const setExpression = inSession(
  t.intersection([t.type({ expression: t.string, value: t.string }), Format]),
  (session, args, request) => set(session, args.expression, args, request),
)

export const completions = question(
  t.type({ text: t.string, column: t.number }),
  (session, { text, column }): Answer<Dap.CompletionsResponse> => {
    const { columnShift } = session.client
    const line = text.slice(0, column - columnShift - 1)
    const [words, last] = complete(setupOf(session).program, line)
    const [start, length] = [column - last.length, last.length]
    return E.right({ targets: words.map((label) => ({ label, start, length })) })
  },
)
