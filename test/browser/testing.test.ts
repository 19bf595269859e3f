import { join } from 'node:path'
import { folderWith, ROOT, svm } from '../support/cli'
import { ENDLESS, newProfile, open, pageFor, shows, takeTroubles, WRONG_SUM } from './support'

const resultAt = (ui, line) =>
  ui.page
    .locator('.cm-line')
    .nth(line - 1)
    .locator('.result')
const summary = (ui) => ui.page.locator('.expectations')

describe('expectations', () => {
  test('stand beside their lines in the words of svm test, and lead to their cause', async () => {
    const files = { 'e.svm': '// expect reg1 = 41\nmov reg1 40 // expect reg2 = 0\nadd reg1 2' }
    const words = 'expected reg1 = 41, found 42'
    expect(svm(['test', 'e.svm'], { cwd: folderWith(files) }).stdout).toMatch(words)
    const ui = await open(pageFor(files))
    await shows(resultAt(ui, 1), `✗ ${words}`)
    await shows(resultAt(ui, 2), '✓ passed')
    await shows(summary(ui), '1 of 2 expectations failed')

    await ui.named('button', 'Show why line 1 failed').press('Enter')
    await ui.isAt(2)
    await shows(ui.named('tree', 'Causes'), /reg1 = 42 step 2 line 3 .* reg1 = 40 step 1/)

    await ui.editor.press('ControlOrMeta+End')
    await ui.keys('Backspace', '1')
    await shows(resultAt(ui, 1), '✓ passed')
    await shows(summary(ui), '2 expectations passed')
  })

  test('stay with their lines while the program does not load', async () => {
    const ui = await open(pageFor({ 'e.svm': '// expect reg1 = 0\nnop' }))
    await shows(resultAt(ui, 1), 'passed')
    await ui.editor.press('End')
    await ui.page.keyboard.insertText('\n?')
    await shows(ui.status, '1 error')
    await shows(resultAt(ui, 1), 'passed')
    await shows(summary(ui), 'Not tested until the errors are fixed')
    await ui.type('?')
    await ui.page.locator('.result').waitFor({ state: 'detached' })
  })

  test('of a later case lead to the run of that case', async () => {
    const text = [
      ...['// case positive', '// given reg1 = 4', '// expect reg1 = 8'],
      ...['// case negative', '// given reg1 = -3', '// expect reg1 = 6'],
      'add reg1 reg1',
    ].join('\n')
    const ui = await open(pageFor({ 'c.svm': text }))
    await shows(resultAt(ui, 6), 'case negative: expected reg1 = 6, found -6')
    await ui.press('Show why')
    await shows(ui.named('tree', 'Causes'), 'reg1 = -3 a start value')
    await shows(resultAt(ui, 3), '✓ passed')
  })

  test("a program's options and given are offered, and then followed as they change", async () => {
    const ui = await open()
    const program = (start) => `// options --memory 200\n// given reg1 = ${start}\nmov [150] reg1`
    await ui.type(program(5))
    await ui.press('Apply them')
    await shows(ui.cell('reg1'), 'reg1 5')
    await ui.named('button', 'Apply them').waitFor({ state: 'detached' })
    await ui.type(program(6))
    await shows(ui.cell('reg1'), 'reg1 6')
  })

  test('a long run is tested to its end only on request, and Esc stops that', async () => {
    const ui = await open(
      pageFor({ 'e.svm': `// options --max-steps 0\n// expect reg2 = 0\n${ENDLESS}` }),
    )
    await shows(resultAt(ui, 2), 'still running after 5,000,000 steps')
    await ui.press('Test to the end')
    await shows(summary(ui), /Testing.*steps/)
    await ui.keys('Escape')
    await shows(summary(ui), 'Testing was stopped')
  })
})

describe('a test script', () => {
  const DIFFERENCE = "At step 3: Sum.cmp:3: line 3, column RAM[256]: expected '15', found '-1'"
  const card = (ui) => ui.card('Test script')

  /** As the course hands it out, with a script for another tool. */
  const folder = () =>
    folderWith({ ...WRONG_SUM, 'Sum.tst': 'load Sum.asm, ticktock;', '.DS_Store': '\0' })

  /** A drop by the browser itself, since one that a script makes can hold no folder. */
  const drop = async ({ page }, files) => {
    const protocol = await page.context().newCDPSession(page)
    const data = { items: [], files, dragOperationsMask: 1 }
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await protocol.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data })
  }

  test('shows its comparison, leads to the first difference, and runs again at an edit', async () => {
    const ui = await open()
    await ui.upload(WRONG_SUM)
    await shows(card(ui), DIFFERENCE)
    await shows(card(ui), '2 | 7 | 3 expected | 15 | found | -1 |')
    await ui.press('Go to the first difference')
    await ui.isAt(3)
    await shows(ui.named('tree', 'Causes'), 'RAM[256] = -1 step 3 line 3 sub')

    await ui.page.reload()
    await ui.isAt(3)
    await shows(card(ui), DIFFERENCE)
    await ui.type(WRONG_SUM['Sum.vm'].replace('sub', 'add'))
    await shows(card(ui), 'Passed: 3 lines as in Sum.cmp')
    await (
      await open(undefined, ui.page.context())
    )
      .card('Test script')
      .getByText('Passed')
      .waitFor()
  })

  test.each([
    ['a chosen folder', (ui) => ui.page.locator('[webkitdirectory]').setInputFiles(folder())],
    ['a dropped folder', (ui) => drop(ui, [folder()])],
    [
      'dropped files',
      (ui, at = folder()) =>
        drop(
          ui,
          [...Object.keys(WRONG_SUM), 'Sum.tst'].map((name) => join(at, name)),
        ),
    ],
  ])('opens from %s', async (_, give) => {
    const ui = await open()
    await give(ui)
    await shows(card(ui), DIFFERENCE)
    await shows(ui.named('list', 'Test scripts'), "Sum.tst cannot run: it needs 'Sum.asm'")
  })

  test('opens from a dropped folder in a browser that gives no handles', async () => {
    const profile = await newProfile()
    const address = 'http://localhost/page.html'
    await profile.route(address, (route) =>
      route.fulfill({ path: join(ROOT, 'dist', 'page.html') }),
    )
    await profile.addInitScript(() => delete DataTransferItem.prototype.getAsFileSystemHandle)
    const ui = await open(address, profile)
    await drop(ui, [folder()])
    await shows(card(ui), DIFFERENCE)
    expect(takeTroubles()).toEqual([`request for ${address}`])
  })

  // With no limit this script never ends, so a page that did not answer would never pass.
  test('that never ends is stopped by Esc', async () => {
    const ui = await open()
    await ui.upload({
      'L.vm': 'label L\npush temp 0\npush constant 1\nadd\npop temp 0\ngoto L',
      'L.tst': 'load L.vm, repeat { vmstep; vmstep; }',
    })
    await ui.unfoldSettings()
    await ui.enter('Other options', '--max-steps 0')
    await shows(ui.status, 'Running the test script')
    await ui.keys('Escape')
    await shows(card(ui), /Stopped after [\d,]+ steps/)
    await ui.press('Step')
    await ui.isAt(1)
  })
})
