import { runInForeground, silently } from '../../src/cli/terminal/foreground'
import { paintFor } from '../../src/cli/terminal/printing'
import { clearProgress, showProgress, startProgress } from '../../src/cli/terminal/progress'
import { start } from '../../src/core/run/events'
import { runFrom } from '../../src/core/run/run'
import { load } from '../support/load'

afterEach(() => jest.restoreAllMocks())

test.each([
  [true, {}, '\x1b[1;31mno\x1b[0m'],
  [true, { NO_COLOR: '' }, '\x1b[1;31mno\x1b[0m'],
  [true, { NO_COLOR: '1' }, 'no'],
  [true, { TERM: 'dumb' }, 'no'],
  [false, {}, 'no'],
])('colour, with terminal %s and %j', (isTTY, env, painted) => {
  jest.replaceProperty(process, 'env', env)
  expect(paintFor({ isTTY })('error', 'no')).toBe(painted)
})

test.each([
  [true, ['\r2 steps (Ctrl-C stops)\x1b[K', '\r\x1b[K']],
  [false, []],
])('progress waits, shows and is wiped, with terminal %s', (isTTY, expected) => {
  const written = []
  jest.replaceProperty(process, 'env', {})
  jest
    .spyOn(process, 'stderr', 'get')
    .mockReturnValue({ isTTY, write: (text) => written.push(text) })
  const clock = jest.spyOn(Date, 'now').mockReturnValue(0)
  const early = showProgress(startProgress(), '1 step')
  clock.mockReturnValue(1000)
  clearProgress(showProgress(showProgress(early, '2 steps'), '3 steps'))
  expect(written).toEqual(expected)
})

test('a Ctrl-C during the last time slice of a run is not lost', async () => {
  const setup = load('svm', 'nop')
  const job = await runInForeground({ setup, run: runFrom(start(setup)) }, Infinity, (...given) => {
    setImmediate(() => process.emit('SIGINT'))
    return silently(...given)
  })
  expect(job).toMatchObject({ interrupted: true, run: { outcome: { status: 'halted' } } })
})
