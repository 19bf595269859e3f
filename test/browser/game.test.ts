import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/cli'
import { compileAll } from '../support/jack'
import { eventually, open, pageFor, shows } from './support'

/** The black pixels of the canvas, each as `x,y`. */
const blackPixels = ({ page }) =>
  page.locator('canvas').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, 512, 256)
    return [...Array(512 * 256).keys()]
      .filter((at) => data[4 * at + 3] > 0)
      .map((at) => `${at % 512},${at >> 9}`)
  })

/** The left edge of the paddle, whose bottom row is 252. */
const paddleAt = async (user) =>
  parseInt((await blackPixels(user)).find((at) => at.endsWith(',252')))

const pause = async (user) => {
  await user.press('Pause it')
  await user.named('button', 'Play it').waitFor()
  return { step: await user.step(), pixels: await blackPixels(user) }
}

/** Holds a key until the paddle has passed a place. */
const steer = async (user, key, isThere) => {
  await user.page.keyboard.down(key)
  await eventually(async () => expect(isThere(await paddleAt(user))).toBe(true))
  await user.page.keyboard.up(key)
}

const served = async () => {
  const user = await open()
  await user.pick('hack/paddle')
  await user.press('Play it')
  await shows(user.named('log', 'Printed text'), 'Space serves')
  await user.page.keyboard.press('Space')
  await shows(user.named('log', 'Printed text'), 'Score 0')
  return user
}

const PRACTICE = `class Main {
  function void main() {
    var Paddle paddle;
    var int frames;
    let paddle = Paddle.new();
    while (true) {
      do paddle.steer(Keyboard.keyPressed());
      let frames = frames + 1;
      do Sys.wait(16);
    }
    return;
  }
}`

/** The example's paddle with no ball: a rally can be lost before a slow test has steered. */
const practising = async () => {
  const paddle = readFileSync(join(ROOT, 'programs/hack/paddle/Paddle.jack'), 'utf8')
  const user = await open(pageFor({ 'Main.jack': PRACTICE, 'Paddle.jack': paddle }, ['.']))
  await user.press('Play it')
  await eventually(async () => expect(await paddleAt(user)).toBe(224))
  return user
}

test('a program for the CPU draws the key that is down', async () => {
  const user = await open(pageFor({ 'k.asm': '(L)\n@KBD\nD=M\n@SCREEN\nM=D\n@L\n0;JMP' }))
  await user.press('Play it')
  await user.page.locator('canvas').focus()
  await user.page.keyboard.down('a')
  await eventually(async () => expect(await blackPixels(user)).toEqual(['0,0', '6,0']))
})

test('a game is played, rewound, replayed, and played on differently', async () => {
  const user = await practising()
  const early = await pause(user)
  await user.press('Play it')
  await steer(user, 'ArrowRight', (left) => left > 240)
  const late = await pause(user)
  expect(late.pixels).not.toEqual(early.pixels)

  for (const { step, pixels } of [early, late, early]) {
    await user.enter('Step', String(step))
    await eventually(async () => expect(await blackPixels(user)).toEqual(pixels))
  }

  await user.press('Play it')
  await steer(user, 'ArrowLeft', (left) => left < 210)
  const other = await pause(user)
  await user.page.reload()
  await user.isAt(other.step)
  await eventually(async () => expect(await blackPixels(user)).toEqual(other.pixels))
})

test('a click on a pixel leads to the statement that drew it, and leaves the keys to the timeline', async () => {
  const user = await served()
  const { step } = await pause(user)
  await user.page.locator('canvas').click({ position: { x: 100.5, y: 16 } })
  await shows(
    user.card('Why'),
    /pixel\(\d+,1[56]\) = 1 .* do Screen.drawRectangle\(0, 15, 511, 16\);/,
  )
  await user.page.keyboard.press('ArrowLeft')
  await eventually(async () => expect(await user.step()).toBeLessThan(step))
  await user.press('Go to the statement')
  await shows(user.page.locator('.line-next'), 'do Screen.drawRectangle(0, 15, 511, 16);')
  await shows(user.cell('label'), 'label "Best "')
})

test('a key pauses from the screen, and no key loses the future', async () => {
  const user = await practising()
  await steer(user, 'ArrowRight', (left) => left > 300)
  await user.keys('Control+p')
  await user.named('button', 'Play it').waitFor()
  const slider = user.named('slider', 'Timeline')
  const [end, pixels] = [await slider.getAttribute('max'), await blackPixels(user)]

  await slider.fill(String(end - 500))
  await shows(user.page.locator('.line-next'), 'do Sys.wait(16);')
  const later = await user.step()
  await user.press('Frame back')
  await shows(user.page.locator('.line-next'), 'do Sys.wait(16);')
  await user.keys('.')
  await user.isAt(later)

  await user.page.locator('canvas').click()
  await user.keys('ArrowLeft')
  await eventually(async () => expect(await user.step()).toBeLessThan(later))
  expect(await slider.getAttribute('max')).toBe(end)

  // At the start the key itself begins play, so the replay cannot pass the old end before it comes.
  await user.press('Start')
  await user.page.locator('canvas').click()
  await steer(user, 'ArrowLeft', (left) => left < 200)
  await user.notice.getByRole('button', { name: /^from step/ }).click()
  await user.enter('Step', end)
  await eventually(async () => expect(await blackPixels(user)).toEqual(pixels))
})

test('a line is typed on the screen, and can be corrected', async () => {
  const files = compileAll(
    'class Main { function void main() { do Output.printInt(2 * Keyboard.readInt("n? ")); return; } }',
  )
  const user = await open(pageFor(files))
  await user.press('Play it')
  await shows(user.named('log', 'Printed text'), /^n\?$/)
  for (const key of ['2', '7', 'Backspace', '1', 'Enter']) await user.page.keyboard.press(key)
  await shows(user.named('log', 'Printed text'), /^n\? 21 42$/)
  await shows(user.status, 'Halted')
})
