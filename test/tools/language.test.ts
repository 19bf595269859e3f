import fc from 'fast-check'
import { spanText } from '../../src/core/errors/places'
import { machines } from '../../src/machines'
import { withLanguage } from '../../src/machines/languages'
import { completionsAt } from '../../src/tools/language/completion'
import { hoverAt } from '../../src/tools/language/hover'
import { renameAt } from '../../src/tools/language/names'
import { operandAt } from '../../src/tools/language/operands'
import { outlineOf } from '../../src/tools/language/outline'
import { runs } from '../support/full'
import { at } from './writing'

const offered = (file, text, others = {}) =>
  completionsAt(...at(file, text, { others }))?.items.map((item) => item.text)

const hover = (file, text, dialect = undefined) => hoverAt(...at(file, text, { dialect }))

test.each(machines.map(withLanguage))('$name explains just its own mnemonics', (machine) => {
  const { keywords, builtIns } = machine.language
  // On the Hack CPU, a destination and a jump are parts of the mnemonic too.
  const isPart = ({ kind, text }) =>
    kind === 'instruction' || (machine.name === 'cpu' && machine.lexicon.keywords.includes(text))
  const explained = [...keywords(undefined), ...(builtIns?.(undefined) ?? [])].filter(isPart)
  expect(explained.map(({ text }) => text).sort()).toEqual([...machine.lexicon.keywords].sort())
  for (const { text, form } of explained) expect(form).toContain(text)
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

test("the Jack OS is offered and explained, but for the user's own functions and the bare dialect", () => {
  expect(hover('p.vm', 'call Math.mul‸tiply 2').form).toBe('call Math.multiply 2')
  expect(hover('p.vm', 'call Math.mul‸tiply 2', 'bare')).toBeUndefined()
  expect(hover('p.vm', 'function Math.abs 0\ncall Math.a‸bs 1').meaning).toContain('line 1')
  const names = offered('p.vm', 'function Math.abs 0\ncall ‸')
  expect(names.filter((name) => /^Math.(abs|min)/.test(name))).toEqual(['Math.abs', 'Math.min'])
  expect(offered('p.vm', 'function ‸')).toBeUndefined()
})

test.each([
  ['p.svm', 'add reg1 [ re‸g2 ]', '[reg2]'],
  ['p.svm', 'add re‸g1 [reg2]', 'reg1'],
  ['p.minila', 'load(to‸tal)', 'total'],
  ['p.asm', 'MOV $‸x s', '[x]'],
  ['p.asm', 'MOV $x ‸s', 'stack[0]'],
  ['p.vm', 'push local ‸2', 'local[2]'],
  ['p.vm', 'push constant ‸2', undefined],
])('in %s, the operand of %j is the location %s', (file, line, location) => {
  const [{ machine, sources }, { column }] = at(file, line)
  expect(operandAt(machine, sources[0].text, column - 1)?.location).toBe(location)
})

test.each(machines.map(withLanguage))('$name has help for any half-typed text', (machine) => {
  const marks = [...'\n\n  "\'()[],;#@$%:=a😀', '//', '/*', '(*', 'CName.', 'Command', 'Asm.', '1']
  const piece = fc.oneof(fc.constantFrom(...marks), fc.constantFrom(...machine.lexicon.keywords))
  const half = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''))
  const file = `p${machine.extensions[0]}`
  fc.assert(
    fc.property(half, half, (before, after) => {
      const [writing, cursor] = at(file, `${before}‸${after}`)
      for (const { token } of machine.language.mentions(writing.sources[0]))
        expect(spanText(token.span).replace(machine.name === 'cpu' ? /\s/g : '', '')).toBe(
          token.text,
        )
      // The protocol wants the text that a completion replaces to hold the cursor.
      for (const { span } of [completionsAt(writing, cursor), hoverAt(writing, cursor)].filter(
        Boolean,
      )) {
        expect(span.column).toBeLessThanOrEqual(cursor.column)
        expect(span.column + span.length).toBeGreaterThanOrEqual(cursor.column)
      }
      expect(renameAt(writing, cursor, 'b')).toHaveProperty('_tag')
      for (const { name } of outlineOf(writing, file)) expect(name.text.trim()).not.toBe('')
    }),
    { seed: 16, numRuns: runs(500) },
  )
})
