/** What the text of a lifted program tells of all its runs: where they go, and what they need. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { Set, Stack } from 'immutable'
import type { Constant, Lifted, Lifting, Place } from './form'
import { alwaysHalts, expressionsOf, knowing, placesIn, valueFor, wordIn } from './parts'

/** The instructions, each with the addresses that it is sure to use filled in. */
export interface Code {
  readonly length: number
  readonly at: (pc: number) => Lifted | undefined
  /** Whether what is filled in also holds for a run that starts at an address. */
  readonly isEntry: (pc: number) => boolean
}

/** Programs use an address as soon as they have loaded it, so a search for it need not go far. */
const FURTHEST_BACK = 8

/** Fills in a constant that must have been put in a register just before. Jumps lead only to `entries`. */
const propagating =
  (at: Code['at'], register: number, entries: Set<number>): Code['at'] =>
  (pc) => {
    const before = (address: number): Constant | undefined => {
      const previous = entries.has(address) ? undefined : at(address - 1)
      if (previous === undefined || pc - address > FURTHEST_BACK) return undefined
      const value = valueFor(register, previous)
      if (value === undefined) return before(address - 1)
      return value.kind === 'constant' ? value : undefined
    }
    const [lifted, known] = [at(pc), before(pc)]
    return lifted && known ? knowing(register, known, lifted) : lifted
  }

export const instructionsOf = ({
  length,
  at,
}: Pick<Code, 'length' | 'at'>): ReadonlyArray<Lifted> => makeBy(length, (pc) => at(pc) ?? {})

export const codeOf = <S>({ length, at, pointer }: Lifting<S>): Code => {
  if (pointer === undefined) return { length, at, isEntry: () => true }
  const labels = Set(pointer.labels).add(0)
  const entries = labels.union(
    instructionsOf({ length, at: propagating(at, pointer.register, labels) }).flatMap(({ jump }) =>
      typeof jump?.to === 'number' ? [jump.to] : [],
    ),
  )
  return {
    length,
    at: propagating(at, pointer.register, entries),
    isEntry: (pc) => entries.has(pc),
  }
}

/** Whether an instruction may jump to an address that only a run can tell, as a return does. */
export const isIndirect = (lifted: Lifted): boolean => typeof lifted.jump?.to === 'object'

/** Where a run may go on, as far as the text tells. A conditional jump has two: not taken, and taken. */
export const successorsOf = (lifted: Lifted, pc: number): ReadonlyArray<number> => {
  const { jump, fault } = lifted
  if (fault || alwaysHalts(lifted)) return []
  if (jump === undefined) return [pc + 1]
  return [...(jump.when ? [pc + 1] : []), ...(typeof jump.to === 'number' ? [jump.to] : [])]
}

/** Every jump, as its address and its target. Nothing, if one of them is indirect. */
export const jumpsOf = (code: Code): ReadonlyArray<readonly [number, number]> | undefined => {
  const all = instructionsOf(code)
  return all.some(isIndirect)
    ? undefined
    : all.flatMap((lifted, pc) =>
        typeof lifted.jump?.to === 'number' && !alwaysHalts(lifted)
          ? [[pc, lifted.jump.to] as const]
          : [],
      )
}

/** The addresses of the cells that the instructions name. */
export const namedCellsOf = (code: Code): ReadonlyArray<number> =>
  instructionsOf(code)
    .flatMap((lifted) => [
      ...(lifted.writes ?? []).map(({ place }) => place),
      ...placesIn(expressionsOf(lifted)),
    ])
    .flatMap((place) => (place.kind === 'cell' ? (wordIn(place.address) ?? []) : []))

/** A register by its index, or a cell by its address. */
export type Fixed = { readonly register: number } | { readonly cell: number }

const isAt = (fixed: Fixed, place: Place): boolean =>
  'cell' in fixed
    ? place.kind === 'cell' && wordIn(place.address) === fixed.cell
    : place.kind === 'register' && place.index === fixed.register

const mayBeAt = (fixed: Fixed, place: Place): boolean =>
  isAt(fixed, place) ||
  ('cell' in fixed && place.kind === 'cell' && place.address.kind === 'register')

/** Whether a run from an address may read a location before it writes it. In doubt, it may. */
export const needs = ({ at, isEntry }: Code, from: number, fixed: Fixed): boolean =>
  !isEntry(from) ||
  tailRec({ todo: Stack([from]), seen: Set<number>() }, ({ todo, seen }) => {
    const pc = todo.peek()
    if (pc === undefined) return E.right(false)
    const lifted = seen.has(pc) ? undefined : at(pc)
    if (lifted === undefined) return E.left({ todo: todo.pop(), seen })
    if (placesIn(expressionsOf(lifted)).some((one) => mayBeAt(fixed, one))) return E.right(true)
    const isOverwritten = lifted.writes?.some(({ place }) => isAt(fixed, place))
    if (!isOverwritten && isIndirect(lifted)) return E.right(true)
    const onward = isOverwritten ? [] : successorsOf(lifted, pc)
    return E.left({ todo: todo.pop().pushAll(onward), seen: seen.add(pc) })
  })
