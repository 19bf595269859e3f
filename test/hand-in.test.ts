import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { folderWith, node, ROOT, svm } from './support/cli'
import { full } from './support/full'

const npm = (cwd, ...args) => {
  const shell = process.platform === 'win32'
  const words = shell ? args.map((word) => `"${word}"`) : args
  const { status, stdout, stderr } = spawnSync('npm', words, { cwd, shell, encoding: 'utf8' })
  return { status, stdout, stderr }
}

const handIn = (...args) => npm(ROOT, 'run', '--silent', 'hand-in', '--', ...args)

let project

const read = (folder, file) => readFileSync(join(folder, file), 'utf8')
const sources = () =>
  readdirSync(join(project, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `src/${name.replaceAll(sep, '/')}`)

beforeAll(() => {
  project = join(folderWith(), 'new folder')
  expect(handIn(project)).toMatchObject({ status: 0, stderr: '' })
})

full.test("its top level and its packages are the owner's", () => {
  expect(readdirSync(project).sort().join(' ')).toBe(
    'README.md jest.config.js package.json programs src test tsconfig.json',
  )
  const { dependencies, devDependencies } = JSON.parse(read(project, 'package.json'))
  expect(Object.keys({ ...dependencies, ...devDependencies }).join(' ')).toBe(
    'fp-ts immutable io-ts fast-check jest ts-jest typescript',
  )
})

full.test("its source is main.ts and svm's own files, in at most 1,200 lines", () => {
  const copied = sources().filter((file) => file !== 'src/main.ts')
  expect(copied).toContain('src/machines/svm/instructions.ts')
  for (const file of copied) expect(read(project, file)).toBe(read(ROOT, file))
  const text = sources().map((file) => read(project, file))
  expect(text.join('').split('\n').length - 1).toBeLessThanOrEqual(1200)
})

full.test.each([
  ['a folder that is not empty', (folder) => [folder], 'is not empty'],
  ['a file', (folder) => [join(folder, 'mine.txt')], 'is not a folder'],
  ['no folder', () => [], 'FOLDER'],
])('%s is refused, and nothing is written', (_, args, message) => {
  const folder = folderWith({ 'mine.txt': 'mine' })
  expect(handIn(...args(folder))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
  expect([readdirSync(folder), read(folder, 'mine.txt')]).toEqual([['mine.txt'], 'mine'])
})

full.describe('once it is installed', () => {
  const FILES = {
    'zero.svm': 'mov [1] 2.5\ndiv reg1 0',
    'bad.svm': 'mvo reg1 1\njmp nowhere',
    'empty.svm': '',
    'wide.svm': Buffer.from('\ufeffmov reg1 "é"\r\nmov [0] reg1\r\n', 'utf16le'),
    'late.svm': '#a\nadd reg1 1\nmod reg1 5000\nmov [0] reg1\njmp a',
  }
  const start = (...args) => npm(project, 'start', '--silent', '--', ...args)
  // Each `npm start` compiles again, so most calls go to what the first one compiled.
  const compiled = (...args) => node(['node_modules/.build/main.js', ...args], { cwd: project })
  const THROUGH_NPM = ['programs/factorial.svm 100', 'late.svm 12', 'missing.svm 5']

  beforeAll(() => {
    const installed = npm(project, 'install', '--prefer-offline', '--no-audit')
    expect(installed.status).toBe(0)
    for (const [name, contents] of Object.entries(FILES))
      writeFileSync(join(project, name), contents)
    expect(start('empty.svm', '1').status).toBe(0)
  }, 300_000)

  test('its tests pass', () => {
    const { status, stderr } = npm(project, 'test')
    expect([status, stderr]).toEqual([0, expect.stringContaining('3 passed, 3 total')])
  })

  test('an error has its line', () => {
    expect(start('zero.svm', '10')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^zero.svm:2:10: error: cannot divide 0 by zero.*\n +2 \| div/),
    })
  })

  test('it runs either edition of the handout', () => {
    const file = join(ROOT, 'programs', 'svm', 'revised.svm')
    for (const edition of ['handout', 'revised'])
      expect(compiled(file, '1', edition).stdout).toContain(`MEMORY:\n"${edition}"`)
  })

  test('an address outside the memory asks for cells, and for no option', () => {
    expect(compiled('zero.svm', '1').stderr).toContain('hint: this address needs 2 cells or more')
  })

  const examples = readdirSync(join(ROOT, 'programs', 'svm'))
    .filter((name) => !['collatz.svm', 'revised.svm'].includes(name))
    .map((name) => `programs/${name} 100`)

  test.each([
    ...examples,
    ...Object.keys(FILES).map((name) => `${name} 12`),
    ...['zero.svm', 'zero.svm 1', 'zero.svm 0', 'zero.svm x', 'zero.svm 5 5', 'missing.svm 5'],
  ])('%s gives the stdout and the exit code of svm', (words) => {
    const own = (THROUGH_NPM.includes(words) ? start : compiled)(...words.split(' '))
    const { status, stdout } = svm(words.split(' '), { cwd: project })
    expect([own.status, own.stdout]).toEqual([status, stdout])
    expect(own.stderr === '').toBe(own.status === 0)
  })
})
