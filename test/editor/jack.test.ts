import { compilers } from '../../src/editor/languages'
import { sourceGrammarOf } from '../../src/editor/vscode/grammar'
import { compileAll } from '../support/jack'
import { SHOP, shopWith } from '../support/shop'
import { startAdapter } from './dap-client'
import { startServer } from './lsp-client'

const COMPILED = compileAll(...Object.values(SHOP))

describe('the debug adapter', () => {
  const inAdd = async (files = SHOP, program = 'Main.jack', breakpoint = {}) => {
    const dap = startAdapter(files)
    await dap.launch(program)
    await dap.breakAt('Till.jack', { line: 9, ...breakpoint })
    expect(await dap.move('configurationDone')).toMatchObject({ reason: 'breakpoint' })
    return dap
  }
  const values = (all) => Object.fromEntries(all.map(({ name, value }) => [name, value]))

  test('shows each call with its arguments, and each frame with its own variables', async () => {
    const dap = await inAdd({ ...SHOP, ...COMPILED }, 'Main.jack', { condition: 'n == 8' })
    expect(await dap.frames()).toMatchObject([
      { name: expect.stringMatching(/^Till.add\(this = Till at \d+, n = 8\)$/), line: 9 },
      { name: 'Main.main()', line: 9, source: { name: 'Main.jack' } },
      { name: 'Sys.init (built-in)' },
    ])
    const own = await dap.variables(await dap.scope('variables'))
    expect(values(own)).toMatchObject({ n: '8', total: '0' })
    const outer = await dap.variables(await dap.scope('variables', 2))
    expect(values(outer)).toMatchObject({ n: '7', name: '"tea"' })
    const fields = await dap.variables(outer[0])
    expect(fields.map(({ name }) => name)).toEqual(['till.total', 'till.sales'])
    expect(Object.keys(values(await dap.variables(fields[1])))).toEqual([
      'till.sales[0]',
      'till.sales[1]',
    ])
  })

  test('evaluates, sets and watches in the chosen frame', async () => {
    const dap = await inAdd()
    const outer = { frameId: 2 }
    expect([await dap.watch('n'), await dap.watch('n', outer)]).toEqual(['8', '7'])
    expect([await dap.type('n'), await dap.watch('n == 7', outer)]).toEqual(['8', 'true'])
    expect(await dap.type('why n', outer)).toMatch('let n = 7;')
    expect(await dap.type('print n')).toBe('n = 8')
    await expect(dap.watch('nothing')).rejects.toThrow('nothing')

    const scope = await dap.scope('variables', 2)
    await dap.ask('setVariable', { ...scope, name: 'n', value: '3' })
    expect([await dap.watch('n'), await dap.watch('n', outer)]).toEqual(['8', '3'])

    const till = await dap.ask('evaluate', { expression: 'till', context: 'watch', ...outer })
    const info = await dap.ask('dataBreakpointInfo', { ...till, name: 'till.total' })
    expect(info.description).toBe('till.total')
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId: info.dataId }] })
    expect(await dap.move('continue')).toMatchObject({ reason: 'data breakpoint', line: 10 })
  })

  test('steps by statement, and by command on request', async () => {
    const dap = await inAdd()
    const { line, step } = await dap.move('next')
    const byCommand = (request) =>
      dap.stopAfter(() => dap.ask(request, { threadId: 1, granularity: 'instruction' }))
    expect(line).toBe(10)
    expect(await byCommand('stepBack')).toMatchObject({ line: 9, step: step - 1 })
    const [{ instructionPointerReference: memoryReference }] = await dap.frames()
    const around = { memoryReference, instructionOffset: -1, instructionCount: 3 }
    expect((await dap.ask('disassemble', around)).instructions).toMatchObject([
      { instruction: 'add', line: 9 },
      { instruction: 'pop this 0', address: memoryReference },
      { instruction: 'push constant 1', line: 10 },
    ])
    expect(await byCommand('stepIn')).toMatchObject({ step })
    expect(await dap.move('stepBack')).toMatchObject({ line: 9, step: step - 4 })
  })

  test('in a folder that was compiled, a frame names its statement too', async () => {
    const dap = await inAdd({ ...SHOP, ...COMPILED }, '.')
    expect((await dap.frames())[0]).toMatchObject({
      name: expect.stringMatching(/n = 8\) at Till.jack:9$/),
      source: { name: 'Till.vm' },
    })
    expect(await dap.watch('local[2]', { frameId: 2 })).toBe('7')
  })

  test('checkMemory stops at an overrun', async () => {
    const dap = startAdapter(shopWith('sales[1]', 'sales[2]'))
    await dap.launch('Main.jack', { checkMemory: true })
    expect(await dap.move('configurationDone')).toMatchObject({ reason: 'exception', line: 10 })
  })
})

describe('the language server', () => {
  const server = startServer()
  beforeAll(() => server.initialize())
  const inMain = (from, to, files = SHOP) =>
    server.folder(files).open('Main.jack', SHOP['Main.jack'].replace(from, to))

  test('checks a source as it stands, also beside what it was once compiled to', async () => {
    const main = await inMain('let n = 7', 'n = 7', { ...SHOP, ...COMPILED })
    expect(main.diagnostics).toMatchObject([{ severity: 1, range: { start: { line: 6 } } }])
  })

  test('gives the warnings of svm check', async () => {
    const main = await inMain('let n = 7', 'let n = 1 + 2 * 3')
    expect(main.diagnostics).toMatchObject([{ severity: 2, range: { start: { line: 6 } } }])
  })

  test('knows the other classes, and those of the OS', async () => {
    const main = await inMain('till.add', 'till.a‸dd')
    expect((await main.ask('hover')).contents.value).toContain('method int add(int n)')
    expect(await main.ask('definition')).toMatchObject([
      { uri: expect.stringMatching(/Till.jack$/), range: { start: { line: 7 } } },
    ])
    const asking = await inMain('Output.printInt', 'Output.‸')
    expect((await asking.ask('completion')).map(({ label }) => label)).toContain('printString')
  })
})

test.each([
  ['while', 'keyword.control'],
  ['field', 'storage.type'],
  ['"a \\" // b"', 'string.quoted'],
  ['Field', 'entity.name.type'],
  ['letter', undefined],
])("VS Code's grammar takes %s for %s", (text, scope) => {
  const rule = sourceGrammarOf(compilers[0]).patterns.find(
    ({ match }) => match && RegExp(match).exec(text)?.[0] === text,
  )
  expect(rule?.name).toBe(scope)
})
