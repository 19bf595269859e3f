import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { dependencies } from '../../package.json'
import { folderWith, node, ROOT } from '../support/cli'
import { full } from '../support/full'

const USE = `
const program = parse('mov reg1 6\\nmul reg1 7').right
console.log(valueAt(program, run(program).state, 'reg1').right)`

const TYPED = `
import { compose, float, instruction, makeState, parse, run, seek, timeline, why } from 'svm'
import type { Cause, ErrorCode, Moment, Program, State, Step } from 'svm'
import { prove, type Proof } from 'svm/prove'

const ok = <A,>(result: { _tag: 'Left' } | { _tag: 'Right'; right: A }): A => {
  if (result._tag === 'Left') throw new Error()
  return result.right
}
const program: Program = ok(parse('nop', { memory: 5 }))
export const proof: Promise<Proof> = prove(program, 'ensures true').then(ok)
const twice: Step = compose(instruction('nop'), instruction('nop'))
const state: State = ok(twice(ok(makeState(program, { reg1: float(1), reg2: 'a' }))))
const [line, end] = seek(timeline(program, state), Infinity)
const moment: Moment = end
export const code: ErrorCode | number = moment.status === 'fault' ? moment.error.code : state.pc
export const cause: Cause | undefined = ok(why(line, 'reg1'))

// @ts-expect-error an Either is not yet a program
run(parse('nop'))
// @ts-expect-error a state cannot be changed
state.pc = 1
// @ts-expect-error only a fault has an error
export const error = moment.error
`

const PROVING = `
import { parse } from 'svm'
import { prove } from 'svm/prove'

const program = parse('mov reg2 0\\n#a\\njeq b reg1\\nadd reg2 2\\nsub reg1 1\\njmp a\\n#b').right
const contract = (most) => \`requires 0 <= reg1 <= \${most}\\nensures reg2 = 2 * old(reg1)\`
const { verdict, invariants } = (await prove(program, contract(1e9))).right
console.log(verdict, invariants[0].line)
console.log((await prove(program, 'requires 0 <= reg1 <= 9\\nensures reg2 < 9')).right.counterexample.start)
console.log((await prove(program)).left.errors[0].message)`

const project = folderWith({
  'proving.mjs': PROVING,
  'use.cjs': `const { parse, run, valueAt } = require('svm')${USE}`,
  'use.mjs': `import { parse, run, valueAt } from 'svm'${USE}`,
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

test.each(['use.cjs', 'use.mjs'])('the built package runs a program from %s', (file) => {
  expect(printedBy(file)).toEqual({ status: 0, printed: '42\n' })
})

full.test('svm/prove decides a contract, and lets the process end', () => {
  const printed = 'proved 2\n{ reg1: 5 }\nthis program has no contract\n'
  expect(printedBy('proving.mjs')).toEqual({ status: 0, printed })
})

test('the library itself loads neither the solver nor any module of Node', () => {
  expect(readFileSync(join(ROOT, 'dist', 'index.js'), 'utf8')).not.toMatch(/require\("(node:|z3)/)
})

full.test('its types compile for a strict consumer of either kind', () => {
  const flags = '--noEmit --strict --exactOptionalPropertyTypes --module nodenext --lib es2022'
  expect(
    printedBy(require.resolve('typescript/bin/tsc'), ...flags.split(' '), 'typed.cts', 'typed.mts'),
  ).toEqual({ status: 0, printed: '' })
})
