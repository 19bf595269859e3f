import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/cli'
import { full } from '../support/full'
import { startServer } from './lsp-client'

const LARGEST = readFileSync(join(ROOT, 'docs/largest.svm'), 'utf8')
const [WARNING, INFORMATION] = [2, 3]

let server
const messages = []

beforeAll(() => {
  server = startServer()
  server.connection.onNotification('window/showMessage', ({ message }) => messages.push(message))
  return server.initialize()
})

afterEach(() => expect(server.noise).toEqual([]))

const open = (text, name = 'p.svm') => server.folder().open(name, text)

const actionsOn = (file, diagnostic) =>
  file.ask('codeAction', { range: diagnostic.range, context: { diagnostics: [diagnostic] } })

const suspectsIn = async (file) => {
  const [{ title, command }] = await actionsOn(file, file.diagnostics[0])
  expect(title).toBe('Find the line at fault')
  const marked = server.published(file.uri)
  await server.request('workspace/executeCommand', command)
  return (await marked).filter(({ code }) => code === 'suspect')
}

const mended = async (file) => {
  const [{ edit }] = await actionsOn(file, (await suspectsIn(file))[0])
  return file.applied(edit)
}

test('a failed expectation is a warning, until it passes or the program has errors', async () => {
  const file = await open('// expect reg1 = 2\nmov reg1 1')
  expect(file.diagnostics).toMatchObject([
    { severity: WARNING, code: 'expectation', message: 'expected reg1 = 2, found 1' },
  ])
  expect(file.textAt(file.diagnostics[0].range)).toBe('expect reg1 = 2')
  expect(await file.change({ text: '// expect reg1 = 2\nmvo' })).toMatchObject([{ code: 'syntax' }])
  expect(await file.change({ text: '// expect reg1 = 2\nmov reg1 2' })).toEqual([])
})

test("its quick fix marks the suspects, and a suspect's own makes the change", async () => {
  const file = await open(LARGEST)
  const text = await mended(file)
  expect(messages.at(-1)).toBe('1 of 3 cases fails. This rests on 3 cases.')
  expect(text).toBe(LARGEST.replace('jeq larger', 'jc larger'))
  expect(await file.change({ text })).toEqual([])
})

full.test('a repair of two edits is one quick fix', async () => {
  const head = '// given reg1 = 3\n// expect [0..1] = 9 12\n'
  const file = await open(`${head}add reg1 reg1\nmov [0] reg1\nsub reg1 3\nmov [1] reg1\n`)
  const [{ title, edit }] = await actionsOn(file, (await suspectsIn(file))[0])
  expect(title).toBe('Make the 2 changes that pass every case')
  expect(await file.change({ text: file.applied(edit) })).toEqual([])
})

full.test('the marks and their changes last only until the next key', async () => {
  const file = await open(LARGEST)
  const [suspect, ...others] = await suspectsIn(file)
  expect(await actionsOn(file, others.at(-1))).toEqual([])
  expect(await file.change({ text: `\n${LARGEST}` })).toMatchObject([{ code: 'expectation' }])
  expect(await actionsOn(file, suspect)).toEqual([])
})

full.test.each([
  ['with no end', '\n', ''],
  ['among CRLF', '\r\n', '\r\n'],
])('a change to the last line, %s, leaves the others', async (_, newline, end) => {
  const head = ['// given reg1 = 3', '// given reg2 = 5', '// expect reg1 = 15', ''].join(newline)
  const text = await mended(await open(`${head}add reg1 reg2${end}`))
  expect(text).toBe(`${head}mul reg1 reg2${newline}`)
})

full.test('a case that runs too long is undecided', async () => {
  const file = await open('// expect reg1 = 0\n#a\nadd reg1 1\njmp a')
  expect(file.diagnostics).toMatchObject([{ severity: INFORMATION, code: 'expectation-undecided' }])
})

test('a case that cannot run has no suspects, and the user is told', async () => {
  expect(await suspectsIn(await open('// expect reg9 = 1\nnop'))).toEqual([])
  expect(messages.at(-1)).toContain('cannot run')
})

test.each([
  { command: 'svm.suspects', arguments: ['file:///closed.svm'] },
  { command: 'svm.suspects', arguments: null },
  { command: 'svm.other' },
])('%j is refused', async (command) => {
  await expect(server.request('workspace/executeCommand', command)).rejects.toMatchObject({
    code: -32602,
  })
})
