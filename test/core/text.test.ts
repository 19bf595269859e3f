import { errorJson, renderError, renderInvalid } from '../../src/core/errors/render'
import { didYouMean } from '../../src/core/errors/spelling'
import { parseValue } from '../../src/core/machine/assignment'
import { decodeFlags } from '../../src/core/machine/options'
import { AnyOptions } from '../../src/machines/index'
import { decodeSource } from '../../src/core/source/checks'
import { float, sameValue } from '../../src/core/state/value'
import { errorsOf, tryLoad, unwrap } from '../support/load'

describe('a source file', () => {
  const TEXT = 'mov reg1 "é €“"\nnop\n'
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16, little-endian, with CRLF', utf16(TEXT.replaceAll('\n', '\r\n'))],
    ['UTF-16, big-endian', utf16(TEXT).swap16()],
    ['Windows-1252, with CR', Buffer.from('mov reg1 "\xe9 \x80\x93"\rnop\r', 'latin1')],
  ])('may be %s', (_, bytes) => {
    expect(unwrap(decodeSource('a.svm', bytes))).toEqual({ name: 'a.svm', text: TEXT })
  })

  test.each([
    ['PK\x03\x04\0\0', 'this is a binary file, not text'],
    ['%PDF-1.7\n', 'this is a binary file, not text'],
    ['\x89PNG\r\n', 'this is a binary file, not text'],
    ['{\\rtf1\\ansi nop}', 'this is rich text (RTF), not plain text'],
  ])('that starts with %j is refused', (start, message) => {
    expect(decodeSource('a.svm', Buffer.from(start, 'latin1')).left).toEqual({
      code: 'unreadable',
      message,
      file: 'a.svm',
      hint: 'save the program as plain text in UTF-8',
    })
  })
})

describe('an error', () => {
  const rendered = (source) => renderError(errorsOf('svm', source)[0])

  test('shows its place, its line with a caret, and its hint', () => {
    expect(rendered('nop\n\tmvo reg1 2 // x')).toEqual([
      "p.svm:2:2: error: expected an instruction, found 'mvo' [syntax]",
      '  2 |  mvo reg1 2 // x',
      '    |  ^^^ not part of Assembly SVM',
      "  hint: did you mean 'mov'?",
    ])
  })

  test.each([
    ['wide characters', '日本', 4],
    ['a combining accent', 'e\u0301', 1],
    ['an escaped control character', '\u001b', 6],
  ])('keeps its caret in place after %s', (_, text, columns) => {
    const caret = (inside) => rendered(`mov reg1 "${inside}" 1`)[2].indexOf('^')
    expect(caret(text)).toBe(caret('') + columns)
  })

  test('cuts a long line on both sides', () => {
    const lines = rendered(`mov reg1 "${'a'.repeat(5000)}" ${'b'.repeat(5000)}`)
    expect(lines[1]).toMatch(/^ {2}1 \| \.\.\.a+" b+\.\.\.$/)
    expect(lines[2].indexOf('^')).toBe(lines[1].indexOf('b'))
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(160)
  })

  test('lets no control character through, from a line or from a name', () => {
    const [error] = errorsOf('svm', { '\u001b]0;.svm': '\u001b[2J\u009b\u202e' })
    const shown = renderError(error).join('')
    expect(shown).toMatch(/\]0;\.svm.* 1 \| .*\[2J/)
    expect(shown).not.toMatch(/[\p{Cc}\u202e]/u)
  })

  test.each([
    ['minila', '// note', '#'],
    ['stack', '# note', '//'],
    ['fml', 'HLT ; note', '%'],
    ['hack', 'add -- note', '//'],
    ['svm', 'nop % note', '//'],
  ])('on %s, for %j, says how a comment starts', (machine, source, marker) => {
    expect(errorsOf(machine, source)[0].hint).toContain(`a comment starts with '${marker}'`)
  })

  test.each([
    ['fml', '#a\nJMP “a”', 'a curly quote'],
    ['hack', 'function a-b 0\ncall a–b 0', 'a typographic minus'],
  ])('on %s names a pasted character in an unknown name', (machine, source, name) => {
    expect(errorsOf(machine, source)[0].message).toContain(name)
  })

  test('without a place has nulls in JSON', () => {
    expect(errorJson({ code: 'usage', message: 'm' })).toEqual({
      code: 'usage',
      message: 'm',
      file: null,
      line: null,
      column: null,
    })
  })

  test('beyond the fiftieth is only counted', () => {
    const lines = renderInvalid(tryLoad('svm', 'frob\n'.repeat(1051)).left)
    expect(lines.filter((line) => line.includes('error:'))).toHaveLength(50)
    expect(lines.at(-1)).toBe('and 1,001 more errors (1,051 errors in all)')
  })

  test.each([
    ['MOV', "did you mean 'mov'?"],
    ['omv', "did you mean 'mov'?"],
    ['contineu', "did you mean 'continue'?"],
    ['mix', undefined],
    ['y', undefined],
  ])('for %s has the hint %s', (word, hint) => {
    expect(didYouMean(word, ['mov', 'continue', 'x'])).toBe(hint)
  })
})

describe('a value', () => {
  test.each([
    ['-12', -12n],
    ['2.0', float(2)],
    ['1e3', float(1000)],
    ['-Infinity', float(-Infinity)],
    ['"a=b"', 'a=b'],
    ['', undefined],
    ['0x10', undefined],
    ['word', undefined],
  ])('is read from %j', (text, value) => {
    expect(parseValue(text)).toEqual(value)
  })

  test('is compared with its type and its sign of zero', () => {
    expect(sameValue(float(NaN), float(NaN))).toBe(true)
    expect(sameValue(float(0), float(-0))).toBe(false)
    expect(sameValue(float(2), 2)).toBe(false)
    expect(sameValue('2', 2)).toBe(false)
  })
})

describe('options', () => {
  test('are decoded from text', () => {
    expect(unwrap(decodeFlags(AnyOptions, { memory: '200', input: [1, '2'] }))).toEqual({
      memory: 200,
      input: ['1', '2'],
    })
  })

  test.each([
    [{ memory: '0' }, "--memory: expected a whole number, 1 or more, found '0'"],
    [{ memory: 2 ** 24 + 1 }, '--memory: expected at most the limit of 16,777,216'],
    [{ maxSteps: '1.5' }, '--max-steps: expected a whole number'],
    [{ set: ['reg1'] }, "--set: expected LOCATION=VALUE, found 'reg1'"],
    [{ irq: ['10'] }, '--irq: expected STEP:LINE'],
  ])('%j is refused by its flag', (options, message) => {
    expect(decodeFlags(AnyOptions, options).left.message).toContain(message)
  })

  test.each([
    [{ stack: 5 }, '--stack does not apply to Assembly SVM'],
    [{ input: ['1'] }, '--input does not apply to Assembly SVM'],
    [{ irq: ['1:1'] }, '--irq does not apply'],
    [{ dialect: 'dll' }, "expected handout or revised, found 'dll'"],
    [{ set: ['rge1=1'] }, "did you mean 'reg1'?"],
    [{ set: ['[100]=1'] }, 'address 100 is outside the memory'],
    [{ set: ['reg1=2147483648'] }, 'expected an integer from -2147483648 to 2147483647'],
    [{ set: ['pc=2'] }, 'expected an integer from 0 to 1'],
  ])('%j does not fit the program', (options, message) => {
    expect(errorsOf('svm', 'nop', options)).toMatchObject([
      { code: 'usage', message: expect.stringContaining(message) },
    ])
  })
})
