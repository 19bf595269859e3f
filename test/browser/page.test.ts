import axe from 'axe-core'
import {
  BLANK,
  eventually,
  FACTORIAL,
  listSettles,
  newProfile,
  open,
  pageFor,
  shows,
  takeTroubles,
  WRONG_SUM,
} from './support'

describe('safety', () => {
  const HOSTILE = `</script><img src=x onerror=document.title='hacked'><!--<script>$&$'`

  test("a program's text is only ever text", async () => {
    const text = `// ${HOSTILE}\nmov reg1 "${HOSTILE}"\nmov [0] "<b>$&</b>"\nadd reg1 1`
    const ui = await open(pageFor({ '$&.svm': text }))
    await ui.hasSource(text)
    await ui.press('End')
    await ui.cell('reg1').click()
    await shows(ui.card('Why'), '"</script><img src=x')
    await ui.named('gridcell', '[0] = "<b>$&</b>", was 0').waitFor()

    await ui.upload({ '<img src=x>.vm': 'function <img/src=x></script> 0\npop temp 0' })
    await shows(ui.card('Calls'), '<img/src=x></script>')
    await ui.type('<img/src=x>')
    await shows(ui.status, "found '<img/src=x>'")
    expect(await ui.page.locator('img[src], b').count()).toBe(0)
    expect(await ui.page.locator('script').count()).toBe(2)
    expect(await ui.page.title()).toBe('<img src=x>.vm · svm')
  })

  test('it works offline, and makes no request', async () => {
    const profile = await newProfile({ offline: true })
    const requests = []
    profile.on('request', (request) => requests.push(request.url()))
    const ui = await open(BLANK, profile)
    await ui.pick('hack/squares')
    await ui.press('End')
    await ui.press('Copy link')
    await shows(ui.status, 'Halted')
    expect(requests).toEqual([BLANK])
  })

  test('its policy runs no other script, and lets it fetch nothing', async () => {
    const { page } = await open()
    const fetched = await page.evaluate(() => {
      const script = document.createElement('script')
      script.append("document.title = 'hacked'")
      document.body.append(script)
      return fetch('data:,text').then(() => 'fetched', String)
    })
    expect([fetched, await page.title()]).toEqual([
      expect.stringMatching('TypeError'),
      expect.stringMatching('· svm'),
    ])
    await page.close()
    expect(takeTroubles().join()).toMatch('Content Security Policy')
  })
})

describe('access', () => {
  const violations = async (page) => {
    await page.evaluate(axe.source)
    const results = await page.evaluate('axe.run()')
    return results.violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    )
  }

  const LAPTOP = { width: 1366, height: 768 }
  const PHONE = { width: 360, height: 740 }

  const scenes = {
    'a fault': async (ui) => {
      await ui.pick('svm/average.svm')
      await ui.press('End')
      await ui.press('Explain [0]')
      await ui.press('Watch')
      await ui.page.getByRole('treeitem').nth(1).click()
      await ui.unfoldSettings()
      await ui.page.getByText('Commands').click()
    },
    'several files': async (ui) => {
      await ui.pick('hack/squares')
      await ui.enter('Step', '130')
    },
    'a game in Jack, with its VM code and a replaced future': async (ui) => {
      await ui.pick('hack/paddle')
      await ui.enter('Step', '2000')
      await ui.press('Frame back')
      await ui.cell('key').click()
      await ui.enter('New value', '32')
      await ui.named('checkbox', 'VM code').check()
      await ui.press('Step')
    },
    input: async (ui) => {
      await ui.pick('stack/totals.stk')
      await ui.enter('Step', '8')
    },
    'a test script that fails': async (ui) => {
      await ui.upload(WRONG_SUM)
      await ui.press('Go to the first difference')
    },
    'expectations, in binary': async (ui) => {
      await ui.pick('svm/gcd.svm')
      await ui.type(
        '// given reg2 = 1\n// expect reg1 = 41\n// expect reg2 = 1\nmov [0] -1\nmov reg1 42',
      )
      await ui.press('Show why')
      await ui.named('combobox', 'Show integers in').selectOption('t')
    },
    'an explanation': async (ui) => {
      await ui.editor.focus()
      await ui.keys('ControlOrMeta+End', 'Home', 'F1')
      await ui.page.locator('.explanation').waitFor()
    },
    completion: async (ui) => {
      await ui.keys('End', 'Enter', 'm')
      await ui.page.getByRole('listbox').waitFor()
      await listSettles(ui)
      await ui.keys('ArrowDown')
      await ui.page.locator('.cm-completionInfo').waitFor()
      await shows(ui.status, '1 error')
    },
    errors: async (ui) => {
      await ui.type('IPUSJ 1')
      await shows(ui.status, '1 error')
    },
    drafts: (ui) => ui.press('Drafts'),
  }

  describe.each([
    ['light', 'laptop', LAPTOP],
    ['dark', 'phone', PHONE],
  ])('in %s colours on a %s', (colorScheme, _, viewport) => {
    test('axe finds nothing, and nothing is wider than the screen', async () => {
      const ui = await open(BLANK, await newProfile({ colorScheme, viewport }))
      const seen = []
      for (const [scene, arrange] of Object.entries(scenes)) {
        await arrange(ui)
        const width = await ui.page.evaluate(() => document.documentElement.scrollWidth)
        seen.push({ scene, width, violations: await violations(ui.page) })
      }
      expect(seen).toEqual(
        Object.keys(scenes).map((scene) => ({ scene, width: viewport.width, violations: [] })),
      )
    }, 180_000)
  })

  test('the colours follow the system, until they are switched', async () => {
    const ui = await open(BLANK, await newProfile({ colorScheme: 'dark' }))
    const red = () =>
      ui.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)))
    expect(await red()).toBeLessThan(50)
    await ui.press('Switch between light and dark')
    await eventually(async () => expect(await red()).toBeGreaterThan(200))
  })

  test('Tab reaches every control, and the editor does not trap it', async () => {
    const text = `// given reg3 = 1\n// expect reg1 = 1\n${FACTORIAL}`
    const ui = await open(pageFor({ 'f.svm': text }))
    await ui.press('End')
    await ui.cell('reg1').click()
    await ui.named('tree', 'Causes').waitFor()
    await ui.unfoldSettings()
    await ui.named('combobox', 'Example').focus()
    await ui.page.evaluate(() =>
      document.addEventListener('focusin', ({ target }) => target.setAttribute('data-reached', '')),
    )
    const controls = ui.page
      .locator('button, select, input, summary, [tabindex="0"]')
      .filter({ visible: true })
    await ui.keys('Tab', 'Shift+Tab')
    for (let left = await controls.count(); left > 1; left--) await ui.page.keyboard.press('Tab')
    const missed = controls.and(ui.page.locator(':not([data-reached])'))
    expect(await missed.evaluateAll((all) => all.map(({ outerHTML }) => outerHTML))).toEqual([])
    await ui.hasSource(text)
  })

  test('keys alone set a breakpoint, run to it, choose a cell and read the help', async () => {
    const ui = await open(pageFor({ 'f.svm': FACTORIAL }))
    const { keys } = ui
    await ui.editor.focus()
    await keys('ControlOrMeta+End', 'F9', 'Escape', 'Shift+ArrowRight')
    await ui.isAt(22)
    await keys('ArrowRight')
    await ui.named('grid', 'Cells').focus()
    await keys('Home', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter')
    await shows(ui.card('Why'), '[3] = 120')
    await ui.isAt(23)

    await ui.named('button', 'Help').press('Enter')
    await shows(ui.named('dialog', 'Help'), 'Shift+← Go back to a breakpoint')
    await keys('Escape')
    await shows(ui.page.locator(':focus'), /^Help$/)
  })
})
