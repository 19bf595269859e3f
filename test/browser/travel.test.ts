import { ENDLESS, eventually, FACTORIAL, open, pageFor, shows } from './support'

const factorial = () => open(pageFor({ 'f.svm': FACTORIAL }))

describe('moving through a run', () => {
  test('the timeline spans the whole run before anything is pressed', async () => {
    const ui = await factorial()
    await shows(ui.card('Time travel'), 'of 23 (halts)')
    await ui.named('slider', 'Timeline').fill('8')
    await shows(ui.cell('reg1'), 'reg1 20 was 5')
    await shows(ui.page.locator('.line-next'), 'sub reg2 1')
    await shows(ui.status, 'At step 8 Ran line 4 mul reg1 reg2 reg1: 5 → 20 Next line 5')
    await ui.enter('Step', '1,000')
    await shows(ui.status, 'Halted after 23 steps')
    expect(await ui.named('gridcell', '[3] = 120, was 0').getAttribute('class')).toMatch('changed')
  })

  const moves = [
    ['Step', 'ArrowRight', 1],
    ['Continue', 'Shift+ArrowRight', 4],
    ['Continue', 'Shift+ArrowRight', 8],
    ['Back', 'ArrowLeft', 7],
    ['End', 'End', 23],
    ['Continue back', 'Shift+ArrowLeft', 20],
    ['Start', 'Home', 0],
  ]

  test.each(['button', 'key'])('each move has a %s', async (means) => {
    const ui = await factorial()
    await ui.lineNumber(5).click()
    for (const [button, key, step] of moves) {
      await (means === 'key' ? ui.page.keyboard.press(key) : ui.press(button))
      await ui.isAt(step)
    }
  })

  test('play stops at a breakpoint, and then at the end', async () => {
    const ui = await factorial()
    await ui.lineNumber(7).click()
    await ui.named('combobox', 'Speed of play').selectOption('100')
    await ui.page.keyboard.press('p')
    await shows(ui.status, 'Stopped at step 22')
    await ui.press('Play')
    await shows(ui.status, 'Halted after 23 steps')
    await ui.named('button', 'Play').waitFor()
  })

  test('a chosen location is explained, plotted, watched and set', async () => {
    const ui = await factorial()
    await ui.press('End')
    await ui.cell('reg1').click()
    await shows(ui.card('Why'), /reg1 = 120 Changed from 60 at step 16 ?, by line 4: mul reg1 reg2/)
    await ui.named('img', 'reg1 over 23 steps: lowest 0, highest 120').waitFor()
    await ui.press('step 16')
    await ui.isAt(16)
    await ui.press('Watch')
    await ui.press('Continue back')
    await ui.isAt(15)
    await ui.press('a change of reg1, clear')
    await shows(ui.page.locator('.stops'), /^$/)
    await ui.enter('New value', '7')
    await ui.press('End')
    await ui.named('gridcell', '[3] = 14, was 0').waitFor()
    await ui.press('Reset run')
    await ui.press('End')
    await ui.named('gridcell', '[3] = 120, was 0').waitFor()
  })

  test('typed commands reach the same debugger', async () => {
    const ui = await factorial()
    await ui.page.getByText('Commands').click()
    for (const line of ['break 5 if reg2 == 2', 'c', 'print reg1', 'stpe']) {
      await ui.enter('Debugger command', line)
    }
    await ui.isAt(16)
    await shows(ui.named('log', 'Transcript'), /reg1 = 120.*did you mean 'step'/)
    await shows(ui.page.locator('.cm-lineNumbers .gutter-breakpoint'), '5')
    await ui.press('line 5 if reg2 == 2, clear')
    await ui.press('Continue')
    await ui.isAt(23)
  })
})

describe('a run that goes wrong', () => {
  test('a fault is explained at its line, and leads back to its cause', async () => {
    const ui = await open(pageFor({ 'f.svm': 'mov [0] 1\nmov [0] reg1\nnop\ndiv reg1 [0]' }))
    await ui.press('Continue')
    await shows(ui.status, /Fault after step 3: .*zero.*\[0\] holds 0/)
    expect(await ui.page.locator('.line-fault').getAttribute('data-fault')).toMatch('zero')
    await ui.press('Explain [0]')
    await shows(ui.card('Why'), 'by line 2: mov [0] reg1')
    await ui.press('Step back')
    await shows(ui.status, 'At step 2')
  })

  test('an endless loop has its lines marked', async () => {
    const ui = await open(pageFor({ 'l.svm': 'nop\n#a\njmp a' }))
    await ui.press('End')
    await shows(ui.status, /loops for ever.*lines 2 to 3 repeat/)
    expect(await ui.page.locator('.line-loop').allTextContents()).toEqual(['#a', 'jmp a'])
    const end = await ui.step()
    await ui.press('Step back')
    await ui.isAt(end - 1)
  })

  // With no limit this run never ends, so a page that did not answer would never pass.
  test('Stop interrupts an endless program, also after a reload', async () => {
    const recording = JSON.stringify({
      ...{ format: 'svm-recording', version: 1, machine: 'svm', options: { maxSteps: 0 } },
      ...{ sources: [{ name: 'e.svm', text: ENDLESS }], input: [], edits: [], breakpoints: [] },
      ...{ nextBreakpoint: 1, cursor: 10 ** 15 },
    })
    const ui = await open(pageFor({ 'e.json': recording }))
    await shows(ui.status, 'Running')
    await ui.press('Stop')
    await shows(ui.status, 'At step')
    const stopped = await ui.step()

    await ui.page.reload()
    await ui.isAt(stopped)
    await ui.press('Continue')
    await eventually(async () => expect(await ui.step()).toBeGreaterThan(stopped))
    await ui.page.reload()
    await ui.press('End')
    await shows(ui.status, 'Running')
    await ui.page.keyboard.press('Escape')
    await shows(ui.status, 'At step')
    const last = await ui.step()
    await ui.press('Back')
    await ui.isAt(last - 1)
  })
})

describe('the other machines', () => {
  test('Minila shows its variables and its stack', async () => {
    const ui = await open(pageFor({ 'm.minila': '[push(6), store(x), load(x), quit]' }))
    await ui.enter('Step', '2')
    await shows(ui.cell('x'), 'x 6 new')
    await shows(ui.card('Stack'), 'popped 6')
    await shows(ui.page.locator('.instruction-next'), /^load\(x\)$/)
    await ui.press('Step')
    await shows(ui.cell('stack[0]'), '6 new')
  })

  test('the stack machine asks for input once, and shows the output up to the step', async () => {
    const ui = await open(pageFor({ 'echo.stk': 'ILAB "a"\nIREAD\nIWRITE\nIJMP "a"' }))
    await ui.press('Continue')
    await ui.named('textbox', 'Next line of input').and(ui.page.locator(':focus')).waitFor()
    await ui.page.keyboard.type('seven\n')
    await shows(ui.card('Input'), "cannot read 'seven'")
    await ui.enter('Next line of input', '7')
    await ui.enter('Next line of input', '8')
    await shows(ui.status, 'Waiting for input at step 6')
    await shows(ui.card('Output'), /^Output 7 8$/)
    await ui.enter('Step', '2')
    await shows(ui.card('Output'), /^Output 7$/)
    await shows(ui.card('Input'), '1 of 2 read')
    await ui.press('End')
    await shows(ui.card('Output'), /^Output 7 8$/)
  })

  test("a stack's entry is traced to the step that pushed it", async () => {
    const ui = await open(pageFor({ 'd.stk': 'IPUSH 0\nIPUSH 1\nIDIV' }))
    await ui.press('End')
    await ui.press('Explain stack[1]')
    await shows(ui.card('Why'), /got its value at step 1 ?, by line 1: IPUSH 0/)
  })

  test('an interrupt gets FML out of its idle loop, and is replayed', async () => {
    const ui = await open(pageFor({ 'i.asm': 'MOV stop q2\n#idle\nJMP idle\n#stop\nINC x\nHLT' }))
    await shows(ui.card('Time travel'), '(loops)')
    await ui.enter('Step', '40')
    await ui.press('Raise line 2')
    await shows(ui.card('Interrupts'), 'line 2 at step 40')
    await ui.press('Start')
    await ui.press('Continue')
    await shows(ui.status, 'Halted after 42 steps')
    await shows(ui.cell('x'), 'x 1')
  })

  test('Hack opens several files, and follows calls between them', async () => {
    const ui = await open()
    await ui.upload({
      'Sys.vm': 'function Sys.init 0\npush constant 21\ncall Main.twice 1\npop temp 0\nreturn',
      'Main.vm': 'function Main.twice 0\npush argument 0\npush argument 0\nadd\nreturn',
      'Main.jack': 'class Main {}',
    })
    await shows(ui.status, 'Main.vm runs as it is, but Main.jack compiles to other commands')
    await shows(ui.page.locator('.line-next'), 'function Sys.init')
    await ui.press('Main.vm')
    await ui.lineNumber(4).click()
    await ui.press('Sys.vm')
    await ui.press('Continue')
    await shows(ui.page.locator('.line-next'), /^add$/)
    await shows(ui.card('Calls'), 'Main.twice Main.vm:4 Sys.init Sys.vm:3')
    await shows(ui.named('group', 'Argument'), '[0] 21')
    await ui.press('Step out')
    await shows(ui.page.locator('.line-next'), 'pop temp 0')
    await shows(ui.cell('stack[0]'), '42')
  })

  test('every example loads, and its timeline has an end', async () => {
    const ui = await open()
    const paths = await ui.page
      .locator('optgroup option')
      .evaluateAll((options) => options.map(({ value }) => value))
    expect(new Set(paths.map((path) => path.split('/')[0])).size).toBe(6)
    for (const path of paths) {
      await ui.pick(path)
      // How a game ends depends on keys that nobody has pressed yet.
      const isPlayed = ['hack/paddle', 'cpu/sketch.asm'].includes(path)
      await shows(ui.card('Time travel'), isPlayed ? /of 0\+$/ : /\(.+\)$/)
      expect(await ui.status.innerText()).not.toMatch('to fix')
    }
  })
})

describe('the largest memory', () => {
  const largest = () =>
    open(pageFor({ 'm.svm': 'mov [16777215] 9\nnop' }, ['m.svm', '--memory', '16777216']))
  const firstRow = (ui) => ui.page.getByRole('rowheader').first()

  test('scrolls to its last cell, drawing only the rows in view', async () => {
    const ui = await largest()
    const grid = ui.named('grid', 'Cells')
    await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight))
    await ui.named('gridcell', '[16777215] = 0').waitFor()
    expect(await ui.page.getByRole('gridcell').count()).toBeLessThanOrEqual(110)
    await grid.press('Home')
    await shows(firstRow(ui), /^0$/)
    await grid.hover()
    await ui.page.mouse.wheel(0, 3 * 26)
    await shows(firstRow(ui), /^30$/)
  })

  test('follows a change, and finds an address', async () => {
    const ui = await largest()
    await ui.press('Step')
    await ui.named('gridcell', '[16777215] = 9, was 0').waitFor()
    await ui.enter('Location or address', '8000001')
    await ui.page.getByRole('gridcell', { name: '[8000001] = 0', selected: true }).waitFor()
    await ui.enter('Location or address', '16777216')
    await shows(ui.card('Why'), 'outside the memory')
  })
})
