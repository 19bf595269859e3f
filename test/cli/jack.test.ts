import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { compile } from '../support/jack'
import { read, workshop } from './support'

const main = (statements) =>
  compile(`class Main { function void main() { var int n; ${statements} return; } }`)

const ASK = main('let n = Keyboard.readInt("n? "); do Output.printInt(12 / n);')

const shop = workshop({
  'ask/Main.vm': ASK,
  'draw/Main.vm': main('do Screen.drawPixel(17, 2);'),
  'tests/quoted.vm': `// options --type '4\\n'\n// expect output "n? 4" "3"\n${ASK}`,
  'tests/bare.vm': `// options --type "3\\n"\n// expect output n? 3\n// expect output 4\n${ASK}`,
  'tests/waits.vm': `// expect waits\n// expect output "n? "\n${ASK}`,
  'wrong.vm': `// options --type 4\\n\n// expect output "n? 4" "2"\n${ASK}`,
})

test('printed text is the whole output, with keys from --type or from stdin', () => {
  const expected = { status: 0, stdout: 'n? 4\n3\n', stderr: '' }
  expect(shop.run('ask --type 4\\n')).toEqual(expected)
  expect(shop.run('ask', '4\n')).toEqual(expected)
})

test('a program that runs out of keys shows its text, and says how to give more', () => {
  expect(shop.run('ask --type 4')).toMatchObject({
    status: 3,
    stdout: 'n? 4\n',
    stderr: expect.stringMatching(/waits for a key.*\[waiting\]\n.*--type/),
  })
})

test("an OS error has a backtrace, and its hint leads back to the user's input", () => {
  const { status, stderr } = shop.run('ask', '0\n')
  expect(status).toBe(1)
  expect(stderr).toMatch(
    /division by zero \[os-error\][^]*#0 Main.main.*\n {2}#1 Sys.init \(built-in\)/,
  )
  expect(stderr).toContain("svm why ask 'stack[0]' --chain --decisions --type '0\\n'")
  const chain = shop.run('why ask stack[0] --chain', '0\n').stdout
  expect(chain).toMatch(/call Keyboard.readInt 1 +an input/)
})

test('--screen saves the picture', () => {
  expect(shop.run('draw --screen a.png')).toEqual({ status: 0, stdout: '', stderr: '' })
  const { width, height, data } = PNG.sync.read(readFileSync(join(shop.cwd, 'a.png')))
  const black = [...Array(width * height).keys()].filter((at) => data[4 * at] === 0)
  expect([width, height, black]).toEqual([512, 256, [2 * 512 + 17]])
})

test.each([
  ['draw --screen draw/Main.vm', 'end the name with .png'],
  ['draw --screen none/a.png', 'its folder does not exist'],
  ['ok.svm --screen a.png', '--screen does not apply'],
  ['ok.svm --type a', '--type does not apply'],
  ['draw --keys 5:65,9', "STEP:CODE, such as 100:65, with a code up to 32767, found '9'"],
  ['why draw pixel(512,0)', 'off the screen'],
])('svm %s is refused', (call, message) => {
  const { status, stdout, stderr } = shop.run(call)
  expect([status > 0, stdout + stderr]).toEqual([true, expect.stringContaining(message)])
  expect(read(shop, 'draw/Main.vm')).toContain('drawPixel')
})

test.each([
  ['draw', '--screen FILE.png saves what it drew'],
  ['draw --type a', 'nothing reads the keys of --type'],
])('svm %s has a note', (call, note) => {
  expect(shop.run(call)).toMatchObject({ status: 0, stderr: expect.stringContaining(note) })
})

test.each(['pixel(17,2)', 'RAM[16449]'])('why %s names the call that drew it', (location) => {
  expect(shop.run(`why draw ${location}`).stdout).toContain('call Screen.drawPixel 2')
})

test('why on the keyboard names the key', () => {
  expect(shop.run('why draw RAM[24576] --keys 2:65').stdout).toContain(
    'by the keyboard: key 65 down',
  )
})

test('svm test compares printed lines', () => {
  expect(shop.run('test tests')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('3 passed'),
  })
  expect(shop.run('test wrong.vm')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('line 2 should be "2", and is "3"'),
  })
})

test('the debugger asks for a line once, and a recording keeps it', () => {
  const { stdout } = shop.run('debug ask', 'continue\n6\nrun\nsave a.json\n')
  expect(stdout.match(/^(n\? 6|halted at step \d+)$/gm)).toHaveLength(3)
  expect(JSON.parse(read(shop, 'a.json'))).toMatchObject({ version: 2, edits: [{ typed: '6\n' }] })
  expect(shop.run('debug a.json', 'dump\n').stdout).toContain('output\n  n? 6\n  2\n')
})
