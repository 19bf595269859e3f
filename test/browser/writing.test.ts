import { withLanguage } from '../../src/machines/languages'
import { machineNamed } from '../support/load'
import {
  BLANK,
  eventually,
  FACTORIAL,
  listSettles,
  newProfile,
  open,
  pageFor,
  shows,
} from './support'

const [UNDO, REDO] = ['ControlOrMeta+z', 'ControlOrMeta+Shift+Z']

describe('undo', () => {
  test('outlives a reload and the tab, for each draft, and so does redo', async () => {
    const profile = await newProfile()
    const ui = await open(BLANK, profile)
    for (const name of ['a', 'b']) {
      await ui.upload({ [`${name}.svm`]: `nop // ${name}` })
      await ui.hasSource(`nop // ${name}`)
      await ui.type(`nop // ${name} 1`)
      await ui.type(`nop // ${name} 2`)
    }
    await ui.keys(UNDO)
    await ui.page.reload()
    await ui.editor.press(REDO)
    await ui.hasSource('nop // b 2')
    await ui.keys(UNDO, UNDO)
    await ui.hasSource('nop // b')
    await ui.page.close()

    const later = await open(BLANK, profile)
    await later.press('Drafts')
    await later.page.getByRole('dialog').getByText('a.svm').click()
    await later.hasSource('nop // a 2')
    await later.editor.press(UNDO)
    await later.hasSource('nop // a 1')
  })

  test('belongs to each file, and follows a text to another machine', async () => {
    const ui = await open()
    await ui.upload({ 'A.vm': '// a', 'B.vm': '// b' })
    await ui.hasSource('// a')
    await ui.type('// aa')
    await ui.press('B.vm')
    await ui.type('// bb')
    await ui.press('Remove file')
    await ui.hasSource('// aa')
    await ui.unfoldSettings()
    await ui.named('combobox', 'Machine').selectOption('svm')
    await ui.named('textbox', 'Source of A.svm').press(UNDO)
    await ui.hasSource('// a')
  })

  test.each([
    ['is damaged', (draft) => ({ ...draft, undo: { 'factorial.svm': { done: [7] } } })],
    [
      'is for another text',
      (draft) => ({ ...draft, sources: [{ ...draft.sources[0], text: 'nop' }] }),
    ],
  ])('that %s is dropped, and the text stays', async (_, spoil) => {
    const profile = await newProfile()
    const ui = await open(BLANK, profile)
    await ui.type('nop // mine')
    const [[key, text]] = await ui.page.evaluate(() => Object.entries(localStorage))
    const draft = spoil(JSON.parse(text))
    await ui.page.close()
    await profile.addInitScript(
      (entry) => location.protocol === 'file:' && localStorage.setItem(...entry),
      [key, JSON.stringify(draft)],
    )
    const later = await open(BLANK, profile)
    await later.editor.press(UNDO)
    await later.keys('End', 'Space')
    await later.hasSource(`${draft.sources[0].text} `)
  })

  test('gives way to the text when the storage is full', async () => {
    const profile = await newProfile()
    await profile.addInitScript(() => {
      const { setItem } = Storage.prototype
      Storage.prototype.setItem = function (key, text) {
        if (text.length > 200) throw new DOMException('full', 'QuotaExceededError')
        setItem.call(this, key, text)
      }
    })
    const ui = await open(BLANK, profile)
    await ui.type('nop // mine')
    await (await open(BLANK, profile)).hasSource('nop // mine')
    expect(await ui.notice.innerText()).toBe('')
  })
})

describe('handing in', () => {
  test('Ctrl+S and its button download the source, also one that does not load', async () => {
    const ui = await open(pageFor({ 'mine.svm': FACTORIAL }))
    expect(await ui.downloaded(() => ui.press('Download source'))).toEqual(['mine.svm', FACTORIAL])
    await ui.type('mov réx')
    expect(await ui.downloaded(() => ui.keys('ControlOrMeta+s'))).toEqual(['mine.svm', 'mov réx'])
    await shows(ui.notice, 'Downloaded the source as mine.svm.')
  })

  test('of several files it is the one shown, and the page says so', async () => {
    const ui = await open()
    await ui.upload({ 'A.vm': '// a', 'B.vm': '// b' })
    await ui.press('B.vm')
    expect(await ui.downloaded(() => ui.keys('ControlOrMeta+s'))).toEqual(['B.vm', '// b'])
    await shows(ui.notice, "one of this program's 2 files")
  })
})

describe('help with the language', () => {
  const offered = (ui) => ui.page.locator('.cm-completionLabel')

  /** CodeMirror ignores a key in the moment after its list opens, so this one clicks. */
  const complete = async (ui, typed, word) => {
    await ui.page.keyboard.type(typed)
    await offered(ui).getByText(word, { exact: true }).click()
  }

  test.each([
    [
      'p.svm',
      '#again\n',
      [
        ['j', 'jc'],
        [' ag', 'again'],
        [' r', 'reg3'],
      ],
      'jc again reg3',
    ],
    [
      'p.stk',
      'ILAB "again"\n',
      [
        ['IJM', 'IJMP'],
        [' ag', 'again'],
      ],
      'IJMP "again"',
    ],
    [
      'p.vm',
      'label AGAIN\n',
      [
        ['pu', 'push'],
        [' con', 'constant'],
      ],
      'push constant',
    ],
    [
      'p.asm',
      '#again\n',
      [
        ['JM', 'JMP'],
        [' ag', 'again'],
      ],
      'JMP again',
    ],
    [
      'p.minila',
      'store(total)\n',
      [
        ['lo', 'load'],
        ['(to', 'total'],
      ],
      'load(total',
    ],
  ])('completes words in %s', async (name, text, words, line) => {
    const ui = await open()
    await ui.upload({ [name]: text })
    await ui.named('textbox', `Source of ${name}`).press('ControlOrMeta+End')
    for (const [typed, word] of words) await complete(ui, typed, word)
    await ui.hasSource(text + line)
  })

  test('keys open the list, choose from it and close it', async () => {
    const ui = await open(pageFor({ 'p.svm': '#end\n#endless\njmp end' }))
    await ui.editor.press('ControlOrMeta+End')
    await ui.keys('Backspace', 'Backspace', 'Backspace')
    await ui.keys('Control+Space')
    await eventually(async () =>
      expect(await offered(ui).allInnerTexts()).toEqual(['end', 'endless']),
    )
    await ui.keys('Escape')
    await ui.page.getByRole('listbox').waitFor({ state: 'detached' })
    await ui.editor.and(ui.page.locator(':focus')).waitFor()

    await ui.keys('e')
    await ui.page.getByRole('listbox').waitFor()
    await listSettles(ui)
    await ui.keys('ArrowDown', 'ArrowDown')
    await shows(ui.page.locator('li[aria-selected]'), 'endless')
    await ui.keys('Tab')
    await ui.hasSource('#end\n#endless\njmp endless')

    await ui.page.keyboard.type('\njmp en')
    await ui.page.getByRole('listbox').waitFor()
    await listSettles(ui)
    await ui.keys('Enter', 'm', 'u')
    await eventually(async () => expect(await offered(ui).allInnerTexts()).toEqual(['mul']))
    await listSettles(ui)
    await ui.keys('Tab')
    await ui.hasSource('#end\n#endless\njmp endless\njmp en\nmul')
  })

  test('hovering or F1 says what an instruction does in the chosen dialect', async () => {
    const ui = await open(pageFor({ 'p.svm': 'not reg1' }))
    const explanation = ui.page.locator('.explanation')
    const meaningIn = (dialect) =>
      withLanguage(machineNamed('svm'))
        .language.keywords(dialect)
        .find(({ text }) => text === 'not').meaning
    expect(meaningIn('revised')).not.toBe(meaningIn('handout'))

    await ui.page.locator('.token-keyword').hover()
    await shows(explanation, meaningIn('handout'))
    await ui.page.mouse.move(900, 500)
    await ui.unfoldSettings()
    await ui.named('combobox', 'Dialect').selectOption('revised')
    await ui.editor.press('F1')
    await shows(explanation, meaningIn('revised'))
    await ui.keys('Escape')
    await explanation.waitFor({ state: 'detached' })
    await ui.keys('Escape', 'ArrowRight')
    await ui.isAt(1)
  })
})

describe('values', () => {
  const cells = (ui) => ui.page.getByRole('gridcell')

  test.each([1366, 360])('are never cut by a cell or its table, %i pixels wide', async (width) => {
    const text = [
      'mov [0] 3.3333333333333334e-8',
      'mov [1] -123456789012345.5',
      'mov [2] -2147483648',
      'mov [9] 0.30000000000000004',
      'mov reg1 -1',
    ].join('\n')
    const ui = await open(
      pageFor({ 'v.svm': text }),
      await newProfile({ viewport: { width, height: 768 } }),
    )
    const overflowing = () =>
      ui.page
        .locator('.grid, [role=gridcell], .cell, .named')
        .evaluateAll((all) =>
          all
            .filter((one) => one.scrollWidth > one.clientWidth)
            .map((one) => one.outerHTML.slice(0, 80)),
        )
    await ui.press('End')
    await shows(ui.named('gridcell', '[0] = 3.3333333333333334e-8'), /^3\.3333\.\.\.e-8$/)
    await shows(cells(ui).nth(1), /^-1\.23\.\.\.e\+14$/)
    await shows(cells(ui).nth(9), /^0\.3000000\.\.\.$/)
    expect(await overflowing()).toEqual([])
    await ui.named('combobox', 'Show integers in').selectOption('t')
    await shows(cells(ui).nth(2), /^0b10{31}$/)
    expect(await overflowing()).toEqual([])
  })

  test('show in hexadecimal and binary everywhere, also after a reload', async () => {
    const ui = await open(pageFor({ 'v.svm': 'mov [0] -2\nmov [1] 2.5\nmov reg1 255' }))
    await ui.press('End')
    await ui.named('combobox', 'Show integers in').selectOption({ label: 'Hex' })
    await ui.cell('reg1').click()
    await shows(ui.cell('reg1'), 'reg1 0xff was 0x0')
    await shows(ui.named('tree', 'Causes'), 'reg1 = 0xff')
    await shows(ui.status, 'reg1: 0x0 → 0xff')
    await shows(ui.named('grid', 'Cells'), '0xfffffffe 2.5 0x0')
    await shows(ui.cell('pc'), /^pc 3$/)
    await ui.named('combobox', 'Show integers in').selectOption({ label: 'Binary' })
    await ui.page.reload()
    await shows(ui.cell('reg1'), 'reg1 0b11111111')
  })
})
