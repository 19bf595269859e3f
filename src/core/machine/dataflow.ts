/** What a machine states about the reads and writes of its steps. A property test holds it to the definition. */

import { parseLocationName } from '../state/location'
import * as Stack from '../state/stack'
import type { Value } from '../state/value'

/** A place that stays the same from state to state, as a name such as `stack[0]` does not. */
export type Slot = number

/** Where a value came from, if not from the locations that its step read. */
export type Root =
  | 'constant'
  | 'input'
  | 'edit'
  | 'interrupt'
  | 'return-address'
  | 'stack-height'
  /** What a cell of RAM shows once it has left the stack. */
  | 'freed'

export interface Write {
  readonly slot: Slot
  /** The operands that the value depends on, and the registers that give them an address. */
  readonly reads: ReadonlyArray<Slot>
  /** Further reads, which the source does not show: a frame pointer, or the instruction's own words. */
  readonly implied?: ReadonlyArray<Slot>
  readonly root?: Root
}

/** All that one step reads and writes. It writes its target even if the value stays the same. */
export interface Footprint {
  /** What it reads that no write depends on, such as the value that a jump tests. */
  readonly alsoReads: ReadonlyArray<Slot>
  readonly writes: ReadonlyArray<Write>
  /** Present for a conditional jump: those of its reads that it tests. */
  readonly tested?: ReadonlyArray<Slot>
}

/** A slot's name and value in one state. */
export interface Held {
  readonly location: string
  readonly value: Value | undefined
}

export interface Writers {
  /** No instruction at another address writes the slot. */
  readonly addresses: ReadonlyArray<number>
  /** Present if the slot is a cell that a fast-forward can be told to leave alone. */
  readonly cell?: number
}

/** A method, like the members of `Program`, and for the same reason. */
export type SlotAt<S> = { at(state: S): Slot | undefined }['at']

/** What an instruction may write, whatever the values are. */
export type Target<S> =
  | Slot
  /** Any slot of a kind, such as a cell through a pointer. */
  | { readonly any: (slot: Slot) => boolean }
  /** A stack's entry, counted from its top before the instruction. */
  | { readonly depth: number }
  /** A slot that belongs to the call in progress, such as a local. To a caller, it may be `beyond`. */
  | { at(state: S): Slot; readonly beyond?: Target<S> }

/** What the text of an instruction tells of every step that it can take. */
export interface Flow<S> {
  /** Where the run may go on in this call. A conditional jump has two: not taken, and taken. */
  readonly next: ReadonlyArray<number>
  /** Present if the step may also end elsewhere, as at a computed address, or on a label on the way. */
  readonly isIndirect?: boolean
  /** The address of a function that it calls first. */
  readonly calls?: number
  readonly writes?: ReadonlyArray<Target<S>>
  /** How much higher it leaves the stack. */
  readonly growth?: number
}

export interface Dataflow<S> {
  /** Of an instruction of the listing, as it was loaded. */
  flowAt(pc: number): Flow<S>
  /** Of the instruction at `pc`, in a state from which it takes its step. */
  footprint(state: S): Footprint
  /** The slot that an interrupt writes. */
  interrupted?(state: S): Slot
  /** The slot that a location's own name means in each state. */
  slotOf(name: string): SlotAt<S>
  held(slot: Slot, state: S): Held

  // The rest only lets a search pass over steps that cannot write a slot.
  writersOf?(slot: Slot): Writers | undefined
  /** An object that every write to the slot replaces. */
  holderOf?(slot: Slot, state: S): object | undefined
  isStacked(slot: Slot): boolean
  /** Every jump, as its address and its target. Absent if a target is known only in a run. */
  readonly jumps?: ReadonlyArray<readonly [number, number]>
}

export const NOTHING: Footprint = { alsoReads: [], writes: [] }

export const reading = (...alsoReads: ReadonlyArray<Slot>): Footprint => ({ alsoReads, writes: [] })

export const testing = (...tested: ReadonlyArray<Slot>): Footprint => ({
  alsoReads: tested,
  writes: [],
  tested,
})

/** A write of what comes from some slots, or with none, of a constant. */
export const copy = (slot: Slot, ...reads: ReadonlyArray<Slot>): Write =>
  reads.length > 0 ? { slot, reads } : { slot, reads, root: 'constant' }

export const made = (slot: Slot, root: Root): Write => ({ slot, reads: [], root })

export const readsOf = ({
  reads,
  implied,
}: Pick<Write, 'reads' | 'implied'>): ReadonlyArray<Slot> =>
  implied ? [...reads, ...implied] : reads

export const writing = (...writes: ReadonlyArray<Write>): Footprint => ({ alsoReads: [], writes })

export const isRead = ({ alsoReads, writes }: Footprint, slot: Slot): boolean =>
  alsoReads.includes(slot) ||
  writes.some(({ reads, implied }) => reads.includes(slot) || implied?.includes(slot))

// A slot's two lowest bits tell its kind, and the others its place.
export const cellSlot = (address: number): Slot => address * 4
export const namedSlot = (index: number): Slot => index * 4 + 1
/** `height` counts from 0 at the bottom, and `which` is 1 for a machine's second stack. */
export const stackSlot = (height: number, which = 0): Slot => height * 4 + 2 + which

/** The address of a slot that is a cell. */
export const cellIn = (slot: Slot): number | undefined => (slot % 4 === 0 ? slot / 4 : undefined)

export const ANY_CELL: Target<unknown> = { any: (slot) => cellIn(slot) !== undefined }

/** The flow of an instruction that pops some entries of the stack, and pushes others. */
export const onStack = (next: number, pops: number, pushes: number): Flow<unknown> => ({
  next: [next],
  writes: Array.from({ length: pushes }, (_, index) => ({ depth: pops - 1 - index })),
  growth: pushes - pops,
})

/** The parts of a state that slots can be in. */
export interface Layout<S> {
  readonly names: ReadonlyArray<string>
  readonly named: (state: S, index: number) => Value | undefined
  readonly cell?: (state: S, address: number) => Value
  readonly stacks?: ReadonlyArray<readonly [string, (state: S) => Stack.Stack<Value>]>
}

/** Between slots and names, for a machine of registers or variables, a memory and stacks. */
export const slotsIn = <S>({
  names,
  named,
  cell,
  stacks = [],
}: Layout<S>): Pick<Dataflow<S>, 'slotOf' | 'held' | 'holderOf' | 'isStacked'> => {
  const entryOf = (slot: Slot, state: S): readonly [string, Stack.Stack<Value>] | undefined => {
    const [name, stackIn] = stacks[(slot % 4) - 2] ?? []
    const stack = stackIn?.(state)
    const depth = Stack.size(stack) - 1 - (slot >> 2)
    return depth < 0 ? undefined : [`${name}[${depth}]`, Stack.drop(stack, depth)]
  }
  return {
    slotOf: (text) => {
      const { name, index = 0 } = parseLocationName(text) ?? {}
      const which = names.includes(text) ? -1 : stacks.findIndex(([own]) => own === name)
      const fixed = names.includes(text) ? namedSlot(names.indexOf(text)) : cellSlot(index)
      const [, stackIn] = stacks[which] ?? []
      return (state) => {
        if (stackIn === undefined) return fixed
        const height = Stack.size(stackIn(state)) - 1 - index
        return height < 0 ? undefined : stackSlot(height, which)
      }
    },
    held: (slot, state) => {
      const index = slot >> 2
      if (slot === cellSlot(index)) return { location: `[${index}]`, value: cell?.(state, index) }
      if (slot === namedSlot(index)) {
        return { location: names[index] ?? '', value: named(state, index) }
      }
      const [location = 'a new entry', entry] = entryOf(slot, state) ?? []
      return { location, value: entry?.top }
    },
    holderOf: (slot, state) => entryOf(slot, state)?.[1],
    isStacked: (slot) => slot % 4 >= 2,
  }
}
