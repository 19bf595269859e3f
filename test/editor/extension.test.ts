import * as fs from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { languageId, machines } from '../../src/editor/languages'
import { grammarOf } from '../../src/editor/vscode/grammar'
import { folderWith, ROOT } from '../support/cli'
import { startAdapter } from './dap-client'
import { startServer } from './lsp-client'

// The extension as VS Code unpacks it, with no node_modules anywhere above it.
const unpacked = folderWith(unzipSync(fs.readFileSync(join(ROOT, 'dist/svm.vsix'))))
const inside = (path) => join(unpacked, 'extension', path)
const read = (path) => fs.readFileSync(inside(path), 'utf8')
const { contributes, main, version } = JSON.parse(read('package.json'))

test('the package has every file that its manifest names', () => {
  const { languages, grammars } = contributes
  expect(languages.map(({ id }) => id)).toEqual([
    ...machines.map(languageId),
    'svm-jack',
    'svm-hack-script',
  ])
  const named = [
    main,
    ...languages.map((one) => one.configuration),
    ...grammars.map(({ path }) => path),
  ]
  expect(named.filter((path) => !fs.existsSync(inside(path)))).toEqual([])
  expect(read('../extension.vsixmanifest')).toContain(`Id="svm" Version="${version}"`)
})

test('both servers work from it alone', async () => {
  const server = startServer(['--stdio'], inside('svm.js'))
  await server.initialize()
  expect((await server.folder().open('p.svm', 'oops')).diagnostics).toHaveLength(1)
  const [{ program, args }] = contributes.debuggers
  const dap = startAdapter({ 'p.svm': 'nop' }, [inside(program), ...args])
  await dap.launch('p.svm')
  expect(await dap.move('configurationDone')).toMatchObject({ reason: 'halt' })
})

test('it registers none of .asm, .hack, .vm and .tst, and a setting says which it may adopt', () => {
  expect(contributes.languages.flatMap(({ extensions }) => extensions).sort()).toEqual([
    '.fml',
    '.jack',
    '.minila',
    '.stk',
    '.svm',
  ])
  expect(contributes.configuration.properties['svm.sharedExtensions'].default).toEqual([
    '.asm',
    '.hack',
    '.vm',
    '.tst',
  ])
})

test('F5 works in each of its languages, and neither Enter nor a stop changes their text', () => {
  const { languages, debuggers, configurationDefaults: defaults } = contributes
  for (const { id } of languages) {
    expect(debuggers[0].languages).toContain(id)
    expect(defaults[`[${id}]`]).toEqual({
      'editor.wordBasedSuggestions': 'off',
      'editor.acceptSuggestionOnEnter': 'off',
    })
  }
  expect(defaults['debug.focusEditorOnBreak']).toBe(false)
})

test.each([
  ['svm', { lineComment: '//', blockComment: ['/*', '*/'] }],
  ['minila', { lineComment: '#' }],
  ['stack', { lineComment: '//', blockComment: ['(*', '*)'] }],
  ['fml', { lineComment: '%' }],
  ['hack', { lineComment: '//', blockComment: ['/*', '*/'] }],
])('%s has its comment markers', (name, comments) => {
  expect(JSON.parse(read(`languages/${name}.json`)).comments).toEqual(comments)
})

/** The keywords that a grammar's rules capture. JavaScript has no `(?i:`, so all case is ignored. */
const keywordsIn = (name, line) =>
  grammarOf(machines.find((machine) => machine.name === name))
    .patterns.filter(({ captures }) => captures)
    .flatMap(({ match }) => [...line.matchAll(new RegExp(match.replaceAll('(?i:', '(?:'), 'gi'))])
    .map(([, keyword]) => keyword)

test.each([
  ['svm', 'JMP add', ['JMP']],
  ['minila', '[push(1), store(add), add]', ['push', 'store', 'add']],
  ['minila', 'times = Command(CName.MUL, None)', ['MUL']],
  ['stack', '[Asm.IJMPIF "a"; IADD]', ['IJMPIF', 'IADD']],
  ['hack', '  if-goto Math.and', ['if-goto']],
])('in %s, the keywords of %j are %j', (name, line, keywords) => {
  expect([...new Set(keywordsIn(name, line))]).toEqual(keywords)
})

test.each([
  ['editor', ['vscode-languageserver', '@vscode/debugadapter']],
  ['extension', ['vscode-languageclient', 'fp-ts']],
  ['command', ['commander']],
])('%s.js comes with the licences of %j', (bundle, names) => {
  for (const name of names) expect(read(`${bundle}.LICENSES.txt`)).toContain(`== ${name} `)
})

test('the command has none of the protocol libraries', () => {
  expect(read('editor.LICENSES.txt')).toContain('vscode')
  expect(read('command.LICENSES.txt')).not.toContain('vscode')
})
