import { SHOP, shopWith } from '../support/shop'
import { open, pageFor, shows } from './support'

const inAdd = async (files = SHOP) => {
  const ui = await open(pageFor(files, ['.']))
  await ui.press('Till.jack')
  await ui.lineNumber(9).click()
  await ui.press('Continue')
  await shows(ui.page.locator('.line-next'), 'let total = total + n;')
  return ui
}

test('each call shows its arguments, its line and its variables', async () => {
  const ui = await inAdd()
  await shows(ui.card('Calls'), /Till.add\(this = Till at \d+, n = 8\) Till.jack:9/)
  await ui.press('Step')
  await shows(ui.cell('total'), 'total 8 was 0')
  await shows(ui.status, /^At step \d+ .*total: 0 → 8/)

  await ui.card('Calls').getByText('Main.main()').click()
  await shows(ui.page.locator('.line-next'), 'till.add(n + 1)')
  await shows(ui.cell('name'), 'name "tea"')
  await ui.press('Contents of till')
  await shows(ui.cell('.total'), '.total 8')
  await ui.cell('n').click()
  await shows(ui.card('Why'), /n = 7 Changed from 0 .* let n = 7;/)
})

test('the VM code is one click away', async () => {
  const ui = await inAdd()
  const step = await ui.step()
  expect(await ui.card('Stack').count()).toBe(0)
  await ui.named('checkbox', 'VM code').check()
  await ui.press('Step')
  await ui.isAt(step + 1)
  await shows(ui.page.locator('.compiled'), 'push this 0 push argument 1 add pop this 0')
  await shows(ui.page.locator('.compiled [aria-current]'), 'push argument 1')
  await ui.card('Stack').waitFor()
})

test('Check memory stops at an overrun', async () => {
  const ui = await open(pageFor(shopWith('sales[1]', 'sales[2]'), ['.']))
  await ui.unfoldSettings()
  await ui.named('checkbox', 'Check memory').check()
  await ui.press('End')
  await shows(ui.page.locator('.line-fault'), 'let sales[2] = n;')
})

test('the editor colours Jack, completes the OS, finds a definition, and tells errors from warnings', async () => {
  const ui = await open(pageFor(SHOP, ['.']))
  await shows(ui.page.locator('.token-keyword').first(), 'class')
  await ui.editor.getByText('do Output').click()
  await ui.keys('End', ...Array(10).fill('ArrowLeft'), 'F12')
  await ui.named('textbox', 'Source of Till.jack').waitFor()

  await ui.keys('End')
  await ui.page.keyboard.type(' let n = Math.')
  await shows(ui.page.getByRole('listbox'), /abs.*sqrt/)
  await shows(ui.status, '1 error to fix')
  await ui.page.keyboard.insertText('abs(1 + 2 * 3);')
  await shows(ui.status, '1 warning')
  await ui.page.locator('.cm-lintRange-warning').first().waitFor()
})
