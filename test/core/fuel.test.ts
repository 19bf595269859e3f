import { withFuel } from '../../src/core/run/fuel'
import { runToEnd } from '../../src/core/run/run'
import { setUp } from '../../src/core/run/setup'
import { running } from '../../src/core/run/time-slices'
import * as W from '../../src/core/run/work'
import { makeSource } from '../../src/core/source/source'
import { machines } from '../../src/machines'
import { classroom } from '../cli/classroom'
import { full } from '../support/full'
import { unwrap } from '../support/load'
import { lines } from '../tools/support'

const setupOf = (name, file, text, options = {}) =>
  unwrap(
    setUp(
      machines.find((one) => one.name === name),
      [makeSource(file, text)],
      options,
    ),
  )

/** Does some commands for each count down to 1. */
const repeating = (count, ...commands) =>
  lines(
    'function Main.main 1',
    `push constant ${count}`,
    'pop local 0',
    'label again',
    ...commands,
    'push local 0',
    'push constant 1',
    'sub',
    'pop local 0',
    'push local 0',
    'if-goto again',
    'push constant 0',
    'return',
  )

const calling = (name, ...words) => [
  ...words.map((word) => `push constant ${word}`),
  `call ${name} ${words.length}`,
  'pop temp 0',
]

const CIRCLE = calling('Screen.drawCircle', 256, 128, 100)

const FIBONACCI =
  '[push(0), store(a), push(1), store(b), load(a), load(b), add, load(b), store(a), store(b), jmp(-6)]'

test.each([
  ['draws', setupOf('hack', 'Main.vm', repeating(30000, ...CIRCLE))],
  ['searches the heap', setupOf('hack', 'Main.vm', repeating(4000, ...calling('Array.new', 1)))],
  ['adds large integers', setupOf('minila', 'p.minila', FIBONACCI)],
])('a run that %s for long is cut off', (_, setup) => {
  const { status, steps } = W.finish(running(withFuel(20_000, setup)))
  expect([status, steps < 200_000]).toEqual(['limit', true])
})

test.each(['definition', 'fast'])('enough fuel changes no step and no state: %s', (engine) => {
  const setup = setupOf('hack', 'Main.vm', repeating(3, ...CIRCLE), { engine })
  const [end, plain] = [W.finish(running(withFuel(20_000, setup))), runToEnd(setup)]
  expect([end.status, end.steps]).toEqual(['halted', plain.steps])
  expect(setup.program.same(end.state, plain.state)).toBe(true)
})

full.test('a student who draws without end gets a check, and the next a mark', () => {
  const { submissions } = classroom('Main.rubric', 'case 1 x\nexpect halts', '', {
    'a/Main.vm': repeating(30000, ...CIRCLE),
    'b/Main.vm': repeating(100, ...CIRCLE),
  }).json()
  expect(submissions).toMatchObject([
    {
      score: 0,
      status: 'check',
      reasons: [expect.stringContaining('as much work as marking allows')],
    },
    { score: 1, status: 'marked' },
  ])
})

full.test('under a model answer too, integers that grow without end get a check', () => {
  const rubric = 'case 1 x\nlike in/model.minila --observe a'
  const files = { 'model.minila': '[push(5), store(a), quit]', 'a.minila': FIBONACCI }
  expect(classroom('p.rubric', rubric, '', files).json().submissions).toMatchObject([
    { score: 0, status: 'check' },
  ])
})
