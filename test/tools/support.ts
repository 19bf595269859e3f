import { machines } from '../../src/machines/index'
import { eventIn, linesIn } from '../../src/tools/debugger/events'
import { interpret, perform } from '../../src/tools/debugger/execute'
import { restore } from '../../src/tools/debugger/recording'
import { isBusy, makeDebugger } from '../../src/tools/debugger/state'
import { load, unwrap } from '../support/load'

export const lines = (...all) => all.join('\n')

/** Counts reg1 down from 3, and divides by it: a fault at step 14. */
export const COUNTDOWN = lines(
  'mov reg1 3',
  '#again',
  'add reg2 reg1',
  'sub reg1 1',
  'jc again reg1',
  'mov [4] reg2',
  'div reg2 reg1',
)

export const ENDLESS = lines('mov reg2 7', '#more', 'add reg1 1', 'jmp more')
export const STUCK = lines('mov reg1 1', '#here', 'jmp here')
export const ECHO = lines('ILAB "again"', 'IREAD', 'IWRITE', 'IJMP "again"')

/** Three `INC x`, and a handler on line 1 that copies x to y. */
export const TICKS = lines(
  'MOV copy q1',
  'INC x',
  'INC x',
  'INC x',
  'HLT',
  '#copy',
  'MOV x y',
  'RET',
)

/** The sum of 1 to 3 by recursion, in `static 0`. */
export const SUM = {
  'Main.vm': lines(
    'function Main.sum 1',
    'push argument 0',
    'if-goto more',
    'push constant 0',
    'return',
    'label more',
    'push argument 0',
    'push constant 1',
    'sub',
    'call Main.sum 1',
    'pop local 0',
    'push local 0',
    'push argument 0',
    'add',
    'return',
  ),
  'Sys.vm': lines(
    'function Sys.init 0',
    'push constant 3',
    'call Main.sum 1',
    'pop static 0',
    'label end',
    'goto end',
  ),
}

/** Resumes a command until it is done or waits for input, and gives all of its events. */
export const settle = ([debug, first]) => {
  const all = [...first]
  while (isBusy(debug)) {
    const [next, events] = perform(debug, { kind: 'resume' })
    debug = next
    all.push(...events)
  }
  return [debug, all]
}

export const execute = (debug, command) => settle(perform(debug, command))

const shown = (events) => {
  const refusal = eventIn(events, 'refused')
  return [...linesIn(events), ...(refusal ? [`error: ${refusal.message}`] : [])]
}

/** A debugger that a test types at. `type` gives what its last command printed. */
const sitAt = (debug, greeting = []) => ({
  debug,
  greeting,
  type(...commands) {
    let output
    for (const command of commands) [this.debug, output] = settle(interpret(this.debug, command))
    return shown(output)
  },
  get step() {
    return this.debug.here.steps
  },
})

export const debugging = (name, source, options) => sitAt(makeDebugger(load(name, source, options)))

export const reopened = (text, maxSteps) => {
  const restored = unwrap(restore(machines, 'saved.json', text, maxSteps))
  const [debug, output] = settle([restored, []])
  return sitAt(debug, shown(output))
}
