/** Each example states its own result, in comments such as `// expect [0] = 55`. */

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { initialState } from '../src/machines/svm/state'
import { showValue } from '../src/machines/svm/values'
import { run } from './support'

const FOLDER = join(__dirname, '..', 'programs')

/** Everything that a comment could rightly expect of a run. */
const factsOf = ([{ registers, memory }, error]) => [
  ...(error ? [error.code === 'endless' ? 'loops' : `fault ${error.code}`] : ['halts']),
  ...[...registers].map(([name, value]) => `${name} = ${showValue(value)}`),
  ...memory.map((value, address) => `[${address}] = ${showValue(value)}`),
]

test.each(readdirSync(FOLDER))('%s', (name) => {
  const text = readFileSync(join(FOLDER, name), 'utf8')
  const stated = [...text.matchAll(/^\/\/ expect (.+)/gm)].map(([, fact]) => fact)
  const implied = stated.some((fact) => /^(fault|loops)/.test(fact)) ? [] : ['halts']
  const end = run(text.replace(/\/\/.*/g, ''), initialState(100))
  expect(stated).not.toEqual([])
  expect(factsOf(end)).toEqual(expect.arrayContaining([...stated, ...implied]))
})
