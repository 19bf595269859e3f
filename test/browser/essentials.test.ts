/** What every browser must do. These tests also run in Firefox. */

import { eventually, FACTORIAL, open, pageFor, shows, WRONG_SUM } from './support'

const stops = (ui) => ui.page.locator('.stops')

test('a program is written, mended, tested and run to a breakpoint', async () => {
  const ui = await open()
  await ui.editor.focus()
  await ui.keys('ControlOrMeta+a')
  await ui.page.keyboard.type('// expect reg1 = 3\n#endloop\njmp end\n#end\nmov reg1')
  await ui.hasSource('// expect reg1 = 3\n#endloop\njmp end\n#end\nmov reg1')
  await shows(ui.status, '1 error')
  await ui.page.locator('.cm-lintRange-error').waitFor()
  await ui.page.keyboard.type(' 3')
  await shows(ui.page.locator('.expectations'), '1 expectation passed')
  await ui.keys('F9', 'ControlOrMeta+Enter')
  await shows(ui.status, 'Reached the breakpoint at line 5')

  await ui.keys('ControlOrMeta+a', 'Delete')
  await shows(stops(ui), /^$/)
  await ui.keys('ControlOrMeta+z')
  await shows(stops(ui), /^Stops at line 5$/)
})

test('a reload and a new tab come back to the text, the breakpoint, the step and the colours', async () => {
  const ui = await open()
  await ui.upload({ 'f.svm': FACTORIAL })
  await ui.hasSource(FACTORIAL)
  await ui.editor.press('End')
  await ui.keys('0')
  await ui.lineNumber(5).click()
  await ui.press('Continue')
  await ui.isAt(4)
  await ui.press('Switch between light and dark')
  const isAsLeft = async (user) => {
    await user.hasSource(FACTORIAL.replace('reg1 1', 'reg1 10'))
    await user.isAt(4)
    await shows(stops(user), /^Stops at line 5$/)
    await user.page.locator('html.dark').waitFor()
  }
  await ui.page.reload()
  await isAsLeft(ui)
  await isAsLeft(await open(undefined, ui.page.context()))
})

test('a link opens the same run in another profile', async () => {
  const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
  await ui.enter('Step', '8')
  await ui.press('Copy link')
  const other = await open(await ui.named('textbox', 'Link').inputValue())
  await other.hasSource(FACTORIAL)
  await other.isAt(8)
  await shows(other.cell('reg1'), 'reg1 20')
})

test('a folder opens with each of its scripts and their verdicts', async () => {
  const ui = await open()
  await ui.openFolder({
    ...WRONG_SUM,
    'Sum.asm': '@7\nD=A\n@256\nM=D\n@8\nD=A\n@256\nM=D+M',
    'Sum.tst': `load Sum.asm, compare-to Sum.cmp, output-list RAM[256]%D1.6.1;
      repeat 2 { repeat 4 { ticktock; } output; }`,
  })
  await shows(ui.card('Test script'), /SumVME.tst .* expected '15', found '-1'/)
  await shows(ui.named('list', 'Test scripts'), 'Sum.tst ✓ passed SumVME.tst ✗ failed')
  await ui.press('Sum.tst')
  await shows(ui.card('Test script'), 'Passed')
  await ui.page.reload()
  await shows(ui.named('list', 'Test scripts'), 'Sum.tst ✓ passed SumVME.tst ✗ failed')
})

const GAME = `class Main {
  function void main() {
    while (~(Keyboard.keyPressed() = 132)) { do Sys.wait(16); }
    do Output.printString("right");
    while (~(Keyboard.keyPressed() = 130)) { do Sys.wait(16); }
    do Output.printInt(1 / 0);
    return;
  }
}`

test('the keys play a game, step in a pause, and leave its fault in view', async () => {
  const ui = await open(pageFor({ 'Main.jack': GAME }))
  await ui.page.locator('canvas').click()
  await ui.page.keyboard.down('ArrowRight')
  await shows(ui.named('log', 'Printed text'), 'right')
  await ui.page.keyboard.up('ArrowRight')
  await shows(ui.card('Why'), 'Choose a value')

  await ui.keys('Control+p')
  await ui.named('button', 'Play it').waitFor()
  const paused = await ui.step()
  await ui.keys('ArrowLeft')
  await eventually(async () => expect(await ui.step()).toBeLessThan(paused))

  await ui.press('Play it')
  await ui.page.keyboard.down('ArrowLeft')
  await shows(ui.status, 'Fault')
  await ui.page.keyboard.up('ArrowLeft')
  const ended = await ui.step()
  await ui.keys('ArrowLeft', 'Enter', 'Escape')
  await ui.named('slider', 'Timeline').and(ui.page.locator(':focus')).waitFor()
  expect(await ui.step()).toBe(ended)
})
