import { containing, observe } from '../observe'

const { assemble, disassemble, refusal, refusals } = observe('stack')

describe('assembling', () => {
  test.each([
    ['IHALT', '257'],
    ['IPUSH 5', '273; 5'],
    ['IPOP', '274'],
    ['ISWAP', '275'],
    ['ILOAD 5', '276; 5'],
    ['ISTORE 5', '277; 5'],
    ['IADD', '289'],
    ['ISUB', '290'],
    ['IMUL', '291'],
    ['IDIV', '292'],
    ['IMOD', '293'],
    ['IEQ', '305'],
    ['ILT', '306'],
    ['IJMP "L0"', '321; 0'],
    ['IJMPIF "L0"', '322; 0'],
    ['ICALL "L0"', '323; 0'],
    ['IRETN', '324'],
    ['IALLOC', '337'],
    ['IGET', '338'],
    ['ISET', '339'],
    ['IWRITE', '353'],
    ['IREAD', '354'],
    ['IWORD -9', '-9'],
  ])('%s is %s, and back', (instruction, words) => {
    expect(assemble(`[ILAB "L0"; ${instruction}]`)).toBe(`[|${words}|]\n`)
    expect(disassemble(`[|${words}|]`)).toContain(`${instruction}]`)
  })

  test.each([
    '[IPUSH -1; ILAB "a"; IJMP "a"]',
    '[IPUSH (-1); ILAB ("a"); IJMP("a");];;\n',
    '[ Asm.IPUSH(-1)\n  Asm.ILAB "a"\n  Asm.IJMP "a" ]',
    'ipush -1\n\nIlab "a" // here\nijmp "a"',
    '(* one;\n   two ] *) IPUSH (* three *) -1\nILAB "// (* ; ]"\nIJMP "// (* ; ]"',
    '\ufeffIPUSH\u00a0-1\r\nILAB "a"\rIJMP "a"',
    '// machine code\n[| 273; -1;\n   321; 2 |];;',
  ])('%j', (source) => {
    expect(assemble(source)).toBe('[|273; -1; 321; 2|]\n')
  })

  test('labels count words, may come later, and differ by case', () => {
    expect(assemble('[IJMP "a"; IJMP "A"; ILAB "A"; IPOP; ILAB "a"]')).toBe(
      '[|321; 5; 321; 4; 274|]\n',
    )
  })
})

describe('disassembling', () => {
  test('names each target after its address', () => {
    expect(disassemble('[|273; -2; 322; 6; 321; 0|]')).toBe(
      '[ILAB "L0";\n IPUSH (-2);\n IJMPIF "L6";\n IJMP "L0";\n ILAB "L6"]\n',
    )
  })

  test.each([
    ['a jump into an operand', '[|321; 1|]', '[IWORD 321;\n IWORD 1]\n'],
    ['a jump out of the code', '[|323; 9|]', '[IWORD 323;\n IWORD 9]\n'],
    ['a missing operand', '[|274; 273|]', '[IPOP;\n IWORD 273]\n'],
    ['nothing', '[||]', '[]\n'],
  ])('keeps every word of %s', (_, code, text) => {
    expect(disassemble(code)).toBe(text)
    expect(assemble(text)).toBe(`${code}\n`)
  })
})

describe('errors', () => {
  test.each([
    ['PUSH 1', 'PUSH', { hint: "did you mean 'IPUSH'?" }],
    ['IPUSH', '', { message: containing('expected an integer') }],
    ['IPUSH "a"', '"a"', {}],
    ['IPUSH 2147483648', '2147483648', { message: containing('2147483647') }],
    ['IPUSH (1', '', { message: containing("expected ')'") }],
    ['IADD 1', '1', {}],
    ['IJMP again', 'again', { message: containing('double quotes') }],
    ['IJMP 4', '4', {}],
    ['ILAB "a', '"a', {}],
    ['[IPUSH 1, IHALT]', ',', { hint: containing("';'") }],
    ['[IPUSH 1 IHALT]', 'IHALT', { hint: containing("';'") }],
    ['[IPUSH 1; IHALT', '[', { message: containing("']'") }],
    ['[354; 257]', '354', { hint: containing('[| and |]') }],
    ['[|IHALT|]', 'IHALT', { hint: containing('no bars') }],
    ['[|354, 257|]', ',', {}],
    ['asm [IHALT];;', 'asm', { hint: containing('just the list') }],
    ['IHALT (* open', '(*', { message: 'this comment is never closed' }],
    ['IJMP “a”', '“', { message: containing('curly quote') }],
    ['IPUSH −1', '−', { message: containing('typographic minus') }],
  ])('%s is refused at %j', (source, at, more) => {
    expect(refusal(source)).toMatchObject({ code: 'syntax', at, ...more })
  })

  test('bad lines, repeated labels and missing labels are reported together', () => {
    expect(refusals('ILAB "loop"\nIDUP\nILAB "loop"\nICALL "lop"')).toMatchObject([
      { code: 'syntax', line: 2 },
      { code: 'duplicate-label', line: 3 },
      { code: 'undefined-label', line: 4, hint: "did you mean 'loop'?" },
    ])
  })
})
