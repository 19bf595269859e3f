import { eventually, FACTORIAL, open, pageFor, shows } from './support'

const atEnd = async (files, location, args) => {
  const ui = await open(pageFor(files, args))
  await ui.press('End')
  await shows(ui.status, 'Halted')
  await ui.enter('Location or address', location)
  return ui
}

const hasRows = (ui, expected) =>
  eventually(async () => {
    const rows = await ui.page
      .getByRole('treeitem')
      .evaluateAll((all) =>
        all.map((row) => `${row.ariaLevel} ${row.textContent.replace(/\s+/g, ' ').trim()}`),
      )
    expect(rows).toEqual(expected)
  })

describe('the causes of a value', () => {
  const SUM = 'mov reg1 2\nmov reg3 9\nadd reg1 reg2\nmov [0] reg1\nnop'

  test('open level by level, go to their steps, and mark their lines', async () => {
    const ui = await atEnd({ 's.svm': SUM }, '0')
    const top = ['1 [0] = 2 step 4 line 4 mov [0] reg1', '2 reg1 = 2 step 3 line 3 add reg1 reg2']
    const all = [
      ...top,
      '3 reg1 = 2 step 1 line 1 mov reg1 2 a constant',
      '3 reg2 = 0 a start value',
    ]
    await hasRows(ui, top)
    await shows(ui.card('Why'), 'It comes from 3 marked lines: 1, 3 and 4.')
    const marked = () => ui.page.locator('.line-slice').allTextContents()
    expect(await marked()).toEqual(['mov reg1 2', 'add reg1 reg2', 'mov [0] reg1'])

    const row = (index) => ui.page.getByRole('treeitem').nth(index)
    await row(1).locator('.twisty').click()
    await hasRows(ui, all)
    await ui.isAt(5)
    for (const [index, step] of [
      [2, 1],
      [3, 0],
      [1, 3],
    ]) {
      await row(index).click()
      await ui.isAt(step)
      await hasRows(ui, all)
    }
    await shows(ui.card('Why'), /\[0\] = 2 at step 5/)
    expect(await marked()).toHaveLength(3)

    await ui.press('Back')
    await hasRows(ui, ['1 [0] = 0 a start value'])
    await ui.press('Close')
    await ui.page.getByRole('tree').waitFor({ state: 'detached' })
    expect(await marked()).toEqual([])
  })

  test('are followed by keys alone, to any depth', async () => {
    const ui = await atEnd({ 'c.svm': 'add reg1 1\n'.repeat(20) }, 'reg1')
    await ui.named('tree', 'Causes').focus()
    for (let level = 2; level <= 20; level++) {
      await ui.page.locator(`[aria-level="${level}"][aria-expanded]`).waitFor()
      await ui.keys('ArrowRight', 'ArrowRight')
    }
    await shows(ui.page.locator('[aria-level="21"]'), 'reg1 = 0 a start value')
    await ui.isAt(20)
    await ui.keys('ArrowUp', 'Enter')
    await ui.isAt(2)
    await ui.keys('Home', 'ArrowLeft')
    await hasRows(ui, ['1 reg1 = 20 step 20 line 20 add reg1 1'])
    await ui.isAt(2)
  })

  test.each([
    [
      'm.minila',
      'push(6)\nstore(x)\nquit',
      'x',
      'x = 6 step 2 line 2 store(x) stack[0] = 6 step 1',
    ],
    ['s.stk', 'IPUSH 6\nIHALT', 'stack[0]', 'stack[0] = 6 step 1 line 1 IPUSH 6 a constant'],
    ['f.asm', 'INC x\nHLT', 'x', 'x = 1 step 1 line 1 INC x x = 0 a start value'],
    [
      'h.vm',
      'push constant 6\npop temp 0',
      'temp[0]',
      '= 6 step 2 line 2 pop temp 0 stack[0] = 6 step 1',
    ],
  ])('are shown for %s', async (name, text, location, rows) => {
    await shows((await atEnd({ [name]: text }, location)).named('tree', 'Causes'), rows)
  })

  test('lead from file to file, and mark the lines of each', async () => {
    const files = {
      'Sys.vm': 'function Sys.init 0\ncall Main.six 0\npop temp 0\nlabel END\ngoto END',
      'Main.vm': 'function Main.six 0\npush constant 6\nreturn',
    }
    const ui = await atEnd(files, 'temp[0]', ['.'])
    await shows(ui.card('Why'), /marked lines: 2 in Main\.vm and \d in Sys\.vm/)
    await ui.page.getByRole('treeitem').nth(1).click()
    await ui.page.getByRole('treeitem', { name: 'push constant 6' }).click()
    await ui.named('textbox', 'Source of Main.vm').waitFor()
    await shows(ui.page.locator('.line-slice.line-ran'), 'push constant 6')
  })

  test('a long search is stopped by Esc, and can go on', async () => {
    const ui = await atEnd(
      { 'l.svm': 'mov reg2 20000000\n#a\nadd reg1 1\nsub reg2 1\njc a reg2' },
      'reg1',
    )
    await ui.named('tree', 'Causes').waitFor()
    await shows(ui.card('Why'), /Searching back to step [\d,]+/)
    expect(await ui.named('button', 'Stop').getAttribute('aria-disabled')).toBe('false')
    await ui.keys('Escape')
    await shows(ui.card('Why'), 'The search was stopped')
    await ui.press('Search on')
    await shows(ui.card('Why'), 'Searching')
    await ui.press('Stop')
    await shows(ui.card('Why'), 'The search was stopped')
  })
})

test('watchpoints stop at a read, or on a condition, and are cleared one by one', async () => {
  const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
  await ui.cell('reg1').click()
  await ui.enter('Condition', 'reg1 >')
  await shows(ui.card('Why'), 'Expected A OP B')
  await ui.enter('Condition', 'reg1 > 50')
  await ui.enter('Condition', 'if reg1 == 20')
  await ui.press('Continue')
  await ui.isAt(8)
  await ui.press('a change of reg1 if reg1 == 20, clear')
  await ui.press('Continue')
  await ui.isAt(12)
  await ui.press('a change of reg1 if reg1 > 50, clear')

  await ui.page.getByLabel('Stop when it').selectOption({ label: 'is read' })
  await ui.enter('Condition', '')
  await shows(ui.page.locator('.stops'), /^Stops at a read of reg1$/)
  for (const step of [16, 20, 23]) {
    await ui.press('Continue')
    await ui.isAt(step)
  }
})
