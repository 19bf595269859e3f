import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'
import { full } from '../support/full'
import { startServer } from './lsp-client'

let server

const open = (name, text, languageId = undefined) => server.folder().open(name, text, languageId)

const range = (line, from, to) => ({
  start: { line, character: from },
  end: { line, character: to },
})

const fixesOf = (file) =>
  file.ask('codeAction', { range: file.diagnostics[0].range, context: { diagnostics: [] } })

beforeAll(() => {
  server = startServer(['--stdio', `--clientProcessId=${process.pid}`])
  return server.initialize()
})

afterEach(() => expect(server.noise).toEqual([]))

describe('errors', () => {
  test.each([
    ['p.svm', 'mov reg1 1\nmvo reg1 2\njmp nowhere', ['mvo', 'nowhere']],
    ['p.minila', '[push(1), stroe(x),\n push(y)]', ['stroe', 'y']],
    ['p.stk', '[IPUSH 1; IJMP "no";\n IPSH 2]', ['"no"', 'IPSH']],
    ['p.asm', 'MOV 1 2\n#a\n#a', ['2', 'a']],
    ['p.asm', '@0\nD=2\n(a)\n(a)', ['2', 'a']],
    ['p.fml', '0\nHLT', ['HLT']],
    ['p.vm', 'push nothing 1\ngoto L', ['nothing', 'L']],
  ])('of %s are those of svm check', async (name, text, underlined) => {
    const { diagnostics, textAt } = await open(name, text)
    expect(diagnostics.map((one) => textAt(one.range))).toEqual(underlined)
    const { stderr } = svm(['check', name], { cwd: folderWith({ [name]: text }) })
    for (const { message, code, severity, range: at } of diagnostics) {
      const place = `${name}:${at.start.line + 1}:${at.start.character + 1}`
      expect(stderr).toContain(`${place}: error: ${message.split('\n')[0]} [${code}]`)
      expect(severity).toBe(1)
    }
  })

  test('follow the typing, and go when the file closes', async () => {
    const file = await open('p.svm', 'mov reg1 1\n')
    expect(file.diagnostics).toEqual([])
    expect(await file.change({ range: range(0, 7, 8), text: '5' })).toMatchObject([
      { range: range(0, 4, 8), message: expect.stringContaining('hint: the registers are') },
    ])
    expect(await file.close()).toEqual([])
  })

  test.each([
    ['an emoji', '/* 😀 */ mvo', range(0, 9, 12)],
    ['a byte-order mark', '\ufeffmvo', range(0, 1, 4)],
    ['CRLF and CR', 'nop\r\nnop\r\tmvo\r\n', range(2, 1, 4)],
    ['U+2028, which ends no line of the protocol', 'nop\u2028nop\nnop\u2028mvo', range(1, 4, 7)],
  ])('are placed in UTF-16 units after %s', async (_, text, expected) => {
    const file = await open('p.svm', text.replace('mvo', 'mv‸o'))
    expect(file.diagnostics).toMatchObject([{ range: expected }])
    expect((await file.ask('completion'))[0].textEdit.range).toEqual(expected)
  })

  test('that are beyond the first 50 are counted', async () => {
    const { diagnostics } = await open('p.svm', 'oops\n'.repeat(60))
    expect(diagnostics).toHaveLength(51)
    expect(diagnostics[50].message).toContain('60 errors')
  })

  test('depend on the sizes that the program states', async () => {
    const code = 'NOP\n'.repeat(1100)
    expect((await open('p.asm', code)).diagnostics).toMatchObject([{ code: 'out-of-memory' }])
    expect((await open('p.asm', `% options --memory 2000\n${code}`)).diagnostics).toEqual([])
  })

  test("are those of the editor's language if the name has no extension", async () => {
    expect((await open('untitled:1', 'IHALT\nnop', 'svm-stack')).diagnostics).toMatchObject([
      { range: range(1, 0, 3) },
    ])
    const unknown = await open('notes.txt', 'no‸p', 'text')
    expect(unknown.diagnostics[0].message).toContain('names no machine')
    expect(await unknown.ask('hover')).toBeNull()
  })
})

describe('quick fixes', () => {
  test.each([
    ['p.svm', 'mvo reg1 1', 'mov reg1 1'],
    ['p.svm', '#again\njmp agian', '#again\njmp again'],
    ['p.svm', 'mov [ rge1 ] 1', 'mov [ reg1 ] 1'],
    ['p.minila', '[psuh(1)]', '[push(1)]'],
    ['p.minila', '[Command(CName.PSUH, 1)]', '[Command(CName.PUSH, 1)]'],
    ['p.stk', '[ILAB "top"; IJMP "tpo"]', '[ILAB "top"; IJMP "top"]'],
    ['p.asm', '@total\nINC $totl', '@total\nINC $total'],
    ['p.vm', 'push constnat 1', 'push constant 1'],
  ])('mend %s: %j', async (name, text, mended) => {
    const file = await open(name, text)
    const [fix, ...others] = await fixesOf(file)
    expect(others).toEqual([])
    expect(fix).toMatchObject({
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: file.diagnostics,
    })
    expect(file.applied(fix.edit)).toBe(mended)
  })

  test('offer each close name, and nothing if none is close', async () => {
    const fixes = await fixesOf(await open('p.svm', '#loop1\n#loop2\njmp loop'))
    expect(fixes.map(({ title }) => title).sort()).toEqual([
      "Change to 'loop1'",
      "Change to 'loop2'",
    ])
    expect(await fixesOf(await open('p.svm', '#loop\njmp elsewhere'))).toEqual([])
  })
})

describe('names, while another line has an error', () => {
  test.each([
    ['p.svm', '#top\n???\njc t‸op reg1 // top\njmp top', '#new\n???\njc new reg1 // top\njmp new'],
    [
      'p.minila',
      "[store(top), ?,\nload('t‸op'), load(top)",
      "[store(new), ?,\nload('new'), load(new)",
    ],
    [
      'p.minila',
      'top = Command(CName.ADD, None)\ncl = [t‸op, top, (',
      'new = Command(CName.ADD, None)\ncl = [new, new, (',
    ],
    [
      'p.stk',
      '[ILAB "top"; ?\nIJMP "t‸op"; ICALL ("top")]',
      '[ILAB "new"; ?\nIJMP "new"; ICALL ("new")]',
    ],
    ['p.asm', '(top)\n?\n@t‸op\nD;JGT\n@top', '(new)\n?\n@new\nD;JGT\n@new'],
    ['p.asm', '#top\n?\nJMP t‸op\nINC $top', '#new\n?\nJMP new\nINC $new'],
    [
      'p.vm',
      'label top\n?\ngoto t‸op\nif-goto top\nfunction top 0\nlabel top',
      'label new\n?\ngoto new\nif-goto new\nfunction top 0\nlabel top',
    ],
  ])('are found and renamed in %s: %j', async (name, text, renamed) => {
    const file = await open(name, text)
    expect(file.diagnostics).not.toEqual([])
    const [definition, ...others] = await file.ask('definition')
    expect([definition.range.start.line, file.textAt(definition.range), others]).toEqual([
      0,
      'top',
      [],
    ])
    const count = async (includeDeclaration) =>
      (await file.ask('references', { context: { includeDeclaration } })).length
    expect([await count(true), await count(false)]).toEqual([3, 2])
    expect((await file.ask('hover')).contents.value).toContain('defined on line 1')
    expect((await file.ask('completion')).map(({ label }) => label)).toContain('top')
    expect((await file.ask('documentSymbol'))[0]).toMatchObject({ name: 'top' })
    expect(file.textAt(await file.ask('prepareRename'))).toBe('top')
    expect(file.applied(await file.ask('rename', { newName: 'new' }))).toBe(renamed)
  })

  test.each([
    ['p.svm', '#a‸\n#b', 'b', "'b' is taken"],
    ['p.svm', '#a‸', '1st', 'cannot be a name'],
    ['p.svm', 'm‸ov reg1 1', 'b', 'only a label'],
    ['p.svm', 'jmp a‸', 'b', "does not define 'a'"],
    ['p.asm', '#a‸', 'X', 'cannot be a name'],
    ['p.asm', 'INC x‸', 'b', 'only a label'],
    ['p.stk', 'ILAB "a‸"', 'a"b', 'cannot be a name'],
    ['p.vm', 'function f‸ 0\ncall Math.abs 1', 'Math.abs', 'is taken'],
    ['p.vm', 'label a‸', 'a//b', 'cannot be a name'],
  ])('are not renamed in %s: %j to %s', async (name, text, newName, reason) => {
    const file = await open(name, text)
    await expect(file.ask('rename', { newName })).rejects.toMatchObject({
      code: -32803,
      message: expect.stringContaining(reason),
    })
  })

  test('make an outline in which a function holds its labels', async () => {
    const file = await open('p.vm', 'function f 0\nlabel A\nreturn\n\nfunction g\n?\nlabel A\nadd')
    const lines = (start, end) => ({ start: { line: start }, end: { line: end } })
    expect(await file.ask('documentSymbol')).toMatchObject([
      { name: 'f', kind: 12, range: lines(0, 2), children: [{ name: 'A', range: lines(1, 1) }] },
      { name: 'g', kind: 12, range: lines(4, 7), children: [{ name: 'A', range: lines(6, 6) }] },
    ])
  })
})

describe('hover', () => {
  test('is in the dialect that the program states', async () => {
    const file = await open('p.svm', '// options --dialect revised\n#a\nj‸c a reg1')
    expect(await file.ask('hover')).toMatchObject({
      range: range(2, 0, 2),
      contents: { kind: 'markdown', value: expect.stringContaining('0 or more') },
    })
  })

  test("keeps a user's text out of the markup", async () => {
    const folder = server.folder({ '[x](y)_.vm': 'function ```<b>[a](b) 0' })
    const file = await folder.open('A.vm', 'call ```<b>‸[a](b) 0')
    expect((await file.ask('hover')).contents.value).toBe(
      '    ```<b>[a](b)\n\nA function, defined on line 1 of \\[x\\](y)\\_.vm.',
    )
  })
})

describe('a Hack folder', () => {
  const MAIN = 'function Main.main 0\ncall Util.tw‸ice 1\nreturn'
  const UTIL = 'function Util.twice 0\nreturn'

  test('is checked together, with unsaved text before the disk', async () => {
    const folder = server.folder({ 'Main.vm': 'on the disk', 'Util.vm': UTIL })
    const main = await folder.open('Main.vm', MAIN)
    expect(main.diagnostics).toEqual([])
    const broken = server.published(main.uri)
    const util = await folder.open('Util.vm', UTIL.replace('twice', 'twine'))
    expect((await broken)[0].message).toContain("did you mean 'Util.twine'?")
    const mended = server.published(main.uri)
    await util.close()
    expect(await mended).toEqual([])
  })

  test('is searched and renamed in, also in files that are not open', async () => {
    const folder = server.folder({ 'Util.vm': Buffer.from(`\ufeff${UTIL}`, 'utf16le') })
    const main = await folder.open('Main.vm', MAIN)
    const there = { uri: folder.uriOf('Util.vm'), range: range(0, 9, 19) }
    expect(await main.ask('definition')).toEqual([there])
    expect((await main.ask('rename', { newName: 'Util.double' })).changes).toEqual({
      [main.uri]: [{ range: range(1, 5, 15), newText: 'Util.double' }],
      [there.uri]: [{ range: there.range, newText: 'Util.double' }],
    })
  })

  test('offers the functions of a file that nothing calls yet', async () => {
    const main = await server.folder({ 'Util.vm': UTIL }).open('Main.vm', 'call ‸')
    expect((await main.ask('completion')).map(({ label }) => label)).toContain('Util.twice')
  })

  test('is checked again when a file changes on the disk', async () => {
    expect(server.registrations[0].registerOptions.watchers).toEqual([
      { globPattern: '**/*.vm' },
      { globPattern: '**/*.jack' },
    ])
    const folder = server.folder({ 'Util.vm': UTIL })
    const uri = folder.uriOf('Util.vm')
    const [main] = await Promise.all([folder.open('Main.vm', MAIN), server.published(uri)])
    const changed = (type) => {
      const both = Promise.all([server.published(main.uri), server.published(uri)])
      server.connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: [{ uri, type }],
      })
      return both
    }
    writeFileSync(join(folder.path, 'Util.vm'), `${UTIL}\noops`)
    expect(await changed(2)).toMatchObject([[], [{ code: 'syntax' }]])
    writeFileSync(join(folder.path, 'Util.vm'), Buffer.from([0, 1, 2, 3]))
    expect((await changed(2))[1]).toMatchObject([{ code: 'unreadable' }])
    rmSync(join(folder.path, 'Util.vm'))
    expect(await changed(3)).toMatchObject([[{ code: 'undefined-label' }], []])
  })

  test('of programs that do not need each other is checked file by file', async () => {
    const whole = 'function Sys.init 0\nreturn'
    const folder = server.folder({ 'a.vm': whole })
    expect((await folder.open('b.vm', whole)).diagnostics).toEqual([])
  })
})

describe('the server goes on after', () => {
  const askAll = (file) =>
    Promise.all([
      ...['hover', 'completion', 'documentSymbol', 'definition'].map((method) => file.ask(method)),
      file.ask('references', { context: { includeDeclaration: true } }),
      file.ask('codeAction', { range: range(0, 0, 0), context: { diagnostics: [] } }),
    ])

  full.test.each([
    ['a binary file', '\0\x01PK\ud800', 'unreadable'],
    ['too many bytes', 'x'.repeat(2 ** 24 + 1), 'too-large'],
    ['too many lines', '\n'.repeat(500_002), 'too-large'],
  ])('%s', async (_, text, code) => {
    const file = await open('p.svm', text)
    expect(file.diagnostics).toMatchObject([{ code }])
    expect(await askAll(file)).toEqual(Array(6).fill(null))
    expect(await file.change({ text: 'nop' })).toEqual([])
  })

  full.test('a program that is too large for help, whose errors it still finds', async () => {
    const file = await open('p.svm', `#a‸\n// ${'x'.repeat(2 ** 21)}\noops`)
    expect(file.diagnostics).toMatchObject([{ range: range(2, 0, 4) }])
    await expect(file.ask('rename', { newName: 'b' })).rejects.toThrow('too large')
  })

  test('a place beyond the text, a file that is not open, and bad parameters', async () => {
    const file = await open('p.svm', '#a')
    const beyond = await file.ask('hover', { position: { line: 0, character: 9 } })
    expect(beyond.range).toEqual(range(0, 1, 2))
    expect(await file.ask('hover', { textDocument: { uri: 'file:///%' } })).toBeNull()
    await expect(server.request('textDocument/hover', {})).rejects.toThrow('textDocument/hover')
    await expect(server.request('textDocument/moniker', {})).rejects.toMatchObject({ code: -32601 })
    expect(await file.ask('documentSymbol')).toHaveLength(1)
  })
})

describe('the protocol', () => {
  test('has a start and an end', async () => {
    const own = startServer()
    const hover = () => own.request('textDocument/hover', { textDocument: { uri: 'a:b' } })
    await expect(hover()).rejects.toMatchObject({ code: -32002 })
    await expect(own.request('shutdown')).rejects.toMatchObject({ code: -32002 })
    expect(await own.initialize()).toMatchObject({ serverInfo: { name: 'svm' } })
    await expect(own.initialize()).rejects.toMatchObject({ code: -32600 })
    expect(await own.request('shutdown')).toBeNull()
    await expect(own.request('shutdown')).rejects.toMatchObject({ code: -32600 })
    await expect(hover()).rejects.toMatchObject({ code: -32600 })
    await own.connection.sendNotification('exit')
    expect([await own.exit, own.noise]).toEqual([0, []])
  })

  test('gives commands to a client that knows no code actions', async () => {
    const own = startServer()
    await own.initialize({
      workspace: { applyEdit: true },
      textDocument: { codeAction: null, hover: { contentFormat: null } },
    })
    const file = await own.folder().open('p.svm', 'n‸op\nmvo reg1 1')
    expect((await file.ask('hover')).contents.kind).toBe('plaintext')
    const texts = []
    own.connection.onRequest('workspace/applyEdit', ({ edit }) => {
      texts.push(file.applied(edit))
      return { applied: true }
    })
    const [{ title, ...command }] = await fixesOf(file)
    expect([title, Object.keys(command)]).toEqual(["Change to 'mov'", ['command', 'arguments']])
    await own.request('workspace/executeCommand', command)
    expect(texts).toEqual(['nop\nmov reg1 1'])
  })

  test('gives a client only what it can take, and ends when it leaves', async () => {
    const own = startServer()
    expect((await own.initialize({})).capabilities.renameProvider).toBe(true)
    const file = await own.folder().open('p.vm', 'func‸tion f 0\nlabel A')
    expect((await file.ask('hover')).contents.kind).toBe('plaintext')
    expect(await file.ask('documentSymbol')).toMatchObject([
      { name: 'f', location: { uri: file.uri } },
      { name: 'A', containerName: 'f' },
    ])
    expect(own.registrations).toEqual([])
    expect(await fixesOf(await own.folder().open('p.svm', 'mvo reg1 1'))).toEqual([])
    own.child.stdin.end()
    expect(await own.exit).toBe(1)
  })
})
