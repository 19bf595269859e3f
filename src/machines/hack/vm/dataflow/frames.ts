/** What `call` and `return` read and write. A slot is an address in the RAM. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import {
  copy,
  made,
  reading,
  writing,
  type Footprint,
  type Slot,
  type Write,
} from '../../../../core/machine/dataflow'
import { FRAME_SIZE, STACK } from '../../layout'
import type { Pointers } from '../state'
import type { Stored } from '../syntax'

export const [SP, LCL, ARG, THIS, THAT] = [0, 1, 2, 3, 4]

export const SAVED = [LCL, ARG, THIS, THAT]

/** SP is the stack's height, and so no cause of what is pushed: or every step would be one. */
export const MOVES_SP = copy(SP, SP)

export const freed = (address: number): Write => made(address, 'freed')

/** A copy to or from a segment's cell, which also reads that segment's pointer. */
export const through = (segment: Stored, slot: Slot, from: Slot): Write => {
  if (segment === 'this' || segment === 'that')
    return copy(slot, from, segment === 'this' ? THIS : THAT)
  return segment === 'local' || segment === 'argument'
    ? { slot, reads: [from], implied: [segment === 'local' ? LCL : ARG] }
    : copy(slot, from)
}

export const call = (sp: number): Footprint =>
  writing(
    made(sp, 'return-address'),
    ...SAVED.map((pointer) => copy(sp + pointer, pointer)),
    made(LCL, 'stack-height'),
    made(ARG, 'stack-height'),
    MOVES_SP,
  )

export const leave = ({ local, argument }: Pointers, sp: number): Footprint => {
  if (local <= STACK.first) return reading(LCL)
  const frame = local - FRAME_SIZE
  const { writes } = writing(
    through('argument', argument, sp - 1),
    ...SAVED.map((pointer) => through('local', pointer, frame + pointer)),
    copy(SP, ARG),
    ...makeBy(sp - argument - 1, (offset) => freed(argument + 1 + offset)),
  )
  return { alsoReads: [frame, SP], writes }
}
