/** The requests that start a session. The editor may send its breakpoints before the launch, or after. */

import { dirname, resolve } from 'node:path'
import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import type { Invalid } from '../../core/errors/invalid'
import { reformatAll } from '../../core/errors/sentences'
import { plural } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { renderError, renderInvalid } from '../../core/errors/render'
import { didYouMean } from '../../core/errors/spelling'
import { wholeNumber, type Options } from '../../core/machine/options'
import { AnyOptions } from '../../machines/index'
import type { Debugger } from '../../tools/debugger/state'
import { machineOfScript } from '../../tools/loading/detect'
import { SHOW_PROBLEMS } from '../extras'
import { machines } from '../languages'
import {
  after,
  announced,
  event,
  extra,
  failure,
  isLaunched,
  noted,
  printed,
  success,
  withoutLinks,
  type Adapter,
  type Opening,
  type Turn,
} from './adapter'
import { allRequested, breakpointEvent, grant } from './breakpoints'
import { handler, NOTHING } from './handler'
import { begin } from './moves'
import { openFile } from './opening'
import { asKeys } from './sentences'

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsConditionalBreakpoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsValueFormattingOptions: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsCompletionsRequest: true,
  supportsCancelRequest: true,
  supportsSteppingGranularity: true,
  supportsDisassembleRequest: true,
}

export const initialize = handler(
  t.partial({
    clientID: t.string,
    linesStartAt1: t.boolean,
    columnsStartAt1: t.boolean,
    supportsInvalidatedEvent: t.boolean,
    pathFormat: t.literal('path', "'path', since svm takes no URIs"),
  }),
  (adapter, args, request) => {
    if (adapter.isInitialized) return [adapter, [failure(request, "'initialize' has come already")]]
    const {
      linesStartAt1 = true,
      columnsStartAt1 = true,
      supportsInvalidatedEvent,
      clientID,
    } = args
    const client = {
      lineShift: linesStartAt1 ? 0 : -1,
      columnShift: columnsStartAt1 ? 0 : -1,
      takesInvalidated: supportsInvalidatedEvent === true,
      isVsCode: clientID === 'vscode',
    }
    return [
      { ...adapter, client, isInitialized: true },
      [success(request, CAPABILITIES), event('initialized')],
    ]
  },
)

const beginIfReady = (adapter: Adapter): Turn =>
  adapter.isConfigured && isLaunched(adapter) ? begin(adapter) : [adapter, []]

export const configurationDone = handler(NOTHING, (adapter, _, request) =>
  after(
    [success(request)],
    adapter.isConfigured ? [adapter, []] : beginIfReady({ ...adapter, isConfigured: true }),
  ),
)

const Switches = t.partial({
  stopOnEntry: t.boolean,
  noDebug: t.boolean,
  directives: t.boolean,
  cwd: t.string,
  at: wholeNumber(0),
})

/** `type` names the debugger in every editor's configuration, so that option needs another name. */
const { type: typeText, ...otherOptions } = AnyOptions.type.props

const MachineOptions = t.partial({ ...otherOptions, typeText })

const optionsOf = ({ typeText: text, ...args }: t.TypeOf<typeof MachineOptions>): Options => ({
  ...t.exact(t.partial(otherOptions)).encode(args),
  ...(text === undefined ? {} : { type: text }),
})

const KEYS = ['program', 'type', ...Object.keys({ ...Switches.props, ...MachineOptions.props })]

/** An editor adds keys of its own, so only one that is nearly svm's is worth a word. */
const misspelt = (args: object): ReadonlyArray<string> =>
  Object.keys(args).flatMap((key) => {
    const hint = KEYS.includes(key) ? undefined : didYouMean(key, KEYS)
    return hint ? [`${quote(key)} is not an option of the launch, and is ignored; ${hint}`] : []
  })

/** A recording's breakpoints give way to the numbers that the editor has been given already. */
const numberedFrom = (first: number, debug: Debugger): Debugger => ({
  ...debug,
  breakpoints: debug.breakpoints.map((one) => ({ ...one, id: one.id + first - 1 })),
  nextBreakpoint: debug.nextBreakpoint + first - 1,
})

/** An editor would show a failure in a dialog about its configuration, which is not what is wrong. */
const notLoaded = (adapter: Adapter, request: Dap.Request, refusal: Invalid): Turn => {
  const lines = renderInvalid(refusal)
  // Carets need the console's font.
  const headlines = refusal.errors.map((error) => renderError(error)[0] ?? '')
  const path = refusal.errors[0]?.span?.file
  const summary = path && `the launch found ${plural(refusal.count, 'error')}, so nothing runs`
  // The language server does not check a script.
  const isListed = path !== undefined && !machineOfScript(machines, path)
  return [
    adapter,
    [
      ...printed('stderr', lines),
      ...announced(summary ?? headlines[0] ?? ''),
      ...(isListed ? extra(adapter, SHOW_PROBLEMS, { path }) : []),
      failure(request, withoutLinks(headlines.join('\n')), false),
    ],
  ]
}

export const launch = handler(
  t.intersection([t.type({ program: t.string }), Switches, MachineOptions]),
  (adapter, args, request) => {
    if (isLaunched(adapter))
      return [adapter, [failure(request, 'a program has been launched already')]]
    const { program, cwd, stopOnEntry = false, noDebug = false, directives, at } = args
    const file = resolve(cwd ?? '.', program)
    const reopen = (): Opening => openFile(file, { options: optionsOf(args), directives })
    const { messages, loaded } = reopen()
    const notes = [...noted(misspelt(request.arguments)), ...messages]
    if (E.isLeft(loaded))
      return after(notes, notLoaded(adapter, request, reformatAll(asKeys, loaded.left)))
    const { debug, ...origin } = loaded.right
    const [launched, breakpoints] = grant(
      {
        ...adapter,
        debug: { ...numberedFrom(adapter.nextId, debug), showsDecisions: true, formatter: asKeys },
        launch: {
          ...origin,
          stopOnEntry,
          at,
          noDebug,
          folder: cwd ?? dirname(file),
          version: 1,
          reopen,
        },
      },
      allRequested(adapter),
      [],
    )
    return after(
      [
        success(request),
        ...notes,
        ...breakpoints.map((breakpoint) => breakpointEvent('changed', breakpoint)),
      ],
      beginIfReady(launched),
    )
  },
)
