import fc from 'fast-check'
import { body, oneOf, small, text, weighted } from './parts'

/** Programs full of what an accelerator treats specially, and of near misses. They seldom fault early. */

const register = oneOf('reg1 reg2 reg3 reg4')
const label = oneOf('a b')
const cell = weighted(
  [4, text`[${fc.nat(39)}]`],
  [3, fc.constant('[reg4]')],
  [1, text`[${register}]`],
)
const constant = weighted(
  [12, small],
  [1, oneOf('2147483647 -2147483648')],
  [1, oneOf('0.5 -0.0 2.0')],
)
const operand = fc.oneof(constant, register, cell)
const binary = oneOf('add add add sub sub sub mul div mod cmp and or')

/** A value on its way through one register. Any line may be missing, or have another register. */
const idiom = register
  .chain((usual) => {
    const held = weighted([6, fc.constant(usual)], [1, register])
    const term = text`${binary} ${held} ${weighted([2, constant], [1, operand])}`
    const lines = [
      text`mov ${held} ${operand}`,
      term,
      weighted([5, term], [1, text`not ${held}`], [1, text`mov ${held} [${held}]`]),
      text`mov ${weighted([5, cell], [1, text`[${held}]`])} ${held}`,
      text`${oneOf('jc jeq')} ${label} ${held}`,
      weighted([2, fc.constant('nop')], [1, text`jmp ${label}`]),
    ]
    return fc
      .subarray([...lines.keys()], { minLength: 2 })
      .chain((kept) => fc.tuple(...kept.map((at) => lines[at])))
  })
  .map((lines) => lines.join('\n'))

const svmPiece = weighted(
  [24, idiom],
  [4, text`${binary} ${register} ${operand}`],
  [6, text`mov ${fc.oneof(register, cell)} ${operand}`],
  [4, text`${oneOf('jc jeq')} ${label} ${register}`],
  [3, text`add reg4 7\nmod reg4 40`],
  [2, text`not ${register}`],
  [1, text`mov ${fc.oneof(register, cell)} "s"`],
  [1, text`mov ${register} 0.0\ndiv ${register} 0.0`],
  [2, fc.integer({ min: 1, max: 35 }).map((count) => Array(count).fill('nop').join('\n'))],
)

export const svmIdioms = {
  source: text`${body(svmPiece, ['#a', '#b'], 8)}\n${fc.constantFrom('', 'jmp a', 'jmp b')}`,
  options: fc.record({ memory: fc.constant(40), dialect: oneOf('handout revised') }),
  reaches: ['halted', 'loops', 'limit', 'type-mismatch', 'address-range', 'division-by-zero'],
}

const place = weighted(
  [6, text`local ${fc.nat(2)}`],
  [3, text`argument ${weighted([6, fc.nat(1)], [1, fc.constant(2)])}`],
  [3, text`${oneOf('static temp this')} ${fc.nat(2)}`],
  [4, text`that ${fc.nat(14)}`],
)
const pushed = weighted(
  [5, place],
  [4, text`constant ${fc.constantFrom(0, 1, 2, 3, 32767)}`],
  [1, text`pointer ${fc.nat(1)}`],
  // -32768, the one word whose negation wraps.
  [1, text`constant 32767\nnot${fc.constantFrom('', '\nneg')}`],
)
const operator = oneOf('add sub eq gt lt and or')

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: text`push ${pushed}` },
    { weight: 3, arbitrary: text`${tie('expression')}\n${tie('expression')}\n${operator}` },
    text`${tie('expression')}\n${oneOf('neg not')}`,
  ),
}))

// THAT may point at the pointers, at either end of the stack, or at the end of the RAM.
const pointThat = text`push constant ${oneOf('0 250 256 262 270 275 2040 3000 24570')}\npop pointer 1`

// RAM[0] is SP. So THAT comes to point near the top of the stack, whose values are then replaced.
const readNearTop = text`${expression}\n${expression}
push constant 0\npop pointer 1\npush that 0\npush constant ${fc.nat(3)}\nsub\npop pointer 1
${fc.oneof(operator, oneOf('neg not'))}\npush that ${fc.nat(1)}\n${operator}\npop ${place}`

// As Jack's `let a[i] = value` ends, and near misses.
const storeElement = text`push constant ${oneOf('3000 3000 3001 3002 16384 24576 270 0')}\n${expression}
pop temp ${oneOf('0 0 0 0 1')}\npop pointer ${oneOf('1 1 1 1 1 1 0')}\npush temp 0\npop that ${oneOf('0 0 0 1')}`

const prologue = fc.constantFrom(
  '',
  '',
  'push argument 0\npop pointer 0\n',
  'push argument 1\npop pointer 0\n',
)

const commands = (callee) =>
  weighted(
    [10, text`${expression}\npop ${place}`],
    [4, expression],
    [3, text`${expression}\nif-goto ${label}`],
    [
      4,
      text`${expression}\n${expression}\ncall ${callee} 2\n${fc.constantFrom('pop temp 0', 'push local 0\nadd\npop local 0', 'not')}`,
    ],
    [3, pointThat],
    [4, storeElement],
    [2, readNearTop],
    [1, text`push constant ${oneOf('2048 4000 16383')}\npop pointer 0`],
    [
      2,
      fc.oneof(
        operator,
        text`pop ${place}`,
        text`push ${place}\n${operator}`,
        text`call ${callee} ${fc.nat(2)}`,
      ),
    ],
    [1, text`${expression}\nreturn`],
  )

const labels = ['label a', 'label b']

export const hackSoup = {
  source: text`function Sys.init 0
push constant 3000\npop pointer 0\n${pointThat}\npush constant 1\npush constant 2\ncall main 2\nlabel end\ngoto end
function main 3\n${body(commands(oneOf('leaf leaf inner inner main Sys.halt')), labels, 6)}\n${oneOf('a b').map((to) => `goto ${to}`)}
function inner 3\n${prologue}${body(commands(oneOf('leaf')), labels, 3)}\n${expression}\n${fc.constantFrom('return', 'return', 'return', '')}
function leaf 0\n${prologue}push argument 0\npush argument 1\n${operator}\nreturn
function Sys.halt 0`,
  options: fc.constantFrom({}, {}, {}, { set: ['SP=2000'] }),
  reaches: ['halted', 'loops', 'limit', 'address-range', 'stack-overflow', 'pc-range'],
}
