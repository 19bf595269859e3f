import { runUntil, start } from '../../src/core/run/events'
import { timeSliceOf } from '../../src/core/run/time-slices'
import { record } from '../../src/tools/debugger/recording'
import { load } from '../support/load'
import { debugging, ENDLESS, lines, reopened, STUCK } from './support'

const ADDER = lines('IPUSH 7', 'IPUSH 8', 'IREAD', 'IADD', 'IHALT')

describe('where a move waits for input', () => {
  test('a question is answered', () => {
    const session = debugging('stack', ADDER)
    expect(session.type('c', 'why stack[1]').join('\n')).toContain('got its value at step 1')
    expect(session.debug.awaitsInput).toBe(false)
  })

  test('a move back with a watchpoint set goes back', () => {
    expect(debugging('stack', ADDER).type('watch [0]', 'c', 'rs', 'when')).toEqual(['step 1'])
    expect(debugging('stack', ADDER).type('watch [0]', 'c', 'rc', 'when')).toEqual(['step 0'])
  })

  test('a value typed after a question is still read', () => {
    const session = debugging('stack', ADDER)
    expect(session.type('c', 'when', '5', 'print stack[0]')).toEqual(['stack[0] = 5'])
  })
})

test.each([
  ['svm', STUCK, ['c'], 'loops'],
  ['svm', 'nop\ndiv reg1 0', ['s'], 'paused'],
  ['svm', 'nop\ndiv reg1 0', ['c'], 'fault'],
  ['stack', ADDER, ['c'], 'asking'],
])('a recording of %s %j after %j reopens as %s', (machine, source, commands, status) => {
  const session = debugging(machine, source)
  session.type(...commands)
  const { here } = reopened(record(session.debug)).debug
  expect([here.status, here.steps]).toEqual([status, session.debug.here.steps])
})

test('why names an edit that put the old value back', () => {
  expect(debugging('svm', ENDLESS).type('goto 3', 'set reg1=0', 'why reg1')).toEqual([
    'reg1 last changed at step 3, from 1 to 0',
    '  by an edit: set reg1=0',
  ])
})

test.each([
  [
    'minila',
    `[push(1), store(x), ${'push(0), store(y), '.repeat(3)} jmp(-6)]`,
    `[push(${'9'.repeat(100_000)}), store(x), jmp(0)]`,
  ],
  ['stack', '[ILAB "a"; IJMP "a"; ILOAD 1]', '[ILAB "a"; IJMP "a"; ILOAD 100000]'],
])('slices of %s are short where steps are slow', (machine, quick, slow) => {
  const [long, short] = [quick, slow].map((source) => {
    const setup = load(machine, source, { stack: 200_000 })
    return timeSliceOf(setup, runUntil(setup, start(setup), 10_000))
  })
  expect(short).toBeLessThan(long / 100)
})
