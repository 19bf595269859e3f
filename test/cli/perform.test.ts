import * as E from 'fp-ts/Either'
import { perform } from '../../src/cli/terminal/perform'
import * as W from '../../src/core/run/work'

jest.mock('../../src/node/solver', () => ({
  startSolver: () => ({ terminate: () => {} }),
  consult: async (solver) => [undefined, solver],
}))

afterEach(() => jest.restoreAllMocks())

test('progress counts the seconds of all the queries, however short each is', async () => {
  const write = jest.fn()
  let now = 0
  jest.replaceProperty(process, 'env', {})
  jest.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY: true, write })
  jest.spyOn(Date, 'now').mockImplementation(() => now)
  jest.spyOn(performance, 'now').mockImplementation(() => now)
  const ask = () => E.left({ doing: 'proving', query: {}, resume: () => W.done((now += 900)) })
  await perform(W.traverse([1, 2, 3], ask))
  expect(write).toHaveBeenCalledWith(expect.stringContaining('proving: 2 seconds'))
})

test('work that pauses is done to its end', async () => {
  expect(await perform(W.traverse([1, 2, 3], (n) => W.pause('', () => W.done(n * 2))))).toEqual([
    2, 4, 6,
  ])
})

test('Ctrl-C ends work that would go on for ever', async () => {
  const endless = (count) =>
    W.pause('', () => {
      if (count === 3) process.emit('SIGINT')
      return endless(count + 1)
    })
  expect(await perform(endless(0))).toBeUndefined()
})
