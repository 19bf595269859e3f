import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse, run, suspects as suspectsOf } from '../../src'
import { BIN, folderWith, node, ROOT } from '../support/cli'
import { full } from '../support/full'
import { compile } from '../support/jack'
import { read, workshop } from './support'

const MAIN = `// expect Main.total = 6
// expect label = "sum"
// expect output "6"
class Main {
  static int total;
  function void main() {
    var String label;
    let label = "sum";
    let total = Sum.upTo(3);
    do Output.printInt(total);
    return;
  }
}
`

const SUM = `class Sum {
  function int upTo(int n) {
    var int sum;
    while (n > 0) {
      let sum = sum + n;
      let n = n - 1;
    }
    return sum;
  }
}
`

const WRONG = SUM.replace('sum + n', 'sum - n')

const main = (statements) =>
  `class Main { function void main() { var Array a;\n${statements}\nreturn; } }`

const folder = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]))

const SOURCE = { 'Main.jack': MAIN, 'Sum.jack': SUM }
const CODE = { 'Main.vm': compile(MAIN), 'Sum.vm': compile(SUM) }

const shop = workshop({
  ...folder('source', SOURCE),
  ...folder('both', { ...SOURCE, ...CODE }),
  ...folder('code', CODE),
  ...folder('stale', { ...SOURCE, 'Sum.vm': compile(WRONG) }),
  ...folder('library', { 'Main.jack': MAIN, 'Sum.vm': CODE['Sum.vm'] }),
  ...folder('broken', { ...CODE, 'Sum.jack': 'class Sum {' }),
  ...folder('half', { 'Main.jack': MAIN, 'Sum.jack': 'class Sum {' }),
  ...folder('class/ada', SOURCE),
  ...folder('class/ben', { ...SOURCE, 'Sum.jack': WRONG }),
  'sum.rubric': 'case 1 six\nexpect output "6"\n',
  'doubt/Main.jack': main('do Output.printInt(1 + 2 * 3);'),
  'slip/Main.jack': main('if (false) { do Output.printint(1); }\ndo Output.printInt(1 + 2 * 3);'),
  'overrun/Main.jack': `// options --check-memory --max-steps 99\n// expect fault address-range\n${main('let a = Array.new(1); let a[1] = 0;')}`,
  'own/Main.jack': main('do Output.printInt(1);'),
  'own/Output.jack':
    'class Output { function void init() { return; } function void printInt(int n) { return; } }',
  'init/Sys.jack':
    'class Sys { function void init() { var int temp; do Memory.poke(8000, 1); return; } }',
  'init/Short.tst': 'load; set temp[1] 5; repeat 3 { vmstep; }',
  'init/Long.tst': 'load; repeat 2000 { vmstep; }',
})

const json = (call) => JSON.parse(shop.run(`${call} --format json`).stdout)

describe('which files run', () => {
  test.each([
    'source',
    'source/Sum.jack',
    'both',
    'library',
    'library/Main.jack',
    'stale/Main.jack',
  ])('%s prints its result, and nothing else', (path) =>
    expect(shop.run(path)).toEqual({ status: 0, stdout: '6\n', stderr: '' }),
  )

  test('a run writes nothing, and takes the steps of the compiled files', () => {
    const { variables, ...result } = json('source')
    expect([result, variables]).toEqual([json('code'), { label: '2050', total: '6' }])
    expect(readdirSync(join(shop.cwd, 'source'))).toEqual(['Main.jack', 'Sum.jack'])
  })

  test.each([
    ['stale', '-6\n', 'Sum.jack compiles to other commands; to run the source, name stale'],
    ['broken', '6\n', 'Sum.jack does not compile'],
  ])('in %s the VM file runs, with a note', (path, stdout, note) => {
    expect(shop.run(path)).toEqual({ status: 0, stdout, stderr: expect.stringContaining(note) })
  })

  test("a compiled folder keeps its JSON, with Jack's places added", () => {
    const [both, code] = ['both', 'code'].map((path) => json(`why ${path} RAM[16] --chain`))
    const places = ({ chain }) => chain.map(({ step, line, source }) => [step, line, source])
    expect(places(both)).toEqual(places(code))
    expect(both).toMatchObject({
      source: 'pop static 0',
      compiledFrom: { line: 9, source: 'let total = Sum.upTo(3);' },
    })
    expect(json('why both/Main.jack total')).toMatchObject({ line: 9, from: '0', to: '6' })
  })
})

describe('svm compile', () => {
  test('writes beside the source: one class, or all of a folder', () => {
    const own = workshop(folder('p', SOURCE))
    expect(own.run('compile p/Sum.jack')).toEqual({ status: 0, stdout: '', stderr: '' })
    expect(existsSync(join(own.cwd, 'p/Main.vm'))).toBe(false)
    own.run('compile p')
    expect([read(own, 'p/Main.vm'), read(own, 'p/Sum.vm')]).toEqual(Object.values(CODE))
  })

  test('writes where -o says', () => {
    expect(shop.run('compile source -o -').stdout).toBe(CODE['Main.vm'] + CODE['Sum.vm'])
    shop.run('compile source -o out')
    shop.run('compile half/Main.jack --to vm -o one.vm')
    expect([read(shop, 'out/Sum.vm'), read(shop, 'one.vm')]).toEqual([
      CODE['Sum.vm'],
      CODE['Main.vm'],
    ])
  })

  test.each([
    ['compile half', "expected '}'"],
    ['compile code', 'expected a .jack file'],
    ['compile none.jack', 'no such file'],
    ['compile source --to c', '--to: expected vm'],
    ['compile source -o all.vm', 'must name a folder'],
    ['compile source/Main.jack -o source/Sum.jack', 'will not write'],
    ['ok.svm --check-memory', '--check-memory does not apply'],
  ])('svm %s is refused, and writes nothing', (call, message) => {
    expect(shop.run(call)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
    expect([existsSync(join(shop.cwd, 'half/Main.vm')), read(shop, 'source/Sum.jack')]).toEqual([
      false,
      SUM,
    ])
  })
})

test.each([
  ['doubt', 0, /^$/],
  ['check doubt', 0, /Main.jack:2:\d+: warning: '\+' is applied before/],
  ['slip', 0, /^[^\n]*warning: .*'printint'\n.*\n.*\n.*did you mean 'printInt'\?\n$/],
  ['compile slip -o -', 0, /warning: .*'printint'/],
  ['check slip', 2, /warning: '\+' is applied before[^]*error: .*'printint'/],
])('svm %s exits with %d, and says %s', (call, status, stderr) => {
  expect(shop.run(call)).toMatchObject({ status, stderr: expect.stringMatching(stderr) })
})

test('svm test reads the expectations of the source, also beside compiled files', () => {
  expect(shop.run('test source both overrun').stdout).toContain('3 passed')
  expect(shop.run('test class/ben').stdout).toMatch(
    /expected Main.total = 6, found -6\n.*\n.*Main.jack:9: let total/,
  )
})

full.test('svm suspects finds a wrong operator', () => {
  expect(json('suspects class/ben').suspects).toContainEqual(
    expect.objectContaining({
      line: 5,
      fix: { from: 5, to: 5, lines: ['      let sum = sum + n;'] },
    }),
  )
})

test('svm suspects ranks the lines behind the first wrong text above those after it', () => {
  const text = `// expect output "5"\n${main('let a = 400;\ndo Output.printInt(a);\ndo Sys.wait(9);')}`
  const { suspects } = suspectsOf(parse({ 'Main.jack': text }).right, 1).right
  expect(suspects.slice(0, 2).map(({ line }) => line)).toEqual([4, 3])
})

test('a fault of --check-memory asks why the index is what it is', () => {
  const own = workshop({ 'Main.jack': main('let a = Array.new(1); let a[a] = 0;') })
  expect(own.run('Main.jack --check-memory').stderr).toContain('svm why Main.jack a --chain')
})

test('a drawing that waits for a key says that first, and a fault has no note on the screen', () => {
  const own = workshop({
    'waits/Main.jack': main('do Screen.clearScreen(); while (Keyboard.keyPressed() = 0) { }'),
    'fails/Main.jack': main('do Screen.drawPixel(-1, 0);'),
  })
  expect(own.run('waits').stderr).toMatch(/^[^\n]*waits for a key[^]*--screen/)
  expect(own.run('fails').stderr).not.toContain('--screen')
})

test('svm grade marks folders of Jack', () => {
  expect(json('grade sum.rubric class').submissions.map(({ score }) => score)).toEqual([1, 0])
})

test('svm trace shows each command at its Jack line', () => {
  expect(shop.run('trace source --from 3 --to 3').stdout).toMatch(/Main.jack:8 \| push constant 3 /)
  expect(JSON.parse(shop.run('trace source --from 3 --to 3 --format jsonl').stdout)).toMatchObject({
    source: 'let label = "sum";',
    instruction: 'push constant 3',
  })
})

test('a program with its own Output points to --screen, and prints no RAM', () => {
  expect(shop.run('own')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('--screen'),
  })
})

test('a script fails at the step in which Sys.init returns, where a run halts', () => {
  expect([shop.run('test init/Short.tst').status, shop.run('init').status]).toEqual([0, 0])
  expect(shop.run('test init/Long.tst')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Sys.jack:1: Sys.init returns/),
  })
})

test("only a Jack program makes the command evaluate the compiler's modules", () => {
  const at = readFileSync(join(ROOT, 'dist/command.js'), 'latin1').indexOf("Jack has no '<='")
  const evaluates = (path) => {
    const folder = folderWith()
    node([BIN, path], { cwd: shop.cwd, env: { NODE_V8_COVERAGE: folder } })
    const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'))
    const { functions } = result.find(({ url }) => url.endsWith('command.js'))
    // Of the functions around that hint, the first two are the bundle, and the third is its module.
    return functions
      .map(({ ranges: [whole] }) => whole)
      .filter(({ startOffset, endOffset }) => startOffset <= at && at < endOffset)[2].count
  }
  expect(['code', 'source'].map(evaluates)).toEqual([0, 1])
})

test('the library takes Jack, and --check-memory', () => {
  expect(run(parse(SOURCE).right).output).toEqual(['6'])
  const overrun = { 'Main.jack': main('let a = Array.new(1); let a[1] = 0;') }
  expect(run(parse(overrun, { checkMemory: true }).right).error.code).toBe('address-range')
})
