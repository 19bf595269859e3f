import { FACTORIAL, open, pageFor, shows } from './support'

test('a refused value stays in its field, with the reason', async () => {
  const ui = await open(pageFor({ 'p.stk': 'IPUSH 1\nIREAD\nIHALT' }))
  await ui.unfoldSettings()
  await ui.enter('Location or address', '0')
  for (const [name, text, reason] of [
    ['Step', 'ten', 'whole number'],
    ['Memory size', 'lots', "'lots'"],
    ['Other options', '--mxa 3', "'--mxa'"],
    ['Next line of input', 'x', "cannot read 'x'"],
    ['New value', '1 2', "'1 2'"],
    ['Condition', 'reg9 > 1', "'reg9'"],
    ['Location or address', 'reg9', "'reg9'"],
  ]) {
    await ui.enter(name, text)
    const field = ui.named('textbox', name).and(ui.page.locator('[aria-invalid=true]'))
    await shows(ui.page.locator(`[id="${await field.getAttribute('aria-describedby')}"]`), reason)
    expect(await field.inputValue()).toBe(text)
  }
})

test('a set value has its sign on the timeline, and one that is dropped is named', async () => {
  const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
  await ui.enter('Step', '8')
  await ui.cell('reg1').click()
  await ui.enter('New value', '7')
  await shows(ui.status, /mul reg1 reg2 reg1: 5\s→\s20 Then set reg1=7/)
  await ui.press('Start')
  await ui.press('set reg1=7 at step 8')
  await ui.isAt(8)
  await ui.enter('Step', '2')
  await ui.enter('New value', '2')
  await shows(ui.notice, 'without set reg1=7 at step 8')
})

test('Watch follows a register, and Why names no lines for a cell that nothing wrote', async () => {
  const text = 'mov reg2 1\n#a\nmov [reg2] 5\nadd reg2 1\njc b reg2\nmov [9] 1\n#b'
  const ui = await open(pageFor({ 'w.svm': text }))
  await ui.enter('Location or address', '[reg2]')
  await ui.press('Watch')
  await shows(ui.page.locator('.stops'), 'a change of [reg2]')
  await ui.press('End')
  await ui.enter('Location or address', '9')
  await shows(ui.page.locator('.slice'), /^No instruction has written it.$/)
  expect(await ui.page.locator('.line-slice').count()).toBe(0)
})

test("work on a page's own program is offered when it opens again, under its new name", async () => {
  const address = pageFor({ 'f.svm': FACTORIAL })
  const ui = await open(address)
  await ui.lineNumber(4).click()
  await ui.press('Drafts')
  await ui.press('Rename')
  await ui.enter('Name of the draft', 'Week 3')
  await shows(ui.page.getByRole('dialog'), 'Week 3')
  const later = await open(address, ui.page.context())
  await shows(later.notice, 'Your work on Week 3 is in Drafts')
  await later.press('Open it')
  await shows(later.page.locator('.stops'), 'line 4')
})

test('a missing semicolon is underlined beside its compiled file, and an idle check stays named', async () => {
  const ui = await open()
  await ui.upload({
    'Main.jack': 'class Main { function void main() {\ndo Output.println()\nreturn; } }',
    'Main.vm': 'function Main.main 0\npush constant 1\ncall Memory.alloc 1\nreturn',
    'Memory.vm': ['init', 'alloc']
      .map((name) => `function Memory.${name} 0\npush constant 0\nreturn\n`)
      .join(''),
  })
  await ui.press('Main.jack')
  await shows(ui.page.locator('.cm-lintRange-error'), 'Output.println()')
  await ui.unfoldSettings()
  await ui.named('checkbox', 'Check memory').check()
  await ui.press('End')
  await shows(ui.status, /Halted.*Check memory checks nothing here/)
})
