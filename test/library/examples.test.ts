import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as arbitraries from '../../src/arbitraries'
import * as library from '../../src/index'

const page = readFileSync(join(__dirname, '..', '..', 'docs', 'library.md'), 'utf8')

const OURS = { svm: library, 'svm/arbitraries': arbitraries }

// library.test.ts runs the `js` examples, which need only svm. The `javascript` ones need other packages too.
describe('docs/library.md, as one file', () => {
  const examples = [...page.matchAll(/^```(?:js|javascript)\r?\n([^]*?)^```/gm)].map(
    ([, code]) => code,
  )
  const load = (name) => OURS[name] ?? jest.requireActual(name)

  new Function('require', 'test', 'expect', examples.join('\n'))(load, test, expect)

  test('uses each generator, and has a row for each and no other', () => {
    const names = Object.keys(arbitraries).sort()
    expect([...page.matchAll(/^\| `(arb\w+)`/gm)].map(([, name]) => name).sort()).toEqual(names)
    expect(names.filter((name) => !examples.join('').includes(`${name}(`))).toEqual([])
  })
})
