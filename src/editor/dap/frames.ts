/** The one thread, and its calls. A frame's id is its depth, from 1 for the innermost. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { stateAt } from '../../core/history/timeline'
import { wholeNumber } from '../../core/machine/options'
import { originOf } from '../../core/machine/source-level'
import { baseName } from '../../core/source/paths'
import { showLine, showSource } from '../../tools/report/describe'
import { frameStates, showArguments } from '../../tools/report/statements'
import { hereOf, setupOf, success, THREAD, type Body, type Launched } from './adapter'
import { addressOf } from './disassembly'
import { handler, looking, NOTHING } from './handler'
import { toPlace } from './sources'

export const INNERMOST = 1

export const threads = handler(NOTHING, (adapter, _, request) => {
  const name = adapter.debug?.timeline.setup.machine.title ?? 'svm'
  return [adapter, [success(request, { threads: [{ id: THREAD, name }] })]]
})

/** Past the end of the program, it is the instruction that ran last. */
const presentSpan = (adapter: Launched): Span | undefined => {
  const [{ program }, { state, steps }] = [setupOf(adapter), hereOf(adapter)]
  return (
    program.spanAt(state) ??
    (steps > 0 ? program.spanAt(stateAt(adapter.debug.timeline, steps - 1).state) : undefined)
  )
}

/** Endless recursion may have a million frames. */
const MAX_FRAMES = 10_000

export const stackTrace = looking(
  t.partial({ startFrame: wholeNumber(0), levels: wholeNumber(0) }),
  (adapter, { startFrame = 0, levels }): Body<Dap.StackTraceResponse> => {
    const [{ program, sources }, { state }] = [setupOf(adapter), hereOf(adapter)]
    const frames = program.calls?.frames(state, startFrame + (levels || MAX_FRAMES)) ?? [
      { name: baseName(sources[0].name), span: undefined },
    ]
    const states = program.sourceLevel ? frameStates(program, state, frames.length) : []
    const stackFrames = frames.slice(startFrame).map((frame, offset): Dap.StackFrame => {
      const id = INNERMOST + startFrame + offset
      const span = id === INNERMOST ? presentSpan(adapter) : frame.span
      const place = toPlace(adapter, span)
      // Code that the program wrote has no file, so its frame shows the instruction.
      const code = span && !place ? `: ${showSource(span)}` : ''
      const [own, origin] = [span && states[id - INNERMOST], originOf(span)]
      const given = own ? showArguments(program, own) : ''
      const from = origin ? ` at ${showLine(setupOf(adapter), origin)}` : ''
      return {
        id,
        name: printable(frame.name) + given + from + code,
        instructionPointerReference: own && addressOf(own.pc),
        ...(place ?? { line: 0, column: 0, presentationHint: 'subtle' }),
      }
    })
    return E.right({ stackFrames, totalFrames: (program.calls?.depth(state) ?? 0) + 1 })
  },
)
