import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { stripVTControlCharacters } from 'node:util'
import { BIN, ENV } from '../support/cli'
import { compile } from '../support/jack'
import { linux, workshop } from './support'

const [UP, TAB, CTRL_C, CTRL_D] = ['\x1b[A', '\t', '\x03', '\x04']

const ASK = compile(
  'class Main { function void main() { do Output.printInt(2 * Keyboard.readInt("n? ")); return; } }',
)

const children = []

afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')))

/** Runs the command on a pseudo-terminal, which `script` of util-linux provides. */
const onTerminal = (call) => {
  const child = spawn('script', ['-qec', `exec "$NODE" "$BIN" ${call}`, '/dev/null'], {
    cwd: workshop({ 'ask.vm': ASK }).cwd,
    env: { ...ENV, NODE: process.execPath, BIN, TERM: 'xterm', SHELL: '/bin/sh' },
  })
  children.push(child)
  const closed = once(child, 'close').then(([status]) => ({ status }))
  let screen = ''
  child.stdout.on('data', (data) => (screen += data))

  /** Presses keys, and waits until what is shown after that matches. */
  const press = async (keys, pattern) => {
    screen = ''
    child.stdin.write(keys)
    while (!pattern.test(stripVTControlCharacters(screen))) {
      const { status } = await Promise.race([once(child.stdout, 'data'), closed])
      if (status !== undefined) throw new Error(`ended with ${status} after: ${screen}`)
    }
  }
  const leaveBy = async (keys) => {
    // With no keys the command ends by itself, and may have closed its input.
    if (keys) child.stdin.write(keys)
    return (await closed).status
  }
  return { press, leaveBy }
}

/** Some text, and then the next prompt. */
const answer = (text) => new RegExp(`${text}[^]*\\(svm\\) $`)

const debugging = async (call) => {
  const terminal = onTerminal(`debug ${call}`)
  await terminal.press('', answer("Type 'help'"))
  return terminal
}

linux("the debugger's prompt", () => {
  test('brings back earlier commands', async () => {
    const { press, leaveBy } = await debugging('endless.svm')
    await press('step 3\r', answer('at step 3'))
    await press('when\r', answer('step 3'))
    await press(UP, /when$/)
    await press(UP, /step 3$/)
    await press('\r', answer('at step 6'))
    expect(await leaveBy('quit\r')).toBe(0)
  })

  test('completes a command', async () => {
    const { press, leaveBy } = await debugging('ok.svm')
    await press('conti', /conti$/)
    await press(TAB, /nue/)
    await press('\r', answer('halted at step 2'))
    expect(await leaveBy(CTRL_D)).toBe(0)
  })

  test('drops the line at Ctrl-C, and stays', async () => {
    const { press, leaveBy } = await debugging('ok.svm')
    await press('step', /step$/)
    await press(CTRL_C, answer("type 'quit' to leave"))
    await press('when\r', answer('step 0'))
    expect(await leaveBy('quit\r')).toBe(0)
  })

  test('stops a long command at Ctrl-C, and keeps the place', async () => {
    const { press, leaveBy } = await debugging('endless.svm --max-steps 0')
    await press('continue\r', /Ctrl-C stops/)
    await press(CTRL_C, answer('interrupted at step [1-9]'))
    await press('when\r', answer('step [1-9]\\d+'))
    expect(await leaveBy('quit\r')).toBe(0)
  })
})

linux('a run on a terminal', () => {
  test("asks for a line with the Jack program's own prompt, and does not repeat it", async () => {
    const { press, leaveBy } = onTerminal('ask.vm')
    await press('', /^n\? $/)
    await press('21\r', /^21\s+42\s+$/)
    expect(await leaveBy('')).toBe(0)
  })

  test('ends with 130 at Ctrl-C', async () => {
    const { press, leaveBy } = onTerminal('endless.svm --max-steps 0')
    await press('', /Ctrl-C stops/)
    expect(await leaveBy(CTRL_C)).toBe(130)
  })
})
