/** Cuts a program into basic blocks, and those wherever one parallel assignment cannot do the whole. */

import { makeBy, scanLeft } from 'fp-ts/ReadonlyArray'
import type { Lifted } from '../lifted/form'
import { bitOf, LONGEST_PIECE } from '../run/threading'
import { compose, NO_EFFECT, rootsOf, Sign } from './compose'
import type { Effect, Layout, Store } from './compose'
import { REGISTERS, UNKNOWN, wordIn, type Node } from './nodes'

export interface Stores extends Store {
  readonly next: Stores | undefined
}

/** An effect, laid out to be run. */
export interface Block {
  readonly length: number
  /** The bits of its addresses. */
  readonly bits: number
  /** The costliest value. It is worked out once, however many of the others it is. */
  readonly main: Node
  /** The new values of the registers that change. */
  readonly a: Node | undefined
  readonly b: Node | undefined
  readonly c: Node | undefined
  readonly d: Node | undefined
  readonly stores: Stores | undefined
  readonly tested: Node | undefined
  readonly signs: Sign
  readonly target: Node | undefined
  /** Where the run goes on unless it jumps to `target`. */
  readonly onward: number
}

const blockOf = (effect: Effect, pc: number): Block => {
  const { length, registers, stores, tested, signs, target } = effect
  const [a, b, c, d] = registers.map((one, index) => (one === REGISTERS[index] ? undefined : one))
  const sure = signs === Sign.Any ? wordIn(target) : undefined
  return {
    length,
    bits: makeBy(length, (offset) => bitOf(pc + offset)).reduce((x, y) => x | y),
    main: rootsOf(effect).reduce((most, one) => (one.cost >= most.cost ? one : most)),
    a,
    b,
    c,
    d,
    stores: stores.reduceRight<Stores | undefined>(
      (next, { cell, value }) => ({ cell, value, next }),
      undefined,
    ),
    tested,
    signs,
    target: sure === undefined ? target : undefined,
    onward: sure ?? pc + length,
  }
}

/** The effect of an instruction that only the definition can run. */
const OPAQUE: Effect = { ...NO_EFFECT, length: 1, target: UNKNOWN }

/** By the address at which each starts. One starts at each leader, and after each jump. */
export const blocksOf = (
  layout: Layout,
  instructions: ReadonlyArray<Lifted>,
  isLeader: (pc: number) => boolean,
): ReadonlyArray<Block | undefined> => {
  const [, ...soFar] = scanLeft(OPAQUE, (before: Effect, pc: number) => {
    const lifted = instructions[pc] ?? {}
    const isOpen = !before.target && before.length < LONGEST_PIECE && !isLeader(pc)
    return (
      (isOpen && compose(layout, before, lifted)) || (compose(layout, NO_EFFECT, lifted) ?? OPAQUE)
    )
  })([...instructions.keys()])
  return soFar.flatMap((effect, last) =>
    (soFar[last + 1]?.length ?? 1) > 1
      ? []
      : makeBy(effect.length, (offset) =>
          offset === 0 ? blockOf(effect, last + 1 - effect.length) : undefined,
        ),
  )
}
