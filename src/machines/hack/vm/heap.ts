/** The heap of the built-in Memory, seen from outside. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { VmError } from '../../../core/errors/error'
import { hinting } from '../../../core/errors/sentences'
import { HEAP, isIn } from '../layout'
import { HEADER } from '../os/memory'
import type { Step } from './calls'
import { peek } from './ram'
import type { Hack } from './state'

/** The words of the block whose data start at an address, if the two before it are a header. */
const wordsAt = (state: Hack, address: number): number | undefined => {
  if (!isIn(HEAP, address) || !isIn(HEAP, address - HEADER)) return undefined
  const [free, next] = [peek(state, address - HEADER), peek(state, address - 1)]
  const words = next - address
  return words > 0 && next <= HEAP.last + 1 && (free === 0 || free === words) ? words : undefined
}

/** The words that were asked for, of a block that is in use. */
export const sizeOfBlock = (state: Hack, address: number): number | undefined =>
  wordsAt(state, address) && peek(state, address - HEADER) === 0
    ? (state.os.devices.asked.get(address) ?? wordsAt(state, address))
    : undefined

/** Whether the chain of blocks is broken. One that was never started is not. */
const isDamaged = (state: Hack): boolean =>
  (peek(state, HEAP.first) !== 0 || peek(state, HEAP.first + 1) !== 0) &&
  tailRec(HEAP.first, (block: number) => {
    const words = wordsAt(state, block + HEADER)
    return words === undefined ? E.right(block <= HEAP.last) : E.left(block + HEADER + words)
  })

/** A pointer that is neither null nor an address was probably read from a block that has another use by now. */
const isWild = ({ code, culprit }: VmError, { pointers }: Hack): boolean =>
  code === 'address-range' &&
  (culprit === 'THIS'
    ? pointers.this !== 0
    : culprit === 'THAT' && !isIn({ first: 0, last: HEAP.first }, pointers.that))

const ADVICE = [
  { option: 'checkMemory' },
  ' finds an overrun or a use after dispose where it happens',
]

/** Adds a hint to the faults that a misuse of the heap may have caused. */
export const withHeapHint =
  (step: Step): Step =>
  (state) => {
    const result = step(state)
    if (E.isRight(result) || result.left.code === 'input') return result
    const error = result.left
    if (isDamaged(state))
      return E.left({ ...error, ...hinting(['the heap is damaged; ', ...ADVICE]) })
    return isWild(error, state) && !error.hint ? E.left({ ...error, ...hinting(ADVICE) }) : result
  }
