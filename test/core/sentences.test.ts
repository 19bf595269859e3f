import { asFlags, refusedOption, reformat } from '../../src/core/errors/sentences'
import { runToEnd } from '../../src/core/run/run'
import { setUp, withInput } from '../../src/core/run/setup'
import { makeSource } from '../../src/core/source/source'
import { asKeys } from '../../src/editor/dap/sentences'
import { interpret, parse, run, step } from '../../src/index'
import { machines } from '../../src/machines'
import { asSettings } from '../../src/web/model/sentences'

/** Why a program does not load, or else its fault. */
const errorOf = (name, text, options = {}) => {
  const machine = machines.find((one) => one.name === name)
  const loaded = setUp(machine, [makeSource(`p${machine.extensions[0]}`, text)], options)
  return loaded.left?.errors[0] ?? runToEnd(withInput(loaded.right, undefined)).error
}

const inEachShell = (error, key) =>
  [asFlags, asKeys, asSettings].map((formatter) => reformat(formatter, error)[key])

test.each([
  [
    errorOf('svm', 'mov [100] 1'),
    'this address needs --memory 101 or more',
    'this address needs "memory" 101 or more (in the launch configuration)',
    'this address needs Memory size 101 or more (under Settings)',
  ],
  [
    errorOf('stack', 'IREAD'),
    'give values with --input 3,4, or one a line on stdin',
    'give values with "input" 3,4 (in the launch configuration)',
    'give values with --input 3,4 (in Other options, under Settings)',
  ],
])('each shell names an option in its own way (%#)', (error, ...hints) => {
  expect(inEachShell(error, 'hint')).toEqual(hints)
  expect(error.hint).toBe(hints[0])
})

test("a refused option is known by its key, and the user's text stays as it is", () => {
  const error = errorOf('svm', 'nop', { dialect: 'x --memory' })
  expect(refusedOption(error)).toBe('dialect')
  expect(inEachShell(error, 'message')).toEqual([
    "--dialect: expected handout or revised, found 'x --memory'",
    `"dialect": expected handout or revised, found 'x --memory' (in the launch configuration)`,
    "Dialect: expected handout or revised, found 'x --memory' (under Settings)",
  ])
})

test("the library's errors are words alone", () => {
  const program = parse('mov [100] 1').right
  const errors = [
    ...parse('nop', { dialect: 'x' }).left.errors,
    ...interpret('mov [100] 1').left.errors,
    run(program).error,
    step(program)(run(program).state).left,
  ]
  expect(new Set(errors.flatMap(Object.keys))).toEqual(new Set(['code', 'message', 'hint', 'span']))
})
