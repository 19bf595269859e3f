// What differs on Windows, with the platform as a parameter.

import fs from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { splitInput } from '../../src/core/machine/options'
import { expand } from '../../src/node/recordings'
import { writeFile } from '../../src/node/writing'
import { commandLine } from '../../src/tools/report/command-line'
import { folderWith, svm } from '../support/cli'
import { workshop } from './support'

describe('a suggested command', () => {
  test.each([
    ['p.svm', 'p.svm', 'p.svm'],
    ['[0]', "'[0]'", '"[0]"'],
    ['C:\\work\\p.svm', "'C:\\work\\p.svm'", 'C:\\work\\p.svm'],
    ["Ann's & co.svm", "'Ann'\\''s & co.svm'", `"Ann's & co.svm"`],
    ['my work\\', "'my work\\'", '"my work\\\\"'],
    ['--input=5,-2', '--input=5,-2', '"--input=5,-2"'],
    ['@p.svm', '@p.svm', '"@p.svm"'],
    ['a%20b%20c.svm', 'a%20b%20c.svm', '"a%20b%20c.svm"'],
    ['reg1="a&b"', `'reg1="a&b"'`, '"reg1=""a&b"""'],
    ['$(x)`.svm', "'$(x)`.svm'", '"`$(x)``.svm"'],
    ['\u201d;x', "'\u201d;x'", '"`\u201d;x"'],
    ['%PATH%.svm', '%PATH%.svm', '"%PATH`%.svm"'],
  ])('has %s as %s, and on Windows as %s', (word, posix, windows) => {
    expect(commandLine([word], {}, 'linux')).toBe(`svm ${posix}`)
    expect(commandLine([word], {}, 'win32')).toBe(`svm ${windows}`)
  })

  test.each([
    ['linux', "'"],
    ['win32', '"'],
  ])('on %s is quoted with %s by every command', (platform, mark) => {
    const cwd = folderWith({
      'p.svm': 'div reg1 [0]',
      'wrong.svm': '// expect [0] = 1\nnop',
      'Main.vm': 'function Main.main 0\ncall Keyboard.readChar 0\nreturn',
    })
    for (const [call, word] of [
      ['p.svm', '[0]'],
      ['test wrong.svm', '[0]'],
      ['Main.vm', '42\\n'],
      ['--help', '[0]'],
      ['equiv --help', 'reg1 >= 0'],
    ]) {
      const { stdout, stderr } = svm(call.split(' '), { cwd, platform })
      expect(stdout + stderr).toContain(` ${mark}${word}${mark}`)
    }
  })
})

describe('a list that comes with spaces for its commas', () => {
  const { run } = workshop({
    'add.stk': 'IREAD\nIREAD\nIADD\nIHALT',
    'keys.vm': 'push constant 1\npush constant 2',
  })

  test.each([
    ['add.stk --input', '5,-2'],
    ['keys.vm --format json --keys', '0:65,1:66'],
    ['equiv ok.svm ok.svm --runs 3 --vary', 'reg1,[0 .. 2],[ 4 ]'],
  ])('is the same list to %s', (call, list) => {
    const [commas, spaces] = [list, list.replaceAll(',', ' ')].map((text) =>
      run([...call.split(' '), text]),
    )
    expect(spaces).toEqual({ ...commas, status: 0 })
  })

  test('is split only at its commas if it has any', () => {
    expect(splitInput('1 2,3')).toEqual(['1 2', '3'])
  })
})

test.each([
  ['~/a.json', 'linux', `${homedir()}/a.json`],
  ['~\\a.json', 'linux', '~\\a.json'],
  ['~/a.json', 'win32', `${homedir()}/a.json`],
  ['"~\\a b.json"', 'win32', `${homedir()}\\a b.json`],
  ['~a.json', 'win32', '~a.json'],
])('save takes %s on %s for %s', (typed, platform, path) => {
  expect(expand(typed, platform)).toBe(path)
})

describe('a file that another program has open', () => {
  const refuse = (name, code) =>
    jest.spyOn(fs, name).mockImplementation(() => {
      throw Object.assign(new Error(code), { code })
    })

  const written = (text) => {
    const folder = folderWith({ 'marks.csv': 'the old marks' })
    const result = writeFile(join(folder, 'marks.csv'), text, [])
    expect(fs.readdirSync(folder)).toEqual(['marks.csv'])
    return [result.left?.hint, fs.readFileSync(join(folder, 'marks.csv'), 'utf8')]
  }

  beforeEach(() => refuse('renameSync', 'EPERM'))
  afterEach(() => jest.restoreAllMocks())

  test.each(['new', 'new, and longer than the old'])('is written in place with %j', (text) => {
    expect(written(text)).toEqual([undefined, text])
  })

  test('stays whole if that program lets nobody write to it', () => {
    refuse('appendFileSync', 'EBUSY')
    expect(written('new')).toEqual(['close it in any program that has it open', 'the old marks'])
  })
})
