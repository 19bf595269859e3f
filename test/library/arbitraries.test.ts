import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { dependencies } from '../../package.json'
import { folderWith, node, ROOT } from '../support/cli'
import { full } from '../support/full'

const IMPORTS = [
  ['fc', 'fast-check'],
  ['{ is, List }', 'immutable'],
  ['{ execute, makeState, parse }', 'svm'],
  ['{ arbInstruction, arbState, arbValue }', 'svm/arbitraries'],
]

// A generated state must be of the library's own `Record` type, and all else of the user's types.
const USE = `
const blank = makeState(parse('', { memory: 1 }).right).right
const law = (state, value, one) => {
  const made = state.setIn(['memory', 0], value).set('registers', blank.registers)
  return (
    state.constructor === blank.constructor &&
    state.memory instanceof List &&
    arbValue() instanceof fc.Arbitrary &&
    is(made, blank.setIn(['memory', 0], value)) &&
    execute(one)(made).left?.code !== 'usage'
  )
}
const property = fc.property(arbState({ memory: 1 }), arbValue(), arbInstruction(), law)
const { failed, numRuns } = fc.check(property, { seed: 1, numRuns: 20 })
console.log(JSON.stringify({ failed, numRuns }))`

const TYPED = `
import fc from 'fast-check'
import { concatAll } from 'fp-ts/lib/Monoid.js'
import { execute, stateEq, stepMonoid, type State, type Step, type Value } from 'svm'
import { arbInstruction, arbState, arbValue, type Choices } from 'svm/arbitraries'

const choices: Choices = { types: ['integer'], memory: 5, jumps: false }
export const values: fc.Arbitrary<Value> = arbValue(choices)
export const steps: fc.Arbitrary<Step> = fc
  .array(arbInstruction())
  .map((program) => concatAll(stepMonoid)(program.map(execute)))
export const law = fc.property(arbState(), (state: State) =>
  stateEq.equals(state, state.setIn(['memory', 0], state.getIn(['memory', 0]))),
)

// @ts-expect-error there is no such type of value
arbValue({ types: ['boolean'] })
// @ts-expect-error a state is not an instruction
arbState().map(execute)
`

const using = (line) => IMPORTS.map(line).join('\n') + USE

const project = folderWith({
  'use.cjs': using(([names, from]) => `const ${names} = require('${from}')`),
  'use.mjs': using(([names, from]) => `import ${names} from '${from}'`),
  'typed.cts': TYPED,
  'typed.mts': TYPED,
})

// The package as an install leaves it: its own files, and no dependency that it does not declare.
beforeAll(() => {
  const modules = join(project, 'node_modules')
  mkdirSync(modules)
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(modules, 'svm', name), { recursive: true })
  }
  for (const name of Object.keys(dependencies)) {
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction')
  }
})

const printedBy = (...args) => {
  const { status, stdout, stderr } = node(args, { cwd: project })
  return { status, printed: stdout + stderr }
}

test.each(['use.cjs', 'use.mjs'])('the built svm/arbitraries tests a law from %s', (file) => {
  expect(printedBy(file)).toEqual({ status: 0, printed: '{"failed":false,"numRuns":20}\n' })
})

full.test('its types compile for a strict consumer of either kind', () => {
  const flags = '--noEmit --strict --exactOptionalPropertyTypes --module nodenext --lib es2022'
  expect(
    printedBy(require.resolve('typescript/bin/tsc'), ...flags.split(' '), 'typed.cts', 'typed.mts'),
  ).toEqual({ status: 0, printed: '' })
})
