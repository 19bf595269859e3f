import { readdirSync, statSync } from 'node:fs'
import { extname, join, posix, sep } from 'node:path'
import { ROOT, svm } from './support/cli'

const filesUnder = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(join(ROOT, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))

describe('svm test programs', () => {
  const { status, stdout, stderr } = svm(['test', 'programs', '--format', 'tap'])
  const points = stdout.split('\n').filter((line) => /^(not )?ok /.test(line))
  const tested = points.map((line) => line.replace(/^.*? - /, '').replaceAll('\\\\', '/'))

  test('every program meets its expectations', () => {
    expect(tested).toContain('programs/svm/factorial.svm')
    expect(stdout).not.toMatch(/^not ok|# SKIP/m)
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  })

  test('no file is passed over', () => {
    const scriptFolders = tested.filter((path) => extname(path) === '.tst').map(posix.dirname)
    const isCovered = (file) =>
      tested.includes(file) ||
      extname(file) === '.rubric' ||
      (['.vm', '.jack'].includes(extname(file)) && tested.includes(posix.dirname(file))) ||
      (['.vm', '.asm', '.cmp', '.out'].includes(extname(file)) &&
        scriptFolders.includes(posix.dirname(file)))
    expect(filesUnder('programs').filter((file) => !isCovered(file))).toEqual([])
  })
})

describe("the assignment's own call, svm FILE 100", () => {
  const EXITS = { 'average.svm': 1, 'endless.svm': 3 }

  test.each(readdirSync(join(ROOT, 'programs', 'svm')))('prints the dump of %s', (name) => {
    const { status, stdout } = svm([join('programs', 'svm', name), '100'])
    expect(status).toBe(EXITS[name] ?? 0)
    expect(stdout).toMatch(/^MEMORY:\n(([^\t\n]+\t){9}[^\t\n]+\n){10}\n=+\nREGISTERS:/)
  })
})
