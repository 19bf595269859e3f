import { debugging, lines, STUCK } from './support'

/** Line 3 is next at steps 2, 6, 10, 14 and 18. */
const FIVE_ROUNDS = lines('mov reg2 5', '#again', 'add reg1 1', 'sub reg2 1', 'jc again reg2')

const stepAfter = (...commands) => {
  const debug = debugging('svm', FIVE_ROUNDS)
  debug.type('break 3', ...commands)
  return debug.step
}

test.each([
  [['continue 3'], 10],
  [['continue 9'], 21],
  [['goto end', 'reverse-continue 2'], 14],
  [['goto end', 'rc 9'], 0],
  [['ignore 1 2', 'continue'], 10],
  [['ignore 1 2', 'continue', 'continue'], 14],
  [['ignore 1 1', 'continue 2'], 10],
  [['ignore 1 2', 'ignore 1 0', 'continue'], 2],
  [['goto end', 'ignore 1 1', 'rc'], 14],
  [['watch reg2', 'continue 4'], 6],
])('%j ends at step %d', (commands, step) => {
  expect(stepAfter(...commands)).toBe(step)
})

test('a count goes round an endless loop that many times', () => {
  const debug = debugging('svm', STUCK)
  debug.type('break 3', 'continue 50')
  expect(debug.step).toBe(100)
})

test.each([
  ['ignore 7 1', /7/],
  ['ignore 1', /ignore N COUNT/],
  ['continue 0', /0/],
  ['undo', /try 'reverse-step'/],
  ['source commands.txt', /svm debug FILE < COMMANDS/],
])('%s is refused', (command, says) => {
  expect(debugging('svm', FIVE_ROUNDS).type('break 3', command)).toEqual([
    expect.stringMatching(new RegExp(`^error: .*${says.source}`)),
  ])
})

test('a step says whether its jump was taken, and on what', () => {
  const debug = debugging('svm', FIVE_ROUNDS)
  expect(debug.type('goto 4', 'step')[1]).toMatch(/jc again reg2 +taken, on reg2 = 4$/)
  expect(debug.type('goto end', 'reverse-step')[1]).toMatch(/ not taken, on reg2 = 0$/)
})
