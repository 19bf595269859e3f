/** What a source was compiled to. An instruction takes one address. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import * as t from 'io-ts'
import { spanOf } from '../../core/machine/inspect'
import { wholeNumber } from '../../core/machine/options'
import { showSource } from '../../tools/report/describe'
import { statementOf } from '../../tools/report/statements'
import { setupOf, type Launched } from './adapter'
import { looking } from './handler'
import { toPlace } from './sources'

export const addressOf = (pc: number): string => `0x${pc.toString(16)}`

/** An editor asks for a fixed number on each side of an address, and knows this one for no instruction. */
const NONE: Dap.DisassembledInstruction = {
  address: '-1',
  instruction: '',
  presentationHint: 'invalid',
}

const instructionAt = (adapter: Launched, pc: number): Dap.DisassembledInstruction => {
  const { program } = setupOf(adapter)
  const span = spanOf(program, pc)
  const place = toPlace(adapter, statementOf(span))
  const instruction = program.sourceLevel?.instructionAt(pc) ?? showSource(span)
  return span
    ? { address: addressOf(pc), instruction, location: place?.source, line: place?.line }
    : NONE
}

const MAX_COUNT = 10_000

export const disassemble = looking(
  t.intersection([
    t.type({ memoryReference: t.string, instructionCount: wholeNumber(0, MAX_COUNT) }),
    t.partial({ offset: t.number, instructionOffset: t.number }),
  ]),
  (adapter, args) => {
    const { memoryReference, offset = 0, instructionOffset = 0, instructionCount } = args
    const first = Number(memoryReference) + offset + instructionOffset
    return E.right({
      instructions: [...makeBy(instructionCount, (index) => instructionAt(adapter, first + index))],
    })
  },
)
