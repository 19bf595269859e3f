/** The editor's breakpoints, kept among the debugger's own. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { partition } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import { locate } from '../../core/machine/locate'
import { isVariable } from '../../core/machine/source-level'
import type { Setup } from '../../core/run/setup'
import {
  cellToWatch,
  makeBreakpoint,
  type Breakpoint,
  type BreakpointSpec,
} from '../../tools/debugger/breakpoints'
import type { Debugger } from '../../tools/debugger/state'
import {
  after,
  event,
  FUNCTIONS,
  isLaunched,
  isReloadedSince,
  setupOf,
  success,
  type Adapter,
  type Body,
  type Launched,
  type Message,
  type Requested,
  type Turn,
} from './adapter'
import { inFrame, readingState } from './callers'
import { asItRuns, noticeEdits, textInEditor } from './editing'
import { handler, looking } from './handler'
import { findSource, SourceName, toPlace } from './sources'
import { frameOf, Framed } from './references'

/** A column is given only where it tells one instruction of a line from the first. */
const verified = (adapter: Launched, breakpoint: Breakpoint): Dap.Breakpoint => {
  const span = 'at' in breakpoint ? breakpoint.at.span : undefined
  const found = toPlace(adapter, span)
  // The editor would move its mark into the old text.
  const place = found?.source.path || adapter.launch.isRecording ? found : undefined
  const isFirst = !/[\w)"]/.test(span?.lineText.slice(0, span.column - 1) ?? '')
  return {
    id: breakpoint.id,
    verified: true,
    ...place,
    column: isFirst ? undefined : place?.column,
  }
}

const failed = (id: number, message: string): Dap.Breakpoint => ({
  id,
  verified: false,
  reason: 'failed',
  message,
})

export const allRequested = ({ requested }: Adapter): ReadonlyArray<Requested> =>
  requested.valueSeq().toArray().flat()

/** Sets some requested breakpoints in place of others, and says what came of each. */
export const grant = (
  adapter: Launched,
  requested: ReadonlyArray<Requested>,
  withdrawn: ReadonlyArray<Requested>,
): readonly [Launched, ReadonlyArray<Dap.Breakpoint>] => {
  const { debug, launch, nextId } = adapter
  const setup = setupOf(adapter)
  const made = requested.map(({ id, specIn }) => ({
    id,
    result: launch.noDebug
      ? E.left('this run is not being debugged')
      : E.flatMap(specIn(setup), (spec) => makeBreakpoint(setup, id, spec)),
  }))
  const gone = Set(withdrawn.map(({ id }) => id))
  const breakpoints = debug.breakpoints
    .filter(({ id }) => !gone.has(id))
    .concat(made.flatMap(({ result }) => (E.isRight(result) ? [result.right] : [])))
    .sortBy(({ id }) => id)
  const nextBreakpoint = Math.max(debug.nextBreakpoint, nextId)
  return [
    { ...adapter, debug: { ...debug, breakpoints, nextBreakpoint } },
    made.map(({ id, result }) =>
      E.isRight(result) ? verified(adapter, result.right) : failed(id, result.left),
    ),
  ]
}

export const breakpointEvent = (reason: string, breakpoint: Dap.Breakpoint): Message =>
  event<Dap.BreakpointEvent>('breakpoint', { reason, breakpoint })

const isSetIn = ({ breakpoints }: Debugger, { id }: Requested): boolean =>
  breakpoints.some((one) => one.id === id)

/** Tells the editor which of its breakpoints a command has deleted. */
const afterCommand = (before: Debugger, adapter: Launched): Turn => {
  const isDeleted = (one: Requested): boolean =>
    isSetIn(before, one) && !isSetIn(adapter.debug, one)
  return [
    { ...adapter, requested: adapter.requested.map((all) => all.filter((one) => !isDeleted(one))) },
    allRequested(adapter)
      .filter(isDeleted)
      .map(({ id }) => breakpointEvent('removed', { id, verified: false })),
  ]
}

/** Tells it where they are now. One that could not be set in the old text is tried again. */
const afterReload = (before: Debugger, adapter: Launched): Turn => {
  const { left: waiting, right: carried } = partition((one: Requested) => isSetIn(before, one))(
    allRequested(adapter),
  )
  const [next, tried] = grant(adapter, waiting, [])
  const moved = carried.map(({ id }) => {
    const now = adapter.debug.breakpoints.find((one) => one.id === id)
    return now
      ? verified(adapter, now)
      : failed(id, 'dropped, since the new text has no place for it')
  })
  return [next, [...moved, ...tried].map((one) => breakpointEvent('changed', one))]
}

export const changesSince = (before: Debugger, adapter: Launched): Turn =>
  (isReloadedSince(before, adapter) ? afterReload : afterCommand)(before, adapter)

const Conditions = t.partial({ condition: t.string, hitCondition: t.string, logMessage: t.string })

type Conditions = t.TypeOf<typeof Conditions>

const conditionOf = ({
  condition,
  hitCondition,
  logMessage,
}: Conditions): E.Either<string, string | undefined> =>
  hitCondition || logMessage
    ? E.left('svm has no hit counts or log messages; give a condition such as pc == 3')
    : E.right(condition?.trim() || undefined)

/** Replaces one group of breakpoints. Before the launch they wait, and events tell later what came of them. */
const replace = <A extends Conditions>(
  adapter: Adapter,
  request: Dap.Request,
  group: string,
  all: ReadonlyArray<A>,
  specOf: (asked: A, setup: Setup) => E.Either<string, BreakpointSpec>,
): Turn => {
  const old = adapter.requested.get(group, [])
  const first = Math.max(adapter.nextId, adapter.debug?.nextBreakpoint ?? 1)
  const keys = all.map((asked) => JSON.stringify(asked))
  const kept = keys.map((key, at) =>
    keys.indexOf(key) === at ? old.find((one) => one.key === key)?.id : undefined,
  )
  const freshBefore = (end: number): number => kept.slice(0, end).filter((id) => !id).length
  const requested = all.map((asked, at): Requested => ({
    id: kept[at] ?? first + freshBefore(at),
    key: keys[at] ?? '',
    specIn: (setup) =>
      E.flatMap(conditionOf(asked), (condition) =>
        E.map((spec: BreakpointSpec) => ({ ...spec, condition }))(specOf(asked, setup)),
      ),
  }))
  const next = {
    ...adapter,
    requested: adapter.requested.set(group, requested),
    nextId: first + freshBefore(all.length),
  }
  const [granted, breakpoints] = isLaunched(next)
    ? grant(next, requested, old)
    : [next, requested.map(({ id }) => ({ id, verified: false, reason: 'pending' }))]
  return [granted, [success(request, { breakpoints })]]
}

export const setBreakpoints = handler(
  t.intersection([
    t.type({ source: SourceName }),
    t.partial({
      breakpoints: t.readonlyArray(
        t.intersection([t.type({ line: t.number }), t.partial({ column: t.number }), Conditions]),
      ),
      lines: t.readonlyArray(t.number),
    }),
  ]),
  (earlier, { source, breakpoints, lines = [] }, request) => {
    const [adapter, notes] = isLaunched(earlier) ? noticeEdits(earlier) : [earlier, []]
    const { lineShift, columnShift } = adapter.client
    const { path, sourceReference } = source
    // The lines count in this text, whichever comes to run.
    const text = path && !sourceReference ? textInEditor(adapter, path) : undefined
    const replaced = replace<Conditions & { line: number; column?: number }>(
      adapter,
      request,
      `file ${sourceReference || path}`,
      breakpoints ?? lines.map((line) => ({ line })),
      ({ line, column }, setup) =>
        pipe(
          findSource(setup, source),
          E.flatMap((found) =>
            asItRuns(setup, found, text ?? found.text, {
              file: found.name,
              line: line - lineShift,
              column: column && column - columnShift,
            }),
          ),
          E.bindTo('at'),
        ),
    )
    return after(notes, replaced)
  },
)

export const setFunctionBreakpoints = handler(
  t.type({
    breakpoints: t.readonlyArray(t.intersection([t.type({ name: t.string }), Conditions])),
  }),
  (adapter, { breakpoints }, request) =>
    replace(adapter, request, FUNCTIONS, breakpoints, ({ name }) => E.right({ at: name.trim() })),
)

/** Editors call `write` a change of value, and that is what `watch` looks for. */
const ACCESS = { write: undefined, read: 'read', readWrite: 'access' } as const

export const setDataBreakpoints = handler(
  t.type({
    breakpoints: t.readonlyArray(
      t.intersection([
        t.type({ dataId: t.string }),
        t.partial({ accessType: t.keyof(ACCESS) }),
        Conditions,
      ]),
    ),
  }),
  (adapter, { breakpoints }, request) =>
    replace(adapter, request, 'data', breakpoints, ({ dataId, accessType = 'write' }) =>
      E.right({ watch: dataId, on: ACCESS[accessType] }),
    ),
)

/** As with `watch`, `local[0]` stays the cell that it is now, and `[reg4]` follows its register. */
export const dataBreakpointInfo = looking(
  t.intersection([t.type({ name: t.string }), Framed]),
  (adapter, args): Body<Dap.DataBreakpointInfoResponse> => {
    const { program } = setupOf(adapter)
    const frameId = frameOf(adapter, args)
    const found = E.flatMap(inFrame(adapter, frameId, args.name), (name) => locate(program, name))
    if (E.isLeft(found)) return E.right({ dataId: null, description: found.left })
    const named = found.right
    const cell = cellToWatch(named, readingState(adapter, frameId))
    return E.right({
      dataId: cell.name,
      description: printable(
        cell.name === named.name || isVariable(cell) ? named.name : `${named.name} (${cell.name})`,
      ),
      accessTypes: named === program.pc ? ['write'] : ['write', 'read', 'readWrite'],
    })
  },
)
