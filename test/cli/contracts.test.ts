import { folderWith, svm } from '../support/cli'

const cwd = folderWith({
  'wrong.svm': '//@ ensures reg1 >= 0\n// ensures reg2 = 0\nmul reg1 -1\n',
  'plain.svm': 'nop\n',
})

test('svm prove gives a refutation as JSON, and warns of a clause that is only a comment', () => {
  const { status, stdout, stderr } = svm(['prove', 'wrong.svm', '--format', 'json'], { cwd })
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    verdict: 'refuted',
    start: { reg1: '1' },
    broken: { kind: 'ensures', file: 'wrong.svm', line: 1 },
  })
  expect(stderr).toContain('//@ ensures')
})

test('a program with no contract is not proved', () => {
  const { status, stderr } = svm(['prove', 'plain.svm'], { cwd })
  expect(status).toBe(2)
  expect(stderr).toMatch(/no contract[^]*\/\/@ ensures/)
})
