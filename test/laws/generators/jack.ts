import fc from 'fast-check'
import { body, oneOf, text, weighted } from './parts'

/** Programs that call the built-in OS, which may call back into a class of their own. */

const constant = (values) => text`push constant ${oneOf(values)}`
const small = fc.oneof(constant('0 1 2 3 17 40'), text`push local ${fc.nat(1)}`)
const object = text`push static ${oneOf('0 0 0 0 0 0 0 1')}`
const address = constant('3000 3001 3001 16384 24576')
const call = (names, ...words) =>
  fc
    .tuple(oneOf(names), ...words)
    .map(([name, ...pushes]) => [...pushes, `call ${name} ${words.length}`].join('\n'))

const builtIn = weighted(
  [4, call('Math.multiply Math.divide Math.min', small, small)],
  [2, call('Memory.poke', address, small)],
  [2, call('Memory.peek', address)],
  [2, call('Array.new String.new Math.sqrt Sys.wait Screen.setColor Output.printInt', small)],
  [2, call('String.appendChar String.setInt', object, constant('49 65'))],
  [2, call('String.length String.intValue Output.printString Keyboard.readInt', object)],
  [1, call('Keyboard.readLine', object)],
  [2, call('Screen.drawPixel Output.moveCursor', small, small)],
  [1, call('Screen.drawLine', small, small, small, small)],
  [2, call('Keyboard.keyPressed Keyboard.readChar Output.println Output.backSpace')],
)

const piece = weighted(
  [12, text`${builtIn}\npop ${oneOf('local temp')} ${fc.nat(1)}`],
  [2, text`${small}\nif-goto ${oneOf('a b c')}`],
  [1, text`${constant('3000 3000 20')}\npop pointer 1\n${small}\npop that 0`],
)

const main = text`function Main.main 2
push constant 3\npop local 0\npush constant 9\ncall String.new 1\npush constant 55\ncall String.appendChar 2\npop static 0
${body(piece, ['label a\nlabel c', 'label b'], 6)}
${fc.constantFrom('push constant 0\nreturn', 'goto a', 'goto b', 'call Sys.halt 0')}`

const OWN_MEMORY = `function Memory.init 0\npush constant 2500\npop static 0\npush constant 0\nreturn
function Memory.alloc 0\npush static 0\npush static 0\npush argument 0\nadd\npop static 0\nreturn
function Memory.peek 0\npush argument 0\npop pointer 1\npush that 0\nreturn
function Memory.poke 0\npush argument 0\npop pointer 1\npush argument 1\npop that 0\npush constant 0\nreturn`

// A function of the user's wins wherever it is defined.
const OWN_PRINT = `\nfunction Output.printChar 0\npush argument 0\npop static 2\npush constant 0\nreturn`

export const jack = {
  source: fc
    .tuple(main, fc.constantFrom('', OWN_PRINT), fc.constantFrom({}, { 'Memory.vm': OWN_MEMORY }))
    .map(([first, more, others]) => ({ 'Main.vm': first + more, ...others })),
  options: fc.record({
    type: fc.constantFrom('', '12\\n-3\\nab\\n'.repeat(9)),
    keys: fc.constantFrom([], ['30:65', '90:0']),
  }),
  /** Of the usual number of samples, since one step does the work of many. */
  share: 0.4,
  locations: ['RAM[5]', 'RAM[3001]', 'RAM[16384]', 'RAM[2053]', 'RAM[266]', 'THIS'],
  reaches: ['halted', 'loops', 'limit', 'waiting', 'os-error', 'address-range'],
}
