import * as E from 'fp-ts/Either'
import type { Result } from '../../../core/errors/error'
import { stackUnderflow } from '../../../core/errors/faults'
import { withHint } from '../../../core/errors/invalid'
import * as Stack from '../../../core/state/stack'
import { call, enter, halt, leave, type Step } from './calls'
import { leavesStack } from './faults'
import { isIn, STACK, toWord } from '../layout'
import type { Linked, Scope } from './link'
import { boot, callBuiltIn, finish, returnFrom, type Functions } from '../os/perform'
import { peek, poke, stackPointer } from './ram'
import { cellOf } from './segments'
import { updated, type Hack, type Mode } from './state'
import type { Command, Segment, Stored } from './syntax'

/** The command table. `y` is the top of the stack, and `x` lies below it. */
// prettier-ignore
const meaning = (command: Command<number>, scope: Scope, address: number, callees: Functions): Step => {
  switch (command.op) {
    case 'push':     return pushFrom(command.segment, command.index, scope)
    case 'pop':      return popTo(command.segment, command.index, scope)
    case 'add':      return binary((x, y) => toWord(x + y))
    case 'sub':      return binary((x, y) => toWord(x - y))
    case 'neg':      return unary((y) => toWord(-y))
    case 'eq':       return binary((x, y) => truth(x === y))
    case 'gt':       return binary((x, y) => truth(x > y))
    case 'lt':       return binary((x, y) => truth(x < y))
    case 'and':      return binary((x, y) => x & y)
    case 'or':       return binary((x, y) => x | y)
    case 'not':      return unary((y) => ~y)
    case 'goto':     return command.to === address ? halt : jump(command.to, command.lands)
    case 'if-goto':  return jumpIf(command.to, command.lands)
    case 'function': return scope.isBare && scope.name === 'Sys.halt' ? haltOnEntering : enter(scope.name, command.count)
    case 'call':     return call(command.to, command.count)
    case 'built-in': return callBuiltIn(callees, command.name, command.builtIn)
    case 'bad-call': return () => E.left(withHint(command.problem))
    case 'return':   return (state) => state.os.callers ? finish(callees, state, returnFrom(state)) : leave(state)
  }
}

/** The step of a whole program. */
export const stepOf = ({ commands, callees }: Linked): Step => {
  const steps = commands
    .toArray()
    .map(({ command, scope }, address) => meaning(command, scope, address, callees))
  return (state) => {
    const { mode, pc } = state
    if (mode === 'booting') return finish(callees, state, boot(callees, state))
    // A run that starts at a label may have its first function just behind it.
    if (mode === 'on-label')
      return E.right({
        ...state,
        mode: pc === 0 && commands.first()?.command.op === 'function' ? 'entering' : 'running',
      })
    return steps[pc]?.(state) ?? E.right(state)
  }
}

const haltOnEntering: Step = (state) => E.flatMap(enter('Sys.halt', 0)(state), () => halt(state))

const truth = (holds: boolean): number => (holds ? -1 : 0)

const next = (state: Hack, stack: Stack.Stack<number>): Result<Hack> =>
  E.right(updated(state, stack, state.pc + 1))

const push = (state: Hack, value: number): Result<Hack> =>
  stackPointer(state.stack) < STACK.last
    ? next(state, Stack.push(state.stack, value))
    : leavesStack(STACK.last + 1)

const pushFrom = (segment: Segment, index: number, scope: Scope): Step => {
  if (segment === 'constant') return (state) => push(state, index)
  const cell = cellOf('push', segment, index, scope)
  return (state) => {
    const address = cell.address(state)
    return address === undefined ? cell.fault(state) : push(state, peek(state, address))
  }
}

const popTo = (segment: Stored, index: number, scope: Scope): Step => {
  const cell = cellOf('pop', segment, index, scope)
  return (state) => {
    const { stack } = state
    if (stack === undefined) return stackUnderflow(1, 0)
    const address = cell.address(state)
    if (address === undefined) return cell.fault(state)
    if (address === 0 && !isIn(STACK, stack.top)) return leavesStack(stack.top)
    return E.right(poke(state, stack.rest, address, stack.top, state.pc + 1))
  }
}

const unary =
  (operator: (y: number) => number): Step =>
  (state) =>
    state.stack
      ? next(state, Stack.push(state.stack.rest, operator(state.stack.top)))
      : stackUnderflow(1, 0)

const binary =
  (operator: (x: number, y: number) => number): Step =>
  (state) => {
    const { stack } = state
    return stack?.rest
      ? next(state, Stack.push(stack.rest.rest, operator(stack.rest.top, stack.top)))
      : stackUnderflow(2, Stack.size(stack))
  }

const land = (state: Hack, stack: Stack.Stack<number>, pc: number, mode?: Mode): Result<Hack> =>
  E.right(mode ? { ...state, stack, mode, pc } : updated(state, stack, pc))

const jump =
  (address: number, mode?: Mode): Step =>
  (state) =>
    land(state, state.stack, address, mode)

const jumpIf =
  (address: number, mode?: Mode): Step =>
  (state) => {
    const { stack } = state
    if (stack === undefined) return stackUnderflow(1, 0)
    return stack.top === 0 ? next(state, stack.rest) : land(state, stack.rest, address, mode)
  }
