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

test('Esc ends a search with what it has', async () => {
  const text = `// expect reg1 = "a"\n${'add reg1 reg2\n'.repeat(200)}`
  const ui = await open(pageFor({ 'p.svm': text }))
  await ui.named('button', 'Find the line at fault').click()
  await shows(ui.page.locator('.suspects'), /Searching.*tried/)
  await ui.keys('Escape')
  await shows(ui.page.locator('.suspects'), /Line \d+.*stopped early/)
})

test('the tree of causes has the decisions', async () => {
  const ui = await open(pageFor({ 'largest.svm': LARGEST }))
  await ui.named('button', 'Show why line 17 failed').click()
  await shows(ui.named('tree', 'Causes'), /jeq larger reg2.*not taken, so line 10 did not run/)
})
