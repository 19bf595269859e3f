import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'
import { BLANK, FACTORIAL, newProfile, open, pageFor, shows } from './support'

const MINE = 'mov reg1 4242 // mine'

const reopenDraft = async (ui, text = MINE) => {
  await ui.press('Drafts')
  await ui.page.getByRole('dialog').getByText(text).click()
  await ui.hasSource(text)
}

const linkFrom = async (ui) => {
  await ui.press('Copy link')
  return ui.named('textbox', 'Link').inputValue()
}

describe('the editor', () => {
  test('highlights, and underlines an error until it is fixed', async () => {
    const ui = await open()
    await ui.type('/* mov\n*/ mov reg1 "//" // a\nmvo reg2 1')
    await shows(ui.page.locator('.cm-lintRange-error'), /^mvo$/)
    await shows(ui.status, /1 error to fix.*:3 .*did you mean 'mov'/)
    const texts = (role) => ui.page.locator(`.token-${role}`).allTextContents()
    expect(await texts('keyword')).toEqual(['mov'])
    expect(await texts('string')).toEqual(['"//"'])
    expect((await texts('comment')).map((text) => text.trim())).toEqual(['/* mov', '*/', '// a'])

    await ui.status.getByRole('button').click()
    for (const key of ['Delete', 'Delete', 'Delete', 'a', 'd', 'd'])
      await ui.page.keyboard.press(key)
    await ui.page.keyboard.press('ControlOrMeta+Enter')
    await shows(ui.status, 'Halted after 2 steps')
    expect(await ui.page.locator('.cm-lintRange-error').count()).toBe(0)
  })

  test('reads pasted text as it reads a file', async () => {
    const ui = await open()
    await ui.type('nop\n')
    await ui.page.locator('.cm-content').evaluate((editor) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', 'mov reg1 6\u2028add reg1 1\x1a')
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
    })
    await ui.page.keyboard.press('ControlOrMeta+Enter')
    await shows(ui.status, 'Halted after 3 steps')
  })

  test('a breakpoint stays with its line, through text that does not load', async () => {
    const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
    await ui.lineNumber(7).click()
    await ui.editor.focus()
    await ui.page.keyboard.type('no\n')
    await shows(ui.status, '1 error')
    await ui.page.keyboard.press('ArrowLeft')
    await ui.page.keyboard.type('p')
    await ui.page.keyboard.press('ControlOrMeta+Enter')
    await shows(ui.status, /Stopped at step 23.*Next line 8/)
  })

  test('the machine, the dialect, the memory size and other options can be chosen', async () => {
    const ui = await open()
    await ui.type('not reg1\nmov [150] reg2')
    await ui.unfoldSettings()
    await ui.named('combobox', 'Dialect').selectOption('revised')
    await ui.enter('Memory size', '0')
    await shows(ui.page.locator('.settings'), 'expected a whole number')
    await ui.enter('Memory size', '1,000,000')
    await ui.enter('Other options', '--set reg2=5')
    await ui.press('End')
    await shows(ui.cell('reg1'), 'reg1 -1')
    await ui.named('gridcell', '[150] = 5, was 0').waitFor()

    await ui.type('push(1)\nquit')
    await ui.named('combobox', 'Machine').selectOption('minila')
    await ui.hasSource('push(1)\nquit')
    await ui.press('End')
    await shows(ui.cell('stack[0]'), '1')
  })

  test('a file can be added to a Hack program, and removing it keeps its text', async () => {
    const ui = await open(pageFor({ 'A.vm': 'push constant 1' }))
    await ui.press('Add file')
    await ui.enter('Name of the file', 'B')
    await ui.named('textbox', 'Source of B.vm').waitFor()
    await ui.type('push constant 2')
    await ui.press('Remove file')
    await ui.hasSource('push constant 1')
    await ui.press('Drafts')
    await ui.page.getByText('A.vm and 1 more').click()
    await ui.press('B.vm')
    await ui.hasSource('push constant 2')
  })
})

describe('what was typed', () => {
  test('outlives a reload at once, also if it does not load', async () => {
    const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
    for (const text of [MINE, 'half a li']) {
      await ui.type(text)
      await ui.page.reload()
      await ui.hasSource(text)
    }
  })

  test('outlives an example, an opened file, a link and the tab', async () => {
    const profile = await newProfile()
    const ui = await open(BLANK, profile)
    const link = await linkFrom(ui)
    await ui.type(MINE)
    await ui.pick('svm/average.svm')
    await reopenDraft(ui)
    await ui.upload({ 'other.svm': 'nop' })
    await ui.hasSource('nop')
    await reopenDraft(ui)
    await ui.page.goto(link)
    await shows(ui.editor, 'expect')
    await ui.page.close()
    await (await open(BLANK, profile)).hasSource(MINE)
  })

  test('stays in the editor when a link or a file is damaged', async () => {
    const profile = await newProfile()
    const ui = await open(BLANK, profile)
    const link = await linkFrom(ui)
    await ui.type(MINE)
    await ui.page.goto(link.slice(0, -9))
    await shows(ui.notice, 'This link is damaged')
    await ui.upload({ 'run.json': '{"format": "svm-rec' })
    await shows(ui.notice, /run\.json.*damaged/)
    await ui.upload({ 'photo.svm': '\0\0' })
    await shows(ui.notice, /photo\.svm.*binary/)
    await ui.hasSource(MINE)

    const fresh = await open(link.slice(0, -9), profile)
    await shows(fresh.notice, 'This link is damaged')
    await fresh.hasSource(MINE)
  })

  test('is not overwritten from another tab', async () => {
    const profile = await newProfile()
    const first = await open(BLANK, profile)
    await first.type(MINE)
    const second = await open(BLANK, profile)
    await second.hasSource(MINE)
    await second.type('nop // second')
    await first.press('Drafts')
    await shows(first.page.getByRole('dialog'), 'nop // second')
    await first.press('Close')
    await first.type('nop // first')
    await second.page.reload()
    await second.hasSource('nop // second')
    await reopenDraft(second, 'nop // first')
  })

  test('outlives a reload without storage, with a warning', async () => {
    const profile = await newProfile()
    await profile.addInitScript(() =>
      Object.defineProperty(window, 'localStorage', {
        get: () => {
          throw new DOMException('denied', 'SecurityError')
        },
      }),
    )
    const ui = await open(BLANK, profile)
    const asked = []
    ui.page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept())
    await ui.editor.click()
    await ui.type(MINE)
    await shows(ui.notice, 'will not store drafts')
    await ui.pick('svm/average.svm')
    await ui.page.reload()
    await reopenDraft(ui)
    expect(asked).toEqual(['beforeunload'])
  })

  test('gives way to a page written anew, and can be downloaded and deleted', async () => {
    const cwd = folderWith({ 'f.svm': FACTORIAL, 'g.svm': 'nop' })
    const ui = await open(pageFor({}, ['f.svm'], cwd))
    await ui.type(MINE)
    pageFor({}, ['g.svm'], cwd)
    await ui.page.reload()
    await ui.hasSource('nop')
    await ui.press('Drafts')
    expect(await ui.downloaded(() => ui.press('Download'))).toEqual(['f.svm', MINE])
    ui.page.on('dialog', (dialog) => dialog.accept())
    await ui.press('Delete')
    await ui.page.reload()
    await ui.press('Drafts')
    const drafts = await ui.page.getByRole('dialog').innerText()
    expect(drafts).toMatch('is kept here')
    expect(drafts).not.toMatch(MINE)
  })
})

describe('sharing', () => {
  test('recordings pass between the page and the command line', async () => {
    const cwd = folderWith({ 'f.svm': FACTORIAL })
    svm(['debug', 'f.svm'], { cwd, input: 'break 7\nstep 4\nset reg1=2\nsave cli.json\n' })
    const ui = await open()
    await ui.upload({ 'cli.json': readFileSync(join(cwd, 'cli.json')) })
    await ui.isAt(4)
    await ui.press('Continue')
    await ui.isAt(22)
    const [name, text] = await ui.downloaded(() => ui.press('Save recording'))
    writeFileSync(join(cwd, name), text)
    const { stdout } = svm(['debug', 'f.json'], { cwd, input: 'when\nprint reg1\n' })
    expect(stdout).toMatch('step 22\nreg1 = 48\n')
  })

  test('a link carries the program and the step, and is opened only once', async () => {
    const profile = await newProfile({ permissions: ['clipboard-read', 'clipboard-write'] })
    const ui = await open(BLANK, profile)
    await ui.type(FACTORIAL)
    await ui.enter('Step', '8')
    const link = await linkFrom(ui)
    expect(await ui.page.evaluate(() => navigator.clipboard.readText())).toBe(link)

    const other = await open(link)
    await other.hasSource(FACTORIAL)
    await shows(other.cell('reg1'), '20 was 5')
    await other.type(MINE)
    await other.page.reload()
    await other.hasSource(MINE)
  })

  test('a file dropped on the editor is opened, and not inserted', async () => {
    const ui = await open()
    await ui.type(MINE)
    const dataTransfer = await ui.page.evaluateHandle(() => {
      const data = new DataTransfer()
      data.items.add(new File(['IPUSH 1\r\nIHALT'], 'dropped.stk'))
      return data
    })
    await ui.editor.dispatchEvent('drop', { dataTransfer })
    await ui.hasSource('IPUSH 1\nIHALT')
    await reopenDraft(ui)
  })
})
