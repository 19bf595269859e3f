/** What a thread passes on beside the stack and the memory. It changes seldom, so it is one object. */

import type { Armed } from '../../../../core/run/threading'
import * as Stack from '../../../../core/state/stack'
import { FRAME_SIZE, STACK, toWord } from '../../layout'
import type { Hack, Pointers } from '../state'
import type { Values } from './expressions'

export interface Context extends Pointers {
  readonly calls: Values
  readonly barriers: Armed<Hack>
}

/** Every context is made here, and never by a spread, so that V8 sees one kind of object. */
const context = (
  local: number,
  argument: number,
  self: number,
  that: number,
  calls: Values,
  barriers: Armed<Hack>,
): Context => ({ local, argument, this: self, that, calls, barriers })

/** The context of a state. */
export const contextOf = ({ pointers, calls }: Hack, barriers: Armed<Hack>): Context =>
  context(pointers.local, pointers.argument, pointers.this, pointers.that, calls, barriers)

/** The context with new values of THIS and THAT. */
export const pointing = (old: Context, self: number, that: number): Context =>
  context(old.local, old.argument, self, that, old.calls, old.barriers)

/** The stack with the frame that a call from `site` saves. */
export const pushFrame = (stack: Values, site: number, caller: Context): Values => {
  const size = Stack.size(stack)
  const address = { top: toWord(site + 1), rest: stack, size: size + 1 }
  const local = { top: caller.local, rest: address, size: size + 2 }
  const argument = { top: caller.argument, rest: local, size: size + 3 }
  const self = { top: caller.this, rest: argument, size: size + 4 }
  return { top: caller.that, rest: self, size: size + 5 }
}

/** The context of a function that is called from `site`, with `count` arguments on top of `stack`. */
export const inCallee = (
  caller: Context,
  site: number,
  stack: Values,
  count: number,
  self: number,
): Context => {
  const top = STACK.first + Stack.size(stack)
  const calls = Stack.push(caller.calls, site)
  return context(top + FRAME_SIZE, top - count, self, caller.that, calls, caller.barriers)
}

/** The context that the frame on top of a stack has saved, if that frame is whole. */
export const inCaller = ({ calls, barriers }: Context, that: Values): Context | undefined => {
  const self = that?.rest
  const argument = self?.rest
  const local = argument?.rest
  return that === undefined || self === undefined || argument === undefined || local === undefined
    ? undefined
    : context(local.top, argument.top, self.top, that.top, calls?.rest, barriers)
}
