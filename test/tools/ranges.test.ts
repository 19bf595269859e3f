import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'
import { debugging, lines, reopened } from './support'

const SWAP = lines('mov reg1 [1]', 'mov [1] [3]', 'mov [3] reg1', 'mov [4] 1')

const run = (text, ...args) => {
  const { stdout, stderr, status } = svm([args[0], 'p.svm', ...args.slice(1)], {
    cwd: folderWith({ 'p.svm': text }),
  })
  return { status, text: stdout + stderr }
}

const tested = (...directives) => run(lines(SWAP, ...directives.map((one) => `// ${one}`)), 'test')

// prettier-ignore
test.each([
  ['[1..3] = 6 5 4', true], ['[1..3] = 6, 5, 4', true], ['[5..9] = 0', true], ['[1..3] > 3', true],
  ['[1..3] = 6 5 5', false], ['[1..3] > 4', false],
  ['steps <= 4', true], ['steps < 4', false], ['reg1 != 0', true], ['reg1 != 4', false],
  ['reg1 >= 4.0', true], ['reg1 = 4.0', false], ['[1] > reg1', true], ['[3] == reg1', true], ['[2] = reg1', false],
])('expect %s is %s', (claim, holds) => {
  expect(tested('given [1..3] = 4 5 6', `expect ${claim}`).status).toBe(holds ? 0 : 1)
})

test.each([
  ['expect [1..3] = 6 0 4', 'expected [1..3] = 6 0 4, found 6 5 4'],
  ['expect [1..3] = 6 0 4', 'the first to fail is [2]: expected 0, found 5'],
  ['expect steps < 4', 'expected steps < 4, found 4'],
  ['expect [1..3] = 1 2', "'[1..3]' has 3 cells, found 2 values"],
  ['given [99..100] = 1', 'outside the memory'],
])('%s says: %s', (directive, says) => {
  expect(tested('given [1..3] = 4 5 6', 'expect halts', directive)).toEqual({
    status: 1,
    text: expect.stringContaining(says),
  })
})

test('--set and --only take a range', () => {
  const { text } = run(SWAP, 'trace', '--set', '[1..3]=4 5 6', '--only', '[0..3]')
  expect(text.match(/\[\d\]: .*/g)).toEqual(['[1]: 4 -> 6', '[3]: 6 -> 4'])
})

test('set, watch and history take a range', () => {
  const debug = debugging('svm', SWAP)
  debug.type('set [1..3]=4 5 6', 'watch [2..4]', 'continue')
  expect(debug.step).toBe(3)
  debug.type('continue')
  expect(debug.step).toBe(4)
  expect(debug.type('history [3..4]').map((line) => /\[\d\]: .*/.exec(line)[0])).toEqual([
    '[3]: 0 -> 6',
    '[3]: 6 -> 4',
    '[4]: 0 -> 1',
  ])
})

test('a recording of version 3 opens whole', () => {
  const debug = reopened(readFileSync(join(__dirname, '../fixtures/v3-ranges.json'), 'utf8'))
  expect([debug.step, ...debug.type('info'), ...debug.type('print [1..4]')]).toEqual([
    14,
    'breakpoint 1 at largest.svm:7, after 3 more hits: jeq larger reg2',
    'watchpoint 2 on [0..2]',
    'edit 1 at step 14: set [1..2]=4 5',
    ...['[1] = 4', '[2] = 5', '[3] = 4', '[4] = 5'],
  ])
})

test.each([
  ['break 2', 1],
  ['watch [1..2]', 3],
  ['set [1..2]=1', 3],
  ['break 2\nignore 1 1', 3],
])('after %j, a recording has version %d', (commands, version) => {
  const cwd = folderWith({ 'p.svm': SWAP })
  svm(['debug', 'p.svm'], { cwd, input: `${commands}\nsave r.json\n` })
  expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')).version).toBe(version)
})
