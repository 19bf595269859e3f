/** The command table once more, as effects on words. A law holds it to the definition. */

import * as L from '../../core/lifted/form'
import type { Context } from './instructions'
import { lookUp, type Minila } from './state'
import type { Command } from './syntax'

const [x, y] = [L.entry(1), L.entry(0)]

const push = (value: L.Expression): L.Lifted => ({
  writes: [L.assign(L.entry(-1), value)],
  growth: 1,
})

const binary = (value: L.Expression): L.Lifted => ({ writes: [L.assign(x, value)], growth: -1 })

const isTrue = (value: L.Expression): L.Condition => L.is(value, '!=', 0)

const truthOf = (holds: L.Condition): L.Expression => L.choose(holds, 1, 0)

// prettier-ignore
const lift = ({ slotOf }: Context, command: Command, pc: number): L.Lifted => {
  switch (command.op) {
    case 'push':  return push(L.constant(command.value))
    case 'load':  return push(L.register(slotOf(command.name)))
    case 'store': return { writes: [L.assign(L.register(slotOf(command.name)), y)], growth: -1 }
    case 'mone':  return { writes: [L.assign(y, L.operate('subtract', 0, y))] }
    case 'mul':   return binary(L.operate('multiply', x, y))
    case 'quo':   return binary(L.operate('divide', x, y))
    case 'rem':   return binary(L.operate('modulo', x, y))
    case 'add':   return binary(L.operate('add', x, y))
    case 'sub':   return binary(L.operate('subtract', x, y))
    case 'eq':    return binary(truthOf(L.is(x, '=', y)))
    case 'neq':   return binary(truthOf(L.is(x, '!=', y)))
    case 'lt':    return binary(truthOf(L.is(x, '<', y)))
    case 'gt':    return binary(truthOf(L.is(x, '>', y)))
    case 'and':   return binary(L.choose(isTrue(x), truthOf(isTrue(y)), 0))
    case 'or':    return binary(L.choose(isTrue(x), 1, truthOf(isTrue(y))))
    case 'jmp':   return { jump: { to: pc + command.offset } }
    case 'cjmp':  return { jump: { to: pc + command.offset, when: isTrue(y) }, growth: -1 }
    case 'quit':  return { halts: L.ALWAYS }
  }
}

/** Its integers have no limit, so it leaves out the fault `too-large`. */
export const liftingOf = (
  commands: ReadonlyArray<Command>,
  context: Context,
): L.Lifting<Minila> => ({
  length: commands.length,
  at: (pc) => {
    const command = commands[pc]
    return command ? lift(context, command, pc) : { fault: 'pc-range' }
  },
  names: context.names,
  named: ({ environment }, index) => lookUp(environment, index),
  stack: { limit: context.stackLimit, get: (state) => state.stack },
})
