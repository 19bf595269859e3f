import fc from 'fast-check'
import { spanText } from '../../../src/core/errors/places'
import { makeSource } from '../../../src/core/source/source'
import { parseInstruction, printInstruction } from '../../../src/index'
import { parse } from '../../../src/machines/svm/parse'
import { runs } from '../../support/full'
import { errorsOf, tryLoad } from '../../support/load'
import { program, textOf } from './generate'

const treeOf = (text) => {
  const lines = parse(makeSource('p.svm', text)).toArray()
  expect(lines.filter(({ left }) => left)).toEqual([])
  return lines.map(({ right }) => right)
}

const printed = (text) =>
  treeOf(text).map(({ span }) => printInstruction(parseInstruction(spanText(span)).right))

const withoutSpans = (node) => {
  if (typeof node !== 'object') return node
  const entries = Object.entries(node).filter(([key]) => key !== 'span')
  return Object.fromEntries(entries.map(([key, child]) => [key, withoutSpans(child)]))
}

describe('the syntax', () => {
  test.each([
    ['any letter case', 'MOV Reg1 [REG2]', ['mov reg1 [reg2]']],
    ['space after # and in brackets', '#  top\n\tmov [ 1 ]  [ reg1 ]', ['#top', 'mov [1] [reg1]']],
    ['a label named as a keyword', '#mov\njc reg1 reg1', ['#mov', 'jc reg1 reg1']],
    ['comments', '// a\nnop// b\nnot /* c */ reg1 /* d */', ['nop', 'not reg1']],
    ['a comment over lines, which ends a statement', 'nop /* a\nb */ nop', ['nop', 'nop']],
    ['markers in a string', 'mov reg1 "// /* ; , #"', ['mov reg1 "// /* ; , #"']],
    ['markers in a comment', '// " /*\nnop /* // " */', ['nop']],
    ['lookalikes in strings and comments', 'mov reg1 "“−ﬁ" // ‘', ['mov reg1 "“−ﬁ"']],
    ['exponents', 'mov reg1 2e3\nmov reg1 -1.5E-2', ['mov reg1 2000.0', 'mov reg1 -0.015']],
    ['a byte-order mark, CRLF and CR', '\ufeffnop\r\nnop\rnop', ['nop', 'nop', 'nop']],
    ['a no-break space', 'mov\u00a0[\u00a01]\u00a0"\u00a0"', ['mov [1] "\u00a0"']],
    ['a page break', '\fnop', ['nop']],
  ])('allows %s', (_, text, expected) => {
    expect(printed(text)).toEqual(expected)
  })

  test('gives every node its place', () => {
    const [{ span, target, source }] = treeOf('/* a\nb */  add reg1 [ 3 ] // c')
    expect(span).toMatchObject({ file: 'p.svm', line: 2, column: 7 })
    expect([span, target.span, source.span].map(spanText)).toEqual([
      'add reg1 [ 3 ]',
      'reg1',
      '[ 3 ]',
    ])
  })

  test('printing a program and parsing it gives it back', () => {
    const roundTrip = (instructions) => {
      const tree = treeOf(textOf(instructions))
      expect(tree).toHaveLength(instructions.length)
      const again = treeOf(printed(textOf(instructions)).join('\n'))
      expect(again.map(withoutSpans)).toEqual(tree.map(withoutSpans))
    }
    fc.assert(fc.property(program, roundTrip), { seed: 1, numRuns: runs(200) })
  })

  test('any text loads or gets errors that lie within it', () => {
    const pieces = 'mov|add|jc|jmp|#|reg1|[|]|"|/*|*/|//|-|1|.|e|,|;|:|\n|\r| |“|\\|a'.split('|')
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: 'max' }),
    )
    let checked = 0
    const isAnswered = (source) => {
      const lines = makeSource('', source).text.split('\n')
      for (const { span } of tryLoad('svm', source).left?.errors ?? []) {
        expect(span.lineText).toBe(lines[span.line - 1])
        expect(span.column).toBeGreaterThan(0)
        expect(span.column).toBeLessThanOrEqual(span.lineText.length + 1)
        checked++
      }
    }
    fc.assert(fc.property(text, isAnswered), { seed: 1, numRuns: runs(1500) })
    expect(checked).toBeGreaterThan(0)
  })
})

describe('a syntax error', () => {
  // prettier-ignore
  test.each([
    ['frob reg1', 1, "expected an instruction, found 'frob'"],
    ['mov reg1', 9, "expected a register, an address or a constant, found the end of the 'mov' instruction"],
    ['not', 4, "expected a register, found the end of the 'not' instruction"],
    ['nop 1', 5, "expected the end of the instruction, found '1'"],
    ['add reg1 reg2 reg3', 15, "expected the end of the instruction, found 'reg3'"],
    ['mov reg1 hello', 10, "expected a register, an address or a constant, found 'hello'"],
    ['mov reg1 [1.5]', 11, "expected an integer or a register between the brackets, found '1.5'"],
    ['mov reg1 []', 10, "expected an integer or a register between the brackets, found '[]'"],
    ['mov reg1 2147483648', 10, "expected an integer from -2147483648 to 2147483647, found '2147483648'"],
    ['mov reg1 1e999', 10, "expected a float between -1.8e308 and 1.8e308, found '1e999'"],
    ['mov reg1 "abc', 10, 'expected a " to close this string on its line'],
    ['mov reg1 "a mov b" 1', 20, "expected the end of the instruction, found '1'"],
    ['nop /* never', 5, 'this comment is never closed'],
  ])('in %s is at column %i, with no far-fetched hint', (text, column, message) => {
    const errors = errorsOf('svm', text)
    expect(errors).toMatchObject([{ code: 'syntax', message, span: { line: 1, column } }])
    expect(errors[0].hint).toBeUndefined()
  })

  test.each([
    ['mvo reg1 2', 1, "did you mean 'mov'?"],
    ['move reg1 2', 1, "did you mean 'mov'?"],
    ['mov rge1 1', 5, "did you mean 'reg1'?"],
    ['mov reg5 1', 5, 'the registers are reg1, reg2, reg3 and reg4'],
    ['mov eax 1', 5, 'the registers are'],
    ['mov reg1 [ r2 ]', 12, 'the registers are'],
    ['mov reg 1 5', 5, 'has no space'],
    ['movreg1 2', 1, 'put a space'],
    ['mov reg1, 2', 9, 'operands take no commas'],
    ['mov reg1,2', 9, 'operands take no commas'],
    ['mov reg1 1,5', 11, 'a float is written 1.5'],
    ['mov reg1 5;', 11, 'needs no semicolon'],
    ['; note, this', 1, 'a comment starts with //'],
    ['# a note', 5, 'a comment starts with //'],
    ['*/', 1, 'do not nest'],
    ['loop:', 1, "a label is written '#loop'"],
    ['loop :', 1, "a label is written '#loop'"],
    ['loop:add reg1, 1', 1, "a label is written '#loop'"],
    ['#loop:', 2, 'takes no colon'],
    ['#loop nop', 7, 'a line of its own'],
    ['#090error', 2, 'a name is a letter, then'],
    ['jmp #loop', 5, "without '#'"],
    ['jc reg1 loop', 9, 'the label comes first'],
    ['jmp loop reg1', 10, 'always jumps'],
    ['jz loop reg1', 1, "'jeq LABEL REGISTER'"],
    ['jne loop reg1', 1, "compare with 'cmp'"],
    ['inc reg1', 1, "'add REGISTER 1'"],
    ['halt', 1, 'after its last line'],
    ['print reg1', 1, 'the dump'],
    ['1 mov reg1 2', 1, 'line numbers'],
    ['mov reg1 1 mov reg2 2', 12, 'a line of its own'],
    ['mov 5 reg1', 5, 'the target comes first'],
    ['add [1] 2', 5, 'into a register first'],
    ['mov reg1 #5', 10, "without '#'"],
    ['mov reg1 .5', 10, 'both sides of its point'],
    ['mov reg1 0x10', 10, 'decimal digits'],
    ['mov reg1 - 5', 10, 'directly before'],
    ['mov reg1 [reg1+1]', 11, 'no arithmetic'],
    ['mov reg1 (reg2)', 10, 'square brackets'],
    ['mov reg1 [1', 10, "closed by ']'"],
    ["mov reg1 'a'", 10, 'double quotes'],
    ['mov reg1 "a\\"b"', 14, 'no escapes'],
  ])('in %s is at column %i, with the hint: %s', (text, column, hint) => {
    expect(errorsOf('svm', text)).toMatchObject([
      { code: 'syntax', span: { column }, hint: expect.stringContaining(hint) },
    ])
  })

  test.each([
    ['mov reg1 “hi there”', 10, 'expected a plain ", found a curly quote “ (U+201C)'],
    ['mov reg1 "hi”', 13, 'expected a plain ", found a curly quote ” (U+201D)'],
    ['mov reg1 −5', 10, 'expected a plain -, found a typographic minus − (U+2212)'],
    ['mov reg1 1e–5', 12, 'expected a plain -, found a typographic minus – (U+2013)'],
    ['#ﬁnish', 2, 'expected a plain fi, found a ligature ﬁ (U+FB01)'],
    ['mov\u200b reg1 1', 4, 'expected plain text, found an invisible character (U+200B)'],
    ['mov reg1 \u00ad1', 10, 'expected plain text, found an invisible character (U+00AD)'],
  ])('in %s, pasted from a PDF, names the character', (text, column, message) => {
    expect(errorsOf('svm', text)).toMatchObject([{ code: 'syntax', message, span: { column } }])
  })
})

describe('labels', () => {
  test('one defined twice names the first definition', () => {
    expect(errorsOf('svm', '#a\nnop\n#a')).toMatchObject([
      { code: 'duplicate-label', span: { line: 3 }, note: 'first defined at p.svm:1' },
    ])
  })

  test.each(['Again', 'agian', 'agan'])('%s is not again, but close', (name) => {
    expect(errorsOf('svm', `#again\njmp ${name}`)).toMatchObject([
      { code: 'undefined-label', span: { line: 2, column: 5 }, hint: "did you mean 'again'?" },
    ])
  })

  test('a name that every object has is not a label', () => {
    expect(errorsOf('svm', 'jmp constructor')).toMatchObject([{ code: 'undefined-label' }])
  })

  test.each(['end:', '#end:', '#end nop'])('%s is one error, whatever jumps to it', (line) => {
    expect(errorsOf('svm', `jmp end\n${line}\njc end reg1`)).toMatchObject([{ span: { line: 2 } }])
  })

  test('every bad line is reported once, in order', () => {
    const errors = errorsOf('svm', 'jmp gone\nmov 1 x y\n#a\nnop\n#a\nfrob')
    expect(errors.map(({ span, code }) => `${span.line} ${code}`)).toEqual([
      '1 undefined-label',
      '2 syntax',
      '5 duplicate-label',
      '6 syntax',
    ])
  })
})
