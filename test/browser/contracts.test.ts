import { open, pageFor, shows } from './support'

const lineAt = (ui, line) => ui.page.locator('.cm-line').nth(line - 1)

test('a failed trial stands beside its clause, one click from that step', async () => {
  const text = '//@ requires 2 < reg1 < 99\nadd reg1 1\n//@ assert reg1 > 4\nnop'
  const ui = await open(pageFor({ 'c.svm': text }))
  await shows(lineAt(ui, 3).locator('.token-keyword'), '//@ assert')
  await shows(lineAt(ui, 3).locator('.result'), "✗ from reg1=3, 'assert' is broken at step 1")
  await shows(ui.page.locator('.expectations'), 'A proof needs the command: svm prove c.svm')

  await ui.named('button', 'Show why line 3 failed').click()
  await ui.isAt(1)
  await shows(ui.named('tree', 'Causes'), /reg1 = 4 step 1 line 2/)

  await ui.editor.press('ControlOrMeta+End')
  await ui.page.keyboard.type('\n//@ ens')
  await shows(ui.page.locator('.cm-tooltip-autocomplete'), 'ensures')
  await ui.page.keyboard.type('ures reg1 >')
  await shows(lineAt(ui, 5).locator('.result'), 'expected a number or a name')
})
