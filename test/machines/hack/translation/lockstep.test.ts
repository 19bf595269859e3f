import { makeSource } from '../../../../src/core/source/source'
import { reachableCommands } from '../../../../src/machines/hack/translation/reachable'
import { PROGRAMS } from './programs'
import { lockstep, standardTranslation, tryTranslate } from './support'
import { commandsOf, OPTIMISING, PLAIN, translate } from './translators'

const vm = (text) => ({ 'Sys.vm': text.replaceAll('; ', '\n') })

describe.each(Object.entries(PROGRAMS))('right translations of %s', (_, [files, set]) => {
  test.each([...Object.keys(PLAIN), 'standard'])('%s shows every effect', (style) => {
    const assembly = PLAIN[style] ? translate(files, PLAIN[style]) : standardTranslation(files)
    expect(lockstep(files, assembly, { set }).text).toMatch(/^agrees: .* all \d+ commands/)
  })

  test.each(Object.keys(OPTIMISING))('%s agrees', (style) => {
    expect(lockstep(files, translate(files, OPTIMISING[style]), { set }).verdict).toBe('agrees')
  })
})

/** Changes the code of the commands that start so. */
const replacing = (start, from, to) => ({
  code: ({ op, name }, _, usual) =>
    `${op} ${name}`.startsWith(start) ? usual.replace(from, to) : usual,
})

const naive = (_, { popD }) => `${popD} @SP A=M-1 D=M-D`

// prettier-ignore
const MISTAKES = [
  ['reversed sub', 'arithmetic', replacing('sub', 'M-D', 'D-M'), 'sub', /operands are reversed/],
  ['reversed lt', 'arithmetic', replacing('lt', /(@yes\S+ D;)JLT/, '$1JGT'), 'lt', /operands are reversed/],
  ['true as 1', 'arithmetic', { true: '1' }, 'lt', /true is 1/],
  ['true as 1, before a not', 'loop', { true: '1' }, 'lt', /true is 1/],
  ['neg for not, after an lt', 'loop', replacing('not', '=!', '=-'), 'not', /this is neg/],
  ['temp as a null pointer', 'statics', replacing('pop temp', '@5 D=A', '@5 D=M'), 'pop temp', /temp is used as a pointer/],
  ['an overflow', 'arithmetic', { compare: (c, s) => PLAIN.terse.compare(c, { ...s, difference: naive }) }, 'lt', /overflows/],
  ['neg for not', 'arithmetic', replacing('not', '=!', '=-'), 'not', /this is neg/],
  ['shared statics', 'statics', { variable: ({ n }) => `static.${n}` }, 'pop static', /shared between files/],
  ['temp as a pointer', 'segments', replacing('pop temp', '@5 D=A', '@5 D=M'), 'pop temp', /temp is used as a pointer/],
  ['locals not zeroed', 'recursion', { function: ({ name, n }, s) => `(${s.entry(name)}) ${'@SP M=M+1 '.repeat(n)}` }, 'function', /not zeroed/],
  ['a wrong ARG', 'recursion', { frameSize: 4 }, 'call', /ARG is wrong/],
  ['a return address read late', 'recursion', { leave: (s) => `${s.keepResult(s)} ${s.keepAddress}` }, 'return', /after the result overwrote it/],
  ['a return to R13', 'recursion', { restore: `${PLAIN.book.restore} @13 D=A @RET M=D` }, 'return', /must jump to its return address, \d+, not to 13/],
  ['a call that saves a cell', 'recursion', replacing('call', /(@back\S+) D=A/, '$1 D=M'), 'call', /call saves -?\d+ as the return address/],
  ['if-goto on positive values', 'loop', replacing('if-goto', 'JNE', 'JGT'), 'if-goto', /any value but 0/],
]

describe.each(Object.entries(PLAIN))('mistakes in the style %s', (_, style) => {
  test.each(MISTAKES)('%s', (_name, program, change, command, words) => {
    const [files, set] = PROGRAMS[program]
    const { text, places } = lockstep(files, translate(files, style, change), { set })
    const named = commandsOf(files).filter(({ file, line }) => places.includes(`${file}:${line}`))
    expect(text).toMatch(words)
    expect(named.some(({ op, name }) => `${op} ${name}`.startsWith(command))).toBe(true)
  })
})

const STYLES = Object.entries({ ...PLAIN, ...OPTIMISING })

describe.each(STYLES)('in the style %s', (name, style) => {
  const OVERFLOWS = 'push constant 20000; push constant 20000; neg; gt'
  const overflowing = {
    difference: (_, { popD }) => `${popD} @SP ${name === 'book' ? 'AM' : 'A'}=M-1 D=M-D`,
  }
  const overwritten = (cell) => `pop ${cell}; push constant 4; pop ${cell}`

  test.each([
    ...['local 0', 'static 0', 'temp 7', 'that 1'].map(
      (cell) => `${OVERFLOWS}; ${overwritten(cell)}`,
    ),
    `push constant 1; neg; pop local 0; ${OVERFLOWS}; ${overwritten('local 0')}`,
    `${OVERFLOWS}; call Sys.keep 1; pop temp 0`,
  ])('a wrong value departs although it is overwritten: %s', (body) => {
    const files = vm(`function Sys.init 1; push constant 3000; pop pointer 1; ${body}
      label end; goto end
      function Sys.keep 1; push argument 0; ${overwritten('local 0')}; push constant 0; return`)
    expect(lockstep(files, translate(files, style)).verdict).toBe('agrees')
    const { verdict, text } = lockstep(files, translate(files, style, overflowing))
    expect(verdict).toBe('departs')
    expect(text).toMatch(name in PLAIN ? /^departs at \S+ gt,[^]*overflows/ : / -1 +0 /)
  })

  test('a value in the wrong cell departs although it is overwritten', () => {
    const program = (cell) =>
      vm(`function Sys.init 0; push constant 5; pop ${cell}; push constant 1; pop temp 0
        push constant 0; pop ${cell}; label end; goto end`)
    const { text } = lockstep(program('temp 7'), translate(program('temp 6'), style))
    expect(text).toMatch(/^departs at \S+ pop temp 7/)
  })

  test('the last return must go to the address in its frame', () => {
    const files = vm('function Sys.one 0; push constant 1; return')
    const set = ['SP=316', 'LCL=316', 'ARG=310', 'RAM[311..315]=1000 305 300 3000 4000']
    const assembly = translate(files, style)
    expect(lockstep(files, assembly, { set }).verdict).toBe('agrees')
    const wrong = assembly.replace('@RET\nA=M\n', '@999\n')
    expect(lockstep(files, wrong, { set }).text).toMatch(/^departs at \S+ return[^]*not to 999/)
  })

  test('a loop that stores nothing agrees, if the CPU idles too', () => {
    const files = vm(`function Sys.init 0; push constant 5; pop temp 0
      label again; push constant 0; not; not; if-goto out; goto again; label out`)
    expect(lockstep(files, translate(files, style)).verdict).toBe('agrees')
    const leaving = translate(files, style, { goto: () => '@9999 0;JMP' })
    expect(lockstep(files, leaving).verdict).toBe('departs')
  })
})

test.each([0, 7])('temp %d is compared', (index) => {
  const files = vm(`push constant 9; pop temp ${index}`)
  const assembly = translate(files, PLAIN.book, { pop: () => PLAIN.book.popD })
  expect(lockstep(files, assembly).text).toMatch(RegExp(`^departs[^]*temp ${index} +9 +0`))
})

describe('start code', () => {
  const files = vm('function Sys.init 0; push constant 1; pop temp 0; label a; goto a')

  test('must be there for Sys.init', () => {
    const assembly = translate(files, PLAIN.book, { start: () => '' })
    expect(lockstep(files, assembly).text).toMatch(/start code is missing/)
  })

  test('is followed to its end, also if the run is soon beyond comparing', () => {
    const odd = vm(`function Sys.init 2; push constant 2; pop pointer 1; push constant 0; pop that 0
      label a; push temp 0; pop temp 0; goto a`)
    expect(lockstep(odd, translate(odd, PLAIN.terse)).text).toMatch(/^unknown[^]*pop that 0/)
  })

  test('must not be there without it', () => {
    const bare = vm('push constant 1; push constant 2; add')
    const assembly = translate(bare, PLAIN.book, { before: PLAIN.book.start })
    expect(lockstep(bare, assembly).text).toMatch(/Sys.init, which this program does not have/)
  })
})

test.each([
  ['push constant 1; pop temp 0; add', {}, /agreed for 2 commands[^]*stack-underflow/],
  ['label a; push temp 0; not; pop temp 0; goto a', {}, /loops for ever/],
  ['push constant 1; push constant 2; call Math.max 2', {}, /for 2 commands[^]*Math.max is built/],
  [
    'label a; push temp 0; push constant 1; add; pop temp 0; goto a',
    { maxSteps: 50 },
    /limit of 50/,
  ],
])('how far %s agreed', (program, options, words) => {
  const files = vm(program)
  const { verdict, text } = lockstep(files, translate(files, PLAIN.book), options)
  expect([verdict, text]).toEqual(['unknown', expect.stringMatching(words)])
})

describe('the standard translation', () => {
  test('has each command as a comment, and names a static after its file', () => {
    expect(standardTranslation(vm('push static 3'))).toMatch('// push static 3\n    @Sys.3\n')
  })

  test('counts only the commands that calls reach', () => {
    const { 'Sys.vm': text } = vm(`function Sys.init 0; CALL Sys.a 0; label x; // call Sys.b 0
      function Sys.a 0; call Sys.a 0; return; function Sys.b 0; return`)
    expect(reachableCommands([makeSource('Sys.vm', text)])).toBe(3)
  })

  test('warns that nothing calls Main.main', () => {
    const files = { 'Main.vm': 'function Main.main 1\npush local 0\nreturn' }
    expect(tryTranslate(files).right.warnings).toMatchObject([
      { hint: expect.stringContaining('Sys.vm') },
    ])
    expect(lockstep(files, standardTranslation(files)).verdict).toBe('agrees')
  })

  test('keeps apart names that assembly would confuse', () => {
    const files =
      vm(`function Sys.init 0; call SP 0; call Sys.0 0; pop static 0; label end; goto end
      function SP 0; push constant 1; return; function Sys.0 0; label 1-a; push constant 2; return`)
    expect(lockstep(files, standardTranslation(files)).text).toMatch(/^agrees: .* all/)
  })

  test.each([
    [1, true, []],
    [4000, false, [{ message: expect.stringContaining('leaves out 1 function that') }]],
  ])('leaves out a function of %d pushes only if it must', (count, isKept, warnings) => {
    const files = vm(`function Sys.init 0; call Sys.a 0; label end; goto end
      function Sys.idle 1; ${'push local 0; '.repeat(count)} return
      function Sys.a 0; call Sys.b 0; return; function Sys.b 0; push constant 1; return`)
    const assembly = standardTranslation(files)
    expect(assembly.includes('(Sys.idle)')).toBe(isKept)
    expect(tryTranslate(files).right.warnings).toMatchObject(warnings)
    expect(lockstep(files, assembly).verdict).toBe('agrees')
  })

  test.each([
    ['push constant 1; call Math.abs 1', { hint: expect.stringContaining('Math.vm') }],
    ['push local 1; '.repeat(4000), { code: 'too-large' }],
  ])('refuses what the CPU cannot run (%#)', (program, error) => {
    expect(tryTranslate(vm(program)).left.errors).toMatchObject([error])
  })
})
