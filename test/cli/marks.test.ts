import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { full } from '../support/full'
import { lines, SUM } from '../tools/support'
import { classroom } from './classroom'
import { read } from './support'

const RIGHT = lines(
  'mov reg2 0',
  '#again',
  'jeq end reg1',
  'add reg2 reg1',
  'sub reg1 1',
  'jmp again',
  '#end',
  'mov [0] reg2',
)
const WRONG = 'mov [0] reg1'
const HELLO = 'mov reg1 "hello"'
const PDF = '%PDF-1.4\n'

const OPTIONS = 'options --memory 10 --max-steps 1000'
const FOUR = lines(OPTIONS, 'case 2 four', 'given reg1 = 4', 'expect [0] = 10')
const like = (flags) => lines(OPTIONS, 'case 2 all', `like model.svm --observe [0] ${flags}`)
const TO_40 = '--assume reg1 >= 0 --assume reg1 <= 40'

const classOf = (files, rubric = FOUR, model = RIGHT) =>
  classroom('sum.rubric', rubric, model, files)

const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  )

const rowsOf = ({ submissions }) =>
  submissions.map(({ student, id, score, status }) => [student, id, score, status])

/** The score and the reasons for a look, of one student with some files. */
const markOf = (files, rubric) => {
  const inside = Object.entries(files).map(([name, text]) => [`a/${name}`, text])
  const [{ score, reasons, status, cases }] = classOf(Object.fromEntries(inside), rubric).json()
    .submissions
  expect(status).toBe(reasons.length > 0 ? 'check' : 'marked')
  return { score, reasons: reasons.join('; '), message: cases[0].message }
}

const matching = (score, reasons, message = /(?:)/) => ({
  score,
  reasons: expect.stringMatching(reasons),
  message: expect.stringMatching(message),
})

const delay = (rounds) => lines(`mov reg4 ${rounds}`, '#wait', 'sub reg4 1', 'jc wait reg4')
const above30 = (...body) => lines('mov reg3 reg1', 'cmp reg3 30', '#stay', ...body, 'jc stay reg3')

describe('a run that is out of steps', () => {
  // prettier-ignore
  const LIKE = [
    ['runs on above 30', lines(above30('add reg4 1'), RIGHT), 0, /still running after 1,000,000/, /from reg1=31, expected an end/],
    ['is slow, and loops above 30', lines(delay(900), above30(), RIGHT), 0, /^$/, /from reg1=31, .* found 'loops'/],
    ['is slow and wrong', lines(delay(900), WRONG), 0, /^$/, /from reg1=2, .* = 3, found 2/],
    ['is slow and right', lines(delay(900), RIGHT), 0, /over the step limit/, /right after 2,706 steps/],
  ]

  test.each(LIKE)('in trials: it %s', (_, source, ...mark) => {
    expect(markOf({ 'sum.svm': source }, like(`--vary reg1 --runs 40 ${TO_40}`))).toEqual(
      matching(...mark),
    )
  })

  full.test.each(LIKE)('in a proof: it %s', (_, source, ...mark) => {
    expect(markOf({ 'sum.svm': source }, like(`--prove --vary reg1 ${TO_40}`))).toEqual(
      matching(...mark),
    )
  })

  test('a little slower than a model answer that is near the limit is right', () => {
    const rubric = like('--vary reg1 --runs 20 --assume reg1 >= 180 --assume reg1 <= 190')
    expect(markOf({ 'sum.svm': RIGHT.replace('jmp', 'nop\njmp') }, rubric)).toEqual(
      matching(2, /^$/),
    )
  })

  test.each([
    ['runs on', '#more\nadd reg4 1\njmp more', /still running/, /look for a loop/],
    ['loops late', lines(delay(900), '#stay', 'jmp stay'), /^$/, /loops for ever/],
    ['is wrong late', lines(delay(900), WRONG), /^$/, /found 4/],
    ['is right late', lines(delay(900), RIGHT), /over the step limit/, /right after/],
  ])('in a case that expects a value: it %s', (_, source, reasons, message) => {
    expect(markOf({ 'sum.svm': source }, FOUR)).toEqual(matching(0, reasons, message))
  })
})

test.each([
  [
    'a register',
    RIGHT.replace('mov reg2 0', ''),
    '',
    /only because reg2 did not start at 0.*--vary reg1$/,
  ],
  ['a cell', lines(RIGHT, 'add reg2 [5]', 'mov [0] reg2'), '', /only because \[5\] did not/],
  ['a register, and is wrong too', 'add reg2 reg1\nmov [0] reg2', '', /^$/],
  ['a register that the rubric varies', RIGHT.replace('mov reg2 0', ''), '--vary reg1,reg2', /^$/],
])('a program counts on 0 in %s', (_, source, flags, reasons) => {
  expect(markOf({ 'sum.svm': source }, like(`--runs 50 ${TO_40} ${flags}`))).toEqual(
    matching(0, reasons),
  )
})

test.each([
  [
    'case 1 zero\nexpect [0] = 0',
    RIGHT,
    /^sum.rubric:1: warning: an empty program passes the case 'zero'$/,
  ],
  [like('--vary reg2 --runs 20'), RIGHT, /^sum.rubric:2: warning: an empty program/],
  [
    like('--runs 20'),
    'mov [10] 1',
    /^sum.rubric:3: warning: the model answer faults on every start/,
  ],
  [
    like('--runs 20'),
    RIGHT,
    /^sum.rubric:3: warning: the model answer runs out of steps in \d+ of 20/,
  ],
])('the rubric %j gets a warning', (rubric, model, warning) => {
  const { status, warnings, stderr } = classOf({ 'a.svm': model }, rubric, model).json()
  expect([status, warnings]).toEqual([0, [expect.stringMatching(warning)]])
  expect(stderr).toBe(`${warnings[0]}\n`)
})

// prettier-ignore
describe.each([
  ['Canvas', ['aone', '11'], ['btwo', '12'], {
    'aone_11_901_report.pdf': PDF, 'aone_11_902_sum.svm.txt': RIGHT, 'btwo_LATE_12_link.html': '<p>',
  }],
  ['Moodle', ['A Øne', '71'], ['B Two', '72'], {
    'A Øne_71_assignsubmission_file_/work.zip': zip({ 'work/sum.svm': RIGHT }),
    'A Øne_71_assignsubmission_onlinetext/onlinetext.html': '<p>',
    'B Two_72_assignsubmission_file_sum.pdf': PDF,
  }],
  ['Brightspace', ['A One', '5'], ['B Two', '6'], {
    '5-70 - A One - Oct 2, 2025 1205 PM/sum.svm': RIGHT,
    '5-70 - A One - Sep 30, 2025 905 PM/sum.svm': WRONG,
    '6-70 - B Two - Oct 1, 2025 905 AM - sum.pdf': PDF,
    'index.html': '<p>',
  }],
  ['Blackboard', ['a_one', null], ['btwo', null], {
    'Lab_1_a_one_attempt_2025-10-01-09-00-00_sum.svm': WRONG,
    'Lab_1_a_one_attempt_2025-10-02-08-00-00.txt': 'Name: A One (a_one)',
    'Lab_1_a_one_attempt_2025-10-02-08-00-00_sum': RIGHT,
    'Lab_1_btwo_attempt_2025-10-02-08-00-00.txt': 'Name: B Two (btwo)',
  }],
  ['folders', ['a', null], ['b', null], { 'a/notes.txt': 'Done.', 'a/src/mine.txt': RIGHT, 'b/README.md': '# Sum' }],
  ['files', ['a.svm', null], ['b.pdf', null], { 'a.pdf': PDF, 'a.svm': RIGHT, 'b.pdf': PDF, 'README.md': 'A class.' }],
])('an export of %s', (_, first, second, files) => {
  const wrapped = Object.fromEntries(Object.entries(files).map(([name, text]) => [`class/${name}`, text]))
  const { cwd, json } = classOf({ ...wrapped, 'flat.zip': zip(files), 'wrapped.zip': zip(wrapped) })
  const each = readdirSync(join(cwd, 'in/class')).toSorted().map((name) => `in/class/${name}`)

  test.each([[['in/class']], [each], [['in/flat.zip']], [['in/wrapped.zip']]])('%j has a row for each student', (paths) => {
    expect(rowsOf(json(...paths))).toEqual([[...first, 2, 'marked'], [...second, 0, 'check']])
  })
})

describe('a class with no platform', () => {
  const ALL = { 'a/sum.svm': RIGHT, 'b/sum.svm': WRONG, 'c/mine.svm': RIGHT }
  const TWO = { 'a.svm': RIGHT, 'b.svm': WRONG }
  const under = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))

  // prettier-ignore
  test.each([
    ['in a folder', under('hw', ALL), 'a b c'],
    ['in two folders', under('hw/hw', TWO), 'a.svm b.svm'],
    ['in an archive with two folders', { 'all.zip': zip(under('hw/hw', ALL)) }, 'a b c'],
    ['beside a spreadsheet', { ...under('hw', TWO), 'scores.xlsx': 'PK' }, 'a.svm b.svm'],
    ['around a spreadsheet', { ...TWO, 'scores.ods': 'PK' }, 'a.svm b.svm'],
    ['of one, who has the named program', under('ann/work', { ...ALL, 'sum.svm': RIGHT }), 'ann'],
    ['of one, who has folders of other things', under('ann', { 'src/a.svm': RIGHT, 'doc/a.pdf': PDF, 'out/a.log': '' }), 'ann'],
  ])('%s has a row for each student', (_, files, students) => {
    expect(classOf(files).json().submissions.map(({ student }) => student).join(' ')).toBe(students)
  })
})

test('two exports make one class', () => {
  const { json } = classOf({
    'one.zip': zip({ 'a_1_91_x.svm': RIGHT, 'b_2_92_x.svm': WRONG }),
    'two/c_3_93_y.svm': RIGHT,
    'two/d_4_94_y.svm': WRONG,
  })
  for (const paths of [['in'], ['in/one.zip', 'in/two']])
    expect(json(...paths).submissions.map(({ id }) => id)).toEqual(['1', '2', '3', '4'])
})

test("on Canvas, a student's .vm files are one program", () => {
  const files = {
    'a_1_91_Main.vm': SUM['Main.vm'],
    'a_1_92_Sys.vm': SUM['Sys.vm'],
    'b_2_93_Sys.vm': SUM['Sys.vm'],
  }
  expect(rowsOf(classOf(files, 'case 1 six\nexpect RAM[16] = 6').json())).toEqual([
    ['a', '1', 1, 'marked'],
    ['b', '2', 0, 'marked'],
  ])
})

test('on Canvas, a Jack class has the name that the student gave its file', () => {
  const main = 'class Main { function void main() { do Output.printInt(Two.get()); return; } }'
  const two = (n) => `class Two { function int get() { return ${n}; } }`
  const files = {
    'a_1_91_Main.jack': main,
    'a_1_92_Two-1.jack': two(2),
    'b_2_93_Main.jack': main,
    'b_2_94_Two.jack': two(3),
  }
  const { submissions } = classOf(files, 'case 1 two\nexpect output 2').json()
  expect(submissions).toMatchObject([
    { score: 1, status: 'marked' },
    { score: 0, cases: [{ message: expect.stringContaining('found "3"') }] },
  ])
})

test('attempts whose dates cannot be read are all scored, and flagged', () => {
  const files = {
    '5-7 - A - 2 okt 2025 1205/sum.svm': WRONG,
    '5-7 - A - 3 okt 2025 1205/sum.svm': RIGHT,
  }
  expect(classOf(files).json().submissions).toMatchObject([
    { score: 2, reasons: expect.arrayContaining([expect.stringContaining('dates')]) },
  ])
})

// prettier-ignore
test.each([
  ['the named one', { 'sum.svm': RIGHT, 'draft.svm': WRONG }, 2, /^$/],
  ['the named one, to their cost', { 'sum.svm': WRONG, 'sum (1).svm': RIGHT }, 0, /'sum \(1\).svm' may do better/],
  ['the named one, and the other is undecided', { 'sum.svm': WRONG, 'b.svm': lines(delay(900), RIGHT) }, 0, /may do better/],
  ['the named one, where none is right', { 'sum.svm': WRONG, 'b.svm': 'nop' }, 0, /^$/],
  ['the shallowest', { 'SUM.svm.txt': RIGHT, 'old/sum.svm': WRONG }, 2, /^$/],
  ['the best of two as shallow', { 'new/sum.svm': WRONG, 'old/sum.svm': RIGHT }, 2, /as the best of/],
  ['the best', { 'v1.svm': WRONG, 'v2.svm': RIGHT }, 2, /'v2.svm' counts as the best of/],
  ['either of two copies', { 'a.svm': RIGHT, 'b.txt': RIGHT }, 2, /^$/],
  ['the only one that loads', { 'sum.txt': 'mvo', 'old.svm': WRONG }, 0, /'sum.txt' does not load/],
  ['the one beside a broken archive', { 'sum.svm': RIGHT, 'new.zip': 'PK' }, 2, /'new.zip' was not read/],
])('of several programs, %s counts', (_, files, score, reasons) => {
  expect(markOf(files)).toEqual(matching(score, reasons))
})

describe('a file that most of the class has', () => {
  const everyone = (name, text) =>
    Object.fromEntries([...'abc'].map((one) => [`${one}/${name}`, text]))
  const marksOf = (files) => rowsOf(classOf(files).json()).map((row) => row.slice(2).join(' '))

  test.each([
    ['examples/hello.svm', HELLO],
    ['examples/sum.svm', RIGHT],
    ['sum.svm', '// Write it here.'],
  ])("is nobody's answer: %s", (name, text) => {
    const files = { ...everyone(name, text), 'a/mine.svm': `nop\n${RIGHT}`, 'b/mine.svm': WRONG }
    expect(marksOf(files)).toEqual(['2 marked', '0 marked', '0 check'])
  })

  test('is the template from three students on', () => {
    const two = { 'a/sum.svm': WRONG, 'b/sum.svm': WRONG }
    expect(marksOf(two)).toEqual(['0 marked', '0 marked'])
    expect(marksOf({ ...two, 'c/sum.svm': WRONG })).toEqual(['0 check', '0 check', '0 check'])
  })

  test('is not the template if only half of the class has it', () => {
    const others = Object.fromEntries([1, 2, 3].map((n) => [`x${n}/sum.svm`, `mov [0] ${n}`]))
    expect(marksOf({ ...everyone('sum.svm', WRONG), ...others })).toEqual(Array(6).fill('0 marked'))
  })

  test('counts if it is simply the right answer', () => {
    const files = { ...everyone('sum.svm', RIGHT), 'c/mine.svm': WRONG }
    expect(marksOf(files)).toEqual(['2 marked', '2 marked', '2 check'])
  })
})

describe('archives', () => {
  const nested = (depth) =>
    depth === 0 ? { 'sum.svm': RIGHT } : { 'in.zip': zip(nested(depth - 1)) }
  const entries = (count) =>
    zip(Object.fromEntries(Array.from({ length: count }, (_, n) => [`.${n}`, ''])))
  const stating = (size) => {
    const bytes = Buffer.from(zip({ 'data.bin': 'x' }))
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24)
    return bytes
  }

  test.each([
    ['three deep', nested(3), 2, /^$/],
    ['four deep', nested(4), 0, /opened only 3 deep/],
    ['too large', { 'a.zip': stating(2 ** 26 + 1) }, 0, /over 64 MB/],
    [
      'too large together',
      { 'a.zip': stating(2 ** 25), 'b.zip': stating(2 ** 25 + 1) },
      0,
      /'b.zip' .* over 64 MB/,
    ],
    ['of another kind', { 'a.7z': '7z' }, 0, /only .zip/],
  ])('%s', (_, files, score, reasons) => {
    expect(markOf(files)).toEqual(matching(score, reasons))
  })

  full.test('one with too many entries flags that student alone', () => {
    expect(rowsOf(classOf({ 'a.zip': entries(10_001), 'b.zip': zip(nested(0)) }).json())).toEqual([
      ['a.zip', null, 0, 'check'],
      ['b.zip', null, 2, 'marked'],
    ])
  })

  test('a path that is too deep flags its student alone', () => {
    const deep = `a/${'lib/'.repeat(70)}`
    const files = { [`${deep}x`]: '', [`${deep}y`]: '', 'a/sum.svm': RIGHT, 'b/sum.svm': RIGHT }
    expect(classOf({ 'all.zip': zip(files) }).json('in/all.zip').submissions).toMatchObject([
      { score: 2, reasons: [expect.stringMatching(/^'lib\/lib\/.* was not read: .* 64 folders/)] },
      { score: 2, reasons: [] },
    ])
  })

  test('an export that cannot be opened is a wrong call', () => {
    expect(classOf({ 'all.zip': 'PK' }).grade('in/all.zip')).toEqual({
      status: 2,
      stdout: '',
      stderr: 'in/all.zip: error: cannot read it: it is no .zip archive, or only a part of one\n',
    })
  })
})

describe('what leaves the tool', () => {
  const RUBRIC = lines(FOUR, 'case 1 secret', 'hidden', 'given reg1 = 37', 'expect [0] = 703')
  const shop = classOf(
    {
      'all.zip': zip({
        "A O'ne_71_assignsubmission_file/sum.svm": WRONG,
        '../../=B_72_assignsubmission_file/sum.pdf': PDF,
        '.._73_assignsubmission_file/sum.svm': RIGHT,
        'C_74_assignsubmission_file/sum.svm': RIGHT,
        'C_74_assignsubmission_file/1.pdf': PDF,
        'C_74_assignsubmission_file/2.pdf': PDF,
        'C_74_assignsubmission_file/3.pdf': PDF,
        'c_74_assignsubmission_file/sum.svm': RIGHT,
      }),
      'one/sum.svm': lines(delay(900), RIGHT),
    },
    RUBRIC,
  )
  const { stdout, stderr } = shop.grade('in/all.zip', '--format', 'csv', '--feedback', 'out/new')

  test('the CSV says who needs a look', () => {
    expect(stdout.split('\r\n').map((row) => row.replace(/^[^,]*,/, ''))).toEqual([
      'score,outOf,four,secret,student,id,status',
      '3,3,2,1,..,73,marked',
      "0,3,0,0,'=B,72,check",
      "0,3,0,0,A O'ne,71,marked",
      '3,3,2,1,C,74,marked',
      '3,3,2,1,c,74,marked',
      '',
    ])
  })

  test('the notes have a line for each reason and each flagged student', () => {
    expect(stderr.split('\n')).toEqual([
      expect.stringMatching(/ and 2 more: note: passed over, since it is no program/),
      expect.stringMatching(/=B_72.*: needs your attention: .* no program to run$/),
      '',
    ])
  })

  test('each student has a file of their own, in the folder', () => {
    expect(readdirSync(join(shop.cwd, 'out'))).toEqual(['new'])
    expect(readdirSync(join(shop.cwd, 'out/new')).toSorted()).toEqual([
      'A_O_ne_71.txt',
      'C_74.txt',
      '_B_72.txt',
      '__73.txt',
      'c_74-2.txt',
    ])
  })

  test('feedback has the input of a failed case, unless that is hidden', () => {
    expect(read(shop, 'out/new/A_O_ne_71.txt').split('\n')).toEqual([
      "A O'ne: 0/3, for sum.svm",
      '',
      'case 1: four: 0/2',
      'case 2: secret: 0/1',
      '',
      '  case 1: four',
      `    ${OPTIONS}`,
      '    given reg1 = 4',
      '    sum.rubric:4: expected [0] = 10, found 4',
      '      [0] last changed at step 1, from 0 to 4',
      '        sum.svm:1: mov [0] reg1',
      expect.stringContaining("svm why sum.svm '[0]'"),
      expect.stringContaining('svm debug sum.svm --memory 10'),
      '  case 2: secret',
      '    not passed; this case is hidden',
      '',
    ])
  })

  test('Gradescope hides a hidden case, and shows that a look is needed', () => {
    const { stdout: json } = shop.grade('in/one', '--format', 'gradescope')
    const { output, tests } = JSON.parse(json)
    expect(output).toBe('This mark needs a check by the teacher.')
    expect(tests.map(({ visibility, tags }) => [visibility, tags])).toEqual([
      [undefined, ['needs attention']],
      ['after_published', ['needs attention']],
    ])
    expect(json).not.toMatch(/\b(37|703)\b/)
  })

  test('what Gradescope shows at once does not depend on a hidden case', () => {
    const programs = [RIGHT, 'mov [0] 10', lines(above30('add reg4 1'), RIGHT)]
    const { grade } = classOf(
      Object.fromEntries(
        programs.flatMap((text, n) => [
          [`${n}/sum.svm`, text],
          [`${n}/other.svm`, `nop\n${RIGHT}`],
        ]),
      ),
      RUBRIC,
    )
    const results = programs.map((_, n) =>
      JSON.parse(grade(`in/${n}`, '--format=gradescope').stdout),
    )
    expect(results.map(({ score }) => score)).toEqual([3, 2, 2])
    for (const { output } of results)
      expect(output).toMatch(/^[^\n]*other.svm: note: passed over[^\n]*$/)
  })

  test('Gradescope gets a result for a bad rubric, and no word of it', () => {
    const { grade } = classOf({ 'a.svm': RIGHT }, `${RUBRIC}\nexpect [0] = 703 703`)
    const { status, stdout, stderr } = grade('in', '--format', 'gradescope')
    expect([status, stderr]).toEqual([2, expect.stringContaining('703')])
    expect(JSON.parse(stdout)).toMatchObject({
      score: 0,
      output: expect.stringContaining('not graded'),
    })
    expect(stdout).not.toContain('703')
  })

  test("feedback has the student's names in every message, and the student's text as it is", () => {
    const twice = lines('#a', '#a')
    const own = classOf({ 'a/sum.svm': twice, 'b/sum.svm': 'mov [0] "in/b/sum.svm"' })
    own.grade('in', '--feedback', 'out')
    expect(read(own, 'out/a.txt')).toContain('first defined at sum.svm:1')
    expect(read(own, 'out/b.txt')).toContain(' sum.svm:1: mov [0] "in/b/sum.svm"')
  })
})

test('Jack counts under the name that Notepad gives it, and a stale .vm file needs a look', () => {
  const main = (name) =>
    `class Main { function void main() { do Output.printInt(Two.get()); return; } } // ${name}`
  const TWO = 'class Two { function int get() { return 2; } }'
  const { submissions, warnings } = classOf(
    {
      'ann/Main.jack': main('ann'),
      'ann/Two.jack.txt': TWO,
      'bob/Main.jack': main('bob'),
      'bob/Two.jack': TWO,
      'bob/Two.jack.txt': TWO,
      'cy/Main.jack': main('cy'),
      'cy/Two.jack': TWO,
      'cy/Two.vm': lines('function Two.get 0', 'push constant 1', 'return'),
    },
    lines('options --machine hack', 'case 1 two', 'expect output 2'),
  ).json()
  expect(submissions.map(({ score, reasons }) => [score, reasons])).toEqual([
    [1, []],
    [1, []],
    [0, [expect.stringContaining('Two.jack compiles to other commands')]],
  ])
  expect(warnings).toEqual([])
})
