import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, svm } from '../support/cli'
import { full } from '../support/full'
import { ENDLESS, lines, STUCK, SUM } from '../tools/support'
import { classroom, scoresOf } from './classroom'
import { posix, workshop } from './support'

const RUBRIC = lines(
  '// Leave the absolute value of reg1 in [0].',
  'options --memory 5 --max-steps 500',
  'case 0.1 positive',
  'given reg1 = 3',
  'expect [0] = 3',
  'case 0.2 negative',
  'given reg1 = -3',
  'expect [0] = 3',
  'case 2 like the model',
  'like model.svm --vary reg1 --observe [0]',
)

const RIGHT = lines('jc done reg1', 'mul reg1 -1', '#done', 'mov [0] reg1')
const WRONG = 'mov [0] reg1'

const classOf = (files, rubric = RUBRIC) => classroom('abs.rubric', rubric, RIGHT, files)

describe('every submission gets a row', () => {
  const ROWS = [
    ['right.svm', RIGHT, 2.3, /^$/],
    ['wrong.svm', WRONG, 0.1, /expected the model answer's \[0\] = 1, found -1/],
    ['prose.svm', `// given a number, expect its size\n// options: none\n${RIGHT}`, 2.3, /^$/],
    ['cheat.svm', '// given [0] = 3\n// expect halts\nnop', 0, /found 0/],
    ['typo.svm', 'mvo [0] reg1', 0, /typo.svm:1:1: error: .*'mvo'/],
    ['binary.svm', Buffer.from([0x7f, 0x45, 0, 0, 0, 1, 2, 0, 0]), 0, /binary file/],
    ['empty.svm', '', 0, /the program is empty/],
    ['endless.svm', ENDLESS, 0, /still running at the limit of 500 steps.*\n.*look for a loop/],
    ['stuck.svm', STUCK, 0, /loops for ever/],
    ['fault.svm', 'mov [9] 1', 0, /address 9 is outside/],
    ['other.minila', 'quit', 0, /named as a program for Minila/],
    ['Ann Lee_7_assignsubmission_file_/work/ABS.SVM', RIGHT, 2.3, /^$/],
    ['report/abs.pdf', '%PDF', 0, /holds no program, only 'abs.pdf'/],
    ['named/abs.svm', RIGHT, 2.3, /^$/],
    ['unnamed/one.svm', RIGHT, 2.3, /^$/],
  ]
  const result = classOf({
    ...Object.fromEntries(ROWS),
    'named/draft.svm': WRONG,
    'unnamed/two.svm': WRONG,
    'index.html': '',
    '__MACOSX/._right.svm': '',
  }).json()

  test.each(ROWS)('%s', (file, _, score, message) => {
    const row = result.submissions.find(({ name }) => name === join('in', file.split('/')[0]))
    expect(row).toMatchObject({ score, outOf: 2.3 })
    expect(row.cases[2].message).toMatch(message)
  })

  test('there is no other row, and the exit code is 0', () => {
    expect([result.version, result.status, result.submissions.length]).toEqual([1, 0, ROWS.length])
  })

  test('each file that was passed over is named', () => {
    const files = [
      '__MACOSX',
      'index.html',
      'named/draft.svm',
      'other.minila',
      'report/abs.pdf',
      'unnamed/two.svm',
    ].map((file) => join('in', file))
    expect(result.passedOver.map(({ file }) => file)).toEqual(files)
    for (const file of files) expect(result.stderr).toContain(file)
  })

  test('the teacher is told where a student may have done the work', () => {
    expect(result.stderr.match(/[\w.]+(?=: needs your attention)/g)).toEqual([
      'binary.svm',
      'empty.svm',
      'endless.svm',
      'other.minila',
      'report',
      'unnamed',
    ])
  })
})

test("students' folders may be named one by one, also an empty one", () => {
  const { cwd, json } = classOf({ 'ann/abs.svm': RIGHT })
  mkdirSync(join(cwd, 'in', 'bob'))
  expect(scoresOf(json('in/ann', 'in/bob'))).toEqual({ 'in/ann': 2.3, 'in/bob': 0 })
  expect(scoresOf(json('in/ann/abs.svm', 'in/bob'))).toEqual({ 'in/ann/abs.svm': 2.3, 'in/bob': 0 })
})

test('the rubric and the model answer are no submissions', () => {
  const { run } = workshop({ 'a/abs.rubric': RUBRIC, 'a/model.svm': RIGHT, 'a/x.svm': WRONG })
  expect(scoresOf(JSON.parse(run('grade a/abs.rubric a --format json').stdout))).toEqual({
    'a/x.svm': 0.1,
  })
})

posix('links and names', () => {
  test("a link to another student's work earns nothing", () => {
    const { cwd, json } = classOf({ 'ann/abs.svm': RIGHT, 'bob/notes.txt': '' })
    symlinkSync('../ann/abs.svm', join(cwd, 'in/bob/abs.svm'))
    expect(scoresOf(json())).toEqual({ 'in/ann': 2.3, 'in/bob': 0 })
  })

  test('a name cannot command the terminal or the shell', () => {
    const { stdout, stderr } = classOf({
      '\x1b[2J.svm': WRONG,
      '$(x).svm': WRONG,
      '\x07': '',
    }).grade('in')
    expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u)
    expect(stdout).toContain("svm debug 'in/$(x).svm'")
  })

  test('no name becomes a formula in a spreadsheet', () => {
    const names = ['+1.svm', '-1.svm', '=1+1.svm', '@a.svm', 'a,"b".svm', 'a;=1.svm', 'é\n=1.svm']
    const { cwd } = classOf(
      Object.fromEntries(names.map((name) => [name, RIGHT])),
      'case 1 =A1\nexpect halts',
    )
    const { stdout } = svm(['grade', '../abs.rubric', '.', '--format', 'csv'], {
      cwd: join(cwd, 'in'),
    })
    expect(stdout.split('\r\n')).toEqual([
      "\ufeffname,score,outOf,'=A1,student,id,status",
      ...[
        "'+1.svm",
        "'-1.svm",
        "'=1+1.svm",
        "'@a.svm",
        '"a,""b"".svm"',
        `"a;'=1.svm"`,
        'é\\u000a=1.svm',
      ].map((name) => `${name},1,1,1,${name},,marked`),
      '',
    ])
  })
})

describe('formats', () => {
  const { grade, run } = classOf({ 'ann/abs.svm': RIGHT, 'bob/abs.svm': WRONG })

  posix('with slashes in paths', () => {
    test('text has the feedback, the table and the pass rates', () => {
      expect(grade('in').stdout.split('\n')).toEqual([
        'in/bob',
        '  case 2: negative',
        '    abs.rubric:8: expected [0] = 3, found -3',
        expect.stringMatching(/^ {6}\[0\] .* step 1/),
        '        in/bob/abs.svm:1: mov [0] reg1',
        "    to see how it got there: svm why in/bob/abs.svm '[0]' --chain --decisions --memory 5 --max-steps 500 --set 'reg1 = -3'",
        "    to travel through it: svm debug in/bob/abs.svm --memory 5 --max-steps 500 --set 'reg1 = -3'",
        '  case 3: like the model',
        "    abs.rubric:10: from reg1=-1, expected the model answer's [0] = 1, found -1",
        expect.stringMatching(/^ {6}\[0\] .* step 1/),
        '        in/bob/abs.svm:1: mov [0] reg1',
        '    to travel through it: svm debug in/bob/abs.svm --memory 5 --max-steps 500 --set reg1=-1',
        '',
        'submission    score   #1   #2  #3  status',
        'in/ann      2.3/2.3  0.1  0.2   2  marked',
        'in/bob      0.1/2.3  0.1    0   0  marked',
        '',
        'case               points  passed  rate',
        '#1 positive           0.1  2 of 2  100%',
        '#2 negative           0.2  1 of 2   50%',
        '#3 like the model       2  1 of 2   50%',
        '',
      ])
    })
  })

  test('the call in the feedback repeats the run', () => {
    const call = grade('in').stdout.match(/svm (debug .* reg1=-1)\n/)[1]
    // A path with a backslash is quoted.
    expect(run(call.replaceAll("'", ''), 'continue\nprint [0]\n').stdout).toContain('[0] = -1')
  })

  test("gradescope gives that service's results.json", () => {
    const { tests, ...rest } = JSON.parse(grade('in/bob', '--format', 'gradescope').stdout)
    expect(rest).toEqual({
      score: 0.1,
      output: '',
      output_format: 'text',
      test_output_format: 'text',
      test_name_format: 'text',
    })
    expect(tests.slice(0, 2)).toEqual([
      {
        name: 'positive',
        number: '1',
        score: 0.1,
        max_score: 0.1,
        status: 'passed',
        output: '',
        tags: [],
      },
      {
        name: 'negative',
        number: '2',
        score: 0,
        max_score: 0.2,
        status: 'failed',
        output: expect.stringContaining('found -3'),
        tags: [],
      },
    ])
  })

  test.each([
    [['in/ann', 'in/bob'], 'is for one submission, found 2'],
    [['in/ann', '--memory', 'some'], '--memory: expected a whole number'],
  ])('gradescope gets a result of the wrong call %j too', (words, message) => {
    const { status, stdout, stderr } = grade(...words, '--format', 'gradescope')
    expect([status, JSON.parse(stdout).score]).toEqual([2, 0])
    expect(stderr).toContain(message)
  })

  test.each([
    [['in', 'nowhere'], 'nowhere: error: cannot read it'],
    [['in', '--feedback', 'in'], '--feedback: this holds submissions'],
    [['in', '--feedback', 'model.svm'], '--feedback: expected a folder'],
    [['in', '--max-steps', '0'], 'hold up the rest'],
    [['in', '--dialect', 'old'], '--dialect: expected handout or revised'],
  ])('%j is a wrong call', (words, message) => {
    expect(grade(...words)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })
})

full.test('like --prove gives points for a proof, and marks what is unknown', () => {
  const { submissions, stderr } = classOf(
    {
      'a.svm': RIGHT,
      'b.svm': lines(
        'mov reg2 reg1',
        'mul reg2 77',
        'cmp reg2 1000',
        'jeq end reg2',
        RIGHT,
        '#end',
      ),
      'c.svm': lines('mov reg2 0.5', RIGHT),
    },
    "case 1 always\nlike model.svm --prove --assume 'reg1 != 0' --observe [0]",
  ).json()
  expect(submissions.map(({ cases }) => cases[0])).toMatchObject([
    { passed: true, needsAttention: false },
    { passed: false, needsAttention: false, message: expect.stringContaining('from reg1=') },
    { passed: false, needsAttention: true, message: expect.stringContaining('uses a float') },
  ])
  expect(stderr).toMatch(/^in.c.svm: needs your attention/)
})

// prettier-ignore
test.each([
  ['Minila', 'given n = 2\nexpect x = 2', { 'a.minila': '[load(n), store(x), quit]', 'b.minila': '[load(n), store(y), quit]' }, /lacks a location/],
  ['the stack machine', 'options --input 3\nexpect output 3', { 'a.stk': 'IREAD\nIWRITE\nIPUSH 0\nIHALT', 'b.stk': 'IREAD\nIHALT' }, /found none/],
  ['FML', 'expect x = 1', { 'a.asm': 'INC x\nHLT', 'b.asm': 'DEC x\nHLT' }, /b.asm:1: DEC x/],
  ['Hack', 'expect RAM[16] = 6', { 'a/Main.vm': SUM['Main.vm'], 'a/Sys.vm': SUM['Sys.vm'], 'b/Sys.vm': SUM['Sys.vm'] }, /Main.sum/],
  ['a machine that the rubric names', 'options --machine minila\nexpect halts', { 'a.minila': 'quit', 'b.svm': 'nop', 'c.svm': 'nop' }, /not for Minila/],
])('grades programs for %s', (_, directives, files, message) => {
  const { submissions } = classOf(files, `case 1 it works\n${directives}`).json()
  expect(submissions.slice(0, 2).map(({ cases }) => cases[0])).toMatchObject([
    { passed: true },
    { passed: false, message: expect.stringMatching(message) },
  ])
})

test('a dialect that matters, and that the rubric leaves open, is noted once', () => {
  const source = 'IPUSH 1\nIPUSH 2\nISUB\nIHALT'
  const { grade } = classOf({ 'a.stk': source, 'b.stk': source }, 'case 1 it ends\nexpect halts')
  expect(grade('in').stderr).toMatch(/^abs.rubric: note: [^\n]*--dialect[^\n]*\n$/)
  expect(grade('in', '--dialect', 'dll').stderr).toBe('')
})

test.each([
  ['expect halts', 1, 'this rubric has no case'],
  ['case 1 a\ngiven reg1 = 1\ncase 1 b\nexpect halts', 1, 'this case checks nothing'],
  ['case one a\nexpect halts', 1, "expected 'case POINTS NAME'"],
  ['case 1 a\nexepct halts', 2, "did you mean 'expect'?"],
  ['case 1 a\nexpect reg9 = 1', 2, "'reg9' is not a location"],
  ['case 1 a\nexpect reg1 = −1', 2, 'minus'],
  ['options --memory 5\ncase 1 a\ngiven [5] = 1\nexpect halts', 3, 'address 5 is outside'],
  ['options --stack 5\ncase 1 a\nexpect halts', 1, '--stack does not apply'],
  ['options --max-steps 0\ncase 1 a\nexpect halts', 1, 'hold up the rest'],
  ['options --machine z80\ncase 1 a\nexpect halts', 1, "found 'z80'"],
  ['case 1 a\nlike modle.svm', 2, "did you mean 'model.svm'?"],
  ['case 1 a\nlike model.svm --prov', 2, "did you mean '--prove'?"],
  ['case 1 a\nlike model.svm --observe reg9', 2, "'reg9' is not a location"],
  ['case 1 a\nlike model.svm --assume reg1 > 1 --assume reg1 < 1', 2, 'meets the assumptions'],
  ['case 1 a\nlike model.svm --vary reg1 --assume reg2 >= 0', 2, 'reg2 neither varies nor is set'],
  ['case 1 a\nhidden', 1, 'this case checks nothing'],
  ['case 1 a\nhidden no\nexpect halts', 2, "expected nothing after 'hidden'"],
  ['case 1 a\nexpect halts\n/* more', 3, 'never closed'],
])('the rubric %j is refused at line %d', (rubric, line, message) => {
  const { status, stdout, stderr } = classOf({ 'a.svm': 'mvo' }, rubric).grade('in')
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toMatch(new RegExp(`^abs.rubric:${line}:`))
  expect(stderr).toContain(message)
})

test.each([
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${RUBRIC.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(RUBRIC.replace('positive', 'positivé'), 'latin1')],
  ['no-break spaces and tabs', RUBRIC.replaceAll(' ', '\u00a0').replaceAll('\n', ' \n\t')],
  [
    'capitals and ==',
    RUBRIC.replace(/^\w+|reg1/gm, (word) => word.toUpperCase()).replaceAll('=', '=='),
  ],
  ['comments', RUBRIC.replaceAll('\n', ' // why\n/* a\nnote */\n')],
])('a rubric may have %s', (_, rubric) => {
  expect(scoresOf(classOf({ 'a.svm': RIGHT, 'b.svm': WRONG }, rubric).json())).toEqual({
    'in/a.svm': 2.3,
    'in/b.svm': 0.1,
  })
})

full.test('the example assignment is scored as the guide says', () => {
  const cwd = join(ROOT, 'programs', 'assignment')
  const { stdout } = svm(['grade', 'sum.rubric', 'submissions', '--format', 'json'], { cwd })
  expect(scoresOf(JSON.parse(stdout))).toEqual({
    'submissions/ada': 5,
    'submissions/ben': 1,
    'submissions/cleo': 2,
  })
})
