import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, node, ROOT } from '../support/cli'
import { full } from '../support/full'
import { workshop } from './support'

const { cwd, run } = workshop({
  'triple.svm': 'mul reg1 3',
  'thrice.svm': 'mov reg2 reg1\nadd reg1 reg1\nadd reg1 reg2',
  'below.svm': 'mul reg1 11\nsub reg1 5\ndiv reg1 7\ncmp reg1 1000\nand reg1 0',
  'above.svm': 'mul reg1 11\nsub reg1 5\ndiv reg1 7\ncmp reg1 1001\nand reg1 0',
  'float.svm': 'mul reg1 1.0',
  // These two are equal, but the solver needs far longer than a test to show it.
  'hard.svm': 'mod reg1 reg2',
  'harder.svm': 'mov reg3 reg1\ndiv reg3 reg2\nmul reg3 reg2\nsub reg1 reg3',
})

const json = (call) => {
  const { status, stdout } = run(`${call} --format json`)
  return { status, ...JSON.parse(stdout) }
}

test('a proof exits with 0', () => {
  expect(json('equiv triple.svm thrice.svm --prove --observe reg1')).toEqual({
    status: 0,
    version: 1,
    verdict: 'proved',
    method: 'following every path',
    bothEnd: true,
    varied: null,
    assumed: [],
    observed: ['reg1'],
  })
})

full.test('the solver finds a boundary that trials miss, and its calls show the difference', () => {
  const call = 'equiv below.svm above.svm'
  expect(json(call)).toMatchObject({ status: 0, verdict: 'not-found' })
  const { calls, ...result } = json(`${call} --prove`)
  expect(result).toMatchObject({ status: 1, verdict: 'differs', start: { reg1: '637' } })
  expect(calls.map((one) => json(one.replace('svm ', '')).registers.reg1)).toEqual(['1', '0'])
})

full.test.each([
  ['float.svm float.svm', /float.svm:1 uses a float/],
  ['hard.svm harder.svm --observe reg1 --timeout 0.5', /timeout of 0.5 seconds/],
])('%s is unknown, and exits with 3', (call, reason) => {
  expect(json(`equiv ${call} --prove`)).toMatchObject({
    status: 3,
    verdict: 'unknown',
    reason: expect.stringMatching(reason),
    hint: expect.any(String),
  })
})

test.each([
  ['--prove --assume reg1>1 --assume reg1<1', 'no start state meets the assumptions'],
  ['--assume reg1>1 --assume reg1<1', 'found no start state that meets the assumptions'],
  ['--assume reg1', '--assume: expected A OP B'],
  ['--assume reg7>1', "--assume: 'reg7' is not a location"],
  ['--prove --timeout 0', '--timeout: expected a number of seconds above 0'],
  ['--timeout 5', '--timeout is the time for a proof'],
])('%s is a wrong call', (flags, message) => {
  expect(run(`equiv triple.svm thrice.svm ${flags}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

full.test('without z3-solver, trials work and a proof says what is missing', () => {
  const home = folderWith()
  for (const part of ['dist', 'node_modules/fast-check', 'node_modules/pure-rand']) {
    cpSync(join(ROOT, part), join(home, part), { recursive: true })
  }
  const equiv = (...flags) =>
    node(
      [
        join(home, 'dist', 'svm.js'),
        'equiv',
        'triple.svm',
        'thrice.svm',
        '--observe=reg1',
        ...flags,
      ],
      { cwd },
    )
  expect(equiv().status).toBe(0)
  expect(equiv('--prove')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('the package z3-solver is not installed'),
  })
})

test.each(['command.js', 'page.html', 'index.js'])('Z3 is not in %s', (file) => {
  expect(readFileSync(join(ROOT, 'dist', file), 'utf8')).not.toMatch(/Z3_|mk_context/)
})
