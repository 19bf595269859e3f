import { makeSource } from '../../src/core/source/source'
import { machines } from '../../src/machines/index'
import { parseRubric } from '../../src/tools/grading/rubric'
import { testProgram } from '../../src/tools/testing/check'
import { resultTap, resultText, summaryText } from '../../src/tools/testing/report'
import { machineNamed } from '../support/load'
import { COUNTDOWN, ECHO, ENDLESS, lines, STUCK, SUM, TICKS } from './support'

const tested = (name, text, options = {}) => {
  const machine = machineNamed(name)
  const file = `p${machine.extensions[0]}`
  return testProgram(file, machine, [makeSource(file, text)], options)
}

describe('case', () => {
  const DOUBLE = lines('// given reg2 = 1', '// expect reg2 = 1', 'mul reg1 2')
  const groups = (heading, last = 6) =>
    [2, 4, 3, last].map((n, at) =>
      at % 2 ? `// expect reg1 = ${n}` : `// ${heading} ${n}\n// given reg1 = ${n}`,
    )

  test('runs a program once for each, with the directives before the first', () => {
    expect(tested('svm', lines(DOUBLE, ...groups('case of'))).status).toBe('pass')
  })

  test('a failure names its case, and no other', () => {
    const { details } = tested('svm', lines(DOUBLE, ...groups('case of', 7)))
    expect(details.slice(0, 2)).toEqual(['case of 3', '  p.svm:9: expected reg1 = 7, found 6'])
  })

  test('is suggested where two groups of directives make one run', () => {
    expect(tested('svm', lines(DOUBLE, ...groups('Try'))).details.at(-2)).toMatch(/'case NAME'/)
  })

  test('is prose if no directive follows it', () => {
    expect(tested('svm', lines(DOUBLE, '// case 1: odd', '// case 2: even')).status).toBe('pass')
  })

  test.each([
    ['svm', '// case see http://x.example/a//b // why', 'case see http://x.example/a//b'],
    ['minila', '# case see x.example/#b # why', 'case see x.example/#b'],
  ])('keeps its whole name, on %s', (machine, heading, name) => {
    const text = lines(heading, `${heading.split(' ')[0]} expect steps = 9`)
    const code = machine === 'svm' ? 'nop' : 'quit'
    expect(tested(machine, lines(text, code)).details[0]).toBe(name)
  })

  test('keeps its whole name in a rubric', () => {
    const text = lines('case 1 see http://x.example/z // why', 'expect halts// too')
    expect(parseRubric(machines, makeSource('r.rubric', text)).right.cases).toMatchObject([
      { name: 'see http://x.example/z', directives: [{ rest: 'halts' }] },
    ])
  })

  test('must expect something', () => {
    expect(tested('svm', '// case one\n// given reg1 = 1').details[0]).toMatch(
      /^p.svm:1:.* this case has no expectation/,
    )
  })
})

test('a wrong value that changed nothing is traced to its line too', () => {
  expect(tested('svm', 'nop\nmov [0] reg1 // expect [0] = 1').details.slice(1, 3)).toEqual([
    '  [0] was last written at step 2, with the value that it already held',
    '    p.svm:2: mov [0] reg1',
  ])
})

const LONG = 'x'.repeat(70)

test.each([
  ['a\u00a0b', 'a b', '2 should be a no-break space (U+00A0), and is a space (U+0020)'],
  ['ab', 'ab\u200b', '3 should be nothing, and is an invisible character (U+200B)'],
  ['cat', 'c\u0430t', "2 should be 'a' (U+0061), and is '\u0430' (U+0430)"],
  [`${LONG}1`, `${LONG}2`, "71 should be '1' (U+0031), and is '2' (U+0032)"],
])('%j looks like %j, so the character is named', (wanted, held, words) => {
  const { details } = tested('svm', `mov reg1 "${held}" // expect reg1 = "${wanted}"`)
  expect(details[1]).toBe(`  character ${words}`)
})

test('a difference that can be seen is left at that', () => {
  const { details } = tested('svm', 'mov reg1 "cat" // expect reg1 = "cot"')
  expect(details.join()).not.toContain('character')
})

test.each([
  ['given reg1 >= 0', "expected '=', found '>='; a location is set to one value"],
  ['given [0]!=1', "expected '=', found '!='"],
])('%j is not taken for a misspelt location', (directive, message) => {
  expect(tested('svm', `// ${directive}\nnop // expect halts`).details[0]).toContain(message)
})

const WRITES = 'IPUSH 1\nIWRITE\nIPUSH 2\nIWRITE\nIPUSH 9\nIHALT'

test.each([
  ['a value', 'svm', 'mov reg1 4 // expect reg1 = 4'],
  [
    'each type',
    'svm',
    lines('// expect [0]=2.0', '// expect [1] = "a = b"', 'mov [0] 2.0', 'mov [1] "a = b"'),
  ],
  [
    'given',
    'svm',
    lines('// given [0] = 5', '// given reg1=2', '// expect reg1 = 7', 'add reg1 [0]'),
  ],
  [
    'options',
    'svm',
    lines("// options --memory=200 --set 'reg1=3'", '// expect [150] = 3', 'mov [150] reg1'),
  ],
  ['a fault', 'svm', lines(COUNTDOWN, '// expect fault division-by-zero', '// expect [4] = 6')],
  ['a loop', 'svm', lines(STUCK, '// expect loops')],
  ['a halt and its steps', 'svm', lines('nop', '// expect halts', '// expect steps = 1')],
  ['prose', 'svm', lines('// Given n, expected value is n', '// example x = 1', '// expect halts')],
  ['a marker in a string', 'svm', lines('mov reg1 "// expect reg2 = 1"', '// expect halts')],
  ['a comment after it', 'svm', lines('// given reg1 = 1 // one', '// expect reg1 = 1 // again')],
  ['a comment after options', 'svm', '// options --memory 200 // more\n// expect [150] = 0'],
  ['a marker in its string', 'svm', 'mov reg1 "a // b" // expect reg1 = "a // b" // text'],
  ['==', 'svm', lines('// given reg1 == "a==b"', '// expect reg1=="a==b"', '// expect [ 0 ] == 0')],
  ["Minila's marker", 'minila', '[push(3), store(x), quit] # expect x == 3 # three'],
  ["FML's marker", 'fml', 'INC x\nHLT % expect x == 1 % one'],
  ['a comment after output', 'stack', lines(WRITES, '// expect output == 1 2 // not 3')],
  ["Hack's marker", 'hack', 'push constant 2 // expect RAM[256] == 2 // two'],
  ['Minila', 'minila', lines('# expect x = 3', '[push(3), store(x), quit]')],
  [
    'a variable named steps',
    'minila',
    lines('# expect steps = 9', '[push(9), store(steps), quit]'),
  ],
  [
    'output',
    'stack',
    lines(WRITES, '// expect output 1', '// expect output 2', '// expect result = 9'),
  ],
  [
    'input',
    'stack',
    lines(ECHO, '// options --input 4,5', '// expect output 4, 5', '// expect fault input'),
  ],
  ['no input', 'stack', lines(ECHO, '// expect fault input', '// expect output')],
  ['FML', 'fml', lines(TICKS, '% options --irq 3:1', '% expect y = 2')],
  ['Hack', 'hack', lines(...Object.values(SUM), '// expect RAM[16] = 6')],
])('passes: %s', (_, name, text) => {
  expect(tested(name, text)).toMatchObject({ status: 'pass', details: [] })
})

test.each([
  ['2 is not 2.0', 'svm', 'mov reg1 2.0 // expect reg1 = 2', /expected reg1 = 2, found 2.0/],
  ['2.0 is not 2', 'svm', 'mov reg1 2 // expect reg1 = 2.0', /expected reg1 = 2.0, found 2\n/],
  ['"2" is not 2', 'svm', 'mov reg1 "2" // expect reg1 = 2', /found "2"/],
  ['an unset variable', 'minila', 'quit\nstore(x) # expect x = 0', /found nothing/],
  ['a fault beside right values', 'svm', lines(COUNTDOWN, '// expect [4] = 6'), /division-by-zero/],
  ['another fault', 'svm', lines(COUNTDOWN, '// expect fault pc-range'), /found 'fault division/],
  ['no fault', 'svm', '// expect fault input', /found 'halts' after 0 steps/],
  [
    'a limit is no loop',
    'svm',
    lines(ENDLESS, '// options --max-steps 99', '// expect loops'),
    /found 'limit'/,
  ],
  ['wrong output', 'stack', lines(WRITES, '// expect output 1 3'), /value 2 should be 3, and is 2/],
  ['too much output', 'stack', lines(WRITES, '// expect output 1'), /should be nothing, and is 2/],
  ['too little output', 'stack', lines(WRITES, '// expect output 1 2 3'), /be 3, and is nothing/],
  ['no expectation', 'fml', 'HLT', /no expectation\n.*% expect/],
  ['only a given', 'svm', '// given reg1 = 1', /no expectation/],
  ['a program that does not load', 'svm', '// expect halts\nmvo reg1 1', /p.svm:2:1: error/],
])('fails: %s', (_, name, text, reason) => {
  const { status, details } = tested(name, text)
  expect(status).toBe('fail')
  expect(details.join('\n')).toMatch(reason)
})

test.each([
  'expect',
  'expect reg1',
  'expect reg1 === 0',
  'exepct reg1 == 0 // the answer',
  'expect reg9 = 0',
  'expect reg1 = zero',
  'expect [100] = 0',
  'expect fault',
  'expect fault division',
  'expect output 1',
  'expect: reg1 = 0',
  'Expect reg1 = 0',
  'expects reg1 = 0',
  'exepct reg1 = 0',
  'epxect reg1 = 0',
  'exepct loops',
  'Expect fault division-by-zero',
  'given reg1',
  'given [100] = 1',
  'options --memry 5',
  'options --memory',
  'options --memory none',
])("'%s' fails at its own line, beside a true expectation", (directive) => {
  const { status, details } = tested('svm', lines('// expect halts', `// ${directive}`))
  expect([status, details[0]]).toEqual(['fail', expect.stringMatching(/^p.svm:2:4: error/)])
})

test('a failure shows both values, the last change, and how to debug the same run', () => {
  const text = lines('// given reg1 = 2', '// expect reg1 = 5', 'add reg1 2', 'nop')
  expect(tested('svm', text).details).toEqual([
    'p.svm:2: expected reg1 = 5, found 4',
    '  reg1 last changed at step 1, from 2 to 4',
    '    p.svm:3: add reg1 2',
    "to see how it got there: svm why p.svm reg1 --chain --decisions --set 'reg1 = 2'",
    "to travel through it: svm debug p.svm --set 'reg1 = 2'",
    'to find the line at fault: svm suspects p.svm',
  ])
})

test("the command line's options win over the program's", () => {
  const text = lines(
    '// given reg1 = 2',
    '// given reg2 = 2',
    '// expect reg1 = 5',
    'add reg1 reg2',
  )
  expect(tested('svm', text, { set: ['reg1=3'] }).status).toBe('pass')
})

describe('reports', () => {
  const failed = { name: 'a # SKIP\n.svm', status: 'fail', details: ['first', 'second'] }
  const skipped = { name: 'b.tst', status: 'skip', details: ['not ours'] }

  test('as text', () => {
    expect(resultText(skipped)).toEqual(['skip b.tst', '     not ours'])
    expect(summaryText(['pass', 'fail', 'skip'])).toBe('3 tests: 1 passed, 1 failed, 1 skipped')
  })

  test("as TAP, in which a file's name cannot excuse a failure", () => {
    expect(resultTap(failed, 1)).toEqual([
      'not ok 1 - a \\# SKIP\\\\u000a.svm',
      '# first',
      '# second',
    ])
    expect(resultTap(skipped, 2)).toEqual(['ok 2 - b.tst # SKIP not ours'])
  })
})
