import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/cli'
import { open, pageFor, shows } from './support'

const LARGEST = readFileSync(join(ROOT, 'docs', 'largest.svm'), 'utf8')

const lineAt = (ui, line) => ui.page.locator('.cm-line').nth(line - 1)

test('a failed expectation leads to its line, whose change is shown and made only when asked', async () => {
  const ui = await open(pageFor({ 'largest.svm': LARGEST }))
  const suspects = ui.page.locator('.suspects')
  await ui.named('button', 'Find the line at fault').click()
  await shows(suspects, /^Line 7 A small change here makes every case pass.* rests on 3 cases/)
  await shows(ui.page.locator('.line-suspect').first(), 'jeq larger reg2')
  expect(await suspects.textContent()).not.toContain('jc larger')

  await ui.named('button', 'Show the change').click()
  await shows(suspects, '+ jc larger reg2')
  await shows(lineAt(ui, 7), 'jeq larger reg2')

  await ui.named('button', 'Apply it').click()
  await shows(lineAt(ui, 7), 'jc larger reg2')
  await shows(ui.page.locator('.expectations'), '3 expectations passed')
  expect(await ui.page.locator('.line-suspect, .suspects li').count()).toBe(0)

  await ui.editor.press('ControlOrMeta+z')
  await shows(lineAt(ui, 7), 'jeq larger reg2')
})

test('a repair of two edits is shown whole, and made and undone as one', async () => {
  const code = 'add reg1 reg1\nmov [0] reg1\nsub reg1 3\nmov [1] reg1\n'
  const cases =
    '// case a\n// given reg1 = 3\n// expect [0..1] = 9 12\n// case b\n// given reg1 = 5\n// expect [0..1] = 25 28\n'
  const ui = await open(pageFor({ 'p.svm': code + cases }))
  await ui.named('button', 'Find the line at fault').click()
  await ui.named('button', 'Show the changes').first().click()
  await shows(ui.page.locator('.suspects pre'), /\+ mul reg1 reg1[^]*\+ add reg1 3/)
  await ui.named('button', 'Apply the changes').click()
  await shows(ui.page.locator('.expectations'), '2 expectations passed')
  await ui.editor.press('ControlOrMeta+z')
  await shows(lineAt(ui, 1), 'add reg1 reg1')
  await shows(lineAt(ui, 3), 'sub reg1 3')
})

test.each([
  ['Esc', (ui) => ui.keys('Escape')],
  ['Stop', (ui) => ui.named('button', 'Stop').click()],
])('%s ends a search with what it has', async (_, stop) => {
  const text = `// expect reg1 = "a"\n${'add reg1 reg2\n'.repeat(200)}`
  const ui = await open(pageFor({ 'p.svm': text }))
  await ui.named('button', 'Find the line at fault').click()
  await shows(ui.page.locator('.suspects'), /Searching.*tried/)
  await stop(ui)
  await shows(ui.page.locator('.suspects'), /Line \d+.*stopped early/)
})

test('the tree of causes has the decisions', async () => {
  const ui = await open(pageFor({ 'largest.svm': LARGEST }))
  await ui.named('button', 'Show why line 17 failed').click()
  await shows(ui.named('tree', 'Causes'), /jeq larger reg2.*not taken, so line 10 did not run/)
})
