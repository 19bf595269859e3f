/** The requests that start a session. The editor may send its breakpoints before the launch, or after. */

import { dirname, resolve } from 'node:path'
import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import type { Loaded } from '../../core/errors/invalid'
import { showPlace } from '../../core/errors/places'
import { printable, quote } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import { didYouMean } from '../../core/errors/spelling'
import { Options } from '../../core/machine/options'
import { disk } from '../../node/files'
import { open, type Opened, type OpenOptions } from '../../tools/debugger/opening'
import type { Debugger } from '../../tools/debugger/state'
import { machineOfFile } from '../../tools/loading/detect'
import { isSpecial } from '../../tools/loading/files'
import { notesOn, refused, type Noted } from '../../tools/loading/notes'
import { leftOutOf, programAround } from '../../tools/loading/programs'
import { machines } from '../languages'
import {
  after,
  event,
  failure,
  isLaunched,
  printed,
  success,
  type Adapter,
  type Turn,
} from './adapter'
import { breakpointEvent, grant } from './breakpoints'
import { handler, NOTHING } from './handler'
import { begin } from './moves'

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
}

export const initialize = handler(
  t.partial({
    linesStartAt1: t.boolean,
    columnsStartAt1: t.boolean,
    supportsInvalidatedEvent: t.boolean,
    pathFormat: t.literal('path', "'path', since svm takes no URIs"),
  }),
  (
    adapter,
    { linesStartAt1 = true, columnsStartAt1 = true, supportsInvalidatedEvent },
    request,
  ) => [
    {
      ...adapter,
      client: {
        lineShift: linesStartAt1 ? 0 : -1,
        columnShift: columnsStartAt1 ? 0 : -1,
        takesInvalidated: supportsInvalidatedEvent === true,
      },
    },
    [success(request, CAPABILITIES), event('initialized')],
  ],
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
})

/** `type` names the debugger in every editor's configuration, so that option needs another name. */
const { type: typeText, ...otherOptions } = Options.type.props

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

const notesFor = ({ debug, ignored }: Opened): ReadonlyArray<string> => {
  const { program, options } = debug.timeline.setup
  const advice = '"directives": true in the launch configuration applies them'
  return [
    ...(ignored
      ? [
          `this run ignores the 'options' and 'given' comments at ${showPlace(ignored.span)}; ${advice}`,
        ]
      : []),
    ...notesOn(program, options),
  ]
}

/** A recording's breakpoints give way to the numbers that the editor has been given already. */
const numberedFrom = (first: number, debug: Debugger): Debugger => ({
  ...debug,
  breakpoints: debug.breakpoints.map((one) => ({ ...one, id: one.id + first - 1 })),
  nextBreakpoint: debug.nextBreakpoint + first - 1,
})

const openFile = (file: string, how: OpenOptions): Noted<Opened> => {
  // It might be the stdin that carries the protocol.
  if (isSpecial(disk, file))
    return refused({ code: 'unreadable', message: 'this is a pipe or a device, not a file', file })
  const { path } = programAround(disk, machines, file)
  const opened = open(disk, machines, path, how)
  // A file that runs alone may do so only because the rest of its folder was not compiled.
  const machine = path === file ? machineOfFile(machines, file) : undefined
  return machine?.linked ? { ...opened, notes: leftOutOf(disk, machine, dirname(file)) } : opened
}

export const launch = handler(
  t.intersection([t.type({ program: t.string }), Switches, MachineOptions]),
  (adapter, args, request) => {
    if (isLaunched(adapter))
      return [adapter, [failure(request, 'a program has been launched already')]]
    const { program, cwd = '.', stopOnEntry = false, noDebug = false, directives } = args
    const file = resolve(cwd, program)
    const how = { options: optionsOf(args), directives }
    const reopen = (): Loaded<Opened> => openFile(file, how).loaded
    const { notes: onFiles, loaded: opened } = openFile(file, how)
    if (E.isLeft(opened)) {
      const errors = renderInvalid(opened.left)
      return [
        adapter,
        [...printed('stderr', [...onFiles, ...errors]), failure(request, errors.join('\n'))],
      ]
    }
    const { debug, recording } = opened.right
    const [launched, breakpoints] = grant(
      {
        ...adapter,
        debug: { ...numberedFrom(adapter.nextId, debug), showsDecisions: true },
        launch: { stopOnEntry, noDebug, reopen, isRecording: recording !== undefined },
      },
      adapter.requested.valueSeq().toArray().flat(),
      [],
    )
    const notes = [...misspelt(request.arguments), ...notesFor(opened.right)]
    return after(
      [
        success(request),
        ...printed('console', onFiles),
        ...printed(
          'console',
          notes.map((note) => `note: ${printable(note)}`),
        ),
        ...breakpoints.map((breakpoint) => breakpointEvent('changed', breakpoint)),
      ],
      beginIfReady(launched),
    )
  },
)
