import fc from 'fast-check'
import { oneOf, text, weighted } from './parts'

/** Jack programs with objects, arrays and a Keyboard of their own, which now and then misuse the heap. */

const atom = oneOf('0 1 2 3 i i j total a[1] a[i&3] cell.get() true')
const value = weighted(
  [3, atom],
  [3, text`${atom} ${oneOf('+ - * & | < > =')} ${atom}`],
  [1, text`${oneOf('- ~')}${atom}`],
  [1, fc.constant('Keyboard.keyPressed()')],
)

const simple = weighted(
  [8, text`let ${oneOf('i j total')} = ${value};`],
  [6, text`let a[${oneOf('0 1 2 3 i&3 i&3 j&3 j&7')}] = ${value};`],
  [4, text`do cell.add(${value});`],
  [1, oneOf('cell a').map((name) => `do ${name}.dispose();`)],
  [1, fc.constantFrom('let cell = Cell.new();', 'let a = Array.new(4);', 'let a = null;')],
)

const block = (statement) => fc.array(statement, { maxLength: 3 }).map((all) => all.join('\n'))

const statement = weighted(
  [4, simple],
  [1, text`if (${value}) {\n${block(simple)}\n}`],
  [1, text`if (${value}) {\n${block(simple)}\n} else {\n${block(simple)}\n}`],
)

const main = text`class Main { static int total;
function void main() { var int i, j; var Array a; var Cell cell;
let a = Array.new(4); let cell = Cell.new();
while (${oneOf('true i<5 i<5')}) {
${block(statement)}\n${statement}\n${fc.constantFrom('', 'let i = i + 1;')}
}
return; } }`

const CELL = `class Cell { field int unused, sum;
constructor Cell new() { let sum = 1; return this; }
method int get() { return sum; }
method void add(int n) { if (n > 0) { let sum = (sum + n) & 7; } return; }
method void dispose() { do Memory.deAlloc(this); return; } }`

const KEYBOARD = `class Keyboard { function void init() { return; }
function int keyPressed() { var Array key; let key = 24576; return key[0]; } }`

export const jackSource = {
  source: main.map((own) => ({ 'Cell.jack': CELL, 'Keyboard.jack': KEYBOARD, 'Main.jack': own })),
  options: fc.record({ checkMemory: fc.boolean(), type: fc.constantFrom('', 'a') }),
  locations: ['Main.total', 'RAM[2050]', 'RAM[2051]', 'RAM[2057]', 'RAM[24576]'],
  reaches: ['halted', 'loops', 'limit', 'address-range'],
}
