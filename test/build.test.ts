import * as fs from 'node:fs'
import { join } from 'node:path'
import { folderWith, node, ROOT, svm } from './support/cli'
import { full } from './support/full'

const read = (...path) => fs.readFileSync(join(ROOT, ...path), 'utf8')

describe('the bytecode cache', () => {
  const dist = folderWith()
  fs.cpSync(join(ROOT, 'dist'), dist, { recursive: true })
  const cache = join(dist, `${process.version}-${process.platform}-${process.arch}.cache`)
  const whole = fs.readFileSync(cache)
  const CALL = ['programs/svm/sieve.svm', '100']

  test('is used when it is whole', () => {
    fs.writeFileSync(cache, whole)
    const tell = 'console.error(require(process.argv[1]).script.cachedDataRejected)'
    expect(node(['-e', tell, join(dist, 'svm.js'), ...CALL]).stderr).toBe('false\n')
  })

  full.test.each([
    ['overwritten in part', Buffer.from(whole).fill(0xff, 1000, 9000)],
    ['overwritten after its header', Buffer.from(whole).fill(0xff, 64)],
    ['all zeros', Buffer.alloc(whole.length)],
    ['cut short', whole.subarray(0, 5001)],
    ['empty', ''],
    ['unreadable', undefined],
  ])('is ignored when it is %s', (_, contents) => {
    const dump = svm(CALL).stdout
    expect(dump).toMatch(/^MEMORY:/)
    fs.rmSync(cache, { recursive: true })
    if (contents === undefined) fs.mkdirSync(cache)
    else fs.writeFileSync(cache, contents)
    expect(node([join(dist, 'svm.js'), ...CALL])).toEqual({ status: 0, stdout: dump, stderr: '' })
  })
})

test.each([
  ['command.LICENSES.txt', 'commander', 'preact'],
  ['page.html', 'preact', 'commander'],
])('%s has the licences of what is bundled, such as %s, and not of %s', (file, own, other) => {
  const notices = read('dist', file)
  for (const name of [own, 'immutable', 'fp-ts', 'io-ts']) {
    expect(notices).toContain(`== ${name} `)
    expect(notices).toContain(read('node_modules', name, 'LICENSE').trim())
  }
  expect(notices).not.toContain(`== ${other} `)
})
