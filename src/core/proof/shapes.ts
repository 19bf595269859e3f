/** What is so at an address whatever the values are: the height of the stack, and what is set. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { is, Map, Set, Stack } from 'immutable'
import { jumpsOf, successorsOf } from '../lifted/code'
import type { Lifted } from '../lifted/form'
import type { SymbolicProgram } from './step'
import { memoryOf, type SymbolicState } from './symbolic'
import * as T from './terms'

interface Shape {
  /** Absent if it depends on the way there. */
  readonly height: number | undefined
  /** The registers that are set on every way there. */
  readonly set: Set<number>
}

const after = ({ height, set }: Shape, { growth = 0, writes = [] }: Lifted): Shape => ({
  height: height === undefined ? undefined : height + growth,
  set: set.union(writes.flatMap(({ place }) => (place.kind === 'register' ? [place.index] : []))),
})

const common = (a: Shape, b: Shape): Shape => ({
  height: a.height === b.height ? a.height : undefined,
  set: a.set.intersect(b.set),
})

/** Follows the jumps, and weakens each shape until it holds for every way to its address. */
const shapesFrom = ({ code }: SymbolicProgram, entry: number, first: Shape): Map<number, Shape> =>
  tailRec(
    { shapes: Map<number, Shape>(), todo: Stack([[entry, first] as const]) },
    ({ shapes, todo }) => {
      const [pc, arriving] = todo.peek() ?? []
      if (pc === undefined || arriving === undefined) return E.right(shapes)
      const [known, lifted] = [shapes.get(pc), code.at(pc)]
      const shape = common(arriving, known ?? arriving)
      const isNew = !known || known.height !== shape.height || !is(known.set, shape.set)
      const onward =
        isNew && lifted
          ? successorsOf(lifted, pc).map((to) => [to, after(shape, lifted)] as const)
          : []
      return E.left({ shapes: shapes.set(pc, shape), todo: todo.pop().pushAll(onward) })
    },
  )

/** For a run that starts at `entry`: a state of new variables that stands for any at an address. */
export const anyStateAt = (
  program: SymbolicProgram,
  entry: number,
  start: SymbolicState,
): ((pc: number) => SymbolicState) => {
  const { lifting, code } = program
  const { wordSize } = lifting
  const set = Set(start.registers.flatMap(({ exists }, index) => (exists === true ? [index] : [])))
  const shapes =
    code.isEntry(entry) && jumpsOf(code) && typeof start.height === 'bigint'
      ? shapesFrom(program, entry, { height: Number(start.height), set })
      : Map<number, Shape>()
  return (pc) => {
    const shape = shapes.get(pc, { height: lifting.stack ? undefined : 0, set })
    return {
      registers: lifting.names.map((_, index) => ({
        exists: shape.set.has(index) || T.fresh('truth'),
        value: T.fresh('integer', wordSize),
      })),
      memory: memoryOf(T.fresh('array', wordSize)),
      stack: memoryOf(T.fresh('array', wordSize)),
      height: shape.height === undefined ? T.fresh('integer') : BigInt(shape.height),
    }
  }
}
