// Five minutes of the example game in Chromium, by the clock, with a player that presses real keys.

import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { beside, BIN, check, median, node, printTable, scratch } from './measure.mjs'

const SECONDS = 300

/** In the page: counts, for each second, the frames that show a later step than the one before. */
const countFrames = () => {
  const { document, requestAnimationFrame } = globalThis
  const counts = (globalThis.framesBySecond = [])
  const began = performance.now()
  let shown
  const frame = () => {
    const step = document.getElementById('timeline').value
    const second = Math.floor((performance.now() - began) / 1000)
    counts[second] = (counts[second] ?? 0) + (step === shown ? 0 : 1)
    shown = step
    requestAnimationFrame(frame)
  }
  frame()
}

const megabytesOfPage = async (session) => {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join(',')], { encoding: 'utf8' })
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024
}

export const game = async () => {
  const file = join(scratch, 'paddle.html')
  node([BIN, 'web', beside('../../programs/hack/paddle'), '-o', file])
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim()
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] })
  const session = await browser.newBrowserCDPSession()
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } })
  await page.goto(pathToFileURL(file).href)
  await page.getByRole('button', { name: 'Play it' }).click()
  await page.evaluate(countFrames)

  let peak = 0
  for (const end = Date.now() + SECONDS * 1000; Date.now() < end;) {
    await page.keyboard.press('Space')
    for (const key of ['ArrowRight', 'ArrowLeft']) await page.keyboard.press(key, { delay: 300 })
    await sleep(400)
    peak = Math.max(peak, await megabytesOfPage(session))
  }

  const counts = await page.evaluate(() => Array.from(globalThis.framesBySecond, (n) => n ?? 0))
  const whole = counts.slice(0, SECONDS - 1)
  const steps = Number(await page.locator('#timeline').inputValue())
  check(await page.getByRole('button', { name: 'Pause it' }).isVisible(), 'the game still plays')
  printTable(`Five minutes of the example game, in Chromium ${browser.version()}`, [
    ['frames a second, median', String(median(whole))],
    ['frames in the worst second', String(Math.min(...whole))],
    ['steps', steps.toLocaleString('en')],
    ["peak memory of the page's process", `${peak.toFixed(0)} MB`],
  ])
  await browser.close()
}
