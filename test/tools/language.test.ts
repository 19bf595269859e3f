import { machines } from '../../src/machines'
import { withLanguage } from '../../src/machines/languages'
import { completionsAt } from '../../src/tools/language/completion'
import { hoverAt } from '../../src/tools/language/hover'
import { at } from './writing'

const offered = (file, text, others = {}) =>
  completionsAt(...at(file, text, { others }))?.items.map((item) => item.text)

const hover = (file, text, dialect = undefined) => hoverAt(...at(file, text, { dialect }))

test.each(machines.map(withLanguage))('$name explains just its own mnemonics', (machine) => {
  const explained = machine.language.keywords(undefined).filter((one) => one.kind === 'instruction')
  expect(explained.map(({ text }) => text).sort()).toEqual([...machine.lexicon.keywords].sort())
  for (const { text, form } of explained) expect(form.startsWith(text)).toBe(true)
})

describe('completion', () => {
  test.each([
    ['p.svm', 'nop\n‸', 'jeq'],
    ['p.minila', '[push(1), st‸', 'store'],
    ['p.minila', 'a = Command(CName.‸', 'PUSH'],
    ['p.stk', '[IPUSH 1; Asm.I‸]', 'IHALT'],
    ['p.asm', '  M‸', 'MOV'],
    ['p.vm', 'if‸', 'if-goto'],
  ])('offers instructions at the start of a statement: %s %j', (file, text, expected) => {
    expect(offered(file, text)).toContain(expected)
  })

  test.each([
    ['p.svm', '#a\nwhat is this\njc ‸\n# b', ['a', 'b']],
    ['p.svm', '#a\njc a ‸', ['reg1', 'reg2', 'reg3', 'reg4']],
    ['p.svm', 'mov [ r‸ ] 1', ['reg1', 'reg2', 'reg3', 'reg4']],
    ['p.minila', "[store(a), store(a), store('b c'), ?, load(‸", ['a', "'b c'"]],
    ['p.minila', "a = Command(CName.STORE, 'v')\nb = Command(CName.LOAD, ‸)", ["'v'"]],
    ['p.minila', 'six = Command(CName.PUSH, 6)\ncl = [six, ‸', ['six']],
    ['p.stk', '[ILAB "a b"; IJMP ‸]', ['"a b"']],
    ['p.stk', '[ILAB "a"; IJMP "‸"]', ['a']],
    ['p.stk', 'ILAB "a"\nICALL ("‸', ['a"']],
    ['p.asm', '#top\n@cell\nMOV $‸', ['x', 'y', 's', 'q1', 'q2', 'top', 'cell']],
    ['p.vm', 'function f 0\nlabel A\nfunction g\nlabel B\ngoto ‸', ['B']],
  ])('offers what an operand may be: %s %j', (file, text, expected) => {
    expect(offered(file, text)).toEqual(expected)
  })

  test('offers the functions of every file, and the segments', () => {
    const others = { 'B.vm': 'function B.g 0' }
    expect(offered('A.vm', 'function A.f 0\ncall ‸', others)).toEqual(
      expect.arrayContaining(['A.f', 'B.g']),
    )
    expect(offered('A.vm', 'push ‸')).toContain('argument')
  })

  test.each([
    ['p.svm', 'nop // mo‸'],
    ['p.svm', '/* \n mo‸ \n */'],
    ['p.svm', 'mov reg1 "re‸"'],
    ['p.svm', '#a\n#‸'],
    ['p.stk', '[|273; ‸|]'],
    ['p.fml', '0\n‸'],
    ['p.vm', 'push constant ‸'],
  ])('offers nothing where no word can be known: %s %j', (file, text) => {
    expect(offered(file, text)).toBeUndefined()
  })

  test('replaces the whole word, without its marks', () => {
    expect(completionsAt(...at('p.asm', '#top\nJMP $t‸p')).span).toEqual({
      file: 'p.asm',
      line: 2,
      column: 6,
      length: 2,
      lineText: 'JMP $tp',
    })
  })
})

describe('hover', () => {
  test('follows the dialect', () => {
    expect(hover('p.svm', 'J‸C a reg1').meaning).toContain('above 0')
    expect(hover('p.svm', 'J‸C a reg1', 'revised').meaning).toContain('0 or more')
    expect(hover('p.stk', 'IS‸UB').meaning).toContain('y - x')
    expect(hover('p.stk', 'IS‸UB', 'dll').meaning).toContain('x - y')
  })

  test('tells a label from the keyword that it is named like', () => {
    expect(hover('p.svm', 'oops\n#add\njmp a‸dd')).toMatchObject({
      form: 'add',
      meaning: 'A label, defined on line 2.',
      span: { line: 3, column: 5, length: 3 },
    })
  })

  test('names the file of a definition elsewhere', () => {
    const others = { 'dir/B.vm': '\nfunction B.g 0' }
    expect(hoverAt(...at('dir/A.vm', 'call B‸.g 0', { others })).meaning).toBe(
      'A function, defined on line 2 of B.vm.',
    )
  })

  test('says nothing of a comment, a number or an unknown name', () => {
    for (const text of ['// m‸ov', 'mov reg1 1‸2', 'jmp no‸where'])
      expect(hover('p.svm', text)).toBeUndefined()
  })
})
