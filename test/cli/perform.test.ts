import { perform } from '../../src/cli/terminal/perform'
import * as W from '../../src/core/run/work'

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
