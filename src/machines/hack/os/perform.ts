/**
 * Runs built-ins, an action at a time. All of that is one step of the machine, which ends when a
 * function of the user's is called or returned to.
 */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import type { Map } from 'immutable'
import type { Result } from '../../../core/errors/error'
import { MAX_OUTPUT_CHARACTERS } from '../../../core/errors/limits'
import * as Memory from '../../../core/state/memory'
import * as Stack from '../../../core/state/stack'
import { HEAP, RAM, STACK, toWord } from '../layout'
import { call, halt, leave, type Step } from '../vm/calls'
import { leavesStack } from '../vm/faults'
import { stackPointer } from '../vm/ram'
import type { Hack } from '../vm/state'
import { BLAMED, noKeys, notDefined, osError, outOfFuel, outOfReach, outputIsFull } from './errors'
import { give, type BuiltIn, type Routine, type Stroke } from './routine'
import { IN_BUILT_IN, type Caller, type Os } from './state'

/** What each name means in a program: the address of the user's function, or a built-in. */
export type Functions = Map<string, number | BuiltIn>

/** A built-in, partway through its work. */
export interface Partway {
  readonly state: Hack
  readonly name: string
  readonly heard: Caller['heard']
  readonly routine: Routine
}

/** More work, or the end of the step. A halt leaves the state as the step found it. */
export type Onward = E.Either<Partway, Result<Hack> | 'halt'>

/** Naming each field is far quicker than a spread. */
const changed = (
  { stack: held, pointers, calls, mode, pc }: Hack,
  memory: Hack['memory'],
  os: Os,
  stack = held,
): Hack => ({ stack, pointers, memory, calls, mode, pc, os })

const hearing = (state: Hack, { name, heard, resume }: Caller, word: number): Onward =>
  E.left({ state, name, heard: Stack.push(heard, word), routine: resume(word) })

/** Calls a built-in on the arguments that are on the stack. */
export const enter = (state: Hack, name: string, builtIn: BuiltIn): Onward => {
  const count = builtIn.length
  const called = call(state.pc, count)(state)
  if (E.isLeft(called)) return E.right(called)
  const words = makeBy(count, (index) => Stack.get(state.stack, count - 1 - index) ?? 0)
  const heard = Stack.pushAll(Stack.empty, words)
  return E.left({ state: called.right, name, heard, routine: builtIn(...words) })
}

/** Returns through the frame below LCL. If a built-in made that call, it goes on. */
export const returnFrom = (state: Hack): Onward => {
  const left = leave(state)
  const { callers, devices, fuel } = state.os
  if (E.isLeft(left) || state.calls?.top !== IN_BUILT_IN || callers === undefined)
    return E.right(left)
  const { stack, memory, pc, mode } = left.right
  if (mode === 'halted') return E.right(left)
  const os = { devices, callers: callers.rest, fuel }
  // The user's function may have overwritten its return address.
  return pc === IN_BUILT_IN + 1 && stack
    ? hearing(changed(left.right, memory, os, stack.rest), callers.top, stack.top)
    : E.right(E.right(changed(left.right, memory, os)))
}

const isInReach = (address: number): boolean => address >= HEAP.first && address <= RAM.last

const stroked = (memory: Hack['memory'], { address, mask, bits }: Stroke): Hack['memory'] =>
  Memory.set(memory, address, toWord((Memory.get(memory, address) & ~mask) | bits))

/** What takes long is drawing many words, or reading many, as in a search of the heap. */
const burn = (os: Os, work: number): Os =>
  os.fuel === undefined ? os : { devices: os.devices, callers: os.callers, fuel: os.fuel - work }

/** Does one action. */
export const advance = (functions: Functions, { state, name, heard, routine }: Partway): Onward => {
  const { stack, memory, os } = state
  const goOn = (next: Hack, rest: Routine): Onward =>
    E.left({ state: next, name, heard, routine: rest })
  switch (routine.kind) {
    case 'give':
      return returnFrom(changed(state, memory, os, Stack.push(stack, toWord(routine.word))))
    case 'give-sp':
      return goOn(state, give(stackPointer(stack)))
    case 'read':
      return isInReach(routine.address)
        ? hearing(
            os.fuel === undefined ? state : changed(state, memory, burn(os, 1)),
            { name, heard, resume: routine.resume },
            Memory.get(memory, routine.address),
          )
        : E.right(outOfReach(functions, name, 'read', routine.address))
    case 'write': {
      const { address, word, next } = routine
      return isInReach(address)
        ? goOn(changed(state, Memory.set(memory, address, toWord(word)), os), next)
        : E.right(outOfReach(functions, name, 'write', address))
    }
    case 'draw': {
      const { devices, strokes } = routine.drawing(os.devices)
      const drawn = changed(
        state,
        strokes.reduce(stroked, memory),
        burn({ ...os, devices }, strokes.length),
      )
      return devices.length > MAX_OUTPUT_CHARACTERS
        ? E.right(outputIsFull())
        : goOn(drawn, routine.next)
    }
    case 'take-key': {
      const { typed } = os.devices
      if (typed === '') return E.right(noKeys(name))
      const taken = changed(state, memory, {
        ...os,
        devices: { ...os.devices, typed: typed.slice(1) },
      })
      return hearing(taken, { name, heard, resume: routine.resume }, toWord(typed.charCodeAt(0)))
    }
    case 'invoke': {
      const callee = functions.get(routine.name)
      if (callee === undefined) return E.right(notDefined(name, routine.name))
      const loaded = Stack.pushAll(stack, routine.words.map(toWord))
      if (stackPointer(loaded) > STACK.last) return E.right(leavesStack(stackPointer(loaded)))
      const callers = Stack.push(os.callers, { name, heard, resume: routine.resume })
      const calling = changed({ ...state, pc: IN_BUILT_IN }, memory, { ...os, callers }, loaded)
      return typeof callee === 'number'
        ? E.right(call(callee, routine.words.length)(calling))
        : enter(calling, routine.name, callee)
    }
    case 'fault':
      return E.right(osError(routine.code))
    case 'halt':
      return E.right('halt')
  }
}

/** Does the rest of a step that began in a state. */
export const finish = (functions: Functions, state: Hack, first: Onward): Result<Hack> => {
  if (state.os.fuel !== undefined && state.os.fuel <= 0) return outOfFuel()
  const end = E.isRight(first)
    ? first.right
    : tailRec(first.left, (work: Partway) => advance(functions, work))
  return end === 'halt' ? halt(state) : end
}

/** The step of a `call` of a built-in. A fault shows the arguments, and blames one if it can. */
export const callBuiltIn =
  (functions: Functions, name: string, builtIn: BuiltIn): Step =>
  (state) => {
    const result = finish(functions, state, enter(state, name, builtIn))
    if (E.isRight(result) || !['os-error', 'address-range'].includes(result.left.code))
      return result
    const isNull = result.left.code === 'address-range' && !/\.(new|alloc)$/.test(name)
    const blamed = isNull ? 0 : result.left.code === 'os-error' ? BLAMED[name] : undefined
    const words = Stack.toArray(state.stack, builtIn.length).toReversed()
    const depth = words.length - 1 - (blamed ?? Infinity)
    return E.left({
      ...result.left,
      note: `the call is ${name}(${words.join(', ')})`,
      culprit: depth >= 0 ? `stack[${depth}]` : undefined,
    })
  }

/** The hidden `call Sys.init 0`. It never returns, so it is not among the calls in progress. */
export const boot = (functions: Functions, state: Hack): Onward => {
  const init = functions.get('Sys.init')
  return typeof init === 'function'
    ? E.mapLeft((work: Partway) => ({ ...work, state: { ...work.state, calls: state.calls } }))(
        enter({ ...state, pc: IN_BUILT_IN }, 'Sys.init', init),
      )
    : E.right(notDefined('the start', 'Sys.init'))
}
