import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse, suspects } from '../../src/index'
import { applied, replacementsIn } from '../../src/tools/suspects/fix'
import { folderWith, svm } from '../support/cli'
import { full } from '../support/full'
import { unwrap } from '../support/load'
import { lines } from './support'

const POWER = [
  'mov reg3 1',
  '#again',
  'jeq done reg2',
  'mul reg3 reg1',
  'sub reg2 1',
  'jmp again',
  '#done',
  'mov [0] reg3',
]

const CASES = [
  [2, 3, 8],
  [5, 0, 1],
  [3, 1, 3],
  [-2, 5, -32],
].flatMap(([base, power, result]) => [
  `// case ${base} to the ${power}`,
  `// given reg1 = ${base}`,
  `// given reg2 = ${power}`,
  `// expect [0] = ${result}`,
])

const ask = (files, ...flags) => {
  const cwd = folderWith(files)
  const [name] = Object.keys(files)
  const ran = svm(['suspects', name, ...flags], { cwd })
  expect(readFileSync(join(cwd, name), 'utf8')).toBe(files[name])
  return ran
}

const json = (files, ...flags) => JSON.parse(ask(files, '--format', 'json', ...flags).stdout)

const passes = (name, text) =>
  svm(['test', name], { cwd: folderWith({ [name]: text }) }).status === 0

describe('one slip is found, and its fix passes svm test', () => {
  const isFound = (_, program, line) => {
    const text = lines(...program, ...CASES)
    const [first] = json({ 'p.svm': text }).suspects
    expect(first).toMatchObject({ file: 'p.svm', line })
    expect(passes('p.svm', applied(text, first.fix))).toBe(true)
  }

  // prettier-ignore
  test.each([
    ['a wrong instruction', POWER.with(3, 'add reg3 reg1'), 4],
    ['a missing line', POWER.slice(0, -1), 7],
  ])('%s', isFound)

  // prettier-ignore
  full.test.each([
    ['a wrong constant', POWER.with(0, 'mov reg3 0'), 1],
    ['a cell for a register', POWER.with(7, 'mov [0] [reg3]'), 8],
    ['a write to the wrong place', POWER.with(7, 'mov [1] reg3'), 8],
    ['a run that never ends', POWER.with(4, 'sub reg4 1'), 5],
    ['a line too many', POWER.toSpliced(6, 0, 'nop').toSpliced(4, 0, 'div reg4 0'), 5],
    ['two lines swapped', POWER.toSpliced(0, 2, '#again', 'mov reg3 1'), 1],
  ])('%s', isFound)

  // prettier-ignore
  full.test.each([
    ['p.minila', 'push(6)\npush(3)\nadd\nstore(x)\nquit\n# expect x = 18', 3],
    ['p.stk', 'IPUSH 6\nIPUSH 3\nIADD\nIHALT\n// expect result = 18', 3],
    ['p.asm', 'MOV 6 y\nADD y 3\nMOV s x\nHLT\n% expect x = 18', 2],
    ['p.vm', 'push constant 6\npush constant 3\nand\npop temp 0\n// expect temp[0] = 9', 3],
  ])('in %s', (name, text, line) => {
    const [first] = json({ [name]: text }).suspects
    expect(first.line).toBe(line)
    expect(passes(name, applied(text, first.fix))).toBe(true)
  })
})

test('the text names the line, and gives the fix away only when asked', () => {
  const files = { 'p.svm': lines(...POWER.with(3, 'add reg3 reg1'), ...CASES) }
  const { status, stdout } = ask(files)
  expect(status).toBe(1)
  expect(stdout).toMatch(/^3 of 4 cases fail\.\np\.svm:4: add reg3 reg1\n[^]*rests on 4 cases\.\n/)
  expect(stdout).not.toContain('mul')
  expect(ask(files, '--fix').stdout).toContain('  - add reg3 reg1\n  + mul reg3 reg1\n')
})

test('one case proves little', () => {
  expect(ask({ 'p.svm': 'mov reg1 1\n// expect reg1 = 2' }).stdout).toContain('a fix proves little')
})

test('with no fix, the lines that the wrong value depends on come first', () => {
  const text = lines('mov reg2 1', 'mov reg1 "a"', 'mov reg3 1', '// expect reg1 = "b"')
  const found = unwrap(suspects(unwrap(parse(text)), 200))
  expect(found).toMatchObject({ cases: 1, failed: 1 })
  expect(found.suspects[0]).toMatchObject({ line: 2, reason: expect.stringMatching(/depends on/) })
  expect(found.suspects.filter(({ fix }) => fix)).toEqual([])
})

full.test('the library gives the fix that the command does', () => {
  const text = lines(...POWER.with(0, 'mov reg3 0'), ...CASES)
  expect(unwrap(suspects(unwrap(parse(text)))).suspects[0].fix).toEqual({
    from: 1,
    to: 1,
    lines: ['mov reg3 1'],
  })
})

test.each([
  [lines(...POWER, ...CASES), 0, /Every case passes/],
  ['nop', 2, /has no expectation/],
  ['mvo\n// expect reg1 = 1', 2, /p\.svm:1:1: error/],
  ['nop\n// expect reg9 = 1', 2, /p\.svm:2:/],
])('a program with no failing case has no suspect (%#)', (text, status, says) => {
  const ran = ask({ 'p.svm': text })
  expect(ran.status).toBe(status)
  expect(ran.stdout + ran.stderr).toMatch(says)
})

full.test('a search that is cut short gives what it has, and says so', () => {
  const text = lines(...Array(300).fill('add reg1 reg2'), '// expect reg1 = "a"')
  expect(json({ 'p.svm': text }, '--timeout', '1')).toMatchObject({
    whole: false,
    suspects: expect.arrayContaining([expect.objectContaining({ fix: null })]),
  })
})

describe('under a rubric', () => {
  const files = (like) => ({
    'p.svm': 'mov [0] reg1\nsub reg1 reg1\nmov [0] reg1\n// expect [0] = 99',
    'model.svm': 'mul reg1 reg1\nmov [0] reg1',
    'r.rubric': lines('case 1 two', 'given reg1 = 2', 'expect [0] = 4', ...like),
  })
  const LIKE = ['case 1 all', 'like model.svm --vary reg1 --observe [0]']
  const fixOf = (like) => json(files(like), '--rubric', 'r.rubric').suspects[0].fix.lines

  test('a fix must also agree with the model answer', () => {
    expect(fixOf([])).toEqual(['add reg1 reg1'])
    expect(fixOf(LIKE)).toEqual(['mul reg1 reg1'])
  })

  test('a difference from the model answer is a failure, though every case passes', () => {
    const found = json(
      { ...files(LIKE), 'p.svm': 'add reg1 reg1\nmov [0] reg1' },
      '--rubric',
      'r.rubric',
    )
    expect(found).toMatchObject({ agrees: false, failed: 1 })
    expect(found.suspects[0].fix.lines).toEqual(['mul reg1 reg1'])
  })
})

test('a failed test suggests the search, unless its program cannot be read again', () => {
  const text = 'nop\n// expect reg1 = 1'
  const cwd = folderWith({ 'a b.svm': text })
  expect(svm(['test', 'a b.svm'], { cwd }).stdout).toMatch(/svm suspects .a b\.svm.\n/)
  expect(svm(['test', '-'], { input: text }).stdout).not.toContain('svm ')
})

test('a line that an editor adds after the last starts a line of its own', () => {
  const [added, changed] = [
    { from: 3, to: 2, lines: ['c'] },
    { from: 2, to: 2, lines: ['x'] },
  ]
  const texts = (text, ...fixes) => replacementsIn(text, fixes).map((one) => one.text)
  expect(texts('a\nb', added)).toEqual(['\nc\n'])
  expect(texts('a\nb\n', added)).toEqual(['c\n'])
  expect(texts('a\nb', changed, added)).toEqual(['x\n', 'c\n'])
})
