import { folderWith, svm } from '../support/cli'
import { COUNTDOWN, debugging, lines } from './support'

const squeezed = (all) => all.map((line) => line.replace(/(\S) {2,}/g, '$1  '))

const ask = (machine, source, command) =>
  squeezed(debugging(machine, source).type('goto end', command))

const linesIn = (slice) => slice.flatMap((row) => /^ *(\d+) \|/.exec(row)?.[1] ?? []).map(Number)

const MARK = (comparison) =>
  lines(
    ...['function Sys.init 0', 'push constant 1', 'push constant 2', comparison, 'if-goto skip'],
    ...['call Sys.mark 0', 'pop temp 1', 'label skip', 'label end', 'goto end'],
    ...['function Sys.mark 0', 'push constant 9', 'pop temp 0', 'push constant 0', 'return'],
  )

// prettier-ignore
test.each([
  ['svm', 'mov reg2 1\njc end reg2\nmov reg1 5\n#end', 'reg1', '2 | jc end reg2  taken, so line 3 did not run'],
  ['svm', 'jc end reg2\nmov reg1 5\n#end', 'reg1', '1 | jc end reg2  not taken, so line 2 ran'],
  ['svm', 'jeq end reg2\nmov [reg3] 5\n#end', '[7]', '1 | jeq end reg2  taken, so line 2 did not run'],
  ['minila', 'push(0)\nstore(y)\npush(3)\ncjmp(3)\npush(7)\nstore(y)\nquit', 'y', '4 | cjmp(3)  taken, so line 6 did not run'],
  ['stack', 'IPUSH 5\nIPUSH 1\nIJMPIF "end"\nIPUSH 2\nIMUL\nILAB "end"\nIHALT', 'stack[0]', '3 | IJMPIF "end"  taken, so line 5 did not run'],
  ['fml', 'MOV 3 x\nBLE x 2\nINC y\nHLT', 'y', '2 | BLE x 2  not taken, so line 3 did not run'],
  ['hack', MARK('gt'), 'temp[0]', '5 | if-goto skip  not taken, so line 6 ran'],
  ['hack', MARK('lt'), 'temp[0]', '5 | if-goto skip  taken, so line 6 did not run'],
])('on %s, a jump bears on a value (%#)', (machine, source, location, row) => {
  const tree = ask(machine, source, `why ${location} --chain --decisions`)
  expect(tree.filter((line) => line.includes('a decision'))).toEqual([expect.stringContaining(row)])
  expect(ask(machine, source, `why ${location} --chain`).at(-1)).toMatch(
    `to follow it: why ${location} --chain --decisions`,
  )
})

test.each([
  ['the other way writes something else', 'mov reg1 5\njeq end reg2\nmov reg3 1\n#end'],
  ['the ways have met before the write', 'jeq end reg2\nmov reg1 1\n#end\nmov reg1 5'],
  ['a cell is no register', 'mov reg1 5\njeq end reg2\nmov [reg3] 1\n#end'],
])('a jump has no bearing if %s', (_, source) => {
  const row = [expect.stringMatching(/mov reg1 5 +a constant$/)]
  expect(ask('svm', source, 'why reg1 --chain --decisions')).toEqual(row)
  expect(ask('svm', source, 'why reg1 --chain')).toEqual(row)
})

test('a slice holds what decided that a decision was reached', () => {
  const source = lines(
    ...['mov reg2 1', 'mov reg3 1', 'mov reg4 1'],
    ...['jeq end reg2', 'jeq end reg3', 'mov reg1 5', '#end'],
  )
  expect(linesIn(ask('svm', source, 'why reg1 --slice --decisions'))).toEqual([1, 2, 4, 5, 6])
  expect(linesIn(ask('svm', source, 'why reg1 --slice'))).toEqual([6])
})

test("a loop's rounds fold, and its last test is shown", () => {
  const source = lines('mov reg2 1000', '#again', 'add reg1 5', 'sub reg2 1', 'jc again reg2')
  const tree = ask('svm', source, 'why reg1 --chain --decisions --depth 0')
  expect(tree).toContainEqual(
    expect.stringContaining('step 4001  5 | jc again reg2  not taken, so line 3 did not run'),
  )
  expect(tree.length).toBeLessThan(12)
  expect(ask('svm', source, 'why reg1 --slice --decisions')).toContainEqual(
    expect.stringMatching(/jc again reg2 +1,000 decisions/),
  )
})

describe('the command', () => {
  const cwd = folderWith({ 'p.svm': COUNTDOWN })
  const run = (call) => svm(call.split(' '), { cwd }).stdout

  test('gives decisions as JSON, and only when asked', () => {
    const plain = JSON.parse(run('why p.svm [4] --chain --format json'))
    const { chain, decisions } = JSON.parse(run('why p.svm [4] --chain --decisions --format json'))
    expect(JSON.stringify(plain)).not.toContain('decid')
    expect(decisions.map(({ step, taken }) => [step, taken])).toEqual([
      [13, false],
      [9, true],
      [5, true],
    ])
    expect(chain[0].reads[0].decided).toContainEqual(
      expect.objectContaining({ step: 13, ran: false, line: 3 }),
    )
  })

  test('traces whether a jump was taken, and on what', () => {
    expect(run('trace p.svm').match(/(not )?taken.*/g)).toEqual([
      'taken, on reg1 = 2',
      'taken, on reg1 = 1',
      'not taken, on reg1 = 0',
    ])
    expect(JSON.parse(run('trace p.svm --from 13 --to 13 --format jsonl')).jump).toEqual({
      taken: false,
      tested: [{ location: 'reg1', value: '0' }],
    })
  })
})
