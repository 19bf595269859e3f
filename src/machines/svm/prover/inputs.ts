/** Which values of the start a program can make use of. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Set, Stack, type List } from 'immutable'
import type { Instruction, Operand } from '../syntax'

const isAt = (name: string, operand: Operand): boolean =>
  (operand.kind === 'register' && operand.register === name) ||
  (operand.kind === 'address' && `[${operand.address}]` === name)

const isPointer = (name: string, operand: Operand): boolean =>
  operand.kind === 'reference' && operand.register === name

/** `[reg1]` reads `reg1`, and may read any cell. */
const mayRead = (name: string, operand: Operand): boolean =>
  isAt(name, operand) ||
  isPointer(name, operand) ||
  (operand.kind === 'reference' && name.startsWith('['))

const reads = (name: string, one: Instruction<number>): boolean => {
  if ('tested' in one) return mayRead(name, one.tested)
  if (!('target' in one)) return false
  const byTarget = one.op === 'mov' ? isPointer(name, one.target) : mayRead(name, one.target)
  return byTarget || ('source' in one && mayRead(name, one.source))
}

/** Where a run may go on with the location as it was. */
const onward = (name: string, one: Instruction<number>, pc: number): ReadonlyArray<number> => {
  if ('to' in one) return 'tested' in one ? [pc + 1, one.to] : [one.to]
  return 'target' in one && isAt(name, one.target) ? [] : [pc + 1]
}

/** Whether some path from an address may read a location before it writes it. */
export const needs =
  (instructions: List<Instruction<number>>) =>
  (from: number, name: string): boolean =>
    tailRec({ todo: Stack([from]), seen: Set<number>() }, ({ todo, seen }) => {
      const pc = todo.peek()
      if (pc === undefined) return E.right(false)
      const one = seen.has(pc) ? undefined : instructions.get(pc)
      if (one && reads(name, one)) return E.right(true)
      return E.left({
        todo: todo.pop().pushAll(one ? onward(name, one, pc) : []),
        seen: seen.add(pc),
      })
    })
