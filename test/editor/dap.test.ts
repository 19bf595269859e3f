import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/cli'
import { startAdapter, stoppedIn } from './dap-client'

const AVERAGE = readFileSync(join(ROOT, 'programs/svm/average.svm'), 'utf8')
const COUNT = 'mov reg1 0\n#again\nadd reg1 1\n\nmov [5] reg1\nmov reg2 [5]\njmp again'
const TOTAL = 'IREAD\nIREAD\nIADD\nILOAD 0\nIWRITE\nIHALT'

const FOLDER = {
  'Sys.vm': 'function Sys.init 1\npush constant 4\ncall Main.twice 1\npop local 0\nlabel E\ngoto E',
  'Main.vm': 'function Main.twice 0\npush argument 0\npush argument 0\nadd\nreturn',
}

const shown = (variables) => variables.map(({ name, value }) => `${name}=${value}`)

describe('on every machine', () => {
  test.each([
    ['p.svm', 'mov reg1 6\nmul reg1 7\nnop', 'reg1', 'registers'],
    ['p.minila', 'push(6)\nmone\nquit', 'stack[0]', 'stack'],
    ['p.stk', 'IPUSH 6\nIPUSH 7\nIHALT', 'stack[0]', 'stack'],
    ['p.asm', 'MOV 6 x\nINC x\nHLT', 'x', 'registers'],
    ['p.vm', 'push constant 6\nneg\nneg', 'stack[0]', 'stack'],
  ])('%s stops, steps, halts, and goes back', async (name, text, location, region) => {
    const dap = startAdapter({ [name]: text })
    const [path, line] = [dap.pathOf(name), 2]
    await dap.client.hitBreakpoint({ program: path }, { path, line })
    expect(await dap.watch(location)).toBe('6')
    expect(shown(await dap.variables(await dap.scope(region)))).toContain(`${location}=6`)
    expect(await dap.move('stepIn')).toMatchObject({ reason: 'step', line: 3, step: 2 })
    expect(await dap.watch(location)).not.toBe('6')
    expect(await dap.move('continue')).toMatchObject({ reason: 'halt', line: 3, step: 3 })
    expect(await dap.move('stepBack')).toMatchObject({ reason: 'step', line: 3, step: 2 })
    expect(await dap.move('reverseContinue')).toMatchObject({ reason: 'breakpoint', line, step: 1 })
    expect(await dap.watch(location)).toBe('6')
    expect(await dap.move('reverseContinue')).toMatchObject({ reason: 'entry', line: 1, step: 0 })
  })
})

describe('a launch', () => {
  test('takes the machine options', async () => {
    const options = { machine: 'svm', memory: 3, dialect: 'revised', set: ['reg2=-1'] }
    const dap = await stoppedIn('p.txt', 'and reg1 reg2', options)
    await dap.move('next')
    expect([await dap.watch('reg1'), (await dap.scope('memory')).indexedVariables]).toEqual([
      '-1',
      3,
    ])
  })

  test.each([
    [{ program: 'bad.svm' }, /bad.svm:1:1: error: .*'mvo'[^]*bad.svm:2:5: error: no label/],
    [{ program: 'absent.svm' }, /no such file/],
    [{ program: 'good.svm', memory: -1 }, /^memory: expected a whole number/],
    [{ program: 'good.svm', input: [1] }, /does not apply/],
    [{}, /^program: expected string/],
  ])('of %j fails with its errors, and another may follow', async (args, message) => {
    const dap = startAdapter({ 'bad.svm': 'mvo\njmp x', 'good.svm': 'nop' })
    await dap.initialize()
    await expect(dap.ask('launch', args)).rejects.toThrow(message)
    await expect(dap.ask('next')).rejects.toThrow('no program has been launched')
    await dap.ask('configurationDone')
    const stop = await dap.stopAfter(() => dap.ask('launch', { program: 'good.svm' }))
    expect(stop.reason).toBe('halt')
  })

  test('notes a misspelt option', async () => {
    const dap = await stoppedIn('p.svm', 'nop', { memroy: 5, name: 'x', __sessionId: 'y' })
    expect(dap.printed('console')).toMatch(/^note: 'memroy' .* 'memory'\?\n$/)
  })

  test('without debugging passes breakpoints, and exits', async () => {
    const dap = startAdapter({ 'p.svm': 'mov reg1 42\ndiv reg1 0' })
    await dap.launch('p.svm', { noDebug: true })
    expect(await dap.breakAt('p.svm', { line: 2 })).toMatchObject([{ verified: false }])
    const [exit] = await Promise.all([
      dap.next('exited'),
      dap.next('terminated'),
      dap.ask('configurationDone'),
    ])
    expect(exit).toEqual({ exitCode: 1 })
    expect(dap.printed('stderr')).toContain('cannot divide 42 by zero')
  })

  test('counts lines from 0 for an editor that does', async () => {
    const dap = startAdapter({ 'p.svm': COUNT })
    await dap.initialize({ linesStartAt1: false, columnsStartAt1: false })
    await dap.ask('launch', { program: 'p.svm' })
    expect(await dap.breakAt('p.svm', { line: 3 })).toMatchObject([{ line: 4 }])
    await dap.move('configurationDone')
    expect(await dap.frames()).toMatchObject([{ line: 4, column: 0 }])
  })

  test.each([
    ['squares', 'Sys.init'],
    ['maximum/Maximum.tst', 'Maximum'],
  ])('opens %s, relative to cwd', async (program, name) => {
    const dap = startAdapter()
    await dap.initialize()
    await dap.ask('launch', { program, cwd: join(ROOT, 'programs/hack'), stopOnEntry: true })
    await dap.move('configurationDone')
    expect((await dap.frames())[0].name).toContain(name)
  })

  test('opens a recording, whose source needs no file', async () => {
    const first = await stoppedIn('p.svm', COUNT)
    await first.type('goto 4')
    expect(await first.type('save saved.json')).toBe('saved saved.json')
    rmSync(first.pathOf('p.svm'))
    const dap = startAdapter()
    await dap.initialize()
    await dap.ask('launch', { program: first.pathOf('saved.json') })
    expect(await dap.move('configurationDone')).toMatchObject({ step: 4, line: 6 })
    const [{ source }] = await dap.frames()
    expect(await dap.ask('source', { source, sourceReference: 1 })).toEqual({ content: COUNT })
    await dap.ask('setBreakpoints', { source, breakpoints: [{ line: 3 }] })
    expect(await dap.move('reverseContinue')).toMatchObject({ step: 2, line: 3 })
  })
})

describe('breakpoints', () => {
  test('move to an instruction, or say why they cannot be set', async () => {
    const dap = await stoppedIn('p.svm', COUNT)
    const asked = [
      { line: 4 },
      { line: 99 },
      { line: 3, condition: 'rge1 > 2' },
      { line: 3, logMessage: 'x' },
    ]
    expect(await dap.breakAt('p.svm', ...asked)).toMatchObject([
      { verified: true, line: 5 },
      { verified: false, message: expect.stringContaining('no instruction') },
      { verified: false, message: expect.stringContaining("did you mean 'reg1'") },
      { verified: false, message: expect.stringContaining('log messages') },
    ])
    expect(await dap.breakAt('other.svm', { line: 1 })).toMatchObject([{ verified: false }])
  })

  test('have conditions, keep their numbers, and are replaced as a whole', async () => {
    const dap = await stoppedIn('p.svm', COUNT)
    const third = { line: 5, condition: 'reg1 == 3' }
    const [, { id }] = await dap.breakAt('p.svm', { line: 3 }, third)
    expect(await dap.breakAt('p.svm', third)).toMatchObject([{ id }])
    expect(await dap.move('continue')).toMatchObject({ line: 5, hitBreakpointIds: [id] })
    expect(await dap.watch('reg1')).toBe('3')
  })

  test('may come before the launch, and stop the first instruction', async () => {
    const dap = startAdapter({ 'p.svm': COUNT })
    await dap.initialize()
    const [{ id, ...pending }] = await dap.breakAt('p.svm', { line: 1 })
    expect(pending).toEqual({ verified: false, reason: 'pending' })
    const [changed] = await Promise.all([
      dap.next('breakpoint'),
      dap.ask('launch', { program: 'p.svm' }),
    ])
    expect(changed).toMatchObject({
      reason: 'changed',
      breakpoint: { id, verified: true, line: 1 },
    })
    expect(await dap.move('configurationDone')).toMatchObject({ reason: 'breakpoint', step: 0 })
  })

  test('choose an instruction of a list by its column', async () => {
    const dap = await stoppedIn('p.minila', '[push(1), push(2), add, quit]')
    expect(await dap.breakAt('p.minila', { line: 1, column: 21 })).toMatchObject([{ column: 20 }])
    expect(await dap.move('continue')).toMatchObject({ step: 2 })
  })

  test('stop at a label or a function', async () => {
    const dap = await stoppedIn('p.svm', COUNT)
    const breakpoints = [{ name: 'again', condition: 'reg1 > 1' }, { name: 'agian' }]
    expect((await dap.ask('setFunctionBreakpoints', { breakpoints })).breakpoints).toMatchObject([
      { verified: true, line: 2 },
      { verified: false, message: expect.stringContaining("did you mean 'again'") },
    ])
    expect(await dap.move('continue')).toMatchObject({ reason: 'function breakpoint', step: 11 })
  })

  test.each([
    [{ accessType: 'write' }, [4, 9]],
    [{ accessType: 'read' }, [5, 10]],
    [{ accessType: 'readWrite' }, [4, 5]],
    [{ condition: '[5] >= 2' }, [9, 14]],
  ])('on data, with %j, stop in both directions', async (kind, [first, second]) => {
    const dap = await stoppedIn('p.svm', COUNT)
    const { variablesReference } = await dap.scope('memory')
    const { dataId } = await dap.ask('dataBreakpointInfo', { variablesReference, name: '[5]' })
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...kind }] })
    expect(await dap.move('continue')).toMatchObject({ reason: 'data breakpoint', step: first })
    expect(await dap.move('continue')).toMatchObject({ step: second })
    expect(await dap.move('reverseContinue')).toMatchObject({
      reason: 'data breakpoint',
      step: second - 1,
    })
    expect(await dap.ask('dataBreakpointInfo', { name: 'step' })).toMatchObject({ dataId: null })
  })
})

describe('a long run', () => {
  const running = async () => {
    const dap = await stoppedIn('p.svm', `${COUNT}`.replace('reg1 0', 'reg1 0.0'), { maxSteps: 0 })
    await dap.ask('continue')
    return dap
  }

  test('can be paused, and stepped back in', async () => {
    const dap = await running()
    await expect(dap.type('when')).rejects.toThrow('pause it first')
    const { reason, step } = await dap.move('pause')
    expect(reason).toBe('pause')
    expect(await dap.move('stepBack')).toMatchObject({ step: step - 1 })
  })

  test('stops at a breakpoint that is set meanwhile', async () => {
    const dap = await running()
    const stop = await dap.stopAfter(() => dap.breakAt('p.svm', { line: 6 }))
    expect(stop).toMatchObject({ reason: 'breakpoint', line: 6 })
  })

  test('that the console began shows as running', async () => {
    const dap = await running()
    await dap.move('pause')
    const continued = dap.next('continued')
    const answer = dap.type('continue')
    await continued
    expect(await dap.move('pause')).toMatchObject({ reason: 'pause' })
    expect(await answer).toMatch(/^interrupted at step/)
  })

  test('ends with the session, or when the editor leaves', async () => {
    const [one, other] = await Promise.all([running(), running()])
    const exits = Promise.all([one, other].map(({ child }) => once(child, 'exit')))
    await one.ask('disconnect')
    other.child.stdin.end()
    expect(await exits).toEqual([
      [0, null],
      [0, null],
    ])
  })
})

describe('the end of a run', () => {
  test('in a fault is an exception, from which the console finds the cause', async () => {
    const dap = await stoppedIn('average.svm', AVERAGE)
    const text = 'cannot divide 21 by zero'
    expect(await dap.move('continue')).toMatchObject({
      reason: 'exception',
      text,
      line: 13,
      step: 22,
    })
    expect(await dap.ask('exceptionInfo')).toEqual({
      exceptionId: 'division-by-zero',
      description: `${text}\n[0] holds 0`,
      breakMode: 'always',
    })
    expect(await dap.type('why')).toContain('[0] last changed at step 21, from 1 to 0')
    expect(await dap.type('why [0] --chain')).toContain('a constant')
    expect(await dap.move('stepBack')).toMatchObject({ reason: 'step', line: 12, step: 21 })
    await expect(dap.ask('exceptionInfo')).rejects.toThrow('not at a fault')
  })

  test.each([
    ['#a\njmp a', {}, 'loops'],
    [COUNT, { maxSteps: 50 }, 'limit'],
  ])('of %j is an exception too', async (text, options, exceptionId) => {
    const dap = await stoppedIn('p.svm', text, options)
    const { reason, step } = await dap.move('continue')
    expect([reason, await dap.ask('exceptionInfo')]).toMatchObject(['exception', { exceptionId }])
    expect(await dap.move('stepBack')).toMatchObject({ reason: 'step', step: step - 1 })
  })

  test('holds against a step, and ends the session at a continue', async () => {
    const dap = await stoppedIn('p.svm', 'nop')
    await dap.move('next')
    expect(dap.printed('console')).toContain('REGISTERS:\n0\t0\t0\t0\n')
    expect(await dap.move('next')).toMatchObject({ reason: 'halt', step: 1 })
    expect(dap.printed('console').match(/REGISTERS/g)).toHaveLength(1)
    const [exit] = await Promise.all([
      dap.next('exited'),
      dap.next('terminated'),
      dap.ask('continue'),
    ])
    expect(exit).toEqual({ exitCode: 0 })
  })
})

describe('calls', () => {
  const inFolder = async () => {
    const dap = startAdapter(FOLDER)
    await dap.launch('Main.vm')
    await dap.breakAt('Sys.vm', { line: 3 })
    await dap.move('configurationDone')
    return dap
  }

  test('are stepped over, into and out of, in the folder of the file', async () => {
    const dap = await inFolder()
    await expect(dap.ask('stepOut')).rejects.toThrow('no call is in progress')
    expect(await dap.move('next')).toMatchObject({ line: 4, step: 8 })
    await dap.move('reverseContinue')
    await dap.move('stepIn')
    expect(await dap.ask('stackTrace')).toMatchObject({
      totalFrames: 2,
      stackFrames: [
        { name: 'Main.twice', line: 1, source: { path: dap.pathOf('Main.vm') } },
        { name: 'Sys.init', line: 3, source: { path: dap.pathOf('Sys.vm') } },
      ],
    })
    expect(await dap.frames({ startFrame: 1, levels: 5 })).toMatchObject([{ id: 2 }])
    expect(await dap.move('stepOut')).toMatchObject({ line: 4, step: 8 })
  })
})

describe('values', () => {
  test('of a large memory come in pages, or else in groups', async () => {
    const dap = await stoppedIn('p.stk', 'IHALT', { memory: 2 ** 24, set: ['[16777215]=7'] })
    const memory = await dap.scope('memory')
    expect(memory.indexedVariables).toBe(2 ** 24)
    const page = { filter: 'indexed', start: 2 ** 24 - 2, count: 100 }
    expect(shown(await dap.variables(memory, page))).toEqual(['[16777214]=0', '[16777215]=7'])
    expect(await dap.variables(memory, { filter: 'named' })).toEqual([])
    const names = []
    for (let last = memory; last.variablesReference > 0; names.push(last.name)) {
      expect(last.variablesReference).toBeLessThan(2 ** 31)
      last = (await dap.variables(last)).at(-1)
    }
    expect(names).toEqual([
      '[16000000..16777215]',
      '[16770000..16777215]',
      '[16777200..16777215]',
      '[16777215]',
    ])
  })

  test('are watched as locations, ranges and conditions', async () => {
    const dap = await stoppedIn('p.asm', 'MOV -1 $cell\nMOV cell x\nHLT\n@cell')
    await dap.move('continue')
    for (const [expression, value] of [
      ['[x]', '-1'],
      ['[cell]', '-1'],
      ['[6..7]', '-1, 0'],
      ['x > y', 'true'],
      ['stack[0]', 'nothing'],
    ])
      expect(await dap.watch(expression)).toBe(value)
    expect(await dap.watch('[x]', { format: { hex: true } })).toBe('0xffffffff')
    await expect(dap.watch('step', { context: 'hover' })).rejects.toThrow('not a location')
  })

  test('are set, which starts a new future and leaves the past', async () => {
    const dap = await stoppedIn('average.svm', AVERAGE)
    await dap.move('continue')
    const { variablesReference } = await dap.scope('memory')
    const set = (value) => dap.ask('setVariable', { variablesReference, name: '[0]', value })
    await expect(set('three')).rejects.toThrow('not a value')
    expect(await dap.stopAfter(() => set('0x3'))).toMatchObject({ reason: 'goto', step: 22 })
    expect(dap.printed('console')).toContain('a new future starts at step 22')
    const invalidated = dap.next('invalidated')
    expect(await dap.ask('setExpression', { expression: 'reg1', value: '30' })).toEqual({
      value: '30',
    })
    await invalidated
    expect(await dap.move('continue')).toMatchObject({ reason: 'halt' })
    expect(await dap.watch('reg1')).toBe('10')
    await dap.type('goto 21')
    expect(await dap.watch('[0]')).toBe('0')
  })
})

describe('the console', () => {
  test('takes commands and bare locations, and the editor follows a move', async () => {
    const dap = await stoppedIn('p.svm', COUNT)
    expect(await dap.stopAfter(() => dap.type('step 3'))).toMatchObject({ step: 3, line: 5 })
    expect(await dap.type('reg1')).toBe('reg1 = 1')
    await expect(dap.type('stpe')).rejects.toThrow("did you mean 'step'")
    expect(await dap.ask('completions', { text: 'break ag', column: 9 })).toEqual({
      targets: [{ label: 'again', start: 7, length: 2 }],
    })
    await Promise.all([dap.next('terminated'), dap.type('quit')])
  })

  test("reloads and deletes, and the editor's breakpoints follow", async () => {
    const dap = await stoppedIn('p.svm', COUNT)
    const [{ id }] = await dap.breakAt('p.svm', { line: 3 })
    const eventOf = async (line) => (await Promise.all([dap.next('breakpoint'), dap.type(line)]))[0]
    writeFileSync(dap.pathOf('p.svm'), 'oops')
    await expect(dap.type('reload')).rejects.toThrow('oops')
    writeFileSync(dap.pathOf('p.svm'), `nop\n${COUNT}`)
    expect(await eventOf('reload')).toMatchObject({
      reason: 'changed',
      breakpoint: { id, line: 4 },
    })
    expect(await eventOf('delete')).toMatchObject({ reason: 'removed', breakpoint: { id } })
  })

  test('gives a program its input, and shows each output once in each future', async () => {
    const dap = await stoppedIn('p.stk', TOTAL)
    expect((await dap.move('continue')).description).toContain('Waiting for input')
    expect(dap.printed('console')).toContain('Enter an integer')
    await expect(dap.type('four')).rejects.toThrow('cannot read')
    expect(await dap.stopAfter(() => dap.type('4'))).toMatchObject({ line: 2 })
    expect(await dap.stopAfter(() => dap.type('5'))).toMatchObject({ reason: 'halt' })
    await dap.move('reverseContinue')
    expect(await dap.move('continue')).toMatchObject({ reason: 'halt' })
    expect(dap.printed('stdout')).toBe('9\n')
    await dap.type('goto 3')
    await dap.type('set stack[0]=1')
    await dap.move('continue')
    expect(dap.printed('stdout')).toBe('9\n1\n')
  })

  test('gives up a long question when it is cancelled, or another comes', async () => {
    const dap = await stoppedIn('p.svm', COUNT.replace('reg1 0', 'reg1 0.0'), { maxSteps: 0 })
    const first = dap.type('diff start end')
    expect(await dap.type('when')).toBe('step 0')
    expect(await first).toContain('interrupted')
    const requestId = dap.client.sequence
    const second = dap.type('diff start end')
    await Promise.all([
      expect(second).rejects.toThrow(/^cancelled$/),
      dap.ask('cancel', { requestId }),
    ])
  })
})

describe('a program on the Jack OS', () => {
  const ECHO = `function Main.main 0
push constant 7
call Output.printInt 1
push constant 0
call String.new 1
call Keyboard.readInt 1
call Output.printInt 1
return`

  test('prints into the console, also within a line, and is typed for there', async () => {
    // Editors send the name of the debugger as `type`, which must not be typed.
    const dap = await stoppedIn('Main.vm', ECHO, { type: 'svm', request: 'launch' })
    expect((await dap.move('continue')).description).toContain('Waiting for input')
    expect(dap.printed('stdout')).toBe('7')
    expect((await dap.frames()).map(({ name }) => name)).toEqual([
      'Main.main',
      'Sys.init (built-in)',
    ])
    expect(await dap.stopAfter(() => dap.type('42'))).toMatchObject({ reason: 'halt' })
    await dap.move('reverseContinue')
    await dap.move('continue')
    expect(dap.printed('stdout')).toBe('742\n42')
  })

  test('takes its keys from the launch, and compiles a class that has only its source', async () => {
    const dap = startAdapter({
      'Main.vm': ECHO,
      'Math.jack': 'class Math { function void init() { do Output.printInt(1); return; } }',
    })
    await dap.launch('Main.vm', { typeText: '5\n' })
    expect(await dap.move('configurationDone')).toMatchObject({ reason: 'halt' })
    expect(dap.printed('stdout')).toBe('175\n5')
  })
})

test('the protocol takes null for an absent field, completes on any line, and starts once', async () => {
  const dap = await stoppedIn('p.svm', COUNT, { cwd: null, memory: null })
  expect(await dap.breakAt('p.svm', { line: 3, condition: null })).toMatchObject([{ line: 3 }])
  expect(await dap.watch('reg1', { frameId: null, format: { hex: null } })).toBe('0')
  await expect(dap.watch(null)).rejects.toThrow('expression: expected')
  const text = 'step\r\nbreak ag'
  expect((await dap.ask('completions', { text, line: 2, column: 9 })).targets).toEqual([
    { label: 'again', start: 7, length: 2 },
  ])
  await expect(dap.ask('completions', { text, line: 3, column: 1 })).rejects.toThrow('no line 3')
  await expect(dap.initialize({ linesStartAt1: false })).rejects.toThrow('has come already')
  expect(await dap.frames()).toMatchObject([{ line: 1 }])
})

test('a bad message is refused, and the adapter goes on', async () => {
  const dap = await stoppedIn('p.svm', COUNT)
  dap.child.stdin.write('Content-Length: 3\r\n\r\n{{{')
  expect(String(await once(dap.child.stderr, 'data'))).toMatch(/^svm: error: .*JSON/)
  await expect(dap.ask('attach')).rejects.toThrow('not a request that svm answers')
  await expect(dap.ask('variables', { variablesReference: 60 })).rejects.toThrow('no scope')
  await expect(dap.ask('evaluate', { expression: 5 })).rejects.toThrow('expression: expected')
  await expect(dap.ask('launch', { program: 'p.svm' })).rejects.toThrow('launched already')
  expect(await dap.move('stepIn')).toMatchObject({ step: 1 })
})
