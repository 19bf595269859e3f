import { BLANK, eventually, newProfile, open, shows } from './support'

/** Each runs some lines, and then faults far down its text with a failed expectation. */
const FAULTS = {
  'p.svm': ['//', 'mov reg1 1', 'div reg1 0'],
  'p.minila': ['#', 'push(1)', 'load(missing)\nquit'],
  'p.stk': ['//', 'IPUSH 0', 'IDIV'],
  'p.asm': ['%', 'INC x', 'DIV x y'],
  'p.vm': ['//', 'push constant 0\npop pointer 0', 'pop temp 0'],
}

const measure = (page) =>
  page.evaluate(() => {
    const box = (selector) => document.querySelector(selector).getBoundingClientRect()
    const { top, bottom, height } = box('.cm-scroller')
    const line = box('.line-fault')
    return {
      hasRoom: height >= 120,
      isLineInView: line.top >= top - 1 && line.bottom <= Math.min(bottom, innerHeight) + 1,
      isWider: document.documentElement.scrollWidth > innerWidth,
    }
  })

test.each([
  ['a laptop at 150%', 911, 512],
  ["that laptop, less the browser's bars", 911, 420],
  ['a phone', 360, 740],
  ['a small projector', 1024, 768],
  ['a large projector', 1920, 1080],
])('on %s, every machine keeps room for the program and its fault', async (_, width, height) => {
  const ui = await open(BLANK, await newProfile({ viewport: { width, height } }))
  const fits = (name) =>
    eventually(async () =>
      expect({ name, ...(await measure(ui.page)) }).toEqual({
        name,
        hasRoom: true,
        isLineInView: true,
        isWider: false,
      }),
    )
  expect(await ui.named('combobox', 'Machine').isVisible()).toBe(false)
  for (const [name, [comment, line, fault]] of Object.entries(FAULTS)) {
    const directives = `${comment} options --max-steps 999\n${comment} expect halts\n`
    await ui.upload({ [name]: `${directives}${`${line}\n`.repeat(60)}${fault}${'\n'.repeat(20)}` })
    await ui.named('button', name).waitFor()
    await ui.press('End')
    await shows(ui.status, 'Fault')
    await ui.page.evaluate(() => scrollTo(0, 0))
    await fits(name)
  }
  await ui.unfoldSettings()
  await fits('with the settings open')
})

test('the line being typed stays in view when errors take room, wherever the run stood', async () => {
  const ui = await open(BLANK, await newProfile({ viewport: { width: 911, height: 512 } }))
  await ui.type(`${'nop\n'.repeat(80)}nop // last`)
  await ui.enter('Step', '1')
  await ui.editor.press('ControlOrMeta+End')
  await ui.page.keyboard.insertText('\n?\n?\n?\n? // typed')
  await shows(ui.status, '4 errors')
  const [line, editor] = [ui.page.locator('.cm-line').last(), ui.page.locator('.cm-scroller')]
  await eventually(async () => {
    const [inner, outer] = [await line.boundingBox(), await editor.boundingBox()]
    expect(await line.innerText()).toBe('? // typed')
    expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height + 1)
  })
})

test("on a laptop at 150%, the whole of a game's screen is in view", async () => {
  const ui = await open(BLANK, await newProfile({ viewport: { width: 911, height: 512 } }))
  await ui.pick('hack/paddle')
  const [screen, lanes] = [ui.page.locator('canvas'), ui.page.locator('.lanes')]
  const [inner, outer] = [await screen.boundingBox(), await lanes.boundingBox()]
  expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height)
})

describe('what was chosen', () => {
  const at1280 = async () =>
    open(BLANK, await newProfile({ viewport: { width: 1280, height: 800 } }))
  /** Whether nothing covers the middle of an element, or cuts it off. */
  const isInView = (locator) =>
    locator.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect()
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2))
    })

  test('stays in view beside Why, as does the stack', async () => {
    const ui = await at1280()
    await ui.upload({ 'p.vm': 'push constant 1\n'.repeat(8) })
    await ui.press('End')
    await ui.enter('Location or address', '3000')
    const found = ui.page.locator('[role=gridcell][aria-selected=true]')
    for (const cell of [found, ui.cell('stack[7]')])
      await eventually(async () => expect(await isInView(cell)).toBe(true))
  })

  test('leaves the keys to the run after a click, and after Esc', async () => {
    const ui = await at1280()
    await ui.page.getByRole('gridcell').nth(3).click()
    await ui.keys('ArrowRight')
    await ui.isAt(1)
    await ui.named('grid', 'Cells').focus()
    await ui.keys('ArrowRight', 'Escape', 'ArrowRight')
    await ui.isAt(2)
  })
})

test('at 320 pixels, no example is wider than the screen', async () => {
  const ui = await open(BLANK, await newProfile({ viewport: { width: 320, height: 640 } }))
  await ui.unfoldSettings()
  const paths = await ui.page
    .locator('header optgroup option')
    .evaluateAll((all) => all.map(({ value }) => value))
  for (const path of paths) {
    await ui.pick(path)
    await ui.enter('Step', '20')
    await ui.enter('Location or address', 'pc')
    await eventually(async () =>
      expect([path, await ui.page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
        path,
        320,
      ]),
    )
  }
})
