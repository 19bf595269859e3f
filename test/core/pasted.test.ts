import fc from 'fast-check'
import { didYouMean } from '../../src/core/errors/spelling'
import { setUp } from '../../src/core/run/setup'
import { decodeSource } from '../../src/core/source/checks'
import { makeSource } from '../../src/core/source/source'
import { machines } from '../../src/machines/index'
import { suggestMachine } from '../../src/tools/loading/detect'
import { notesOn } from '../../src/tools/loading/notes'
import { errorsOf, load, machineNamed, resultOf, unwrap } from '../support/load'

const PROGRAMS = {
  svm: 'mov reg1 6 // it\'s 5" wide\nmov reg2 "a"\nadd reg1 1\n',
  minila: "[push(6), # it's six\n store('x'),\n quit]\n",
  stack: '[IPUSH 6; // six\n IPUSH 1; IADD;\n IHALT]\n',
  fml: "MOV 6 x % it's six\nINC x % it's seven\nHLT\n",
  hack: 'push constant 6 // six\npush constant 1\nadd\n',
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

describe.each(Object.entries(PROGRAMS))('a program for %s', (name, text) => {
  test.each([
    ['a final Ctrl-Z', Buffer.from(`${text}\x1a`)],
    ['a Ctrl-Z on a last line', Buffer.from(`${text}\x1a\r\n`)],
    ['UTF-16LE with no mark', utf16(text)],
    ['UTF-16BE with no mark', utf16(text).swap16()],
    ['UTF-16BE and a Ctrl-Z', utf16(`${text}\x1a`).swap16()],
    ['UTF-16 and the one byte of Ctrl-Z', Buffer.concat([utf16(text), Buffer.of(0x1a)])],
    ['U+2028', Buffer.from(text.replaceAll('\n', '\u2028'))],
    ['U+2029', Buffer.from(text.replaceAll('\n', '\u2029'))],
  ])('is read with %s', (_, bytes) => {
    expect(unwrap(decodeSource('p', bytes)).text).toBe(text)
  })

  test.each(['```', '~~~'])('between fences of %s has just those two errors', (fence) => {
    expect(errorsOf(name, `${fence}asm\n${text}${fence}\n`)).toMatchObject(
      [1, 5].map((line) => ({
        span: { line },
        message: expect.stringContaining('Markdown fence'),
      })),
    )
  })

  test.each(machines.filter((other) => other.name !== name).map((other) => other.name))(
    'is recognised on %s',
    (other) => expect(hintsOn(other, text)).toContain(`--machine ${name}`),
  )

  test('that is empty gets a note, and takes no step', () => {
    const comment = `${machineNamed(name).lexicon.lineComment} nothing yet\n`
    expect(notesOn(load(name, comment).program)).toEqual([expect.stringContaining('is empty')])
    expect(notesOn(load(name, text).program)).toEqual([])
    expect(resultOf(name, comment)).toMatchObject(
      name === 'svm' || name === 'hack'
        ? { status: 'halted', steps: 0 }
        : { status: 'fault', steps: 0, errors: [{ message: expect.stringContaining('is empty') }] },
    )
  })
})

test('an empty file of FML machine code says so', () => {
  expect(errorsOf('fml', { 'p.fml': '' })[0].message).toContain('is empty')
})

test('an empty FML program runs the code that --set gives it', () => {
  expect(resultOf('fml', '', { set: ['[2]=100000'] })).toMatchObject({ status: 'halted', steps: 3 })
})

test.each(['mov reg1 "a\u2028b"', "store('a\u2028b')"])(
  'U+2028 stays in the string of %j',
  (text) => {
    expect(makeSource('p', text).text).toBe(text)
  },
)

test('UTF-16 with no mark may be mostly beyond ASCII', () => {
  const text = `// ${'一つの数を足す'.repeat(20)}\n${'nop\n'.repeat(10)}`
  expect(unwrap(decodeSource('p', utf16(text))).text).toBe(text)
  expect(unwrap(decodeSource('p', utf16(text).swap16())).text).toBe(text)
})

test.each(['\0', '\0\0\0\0', 'nop\n\0nop\n\n', '\x01\0\x02\0\x03\0', 'n\0\0\0o\0\0\0p\0\0\0'])(
  '%j is binary, not UTF-16',
  (bytes) => expect(decodeSource('p', Buffer.from(bytes)).left.message).toContain('binary'),
)

test('random bytes with a zero among them are binary', () => {
  fc.assert(
    fc.property(fc.noBias(fc.uint8Array({ minLength: 16 })), (bytes) => {
      expect(decodeSource('p', Uint8Array.of(65, 0, ...bytes)).left.message).toContain('binary')
    }),
    { seed: 1 },
  )
})

function hintsOn(name, text) {
  const machine = machineNamed(name)
  const sources = [makeSource(`p${machine.extensions[0]}`, text)]
  const { left } = setUp(machine, sources, {})
  const errors = left ? suggestMachine(machines, machine, sources)(left).errors : []
  return errors.map(({ hint }) => hint).join('\n')
}

describe('a hint', () => {
  test.each(['add', 'add\nsub', '# my first program', '#loop add reg1 1', '% note', '5'])(
    'names no other machine for %j',
    (text) =>
      machines.forEach(({ name }) => expect(hintsOn(name, text)).not.toContain('--machine')),
  )

  test.each([
    ['svm', '#loop add reg1 1', 'a line of its own'],
    ['svm', '# my first program', 'a comment starts with //'],
    ['svm', 'nop\nhlt', 'halts after its last line'],
    ['svm', 'ad reg1 5', "did you mean 'and' or 'add'?"],
    ['svm', '#lop\n#lap\njmp lip', "did you mean 'lop' or 'lap'?"],
    ['svm', '[push(1), quit]', '--machine minila'],
    ['minila', '[push(6), push(2), div, quit]', "'quo'"],
    ['minila', 'mod', "'rem'"],
  ])('on %s for %j says %s', (name, text, hint) => expect(hintsOn(name, text)).toContain(hint))

  test('leaves out a word that is less close', () => {
    expect(didYouMean('continu', ['contains', 'contin2e', 'continue'])).toBe(
      "did you mean 'continue'?",
    )
  })
})

test.each([
  ['stack', '[IPUSH 1; IHALT] extra', 1, 'extra'],
  ['stack', '[|257|];; extra', 1, 'extra'],
  ['stack', '[ILAB "]"; IHALT]\n\n[IPOP]', 3, '['],
  ['stack', '[IHALT]]', 1, ']'],
  ['minila', "[store(']'),\n quit] quit", 2, 'quit'],
])('on %s, the text after the list in %j is named', (name, text, line, word) => {
  expect(errorsOf(name, text)).toMatchObject([
    { span: { line }, message: `expected nothing more after the list, found '${word}'` },
  ])
})
