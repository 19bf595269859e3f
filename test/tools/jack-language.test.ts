import { machineNamed } from '../support/load'
import { completionsAt } from '../../src/tools/language/completion'
import { hoverAt } from '../../src/tools/language/hover'
import { referencesAt, renameAt } from '../../src/tools/language/names'
import { outlineOf } from '../../src/tools/language/outline'
import { highlighter } from '../../src/web/model/highlight'
import { at } from './writing'

const others = {
  'Ball.jack':
    'class Ball {\n/** Moves it\n * one step. */\nmethod void move(int dx, int dy) { return; }\nconstructor Ball new() { return this; } }',
  'Ball.vm': 'function Ball.move 0',
}

const inMain = (code) =>
  at(
    'Main.jack',
    `class Main {\nstatic int total;\nfunction void other(int far) { var int n; return; }\nfunction void main(char key) {\nvar Ball ball; var String s; var int n;\n${code}\n} }`,
    { others },
  )

const offered = (code) => completionsAt(...inMain(code))?.items.map(({ text }) => text)

test.each([
  ['do ball.‸', ['move', 'new']],
  ['let ‸', ['total', 'key', 'ball', 's', 'n']],
  ['do Math.m‸(1', ['init', 'abs', 'min', 'max', 'multiply', 'divide', 'sqrt']],
])('after %s come exactly %j', (code, words) =>
  expect(offered(code).toSorted()).toEqual(words.toSorted()),
)

test.each([
  ['wh‸', ['while', 'let', 'var'], ['total']],
  ['let n = 1 + ‸', ['n', 'total', 'Ball', 'Math', 'true'], ['far', 'while']],
  ['do s.‸', ['charAt'], ['move']],
  ['var ‸', ['int', 'Ball', 'Array'], ['n']],
  ['let x = = ; if ( \n do ‸', ['ball', 'Output'], ['true']],
])('after %s come %j, and not %j', (code, some, none) => {
  expect(
    offered(code)
      .filter((word) => [...some, ...none].includes(word))
      .toSorted(),
  ).toEqual(some.toSorted())
})

test.each(['// ‸', 'let s = "‸";'])('nothing is offered in %s', (code) =>
  expect(offered(code)).toBeUndefined(),
)

test.each([
  ['do ball.mo‸ve(1, 2);', 'method void move(int dx, int dy)', 'Moves it one step.'],
  ['let to‸tal = 1;', 'static int total', 'Defined on line 2.'],
  ['let n = k‸ey;', 'char key', 'Defined on line 4.'],
  ['do Ba‸ll.new();', 'class Ball', 'Defined on line 1 of Ball.jack.'],
  [
    'do Screen.draw‸Circle(1, 1, 1);',
    'function void Screen.drawCircle(int x, int y, int radius)',
    'Fills a disc.',
  ],
  ['l‸et n = 1;', 'let NAME = VALUE;', expect.stringContaining('variable')],
  ['let n = tr‸ue;', 'true', 'The word -1.'],
])('a hover on %s', (code, form, meaning) =>
  expect(hoverAt(...inMain(code))).toMatchObject({ form, meaning }),
)

test.each([
  ['let ‸n = 1;', 'Main.jack:5'],
  ['do ball.‸move(1, 2);', 'Ball.jack:4'],
  ['do Main.‸other(1);', 'Main.jack:3'],
])('%s is defined at %s alone', (code, place) => {
  const definitions = referencesAt(...inMain(code)).filter(({ defines }) => defines)
  expect(definitions.map(({ token: { span } }) => `${span.file}:${span.line}`)).toEqual([place])
})

test('a rename changes each use, and may not hide another variable or be hidden', () => {
  const renamed = (code, name) => renameAt(...inMain(code), name)
  expect(renamed('let ‸n = n + total;', 'far').right.map(({ span }) => span.line)).toEqual([
    5, 6, 6,
  ])
  expect(renamed('let ‸n = n + total;', 'total').left).toContain('taken')
  expect(renamed('let n = n + ‸total;', 'n').left).toContain('taken')
  expect(renamed('let ‸n = 1;', 'while').left).toContain('cannot be a name in Jack')
})

test('the outline has each subroutine with its variables', () => {
  const outline = outlineOf(inMain('‸')[0], 'Main.jack')
  expect(
    outline.map(({ name, children }) =>
      [name.text, ...children.map((one) => one.name.text)].join(' '),
    ),
  ).toEqual(['Main', 'total', 'other far n', 'main key ball s n'])
})

test("the lexicon is enough for the page's highlighting", () => {
  const line = 'let s = "a\\" // b" + 12;'
  const roles = highlighter(machineNamed('hack').compiler.lexicon)(line, line)
  expect(roles.map(({ from, to, role }) => `${role} ${line.slice(from, to)}`)).toEqual([
    'keyword let',
    'string "a\\" // b"',
    'number 12',
  ])
})
