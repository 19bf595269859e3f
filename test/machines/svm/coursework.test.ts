import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { ROOT } from '../../support/cli'

const LIST = `
import { resolve } from 'node:path'
import { reachedFrom } from './build/imports.mjs'
console.log(JSON.stringify([...reachedFrom(resolve('src/machines/svm/interpret.ts'))]))`

/** interpret.ts and all that it imports. */
const files = JSON.parse(
  execFileSync(process.execPath, ['--input-type=module', '-e', LIST], {
    cwd: ROOT,
    encoding: 'utf8',
  }),
).map((file) => relative(ROOT, file).replaceAll(sep, '/'))

const read = (file) => readFileSync(join(ROOT, file), 'utf8')

test('the coursework is at most 1,100 lines', () => {
  expect(files.map(read).join('').split('\n').length - 1).toBeLessThanOrEqual(1100)
})

test.each([
  ['array', /Array|\w\[\]|\] as const/],
  ['option of the command', /--[a-z]/],
  ["other machine's faults or values", /stack-|os-error|bigint/],
])('it holds no %s', (_, pattern) => {
  expect(files.filter((file) => pattern.test(read(file)))).toEqual([])
})

test('it is every file directly in its folder', () => {
  const own = readdirSync(join(ROOT, 'src/machines/svm')).filter((name) => name.endsWith('.ts'))
  expect(files.filter((file) => !file.startsWith('src/core/')).sort()).toEqual(
    own.map((name) => `src/machines/svm/${name}`).sort(),
  )
})
