import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/cli'
import { BLANK, newProfile, open, shows } from './support'

/** A link, the storage and a tab's state, as the page of the first release wrote them. */
const { fragment, storage, tab } = JSON.parse(
  readFileSync(join(ROOT, 'test/fixtures/page-v1.json'), 'utf8'),
)

const TEXT = tab.draft.sources[0].text

const hasItsSettings = async (ui) => {
  await ui.hasSource(TEXT)
  await ui.unfoldSettings()
  const fields = [
    ui.named('combobox', 'Dialect'),
    ui.named('textbox', 'Memory size'),
    ui.named('textbox', 'Other options'),
  ]
  expect(await Promise.all(fields.map((field) => field.inputValue()))).toEqual([
    'revised',
    '200',
    '--set reg2=5',
  ])
}

describe('what the first release saved', () => {
  test.each([
    ['a link', () => open(BLANK + fragment)],
    [
      'a tab',
      async () => {
        const profile = await newProfile()
        await profile.addInitScript((state) => history.replaceState(state, ''), tab)
        return open(BLANK, profile)
      },
    ],
  ])('%s opens with its step, edits, stops and options', async (_, opening) => {
    const ui = await opening()
    await ui.isAt(5)
    await shows(ui.cell('reg1'), 'reg1 7')
    await shows(ui.page.locator('.stops'), 'line 6 if reg1 > 1 a change of reg3')
    await hasItsSettings(ui)
    await ui.press('Continue')
    await shows(ui.status, 'Halted after 26 steps')
  })

  test('drafts open with all of their files and options, and can be typed in', async () => {
    const profile = await newProfile()
    const { page } = await open(BLANK, profile)
    await page.evaluate((entries) => Object.assign(localStorage, entries), storage)
    const ui = await open(BLANK, profile)
    await hasItsSettings(ui)
    await ui.type('nop')
    await ui.keys('ControlOrMeta+z')
    await ui.hasSource(TEXT)

    await ui.press('Drafts')
    await ui.page.getByText('Main.vm and 1 more').click()
    await shows(ui.editor, 'goto END // mine')
    await ui.press('End')
    await shows(ui.named('group', 'Temp'), '[0] 42')
  })
})
