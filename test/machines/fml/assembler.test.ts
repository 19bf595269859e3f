import { containing, observe } from '../observe'

const { assemble, disassemble, refusal, refusals, run } = observe('fml')

const wordsOf = (source, base = 0) => assemble(source, base).trim().split('\n').map(Number).slice(1)
const machineCode = (...words) => `${words.join('\n')}\n`

describe('assembling', () => {
  test.each([
    ['NOP', [0]],
    ['MOV y x', [1]],
    ['MOV s $y', [42]],
    ['MOV $x s', [23]],
    ['MOV $y q1', [64]],
    ['MOV -9 q2', [76, -9]],
    ['MOV $8 $9', [55, 8, 9]],
    ['INC y', [110]],
    ['DEC $9', [250, 9]],
    ['ADD 8 $9', [385, 8, 9]],
    ['SUB $8 9', [456, 8, 9]],
    ['MUL s s', [522]],
    ['DIV $x $y', [634]],
    ['MOD x y', [701]],
    ['EQL y x', [1010]],
    ['GRT x y', [2001]],
    ['LES x y', [3001]],
    ['BRL y', [4001]],
    ['BRR s', [5002]],
    ['AND x y', [6001]],
    ['ORR x y', [7001]],
    ['XOR x y', [8001]],
    ['NOT 9', [9006, 9]],
    ['JMP $x', [10003]],
    ['BEQ $y 9', [20046, 9]],
    ['BLE 9 x', [30080, 9]],
    ['BGR x s', [40002]],
    ['JSR 9', [50006, 9]],
    ['RET', [60000]],
    ['HLT', [100000]],
    ['SEM', [200000]],
    ['POP', [300000]],
    [':-77', [-77]],
  ])('%s is %j, and back', (line, words) => {
    expect(wordsOf(line)).toEqual(words)
    expect(disassemble(machineCode(0, ...words)).replace(/\s*% 0\n/, '')).toBe(line)
  })

  const NAMED = '@a\nJMP end\n#data\n:7\n@b\n#end\n#also\nMOV a $b\nADD data also'

  test('labels count words, and values follow the code in their order', () => {
    expect(wordsOf(NAMED)).toEqual([10006, 3, 7, 56, 9, 10, 386, 2, 3])
  })

  test('a base moves names, and leaves numbers alone', () => {
    expect(assemble(NAMED, 100)).toBe(machineCode(100, 10006, 103, 7, 56, 109, 110, 386, 102, 103))
  })

  test.each([
    'mov -5 $X',
    '  MOV\t~5 $x   % a comment\n\n%another',
    '\ufeff% saved on Windows\r\nMOV\u00a0-5 $x\r\n',
  ])('%j', (source) => {
    expect(wordsOf(source)).toEqual([36, -5])
  })

  test.each(['50%', 'a:b', 'MOV', '2nd', 'é', 'a,b', '__proto__'])('%s is a name', (name) => {
    expect(wordsOf(`NOP\n#${name}\nJMP ${name}`)).toEqual([0, 10006, 1])
  })

  test('with no extension to go by, a leading number means machine code', () => {
    expect(assemble('4\n~1', 0, 'stdin')).toBe(machineCode(4, -1))
    expect(assemble('HLT', 0, 'stdin')).toBe(machineCode(0, 100000))
  })
})

describe('disassembling', () => {
  test('gives each address, and the base to assemble with', () => {
    expect(disassemble(machineCode(20, 6, 1, 100000))).toBe(
      '% assemble with --base 20\nMOV 1 x              % 20\nHLT                  % 22\n',
    )
  })

  test.each([
    ['two constants', [386, 1, 2], '% 0: ADD 1 2'],
    ['a digit that is ignored', [101], '% 0: INC x'],
    ['a missing argument', [6], '% 0'],
  ])('keeps %s as raw words', (_, words, remark) => {
    const text = disassemble(machineCode(0, ...words))
    expect(text).toContain(`${`:${words[0]}`.padEnd(21)}${remark}\n`)
    expect(wordsOf(text)).toEqual(words)
  })
})

describe('errors in assembly', () => {
  test.each([
    ['MVO x y', 'MVO', { hint: "did you mean 'MOV'?" }],
    ['MOV x', '', { message: containing('found the end') }],
    ['HLT x', 'x', {}],
    ['NOT x y', 'y', {}],
    ['ADD 1 2', 'ADD 1 2', { message: containing('at most one plain constant') }],
    ['MOV x 5', '5', { hint: containing('MOV FROM TO') }],
    ['@v\nMOV x v', 'v', { hint: containing("'$'") }],
    ['INC 5', '5', {}],
    ['INC s', 's', {}],
    ['MOV $s x', '$s', {}],
    ['MOV $q1 x', '$q1', {}],
    ['MOV $$5 x', '$$5', {}],
    ['MOV $ x', '$', {}],
    ['JMP s', 's', {}],
    ['JSR s', 's', {}],
    ['MOV q1 x', 'q1', { hint: containing('destination of a MOV') }],
    ['ADD q2 x', 'q2', {}],
    ['DEC q1', 'q1', {}],
    ['MOV 2147483648 x', '2147483648', {}],
    ['MOV x, y', 'x,', { hint: 'operands take no commas' }],
    ['MOV −5 x', '−', { message: containing('typographic minus') }],
    ['INC x ; one more', ';', { hint: containing("'%'") }],
    ['// a comment', '//', { hint: containing("'%'") }],
    ['INC x%more', 'x%more', { hint: containing('after a space') }],
    ['again:', 'again:', { hint: "a label is written '#again'" }],
    ['# again', '#', {}],
    ['#x', '#x', {}],
    ['@12', '@12', {}],
    ['#again INC x', 'INC', { hint: containing('line of its own') }],
    ['@v 5', '5', { hint: containing("':5'") }],
    [': 5', ':', {}],
    [':five', 'five', {}],
    [':1 2', '2', {}],
    ['100000', '100000', { hint: containing('.fml') }],
  ])('%j is refused at %j', (source, at, more) => {
    expect(refusal(source)).toMatchObject({ code: 'syntax', at, ...more })
  })

  test.each([
    ['#again\nJMP agian', "did you mean 'again'?"],
    ['#again\nJMP Again', "did you mean 'again'?"],
    ['#a\nJMP #a', containing('bare name')],
    ['@v\nMOV v, x', 'operands take no commas'],
    ['MOV [5] x', containing('$5')],
    ['MOV 0x1F x', containing('decimal')],
  ])('%j uses a name that is not declared', (source, hint) => {
    expect(refusal(source)).toMatchObject({ code: 'undefined-label', hint })
  })

  test('labels and values share their names, and every bad line is reported', () => {
    expect(refusals('@a\nPUSH x\n#a\nMOV $b $c')).toMatchObject([
      { code: 'syntax', line: 2 },
      { code: 'duplicate-label', line: 3 },
      { code: 'undefined-label', line: 4 },
    ])
  })

  test.each([
    ['x86 assembly', 'section .text\nret'],
    ['x86 assembly', 'mov ax, bx'],
    ['MIPS or RISC-V assembly', 'li t0, 5'],
  ])('%s is named, and so is FML', (language, source) => {
    expect(refusals(source)[0].hint).toMatch(new RegExp(`${language}.*expected FML assembly`))
  })

  test('the code and its values must fit in the memory', () => {
    expect(run('@v\nHLT', { memory: 2 }).status).toBe('halted')
    expect(refusal('@v\nHLT', { memory: 1 })).toMatchObject({
      code: 'out-of-memory',
      hint: containing('--memory 2'),
    })
  })
})

describe('errors in machine code', () => {
  test.each([
    ['', 1, { message: containing('base address') }],
    ['~1\n0', 1, { message: containing('base address') }],
    ['% base\nten\n-5', 2, { at: 'ten' }],
    ['0\n6 5', 2, { at: '5' }],
    ['0\n2147483648', 2, {}],
    ['HLT', 1, { hint: containing('.asm') }],
  ])('%j is refused on line %d', (text, line, more) => {
    expect(refusal({ 'p.fml': text })).toMatchObject({ code: 'syntax', line, ...more })
  })

  test('it cannot be assembled for another base', () => {
    expect(assemble('20\n0', 20, 'p.fml')).toBe(machineCode(20, 0))
    expect(() => assemble('20\n0', 5, 'p.fml')).toThrow('cannot move from its base of 20 to 5')
  })

  test('a base beyond the memory is refused', () => {
    expect(refusal({ 'p.fml': '1024\n100000' }).code).toBe('out-of-memory')
  })
})
