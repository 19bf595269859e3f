import { full } from '../support/full'
import { lines } from '../tools/support'
import { classroom } from './classroom'
import { read } from './support'

const LOOP = lines(
  '#again',
  'jeq end reg1',
  'add reg2 reg1',
  'sub reg1 1',
  'jmp again',
  '#end',
  'mov [0] reg2',
)
const RIGHT = lines('mov reg2 0', LOOP)
const ABOVE_30 = lines('mov reg3 reg1', 'cmp reg3 30', '#stay', 'add reg4 1', 'jc stay reg3')

const SUM = lines('let n = reg1', 'requires 0 <= n <= 40', 'ensures [0] = n * (n + 1) / 2')
const rubricOf = (...body) => lines('options --memory 10 --max-steps 1000', 'case 2 all', ...body)
const classOf = (rubric, files) => classroom('sum.rubric', rubric, '', files)

describe('a case with a contract', () => {
  const shop = classOf(rubricOf(SUM), {
    'right/sum.svm': RIGHT,
    'wrong/sum.svm': lines('//@ requires reg1 = 1', 'mov [0] reg1'),
    'faults/sum.svm': lines('mov reg2 1', 'div reg2 reg1', RIGHT),
    'endless/sum.svm': lines(ABOVE_30, RIGHT),
    'zero/sum.svm': LOOP,
  })
  const { submissions } = shop.json('in', '--feedback', 'out')

  test.each([
    ['right', 2, 'marked', /^$/],
    ['wrong', 0, 'marked', /^sum.rubric:5: from reg1=2, 'ensures' is broken at the end/],
    ['faults', 0, 'marked', /faults at step \d+\n.*cannot divide 1 by zero/],
    ['endless', 0, 'check', /from reg1=3\d, it is still running after 1,000 steps/],
    ['zero', 0, 'check', /only because reg2 is not 0/],
  ])('marks the program that is %s', (student, score, status, message) => {
    expect(submissions.find((one) => one.student === student)).toMatchObject({
      score,
      status,
      cases: [{ message: expect.stringMatching(message) }],
    })
  })

  test("gives the failing start in the feedback, with the student's file", () => {
    expect(read(shop, 'out/wrong.txt')).toMatch(/svm debug sum.svm .*--set reg1=2/)
  })
})

test('cases share the clauses above them, and one that adds none has no contract', () => {
  const rubric = lines(
    'let n = reg1',
    'requires 0 <= n <= 9',
    'case 1 copies',
    'ensures [0] = n',
    'case 2 large',
    'given reg1 = 99',
    'expect [0] = 99',
    'case 4 keeps',
    'ensures reg1 = n',
  )
  expect(classOf(rubric, { 'a.svm': 'mov [0] reg1\nmov reg1 0' }).json().submissions).toMatchObject(
    [{ score: 3, status: 'marked' }],
  )
})

test.each([
  ['ensures [0] = (1', /^sum.rubric:3:\d+: error: expected/],
  ['ensures reg9 = 1', /^sum.rubric:3:9: error: 'reg9' is not a location/],
  ['expect [0] = 1\nprove', /^sum.rubric:4:1: error: there is no contract to prove/],
  ['ensures [0] = 1\nprove it', /^sum.rubric:4:1: error: expected nothing after 'prove'/],
  ['invariant reg1 > 0', /^sum.rubric:3:1: error: 'invariant' stands at an instruction/],
  [
    'ensures [0] = 1\nrequires 5 < reg1 < 3',
    /^sum.rubric:4:1: error: found no start that meets 'requires'/,
  ],
])('%j is an error of the rubric', (clauses, error) => {
  expect(classOf(rubricOf(clauses), { 'a.svm': RIGHT }).grade('in')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(error),
  })
})

describe("with the line 'prove'", () => {
  test('a machine with no proofs is an error of the rubric', () => {
    const { grade } = classOf(lines('case 1 x', 'ensures 1 = 1', 'prove'), {
      'a.stk': 'IPUSH 1\nIHALT',
    })
    expect(grade('in').stderr).toMatch(/^sum.rubric:3:1: error: there are no proofs for/)
  })

  full.test('a slip that trials miss earns nothing', () => {
    const slip = lines(
      'mov reg2 reg1',
      'mod reg2 1009',
      'mul reg2 7',
      'sub reg2 4361',
      'mov [0] reg1',
      'jeq slip reg2',
      'jmp end',
      '#slip',
      'mov [0] 0',
      '#end',
    )
    const contract = lines('requires 0 <= reg1 <= 1000000', 'ensures [0] = old(reg1)')
    const rubric = lines(contract, 'case 1 tried', 'case 2 proved', 'prove')
    expect(
      classOf(rubric, { 'a.svm': 'mov [0] reg1', 'b.svm': slip }).json().submissions,
    ).toMatchObject([
      { score: 3, status: 'marked' },
      {
        score: 1,
        status: 'marked',
        cases: [{}, { message: expect.stringContaining('from reg1=') }],
      },
    ])
  })

  full.test('an undecided proof gives no firm mark', () => {
    const rubric = rubricOf(SUM.replace('40', '60000'), 'prove --timeout 0.01')
    expect(classOf(rubric, { 'a.svm': RIGHT }).json().submissions).toMatchObject([
      { score: 0, status: 'check', reasons: [expect.stringContaining('undecided')] },
    ])
  })

  full.test("a 'requires' is an error only if the solver finds no start either", () => {
    const requiring = (condition) =>
      classOf(rubricOf(`requires ${condition}`, 'ensures reg1 > 9', 'prove'), { 'a.svm': 'nop' })
    expect(requiring('5 < reg1 < 3').grade('in').stderr).toMatch(
      /^sum.rubric:3:1: error: no start meets/,
    )
    expect(
      requiring('reg1 > 0 && reg1 % 10007 = 5003 && reg1 % 1009 = 77').json().submissions,
    ).toMatchObject([{ score: 2 }])
  })
})

describe("a program's own variable", () => {
  const FILES = { 'a.minila': '[load(x), store(y), quit]', 'b.minila': '[load(x), store(z), quit]' }
  const shopFor = (clause) => classOf(lines('case 1 copies', clause), FILES)

  test('that it lacks costs that student, also when graded alone', () => {
    const { json } = shopFor('ensures y = old(x)')
    expect(json().submissions.map(({ score }) => score)).toEqual([1, 0])
    expect(json('in/b.minila').submissions[0].cases[0].message).toContain('lacks a location')
  })

  test("that the whole class lacks is the rubric's slip", () => {
    expect(shopFor('ensures w = old(x)').grade('in').stderr).toMatch(/^sum.rubric:2:9: error: 'w'/)
  })

  test('hides no mistake of the rubric', () => {
    expect(shopFor('ensures y = old(x) x').grade('in/b.minila').stderr).toMatch(
      /^sum.rubric:2:20: error/,
    )
  })
})
