import { join } from 'node:path'
import {
  makeTimeline,
  MAX_CHECKPOINTS,
  runKeepingHistory,
  stateAt,
} from '../src/core/history/timeline'
import { start } from '../src/core/run/events'
import { runFrom, runToEnd } from '../src/core/run/run'
import { BIN, folderWith, node, svm } from './support/cli'
import { full } from './support/full'
import { load, valueAt } from './support/load'

// These go through the built command, since jest's sandbox makes long programs slow to load. It is a
// process of its own where its heap is limited.
// What they take in time and memory is measured by `npm run bench`.

const run = (name, text, ...options) =>
  node([BIN, 'run', join(folderWith({ [name]: text }), name), ...options], {
    env: { NODE_OPTIONS: '--max-old-space-size=1024' },
  })

const json = (name, text, ...options) =>
  JSON.parse(run(name, text, '--format', 'json', ...options).stdout)

full.describe('what is over a limit is refused, and the limit is named', () => {
  test.each([
    ['bytes', ' '.repeat(2 ** 24 + 1), [], '16 MB'],
    ['lines', '\n'.repeat(500_001), [], '500,000 lines'],
    ['cells', 'nop', ['--memory', '16777217'], '16,777,216'],
  ])('%s', (_, text, options, limit) => {
    const { status, stderr } = run('p.svm', text, ...options)
    expect([status, stderr]).toEqual([2, expect.stringContaining(limit)])
  })

  test('the files of a folder count together', () => {
    const half = '\n'.repeat(250_001)
    const { status, stderr } = svm([folderWith({ 'A.vm': half, 'B.vm': half })])
    expect([status, stderr]).toEqual([2, expect.stringContaining('500,000 lines')])
  })

  test('statements on one line', () => {
    const { status, stderr } = run('p.stk', `[${'IPOP;'.repeat(1_000_001)}]`)
    expect([status, stderr]).toEqual([2, expect.stringContaining('1,000,000 statements')])
  })
})

full.describe('what is just at a limit runs', () => {
  test.each([
    ['bytes', ' '.repeat(2 ** 24)],
    ['lines', '\n'.repeat(500_000)],
  ])('%s', (_, text) =>
    expect(run('p.svm', text)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^MEMORY:/),
    }),
  )

  test('the last cell of the largest memory', () => {
    expect(json('p.svm', 'mov [16777215] 7', '--memory', '16777216').memory).toEqual({
      16777215: '7',
    })
  })
})

full.describe('a run that outgrows a limit faults', () => {
  test.each([
    ['p.minila', '[push(1), jmp(-1)]', 'stack-overflow', 2 * 2 ** 20],
    ['p.asm', '#a\nMOV x s\nJMP a', 'stack-overflow', 2 * 2 ** 20],
    ['p.asm', '#a\nJSR a', 'stack-overflow', 2 ** 20],
    ['p.stk', '[ILAB "a"; IPUSH 1; IWRITE; IJMP "a"]', 'too-large', 3 * 2 ** 20 + 1],
  ])('%s: %j', (name, text, code, steps) => {
    const { status, stderr } = svm([
      'trace',
      join(folderWith({ [name]: text }), name),
      '--from',
      '9999999',
    ])
    expect(status).toBe(1)
    expect(stderr).toContain('1,048,576')
    expect(stderr).toContain(`[${code}]`)
    expect(stderr).toContain(`at step ${steps};`)
  })

  test('ever larger integers left on the stack', () => {
    const doubling = '[push(1), store(x), load(x), load(x), push(2), mul, jmp(-5)]'
    const { error } = runToEnd(load('minila', doubling))
    expect([error.code, error.message]).toEqual(['too-large', expect.stringContaining('256 MB')])
  })
})

describe('diagnostics stay short and harmless', () => {
  test('50 errors, then a count', () => {
    const { stderr } = run('p.svm', 'oops\n'.repeat(120))
    expect(stderr.match(/: error: /g)).toHaveLength(50)
    expect(stderr).toContain('70 more errors')
  })

  test.each(['p.svm', 'p.minila', 'p.stk', 'p.asm', 'p.fml', 'P.vm'])(
    'a line of a million characters with control codes, in %s',
    (name) => {
      const { status, stderr } = run(name, '\x1b[2J\x07\x9b word '.repeat(100_000))
      expect(status).toBe(2)
      expect(stderr).toContain(`${name}:1:`)
      expect(stderr.length).toBeLessThan(1000)
      expect(stderr.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
    },
  )
})

full.test.each(
  [
    ['p.svm', 'add reg1 1\n', ''],
    ['p.minila', 'jmp(1)\n', 'quit'],
    ['p.stk', 'IPUSH 1\nIPOP\n', 'IPUSH 1\nIHALT'],
    ['p.asm', 'INC x\n', 'HLT', '--memory', '300000'],
    ['P.vm', 'push constant 1\npop temp 0\n', ''],
  ].map(([name, unit, end, ...options]) => ({ name, unit, end, options })),
)('200,000 lines of $name load and run', ({ name, unit, end, options }) => {
  const text = unit.repeat(200_000 / (unit.split('\n').length - 1)) + end
  const { status, steps } = json(name, text, ...options)
  expect([status, steps]).toEqual(['halted', text.trim().split('\n').length])
})

full.describe('the checkpoints of a timeline', () => {
  const timelineOf = (source, steps) => {
    const setup = load('svm', source, { memory: 2 ** 24 })
    return runKeepingHistory(makeTimeline(setup), runFrom(start(setup)), steps)[0]
  }

  test('are fewer for a large state, and every step is still there', () => {
    const timeline = timelineOf('#a\nadd reg1 100\nmov [reg1] 1\njmp a', 131_000)
    expect(timeline.checkpoints.size).toBeLessThan(MAX_CHECKPOINTS / 10)
    expect(valueAt(timeline.setup, stateAt(timeline, 40_000).state, 'reg1')).toBe(1_000_000)
  })

  test('are no fewer for a large memory that is hardly used', () => {
    const timeline = timelineOf('mov [16000000] 1\n#a\nadd reg1 1\njmp a', 131_000)
    expect(timeline.checkpoints.size).toBeGreaterThan(MAX_CHECKPOINTS / 2)
  })
})

full.test('large Minila integers make for fewer checkpoints', () => {
  const stores = Array.from({ length: 30 }, (_, n) => `load(x), store(v${n})`)
  const setup = load('minila', `[push(${'9'.repeat(300_000)}), store(x), ${stores}, jmp(0)]`)
  const [timeline] = runKeepingHistory(
    makeTimeline(setup),
    runFrom(start(setup), { findLoops: false }),
    131_000,
  )
  expect(timeline.checkpoints.size).toBeLessThan(MAX_CHECKPOINTS / 8)
})

test.each([
  'trace p.svm --format jsonl',
  'why p.svm reg1 --format json',
  'run p.svm --format json',
])('svm %s prints no control character of a source', (call) => {
  const cwd = folderWith({ 'p.svm': 'mov reg1 "\x9b\u202e"\nadd reg1 "\x9b"' })
  const { stdout } = svm(call.split(' '), { cwd })
  expect(JSON.parse(stdout)).toEqual(expect.any(Object))
  expect(stdout).toContain('u009b')
  expect(stdout).not.toMatch(/[\x9b\u202e]/)
})
