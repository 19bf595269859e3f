import { chain, parse, slice, timeline } from '../../src/index'
import { folderWith, svm } from '../support/cli'
import { full } from '../support/full'
import { unwrap } from '../support/load'
import { COUNTDOWN, debugging, lines, SUM, TICKS } from './support'

const squeezed = (all) => all.map((line) => line.replace(/(\S) {2,}/g, '$1  '))

const ask = (machine, source, options, ...commands) =>
  squeezed(debugging(machine, source, options).type('goto end', ...commands))

const SUM_TO = (n) =>
  lines(`mov reg2 ${n}`, '#again', 'add reg1 reg2', 'sub reg2 1', 'jc again reg2')

describe('the tree', () => {
  test('shows each instruction once, and folds its earlier rounds', () => {
    expect(ask('svm', SUM_TO(1000), {}, 'why reg1 --chain --depth 0')).toEqual([
      'reg1 = 500500  step 3999  3 | add reg1 reg2',
      '├ reg2 = 1  step 3996  4 | sub reg2 1',
      '│ └ reg2 = 2  step 3992  998 more rounds of line 4, from step 4',
      '│  └ reg2 = 1000  step 1  1 | mov reg2 1000  a constant',
      '└ reg1 = 500499  step 3995  999 more rounds of line 3, from step 3',
      '  └ reg1 = 0  a start value',
      'note: a conditional jump also bears on this value; to follow it: why reg1 --chain --depth 0 --decisions',
    ])
  })

  test('refers to a write that it has shown', () => {
    const source = lines('mov reg1 3', 'mov reg2 reg1', 'mul reg2 reg1')
    expect(ask('svm', source, {}, 'chain reg2')).toEqual([
      'reg2 = 9  step 3  3 | mul reg2 reg1',
      '├ reg2 = 3  step 2  2 | mov reg2 reg1',
      '│ └ reg1 = 3  step 1  1 | mov reg1 3  a constant',
      '└ reg1 = 3  step 1  see above',
    ])
  })

  test('fits a screen by default, and says how to see more', () => {
    const source = Array.from({ length: 60 }, (_, at) => `add reg1 [${at}]`).join('\n')
    const shown = ask('svm', source, {}, 'chain reg1')
    expect(shown.length).toBeLessThanOrEqual(24)
    expect(shown.at(-1)).toMatch(
      /^\.\.\. marks causes more than \d+ deep: see --depth \d+, --depth 0/,
    )
  })

  full.test('starts again at the margin, however long the chain', () => {
    const shown = ask('svm', 'add reg1 1\n'.repeat(20_000), {}, 'chain reg1 --depth 0')
    expect(shown.filter((line) => line.includes('| add reg1 1'))).toHaveLength(20_000)
    expect(shown.every((line) => line.length < 80)).toBe(true)
    expect(shown.slice(10, 13)).toEqual([
      expect.stringContaining('see below'),
      '',
      expect.stringMatching(/^reg1 = 19990 /),
    ])
  })

  test('keeps a string as text', () => {
    expect(ask('svm', 'mov reg1 "\x1b[2J"', {}, 'chain reg1')).toEqual([
      'reg1 = "\\u001b[2J"  step 1  1 | mov reg1 "\\u001b[2J"  a constant',
    ])
  })
})

describe('a chain says where it ends', () => {
  test.each([
    ['a constant', 'minila', '[push(4), store(x), quit]', {}, ['chain x']],
    ['a start value', 'svm', 'mov reg1 [2]', { set: ['[2]=5'] }, ['chain reg1']],
    ['an input', 'stack', '[IREAD; IPUSH 1; ISWAP; IHALT]', { input: ['7'] }, ['chain stack[0]']],
    ['a return address', 'stack', '[ICALL "f"; ILAB "f"; IHALT]', {}, ['chain stack[0]']],
    [
      'an edit: set reg2=5',
      'svm',
      'mov reg1 reg2',
      {},
      ['goto 0', 'set reg2=5', 'step', 'chain reg1'],
    ],
    ['an interrupt: irq 1', 'fml', TICKS, { irq: ['2:1'] }, ['goto 2', 'chain jumps[0]']],
    ['stack[0] holds nothing', 'minila', 'quit', {}, ['chain stack[0]']],
  ])('%s', (ending, machine, source, options, commands) => {
    expect(
      ask(machine, source, options, ...commands)
        .at(-1)
        .endsWith(ending),
    ).toBe(true)
  })

  test('code that a program wrote is a cause of what it does', () => {
    const source = lines('MOV 100 $here', '#here', 'NOP', 'HLT')
    expect(ask('fml', source, {}, 'chain x').join('\n')).toMatch(
      /\[3\] = 100 {2}step 1 {2}1 \| MOV 100 \$here/,
    )
  })

  test('a chain passes through calls and returns', () => {
    const shown = ask('hack', SUM, {}, 'slice static[0]')
    expect(shown).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/Sys.vm:2 \| push constant 3 {2}1 write$/),
        expect.stringMatching(/Main.vm:14 \| add {2}3 writes$/),
      ]),
    )
    expect(shown.join()).not.toContain('if-goto')
  })

  test('pc has no chain', () => {
    expect(ask('svm', COUNTDOWN, {}, 'chain pc')).toEqual([
      expect.stringMatching(/^error: pc is not among/),
    ])
  })
})

test('alone, chain and slice ask about the culprit of a fault', () => {
  const debug = debugging('svm', COUNTDOWN)
  expect(debug.type('continue').at(-1)).toBe(
    '  to see how it got there: why reg1 --chain --decisions',
  )
  expect(debug.type('chain')).toEqual(debug.type('why reg1 --chain'))
  expect(squeezed(debug.type('slice'))).toEqual([
    'reg1 = 0 comes from these lines:',
    '   1 | mov reg1 3  1 write',
    '   4 | sub reg1 1  3 writes',
    'note: a conditional jump also bears on this value; to follow it: why reg1 --slice --decisions',
  ])
})

describe('history', () => {
  test('lists every write, also of the same value and by an edit', () => {
    const debug = debugging('svm', lines('mov reg1 2', 'mov reg1 2', 'add reg1 1', 'mov reg1 9'))
    expect(squeezed(debug.type('step 2', 'set reg1=5', 'step', 'history reg1'))).toEqual([
      'step 1  1 | mov reg1 2  reg1: 0 -> 2',
      'step 2  2 | mov reg1 2  reg1 stays 2',
      'step 2  set reg1=5  reg1: 2 -> 5',
      'step 3  3 | add reg1 1  reg1: 5 -> 6',
    ])
    expect(debug.type('history reg2')).toEqual(['nothing has written reg2: it holds 0'])
  })

  test('shows the latest of many, and counts the rest', () => {
    const shown = ask('svm', SUM_TO(5000), {}, 'history reg2')
    expect([shown.length, shown[0], shown.at(-1)]).toEqual([
      21,
      '... 4,981 earlier writes',
      'step 20000  4 | sub reg2 1  reg2: 1 -> 0',
    ])
  })
})

test.each(['mov [7] 0', 'mov [reg3] 0'])(
  'a write of the same value is found far back: %s',
  (write) => {
    const sweep = lines(
      'mov reg3 7',
      'mov reg2 9000',
      '#a',
      'mov reg4 reg2',
      'sub reg4 4000',
      'jeq once reg4',
      '#b',
      'mov reg4 9',
      'mov [reg4] reg2',
      'sub reg2 1',
      'jc a reg2',
      'jmp end',
      '#once',
      write,
      'jmp b',
      '#end',
    )
    expect(ask('svm', sweep, {}, 'chain [7] --depth 1')[0]).toContain(`step 45008  14 | ${write}`)
  },
)

describe('svm why and svm trace', () => {
  const cwd = folderWith({ 'p.svm': COUNTDOWN, 'long.svm': SUM_TO(60_000) })
  const json = (...args) => JSON.parse(svm(['why', ...args, '--format', 'json'], { cwd }).stdout)

  test('--chain and --slice add to the JSON of why', () => {
    expect(json('p.svm', '[4]', '--chain', '--depth', '1', '--slice')).toEqual({
      ...json('p.svm', '[4]'),
      chain: [
        {
          step: 14,
          file: 'p.svm',
          line: 6,
          source: 'mov [4] reg2',
          location: '[4]',
          value: '6',
          reads: [{ location: 'reg2', value: '6', step: 11 }],
        },
      ],
      whole: false,
      slice: [
        [1, 1],
        [3, 3],
        [4, 2],
        [6, 1],
      ].map(([line, writes]) => ({ file: 'p.svm', line, writes })),
    })
  })

  full.test('a chain that is too long to keep says so', () => {
    const { stdout, stderr } = svm(['why', 'long.svm', 'reg1', '--depth', '0'], { cwd })
    expect(stdout + stderr).toContain('more than the limit of 100,000 writes')
  })

  test('--only prints the steps that write a location', () => {
    const { stdout, status } = svm(['trace', 'p.svm', '--only', 'reg1', '--format', 'jsonl'], {
      cwd,
    })
    expect([
      status,
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).step),
    ]).toEqual([1, [1, 4, 8, 12]])
    const long = svm(['trace', 'long.svm', '--only', 'reg2', '--from', '2', '--to', '20000'], {
      cwd,
    })
    expect(long.stdout.match(/sub reg2 1/g)).toHaveLength(5000)
    expect(svm(['trace', 'p.svm', '--only', 'reg9'], { cwd }).status).toBe(2)
  })
})

test('the library gives a chain and a slice as data', () => {
  const line = timeline(unwrap(parse(COUNTDOWN)))
  expect(unwrap(chain(line, 'reg1', 4))).toMatchObject([
    {
      step: 4,
      location: 'reg1',
      value: 2,
      span: { line: 4 },
      reads: [{ location: 'reg1', value: 3, step: 1 }],
    },
    { step: 1, value: 3, root: 'constant', reads: [] },
  ])
  expect(unwrap(chain(line, 'reg1', Infinity, 2))).toHaveLength(2)
  expect(unwrap(slice(line, 'reg1'))).toEqual([
    { file: 'program', line: 1, writes: 1 },
    { file: 'program', line: 4, writes: 3 },
  ])
  expect(
    [chain(line, 'nowhere'), chain(line, 'reg1', 4, -1), slice(line, 'pc')].map(
      ({ left }) => left.code,
    ),
  ).toEqual(['usage', 'usage', 'usage'])
})
