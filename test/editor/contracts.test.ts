import { grammarOf } from '../../src/editor/vscode/grammar'
import { makeSource } from '../../src/core/source/source'
import { withLanguage } from '../../src/machines/languages'
import { completionsAt } from '../../src/tools/language/completion'
import { hoverAt } from '../../src/tools/language/hover'
import { highlighter } from '../../src/web/model/highlight'
import { machineNamed } from '../support/load'
import { startAdapter } from './dap-client'
import { startServer } from './lsp-client'

const [ERROR, WARNING] = [1, 2]

test('the server marks a bad clause, a near miss and a failed trial, which leads to the debugger', async () => {
  const server = startServer()
  const told = new Promise((resolve) =>
    server.connection.onNotification('window/showMessage', resolve),
  )
  await server.initialize()
  const file = await server.folder().open('p.svm', '//@ ensures reg5 = 0\n// ensures reg1 = 0')
  expect(file.diagnostics.map(({ severity, range }) => [severity, file.textAt(range)])).toEqual([
    [ERROR, 'reg5'],
    [WARNING, 'ensures reg1 = 0'],
  ])

  const text = '//@ requires reg1 > 2\nadd reg1 1\n//@ assert reg1 > 4\nnop'
  const [failure] = await file.change({ text })
  expect(failure.message).toMatch(/^from reg1=3, 'assert' is broken at step 1/)
  const [{ command }] = await file.ask('codeAction', {
    range: failure.range,
    context: { diagnostics: [failure] },
  })
  await server.request('workspace/executeCommand', command)
  expect((await told).message).toMatch(/svm debug .*p\.svm.? --at 1 .*--set reg1=3/)

  const [, { options, at }] = command.arguments
  const dap = startAdapter({ 'p.svm': text })
  await dap.launch('p.svm', { ...options, at })
  expect(await dap.move('configurationDone')).toMatchObject({ step: 1 })
  expect([await dap.watch('reg1'), await dap.watch('pc')]).toEqual(['4', '1'])
})

/** `‸` is the cursor, on the last line. */
const asked = (ask, name, text) => {
  const machine = withLanguage(machineNamed(name))
  const [file, lines] = [`p${machine.extensions[0]}`, text.split('\n')]
  const cursor = { file, line: lines.length, column: lines.at(-1).indexOf('‸') + 1 }
  return ask({ machine, sources: [makeSource(file, text.replace('‸', ''))] }, cursor)
}

test.each([
  ['svm', '//@ ens‸', 'ens', ['ensures', 'vary'], ['reg1', 'forall']],
  [
    'svm',
    '//@ let size = reg1\n//@ ensures forall k in reg1..si‸',
    'si',
    ['size', 'k', 'reg1', 'old'],
    ['ensures', 'mov'],
  ],
  ['minila', 'store(total)\n#@ ensures ‸', '', ['total', 'sum'], ['store']],
])('in %s, %j completes', (name, text, word, offered, others) => {
  const { span, items } = asked(completionsAt, name, text)
  const texts = items.map((item) => item.text)
  expect(span.lineText.substr(span.column - 1, span.length)).toBe(word)
  expect([...offered, ...others].filter((one) => texts.includes(one))).toEqual(offered)
})

test.each(['// ens‸', '//@author m‸', 'mov [0] "//@ ens‸"'])('%s offers no clause', (text) =>
  expect(
    asked(completionsAt, 'svm', text)?.items.filter(({ kind }) => kind === 'keyword') ?? [],
  ).toEqual([]),
)

test.each([
  ['//@ req‸uires true', 'requires COND'],
  ['//@ let sum = reg1\n//@ ensures s‸um = sum i in 1..2: i', 'let sum = reg1'],
  ['//@ let sum = reg1\n//@ ensures sum = s‸um i in 1..2: i', 'sum i in FROM..TO: EXPR'],
])('hover on %j', (text, form) => expect(asked(hoverAt, 'svm', text).form).toBe(form))

test('a clause is coloured as code, and an instruction in a comment is not', () => {
  const { lexicon } = machineNamed('cpu')
  const coloured = (line) =>
    highlighter(lexicon)(line, ' '.repeat(line.length)).map(
      ({ from, to, role }) => `${role} ${line.slice(from, to)}`,
    )
  expect(coloured('//@ ensures sum = old(R0) + 1 // why')).toEqual([
    'keyword //@ ensures',
    'keyword old',
    'number 1',
    'comment // why',
  ])
  expect(coloured('//@let')).toEqual(['comment //@let'])
  const begin = new RegExp(grammarOf(withLanguage(machineNamed('cpu'))).patterns[0].begin)
  expect(['//@ ensures D = 0', '//@let'].map((line) => begin.test(line))).toEqual([true, false])
})
