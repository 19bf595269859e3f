import { containing, observe } from '../observe'

const { run, after, refusal } = observe('minila')

const NAMES = `from vm import *
n = Command(CName.PUSH,-7)  # a comment
keep = Command(CName.STORE, 'x')
quit = Command(CName.QUIT,None)
`
const INLINE = 'Command(CName.PUSH, -7), Command(CName.STORE, "x"), Command(CName.QUIT, None)'

test.each([
  `${NAMES}cl = [n, keep,\n  quit]\nprint(l2s(cl))\nvm = VM(cl)\nprint(vm.run())`,
  `${NAMES}[n, keep, quit,]`,
  `${NAMES}cl = [Command(\n  CName.PUSH,\n  -7\n), keep, quit]; env = VM(cl).run(); vm.run()`,
  `n = Command(CName.PUSH, 1)\n${NAMES}cl = [n, keep, quit]\nn = Command(CName.PUSH, 2)`,
  `${NAMES}cl = [n, keep, quit]\nprint('[', cl[0],\n  "Command(")`,
  `[${INLINE}]`,
  `import vm\nprint(VM([${INLINE}]).run())`,
])('form %# of Python is read', (text) => {
  expect(run(text)).toMatchObject({ status: 'halted', steps: 3, variables: { x: '-7' } })
})

test('a step is shown at its place in the list', () => {
  expect(after(`${NAMES}cl = [n,\n  n, quit]`, 1).next()).toBe('6: n')
})

test('a plain list may mention Python', () => {
  const text = "# import Command(\n[push(1), store('Command('), store(import)]"
  expect(run(text).variables).toEqual({ 'Command(': '1' })
})

test.each([
  ['cl = [n, kep]', 'kep', { code: 'undefined-label', hint: "did you mean 'keep'?" }],
  ['cl = [late]\nlate = Command(CName.ADD, None)', 'late', { code: 'undefined-label' }],
  ['d = Command(CName.DIV, None)\ncl = [d,\n d]', 'DIV', { hint: containing('quo') }],
  ['cl = [Command(PUSH, 1)]', 'PUSH', { message: containing('CName.PUSH') }],
  ['cl = [Command(CName.PUSH, None)]', 'None', { message: containing('an integer') }],
  ['cl = [Command(CName.ADD, 5)]', '5', { message: containing('None') }],
  ['cl = [Command(CName.ADD)]', ')', { hint: containing('two arguments') }],
  ['cl = [Command(CName.LOAD, x)]', 'x', { message: containing('in quotes') }],
  ['cl = [Command(CName.LOAD, ‘x’)]', '‘', { message: containing('curly quote') }],
  ['cl = [n keep]', 'keep', { message: containing("','") }],
  ['cl = [n)', ')', { message: containing("']'") }],
  ['cl = [n, keep\nprint(cl)', '[', { message: containing('never closed') }],
  ['cl = [n] * 2', '*', { message: containing('after the list') }],
  ['a = [n]\nb = [quit]', '[', { line: 6, message: containing('a second') }],
  ['cl = [n]\ncl.append(quit)', 'cl.append', { hint: containing('runs no Python') }],
  ['cl = [n]\n```', '```', { message: containing('Markdown fence') }],
  ['print(n)', undefined, { message: containing('found none') }],
])('%j is refused', (text, at, error) => {
  expect(refusal(NAMES + text)).toMatchObject({ at, ...error })
})
