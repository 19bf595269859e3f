/** The editor's breakpoints, kept among the debugger's own. */

import type { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Set } from 'immutable'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import { locate, pinned } from '../../core/machine/locate'
import type { Setup } from '../../core/run/setup'
import { makeBreakpoint, makeWatchpoint, type Breakpoint } from '../../tools/debugger/breakpoints'
import { atLine, findPlace, type Place } from '../../tools/debugger/places'
import type { Debugger } from '../../tools/debugger/state'
import {
  event,
  hereOf,
  isLaunched,
  printed,
  setupOf,
  success,
  type Answer,
  type Adapter,
  type Message,
  type Session,
  type Turn,
  type Wish,
} from './adapter'
import { handler, question } from './handler'
import { findSource, SourceName, toPlace } from './sources'

/** A column is given only where it tells one instruction of a line from the first. */
const verified = (session: Session, breakpoint: Breakpoint): Dap.Breakpoint => {
  const span = breakpoint.kind === 'break' ? breakpoint.place.span : undefined
  const place = toPlace(session, span)
  const isFirst = !/[\w)"]/.test(span?.lineText.slice(0, span.column - 1) ?? '')
  return {
    id: breakpoint.id,
    verified: true,
    ...place,
    column: isFirst ? undefined : place?.column,
  }
}

/** Sets the breakpoints of some wishes in place of others, and says what came of each. */
export const grant = (
  session: Session,
  wishes: ReadonlyArray<Wish>,
  withdrawn: ReadonlyArray<Wish>,
): readonly [Session, ReadonlyArray<Dap.Breakpoint>] => {
  const { debug, launch, nextId } = session
  const made = wishes.map(({ id, make }) => ({
    id,
    result: launch.noDebug ? E.left('this run is not being debugged') : make(setupOf(session), id),
  }))
  const gone = Set(withdrawn.map(({ id }) => id))
  const breakpoints = debug.breakpoints
    .filter(({ id }) => !gone.has(id))
    .concat(made.flatMap(({ result }) => (E.isRight(result) ? [result.right] : [])))
    .sortBy(({ id }) => id)
  const nextBreakpoint = Math.max(debug.nextBreakpoint, nextId)
  return [
    { ...session, debug: { ...debug, breakpoints, nextBreakpoint } },
    made.map(({ id, result }) =>
      E.isRight(result)
        ? verified(session, result.right)
        : { id, verified: false, reason: 'failed', message: result.left },
    ),
  ]
}

export const breakpointEvent = (reason: string, breakpoint: Dap.Breakpoint): Message =>
  event<Dap.BreakpointEvent>('breakpoint', { reason, breakpoint })

/** Tells the editor which of its breakpoints a command has deleted, or `reload` has moved. */
export const changesSince = (before: Debugger, session: Session): ReadonlyArray<Message> => {
  const wished = Set(session.wishes.valueSeq().flatMap((group) => group.map(({ id }) => id)))
  const isReloaded = before.timeline.setup.program !== setupOf(session).program
  return before.breakpoints
    .filter(({ id }) => wished.has(id))
    .toArray()
    .flatMap(({ id }) => {
      const now = session.debug.breakpoints.find((one) => one.id === id)
      if (now === undefined) return [breakpointEvent('removed', { id, verified: false })]
      return isReloaded ? [breakpointEvent('changed', verified(session, now))] : []
    })
}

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

type Make<A> = (
  setup: Setup,
  id: number,
  asked: A,
  condition: string | undefined,
) => E.Either<string, Breakpoint>

/** Replaces one group of wishes. Before the launch they wait, and events tell later what came of them. */
const replace = <A extends Conditions>(
  adapter: Adapter,
  request: Dap.Request,
  { group, reason }: { readonly group: string; readonly reason: Wish['reason'] },
  all: ReadonlyArray<A>,
  make: Make<A>,
): Turn => {
  const old = adapter.wishes.get(group, [])
  const first = Math.max(adapter.nextId, adapter.debug?.nextBreakpoint ?? 1)
  const keys = all.map((asked) => JSON.stringify(asked))
  const kept = keys.map((key, at) =>
    keys.indexOf(key) === at ? old.find((wish) => wish.key === key)?.id : undefined,
  )
  const freshBefore = (end: number): number => kept.slice(0, end).filter((id) => !id).length
  const wishes = all.map((asked, at): Wish => ({
    id: kept[at] ?? first + freshBefore(at),
    key: keys[at] ?? '',
    reason,
    make: (setup, id) => E.flatMap(conditionOf(asked), (test) => make(setup, id, asked, test)),
  }))
  const next = {
    ...adapter,
    wishes: adapter.wishes.set(group, wishes),
    nextId: first + freshBefore(all.length),
  }
  const [granted, breakpoints] = isLaunched(next)
    ? grant(next, wishes, old)
    : [next, wishes.map(({ id }) => ({ id, verified: false, reason: 'pending' }))]
  return [granted, [success(request, { breakpoints })]]
}

/** A line of a list holds many instructions. The column chooses among them. */
const atColumn = (
  setup: Setup,
  file: string,
  line: number,
  column = 1,
): E.Either<string, Place> => {
  const found = setup.program.listing.find(
    ({ span }) => span.file === file && span.line === line && span.column + span.length > column,
  )
  return found ? E.right(found) : atLine(setup, file, line)
}

const STALE =
  "note: the file has changed, and this is still the old text; restart, or type 'reload', to run the new one"

export const setBreakpoints = handler(
  t.intersection([
    t.type({ source: SourceName }),
    t.partial({
      breakpoints: t.readonlyArray(
        t.intersection([t.type({ line: t.number }), t.partial({ column: t.number }), Conditions]),
      ),
      lines: t.readonlyArray(t.number),
      sourceModified: t.boolean,
    }),
  ]),
  (adapter, { source, breakpoints, lines = [], sourceModified }, request) => {
    const { lineShift, columnShift } = adapter.client
    const [next, messages] = replace<Conditions & { line: number; column?: number }>(
      adapter,
      request,
      { group: `file ${source.sourceReference || source.path}`, reason: 'breakpoint' },
      breakpoints ?? lines.map((line) => ({ line })),
      (setup, id, { line, column }, condition) =>
        pipe(
          findSource(setup, source),
          E.flatMap(({ name }) =>
            atColumn(setup, name, line - lineShift, column && column - columnShift),
          ),
          E.flatMap((place) => makeBreakpoint(setup, id, place, condition)),
        ),
    )
    const isStale =
      sourceModified && isLaunched(next) && E.isRight(findSource(setupOf(next), source))
    return [next, [...messages, ...printed('console', isStale ? [STALE] : [])]]
  },
)

export const setFunctionBreakpoints = handler(
  t.type({
    breakpoints: t.readonlyArray(t.intersection([t.type({ name: t.string }), Conditions])),
  }),
  (adapter, { breakpoints }, request) =>
    replace(
      adapter,
      request,
      { group: 'functions', reason: 'function breakpoint' },
      breakpoints,
      (setup, id, { name }, condition) =>
        E.flatMap(findPlace(setup, setup.sources[0].name, name.trim()), (place) =>
          makeBreakpoint(setup, id, place, condition),
        ),
    ),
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
    replace(
      adapter,
      request,
      { group: 'data', reason: 'data breakpoint' },
      breakpoints,
      (setup, id, { dataId, accessType = 'write' }, condition) =>
        makeWatchpoint(setup, id, dataId, condition, ACCESS[accessType]),
    ),
)

/** As with `watch`, `local[0]` stays the cell that it is now, and `[reg4]` follows its register. */
export const dataBreakpointInfo = question(
  t.type({ name: t.string }),
  (session, { name }): Answer<Dap.DataBreakpointInfoResponse> => {
    const { program } = setupOf(session)
    const found = locate(program, name)
    if (E.isLeft(found)) return E.right({ dataId: null, description: found.left })
    const named = found.right
    const cell = named.pointer ? named : pinned(named, hereOf(session).state)
    return E.right({
      dataId: cell.name,
      description: printable(cell.name === named.name ? cell.name : `${named.name} (${cell.name})`),
      accessTypes: named === program.pc ? ['write'] : ['write', 'read', 'readWrite'],
    })
  },
)
