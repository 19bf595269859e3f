import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium, firefox } from 'playwright-core'
import { folderWith, ROOT, svm } from '../support/cli'

/** Generous, since a loaded machine is slow and no test waits this long unless it fails. */
const PATIENCE = 30_000

const findProgram = (variable, names) => {
  const found =
    process.env[variable] ??
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => existsSync(path))
  if (!found) throw new Error(`Put ${names[0]} on PATH, or its path in the variable ${variable}.`)
  return found
}

/** Playwright turns the background networking of Chromium off, and most of Firefox's. This is the rest. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'dom.push.connection.enabled': false,
  'browser.region.network.url': '',
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
}

/** The project in jest.config.js names the browser. */
const IS_FIREFOX = globalThis.BROWSER === 'firefox'

/** Playwright drives a stock Firefox over WebDriver BiDi. From 1.65 on, it sends a command that Firefox 153 lacks. */
const launch = () =>
  IS_FIREFOX
    ? firefox.launch({
        channel: 'moz-firefox',
        executablePath: findProgram('FIREFOX', ['firefox-esr', 'firefox']),
        firefoxUserPrefs: OFFLINE,
      })
    : chromium.launch({
        executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
        args: ['--disable-gpu'],
      })

// A test waits many times, and a loaded machine takes long to open a page.
jest.setTimeout(6 * PATIENCE)

let browser
let contexts = []
let troubles = []

beforeAll(async () => {
  browser = await launch()
})

afterAll(() => browser?.close())

// Every test is also a check that the page throws nothing, breaks no policy and fetches nothing.
afterEach(async () => {
  await Promise.all(contexts.map((context) => context.close()))
  const seen = troubles
  contexts = []
  troubles = []
  expect(seen).toEqual([])
})

/** The troubles so far, for a test that expects some. */
export const takeTroubles = () => troubles.splice(0)

export const BLANK = pathToFileURL(join(ROOT, 'dist', 'page.html')).href

/** The address of the page that `svm web` writes for some files. */
export const pageFor = (files, args = Object.keys(files), cwd = folderWith(files)) => {
  expect(svm(['web', ...args, '-o', 'page.html'], { cwd })).toMatchObject({ status: 0, stderr: '' })
  return pathToFileURL(join(cwd, 'page.html')).href
}

/** A browser profile of its own, with empty storage. */
export const newProfile = async (options = {}) => {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options })
  contexts.push(context)
  context.setDefaultTimeout(PATIENCE)
  context.on('weberror', (error) => troubles.push(String(error.error().stack)))
  context.on('console', (message) => message.type() === 'error' && troubles.push(message.text()))
  context.on('request', (request) => {
    const isThePage = request.isNavigationRequest() && request.url().startsWith('file:')
    if (!isThePage) troubles.push(`request for ${request.url()}`)
  })
  return context
}

/** Repeats a check until it passes. */
export const eventually = async (check) => {
  const deadline = Date.now() + PATIENCE
  for (;;) {
    try {
      return await check()
    } catch (failure) {
      if (Date.now() > deadline) throw failure
      await new Promise((resolve) => setTimeout(resolve, 25))
    }
  }
}

const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim()

/** Waits until an element's text matches. */
export const shows = (locator, text) =>
  eventually(async () => expect(await textOf(locator)).toMatch(text))

/** For a list's first 75 ms, CodeMirror gives its keys to the text. More time does no harm. */
export const listSettles = ({ page }) => page.waitForTimeout(100)

/** BiDi cannot choose a folder, so there the input is handed the files, with the paths that a folder gives them. */
const chooseFolder = (input, files) =>
  IS_FIREFOX
    ? input.evaluate((element, entries) => {
        const chosen = entries.map(([name, text]) =>
          Object.defineProperty(new File([text], name), 'webkitRelativePath', {
            value: `folder/${name}`,
          }),
        )
        Object.defineProperty(element, 'files', { value: chosen, configurable: true })
        element.dispatchEvent(new Event('change'))
      }, Object.entries(files))
    : input.setInputFiles(folderWith(files))

/** Opens a page, and gives the things that a user does with it. */
export const open = async (address = BLANK, profile = undefined) => {
  const page = await (profile ?? (await newProfile())).newPage()
  await page.goto(address)
  const named = (role, name) => page.getByRole(role, { name, exact: true })
  const editor = page.locator('.cm-content')
  const enter = async (name, text) => {
    await named('textbox', name).fill(text)
    await named('textbox', name).press('Enter')
  }
  const step = async () => Number(await named('slider', 'Timeline').inputValue())
  const source = () =>
    page
      .locator('.cm-line')
      .evaluateAll((lines) =>
        lines
          .map((line) =>
            line.textContent.slice(
              0,
              -line.querySelector('.result')?.textContent.length || undefined,
            ),
          )
          .join('\n'),
      )
  return {
    page,
    named,
    editor,
    enter,
    step,
    status: page.getByRole('status'),
    notice: page.getByRole('alert').first(),
    card: (name) => named('region', name),
    cell: (name) => page.locator('.cell', { has: page.getByText(name, { exact: true }) }),
    press: (name) => named('button', name).click(),
    keys: async (...all) => {
      for (const key of all) await page.keyboard.press(key)
    },
    unfoldSettings: () => page.locator('summary', { hasText: 'Settings' }).click(),
    /** The name and the text of the file that an action downloads. */
    downloaded: async (action) => {
      const [file] = await Promise.all([page.waitForEvent('download'), action()])
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')]
    },
    pick: (path) => named('combobox', 'Example').selectOption(path),
    isAt: (wanted) => eventually(async () => expect(await step()).toBe(wanted)),
    hasSource: (text) => eventually(async () => expect(await source()).toBe(text)),
    lineNumber: (line) =>
      page.locator('.cm-lineNumbers').getByText(String(line), { exact: true }).last(),
    type: async (text) => {
      await editor.focus()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(text)
    },
    openFolder: (files) => chooseFolder(page.locator('[webkitdirectory]'), files),
    upload: (files) =>
      page.locator('input[type=file]:not([webkitdirectory])').setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'text/plain',
          buffer: Buffer.from(content),
        })),
      ),
  }
}

/** 23 steps, which leave 120 in [3]. */
export const FACTORIAL = [
  'mov reg1 1',
  'mov reg2 5 // the next factor',
  '#again',
  'mul reg1 reg2',
  'sub reg2 1',
  'jc again reg2',
  'mov [3] reg1',
].join('\n')

/** Counts in a float, so its state never comes again. */
export const ENDLESS = '#again\nadd reg1 1.0\njmp again'

/** A test script whose program subtracts where it should add. They differ after 3 steps. */
export const WRONG_SUM = {
  'Sum.vm': 'push constant 7\npush constant 8\nsub\npush constant 1',
  'SumVME.tst': [
    'load Sum.vm, compare-to Sum.cmp, output-list RAM[256]%D1.6.1;',
    'set sp 256, vmstep, output; repeat 2 { vmstep; } output;',
  ].join('\n'),
  'Sum.cmp': '|RAM[256]|\r\n|      7 |\r\n|     15 |\r\n',
}
