import fc from 'fast-check'
import { spanText } from '../../../src/core/errors/places'
import { osApi } from '../../../src/machines/hack/jack/api'
import { MAX_NESTING } from '../../../src/machines/hack/jack/compiler/parser'
import { builtInsOf, OS_CLASSES } from '../../../src/machines/hack/os/classes'
import { full, runs } from '../../support/full'
import { classes, compile, tryCompile } from '../../support/jack'
import { load, unwrap } from '../../support/load'
import { containing, observe } from '../observe'

const { run, refusal } = observe('hack')

const inMethod = (statements, members = '') =>
  `class A { static int s; field int f, g; method void m(int p) { var int x; var Array a; var A o;\n${statements}\nreturn; } ${members} }`

const commands = (text) => compile(text).trim().split('\n').join('; ')

/** The commands of some statements alone. */
const commandsOf = (statements) =>
  compile(inMethod(statements)).trim().split('\n').slice(3, -2).join('; ')

const errorsIn = (text, file = 'A.jack') => tryCompile({ [file]: text }).left?.errors ?? []

const warningsIn = (...texts) =>
  unwrap(tryCompile(classes(...texts))).warnings.map(({ level, message }) => `${level}: ${message}`)

test('a method of a field compiles in a function, with a warning', () => {
  const text = 'class A { field Array a; function void f() { do a.dispose(); return; } }'
  expect(commands(text)).toMatch('push this 0; call Array.dispose 1')
  expect(warningsIn(text)).toEqual(["slip: 'a' is a field, and a function has no object"])
})

test('a class that has no VM file, among some that have, gets a note', () => {
  const [main, other] = ['class Main { function void main() { return; } }', 'class B { }']
  const notesOf = (code) => load('hack', { ...classes(main, other), ...code }).program.notes
  expect(notesOf({ 'Main.vm': compile(main) })).toEqual([containing('svm compiled B.jack')])
  expect(notesOf({ 'Lib.vm': 'function Lib.f 0' })).toEqual([])
})

describe('the commands', () => {
  // prettier-ignore
  test.each([
    ['let x = p; let g = s;', 'push argument 1; pop local 0; push static 0; pop this 1'],
    ['let x = 1 + 2 * 3;', 'push constant 1; push constant 2; add; push constant 3; call Math.multiply 2; pop local 0'],
    ['let x = -~x / 007;', 'push local 0; not; neg; push constant 7; call Math.divide 2; pop local 0'],
    ['let x = x--x;', 'push local 0; push local 0; neg; sub; pop local 0'],
    ['let o = true | (null = this);', 'push constant 0; not; push constant 0; push pointer 0; eq; or; pop local 2'],
    ['let o = "a";', 'push constant 1; call String.new 1; push constant 97; call String.appendChar 2; pop local 2'],
    ['let a[1] = a[2];', 'push constant 1; push local 1; add; push constant 2; push local 1; add; pop pointer 1; push that 0; pop temp 0; pop pointer 1; push temp 0; pop that 0'],
    ['do m(1);', 'push pointer 0; push constant 1; call A.m 2; pop temp 0'],
    ['do o.m(1);', 'push local 2; push constant 1; call A.m 2; pop temp 0'],
    ['do Sys.halt();', 'call Sys.halt 0; pop temp 0'],
    ['while (x) { }', 'label WHILE_EXP0; push local 0; not; if-goto WHILE_END0; goto WHILE_EXP0; label WHILE_END0'],
    ['if (x) { }', 'push local 0; if-goto IF_TRUE0; goto IF_FALSE0; label IF_TRUE0; label IF_FALSE0'],
    ['if (x) { } else { }', 'push local 0; if-goto IF_TRUE0; goto IF_FALSE0; label IF_TRUE0; goto IF_END0; label IF_FALSE0; label IF_END0'],
  ])('of %s', (statements, expected) => expect(commandsOf(statements)).toBe(expected))

  test('of a constructor, a method and a function', () => {
    expect(
      commands(`class A { field int f, g; static int s; constructor A new() { return this; }
        method void m() { var int a, b; return; } function int f(int n) { return n; } }`),
    ).toBe(
      'function A.new 0; push constant 2; call Memory.alloc 1; pop pointer 0; push pointer 0; return; ' +
        'function A.m 2; push argument 0; pop pointer 0; push constant 0; return; function A.f 0; push argument 0; return',
    )
  })

  test('number if and while apart, as they begin, and anew in each subroutine', () => {
    const text = inMethod(
      'if (x) { while (x) { if (x) { } } } else { if (x) { } } while (x) { }',
      'function void f() { if (1) { } return; }',
    )
    expect(
      compile(text)
        .match(/(?<=label )(IF_TRUE|WHILE_EXP)\d/g)
        .join(' '),
    ).toBe('IF_TRUE0 WHILE_EXP0 IF_TRUE1 IF_TRUE2 WHILE_EXP1 IF_TRUE0')
  })

  test('give a name to an argument before a local, and to the later local before a field', () => {
    expect(
      commands('class A { field int b; method int m(int a) { var int a, b, b; return a + b; } }'),
    ).toBe(
      'function A.m 3; push argument 0; pop pointer 0; push argument 1; push local 2; add; return',
    )
  })

  test('give a name to a field before a static, but not in a function', () => {
    const text =
      'class A { static int a; field int a; method int m() { return a; } function int f() { return a; } }'
    expect(compile(text).match(/push (this|static) 0/g)).toEqual(['push this 0', 'push static 0'])
  })

  test('read the escapes of a string, and no comment in it', () => {
    const codes = commandsOf(String.raw`let o = "\"\\\n\101\q//\477é";`).match(
      /\d+(?=; call String.app)/g,
    )
    expect(codes.map(Number)).toEqual([34, 92, 10, 65, 113, 47, 47, 39, 55, 233])
  })

  test('compute an expression from left to right', () => {
    const word = (n) => (n << 16) >> 16
    // prettier-ignore
    const MEANINGS = {
      '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '&': (a, b) => a & b,
      '|': (a, b) => a | b, '<': (a, b) => -(a < b), '>': (a, b) => -(a > b), '=': (a, b) => -(a === b),
    }
    const { expression } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.nat(32767).map((n) => [String(n), n]),
        tie('expression').map(([text, n]) => [`(${text})`, n]),
        tie('term').map(([text, n]) => [`-${text}`, word(-n)]),
        tie('term').map(([text, n]) => [`~${text}`, ~n]),
      ),
      expression: fc
        .tuple(
          tie('term'),
          fc.array(fc.tuple(fc.constantFrom(...Object.keys(MEANINGS)), tie('term')), {
            maxLength: 3,
          }),
        )
        .map(([first, rest]) =>
          rest.reduce(([a, x], [op, [b, y]]) => [a + op + b, word(MEANINGS[op](x, y))], first),
        ),
    }))
    const law = ([text, value]) => {
      const main = `class Main { function void main() { do Output.printInt(${text}); return; } }`
      expect(run(classes(main)).output).toEqual([String(value)])
    }
    fc.assert(fc.property(expression, law), { seed: 1, numRuns: runs(200) })
  })
})

describe('an error', () => {
  test.each([
    ['if (x <= 1) { }', '<=', '~(a > b)'],
    ['if (x >= 1) { }', '>=', '~(a < b)'],
    ['if (x == 1) { }', '==', "'='"],
    ['if (x != 1) { }', '!=', '~(a = b)'],
    ['if (x && x) { }', '&&', "single '&'"],
    ['if (!x) { }', '!', "'~'"],
    ['if (x) { } else if (p) { }', 'if', 'else { if'],
    ['if (x) let x = 1;', 'let', 'braces'],
    ['x = 1;', 'x', "'let x = "],
    ['a[0] = 1;', 'a', "'let a[i] = "],
    ['x--;', 'x', 'let x = x - 1;'],
    ['let x += 1;', '+=', 'let x = x + 1;'],
    ['o.m(1);', 'o', "'do o.m(...)'"],
    ["let x = 'A';", "'A'", '65'],
    ['var int i = 0; let i = 1;', '=', "with 'let'"],
    ['let x = 1; var int i; let i = 1;', 'var', 'at the top'],
    ['int i; let i = 1;', 'int', "'var int i;'"],
    ['let x = -32768;', '32768', '~32767'],
    ['let x = 0xff;', '0xff', '255'],
    ['let x = x % 2;', '%', 'a - ((a / b) * b)'],
    ['let o = new A();', 'A', "no 'new'"],
    ['let this.f = 1;', 'this', "leave 'this.' out"],
    ['let x = o.f;', ';', 'private'],
    ['let x = a[0][1];', '[', 'one index'],
    ['for (x = 0; x < 1; x++) { let x = 1; }', 'for', "no 'for'"],
    ['whlie (x) { }', 'whlie', "did you mean 'while'?"],
    ['Let x = 1;', 'Let', "did you mean 'let'?"],
    ['let x = p ? 1 : 2;', '?', "an 'if'"],
    ['var int class;', 'class', 'is a keyword'],
    ['let x = ture;', 'ture', "did you mean 'true'?"],
    ['let o = “a”;', '“', 'type " instead'],
  ])('in %s points at %s, with a hint', (statements, at, hint) => {
    const [error, ...others] = errorsIn(inMethod(statements))
    expect([error.span.line, spanText(error.span), error.hint, others]).toEqual([
      2,
      at,
      containing(hint),
      [],
    ])
  })

  test.each([
    ['function void f() { let g = 1; return; }', "'g' is a field"],
    ['function int f() { return this; }', 'has no object'],
    ['function void f() { do m(1); return; }', 'call of a method'],
    ['method void m() { return; }', 'defined twice'],
    ['function void f() { }', 'reach its end'],
    ['function int f() { if (s) { return 1; } }', 'reach its end'],
    ['function void f() { return 1; }', 'returns no value'],
    ['function int f() { return; }', 'must return a value'],
    ['constructor B new() { return this; }', 'type of its class'],
    ['constructor A new() { return null; }', "return 'this'"],
    ['function void f() { do Output.printString("a); return; }', 'closed on its line'],
    ['function void f() { do Output.printString("😀"); return; }', 'at most 32767'],
    ['field int late;', 'expected a constructor'],
    ['} class B {', 'one class'],
    ['/* open', 'never closed'],
  ])('refuses %s', (member, message) => {
    expect(errorsIn(inMethod('', member))).toMatchObject([
      { message: containing(message), span: { line: 3 } },
    ])
  })

  test.each([
    'function int f() { if (s) { return 1; } else { return 2; } }',
    'function int f() { while (true) { if (s) { return 1; } } }',
    'function void toString() { var int valueOf, __proto__; let __proto__ = valueOf; return; }',
  ])('is not found in %s', (member) => expect(errorsIn(inMethod('', member))).toEqual([]))

  test.each([
    ['import java.util.*; class A { }', 'leave it out'],
    ['class A { void f() { return; } }', "start it with 'method'"],
    ['class A { function f() { return; } }', "'function TYPE name(...)'"],
    ['class A { function void f(x, y) { return; } }', 'each parameter has a type'],
  ])('in the declarations of %s has a hint', (text, hint) => {
    expect(errorsIn(text)).toMatchObject([{ hint: containing(hint) }])
  })

  test('names a class that is not like its file, and an empty file', () => {
    expect(errorsIn('class A { }', 'B.jack')).toMatchObject([{ hint: containing('A.jack') }])
    expect(errorsIn('// nothing')).toMatchObject([
      { span: { line: 1 }, message: containing("'class'") },
    ])
  })

  test('hides no other, of grammar or of meaning, in its file or the next', () => {
    const { errors } = tryCompile({
      'A.jack': inMethod(
        'let x = 1\nif (x == 1) {\nlet y = 1;\n} else {\ndo 3;\n}',
        'function void f( { return; }',
      ),
      'B.jack':
        'class B {\nfunction void f() { if (1) { return; }\nfunction void g() { return 1; } }',
    }).left
    expect(errors.map(({ span }) => `${span.file}:${span.line}`).join(' ')).toBe(
      'A.jack:2 A.jack:3 A.jack:4 A.jack:6 A.jack:8 B.jack:3',
    )
  })

  test('is all that comes of a class with a token lost or replaced', () => {
    const tokens = inMethod(
      'if (x < 1) { let a[x] = -o.m("s", 2); } else { while (p) { do m(1); } }',
    ).split(/\s+|(?=\W)|(?<=\W)/)
    const law = (at, other) => {
      const { left, right } = tryCompile({ 'A.jack': tokens.with(at, other).join(' ') })
      if (left) expect(left.errors.filter(({ span }) => span === undefined)).toEqual([])
      else expect(right.files[0].text).not.toContain('undefined')
    }
    const others = fc.constantFrom('', '{', '}', ...tokens)
    fc.assert(fc.property(fc.nat(tokens.length - 1), others, law), { seed: 1, numRuns: runs(1500) })
  })

  test('tells of a static that the VM has no room for', () => {
    const names = Array.from({ length: 241 }, (_, index) => `v${index}`)
    const text = `class A { static int ${names};\nfunction int f() { return v240; } }`
    expect(refusal(classes(text))).toMatchObject({ code: 'too-large', line: 2 })
  })
})

describe('nesting', () => {
  const NESTS = [
    (depth) => `let x = ${'('.repeat(depth - 1)}1${')'.repeat(depth - 1)};`,
    (depth) => `let x = ${'Math.abs('.repeat(depth - 1)}1${')'.repeat(depth - 1)};`,
    (depth) => `${'if (x) { } else { '.repeat(depth)}${'}'.repeat(depth)}`,
  ]

  test.each(NESTS)('goes to its limit, and past it is one error', (nest) => {
    expect(errorsIn(inMethod(nest(MAX_NESTING)))).toEqual([])
    for (const depth of [MAX_NESTING + 1, 3000])
      expect(errorsIn(inMethod(nest(depth)))).toMatchObject([
        { code: 'too-large', span: { line: 2 } },
      ])
  })

  full.test('is not needed for a long sum, or a long block', () => {
    expect(commandsOf(`let x = ${'1+'.repeat(100_000)}1;`)).toMatch(/add; pop local 0$/)
    expect(commandsOf('let x = 1;\n'.repeat(100_000)).split('; ')).toHaveLength(200_000)
  })

  full.test('is no way to overflow a pattern, and too many words are refused', () => {
    expect(errorsIn(inMethod(`let o = "${'\\\\'.repeat(7_000_000)}";`))).toMatchObject([
      { code: 'too-large' },
    ])
  })
})

describe('a warning', () => {
  const B = 'class B { function void f() { return; } method void m() { return; } }'

  test.each([
    ['do B.g();', "slip: the class 'B' has no subroutine 'g'"],
    ['do Output.printint(1);', "slip: the class 'Output' has no subroutine 'printint'"],
    ['do C.f();', "slip: no class or variable is named 'C'"],
    ['do x.f();', "slip: no class is named 'int', which is this object's type"],
    ['do B.f(1);', 'slip: B.f takes 0 arguments, not 1'],
    ['do Screen.drawPixel(1);', 'slip: Screen.drawPixel takes 2 arguments, not 1'],
    ['do B.m();', 'slip: B.m is a method, and is called with no object'],
    ['do a.new(1);', 'slip: Array.new is a function, and is called as a method'],
    ['return;', "slip: this statement never runs: a 'return' comes before it"],
    [
      'let x = true;',
      "slip: the course's compiler refuses 'true' for a variable of the type 'int'",
    ],
    ['let x = 1 + 2 * 3;', "doubt: '+' is applied before '*', since Jack goes from left to right"],
    [
      'let x = x < 1 & x < 2;',
      "doubt: '&' is applied before '<', since Jack goes from left to right",
    ],
    ['var int p;', "doubt: the variable 'p' is declared twice"],
  ])('is given for %s', (statements, warning) => {
    expect(warningsIn(inMethod(statements), B)).toEqual([warning])
  })

  test('is not given where the grouping is the usual one, or the class is VM code', () => {
    const files = {
      ...classes(inMethod('let x = x - 2 + 1 < 3; do Math.cube(x);')),
      'Math.vm': 'function Math.cube 0\nreturn',
    }
    expect(load('hack', files).program.warnings).toEqual([])
  })
})

test('the declarations of the OS are those of the built-ins', () => {
  const counts = osApi().map(
    ({ kind, parameters }) => parameters.length + Number(kind === 'method'),
  )
  expect(counts.toObject()).toEqual(
    Object.fromEntries(OS_CLASSES.flatMap(builtInsOf).map(([name, { length }]) => [name, length])),
  )
})
