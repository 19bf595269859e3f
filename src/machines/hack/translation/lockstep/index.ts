/**
 * Runs a VM program beside its translation. A translation need have no comments, and may name things
 * as it likes, so lockstep goes by effects alone.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, misuse, type Loaded } from '../../../../core/errors/invalid'
import type { Span } from '../../../../core/errors/span'
import { locate } from '../../../../core/machine/locate'
import type { Program } from '../../../../core/machine/machine'
import type { Setup } from '../../../../core/run/setup'
import type { LockstepResult } from '../../../../core/run/translation'
import * as W from '../../../../core/run/work'
import * as Memory from '../../../../core/state/memory'
import type { Cpu } from '../../cpu/state'
import { STACK } from '../../layout'
import type { Linked } from '../../vm/link'
import { initialState, type Hack } from '../../vm/state'
import { endOfVm } from './ends'
import { presetRam, setOptionsOf } from './presets'
import { startOf } from './start'
import { verdictOn } from './verdict'

const NO_OS = 'the VM starts this with its built-in Sys.init, and the CPU has no OS'
const NO_START = `the start code is missing or wrong: it must set SP to ${STACK.first}, and then call Sys.init`
const NO_SP = 'nothing sets SP: for a program without Sys.init, that is for the script to do'
const STRAY_START =
  'the start code goes to Sys.init, which this program does not have: write start code only for one that does'

const badStart = (span: Span, finding: string): LockstepResult => ({
  verdict: 'departs',
  steps: 0,
  span,
  jumps: [],
  cells: [],
  ran: [],
  findings: [finding],
  step: 0,
})

export const lockstep = (
  linked: Linked,
  program: Setup,
  translated: Setup,
  isScripted: boolean,
): Loaded<W.Work<LockstepResult>> => {
  const model = { program: program.program as Program<Hack>, commands: linked.commands.toArray() }
  const { pc, mode } = linked.start
  const command = model.commands[pc]?.command
  if (command === undefined)
    return E.left(
      misuse('the program has no commands to compare', { file: program.sources[0].name }),
    )
  const { span } = command
  const vm = initialState(pc, 'entering', command.op === 'function')
  const hasInit = typeof linked.callees.get('Sys.init') === 'number'
  const entry = translated.program.labels.get('Sys.init')
  const namesInit = E.isRight(locate(translated.program, 'Sys.init'))
  if (mode === 'booting' && (pc > 0 || namesInit))
    return E.right(W.done({ verdict: 'unknown', steps: 0, reason: { span, message: NO_OS } }))

  const compareFrom = (memory: Memory.Memory<number>): W.Work<LockstepResult> => {
    const cpu = { ...(translated.initial as Cpu), memory }
    const mayHaveStartCode = hasInit || !program.options.set?.length || Memory.get(memory, 0) === 0
    const first = startOf(model, vm, {
      cpu,
      hasInit,
      mayHaveStartCode,
      entry,
    })
    return first
      ? W.andThen(endOfVm(model, program, first), (last) =>
          verdictOn({ model, translated, first, last }),
        )
      : W.done(badStart(span, hasInit ? NO_START : NO_SP))
  }
  const isStray = namesInit && !hasInit && entry === undefined
  return pipe(
    presetRam(program, hasInit || isScripted ? undefined : vm),
    E.bimap(invalid, (memory) =>
      W.map(compareFrom(memory), (found) =>
        found.verdict === 'departs'
          ? {
              ...found,
              set: setOptionsOf(memory),
              findings: isStray ? [STRAY_START] : found.findings,
            }
          : found,
      ),
    ),
  )
}
