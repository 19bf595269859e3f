import { record } from '../../src/tools/debugger/recording'
import { classes, compileAll } from '../support/jack'
import { debugging, reopened } from './support'

const MAIN = `class Main {
  static int total;
  function void main() {
    var Box box; var Array a; var int i; var boolean done;
    let box = Box.new("lid", 4);
    let a = Array.new(3);
    while (i < 3) {
      let a[i] = box.grow(i + 1);
      let total = total + a[i];
      let i = i + 1;
    }
    let done = true;
    return;
  }
}`

const BOX = `class Box {
  field String name; field int size; field Box inner;
  constructor Box new(String label, int n) {
    let name = label;
    let size = n;
    let inner = null;
    return this;
  }
  method int grow(int i) {
    if (i > 1) {
      let size = size * i;
    }
    return size;
  }
}`

const squeezed = (lines) => lines.map((line) => line.replace(/\s+/g, ' ').trim())

const opened = (files = classes(BOX, MAIN)) => {
  const session = debugging('hack', files)
  const type = (...commands) => squeezed(session.type(...commands))
  const place = () => /at (\S+)$/.exec(type('backtrace')[0])[1]
  return {
    session,
    type,
    places: (...commands) => commands.map((one) => (type(one), place())).join(' '),
  }
}

const inGrow = () => {
  const user = opened()
  user.type('tbreak Box.jack:11', 'continue')
  return user
}

const withMain = (statements, ...others) =>
  opened(
    classes(
      `class Main { function void main() { var Box box; var Array a, stack; var String s; var int n;\n${statements}\nreturn; } }`,
      BOX,
      ...others,
    ),
  )

describe('a move', () => {
  test('goes by statement, into calls, over them and out of them', () => {
    expect(
      opened().places(
        'next',
        'step',
        'next 2',
        'finish',
        'next',
        'next',
        'next',
        'next',
        'next',
        'until',
      ),
    ).toBe(
      'Main.jack:5 Box.jack:4 Box.jack:6 Main.jack:6 Main.jack:7 Main.jack:8 Main.jack:9 Main.jack:10 Main.jack:7 Main.jack:8',
    )
  })

  test('goes back in the same way', () => {
    expect(
      inGrow().places(
        'reverse-step',
        'reverse-finish',
        'reverse-next',
        'reverse-next 2',
        'reverse-step',
      ),
    ).toBe('Box.jack:10 Main.jack:8 Main.jack:7 Main.jack:9 Box.jack:13')
  })

  test('tells what the statement did, and undid', () => {
    const { type } = inGrow()
    expect(type('next').slice(1)).toEqual([
      'ran Box.jack:11 | let size = size * i; size: 4 -> 8',
      'next Box.jack:13 | return size;',
    ])
    expect(type('reverse-step')[1]).toBe('undid Box.jack:11 | let size = size * i; size: 8 -> 4')
    expect(type('reverse-step', 'step')[1]).toBe('ran Box.jack:10 | if (i > 1) true')
    expect(type('finish')[1]).toBe('ran Main.jack:8 | let a[i] = box.grow(i + 1); a[1]: 0 -> 8')
    expect(type('until 13')[1]).toBe('ran Main.jack:12 | let done = true; done: false -> true')
  })

  test('goes by command with stepi, and shows the VM code', () => {
    const { type, session } = inGrow()
    const { step } = session
    expect(type('stepi')[2]).toBe('next Box.jack:11 | push argument 1')
    expect(type('disassemble').map((line) => line.replace(/\d+ (?=[a-z])/, ''))).toEqual([
      'Box.jack:11 | let size = size * i;',
      'push this 1',
      '=> push argument 1',
      'call Math.multiply 2',
      'pop this 1',
    ])
    expect([session.step, type('reverse-stepi')[1], session.step]).toEqual([
      step + 1,
      expect.stringContaining('push this 1'),
      step,
    ])
  })

  test('passes over code that has no source', () => {
    expect(opened({ ...classes(MAIN), ...compileAll(BOX) }).places('step', 'step')).toBe(
      'Main.jack:5 Main.jack:6',
    )
  })

  test('stops at the first statement of a subroutine, and once a round at a while', () => {
    expect(
      opened().places('tbreak Box.grow', 'continue', 'break Main.jack:7', 'continue', 'continue'),
    ).toMatch(/ Box.jack:10 \S+ Main.jack:7 Main.jack:7$/)
    expect(opened().type('break Main.jack:7', 'continue 3', 'print i')).toEqual(['i = 2'])
  })

  test.each(['f', 'dis', 'ste', 'nex', 'reverse-s'])('keeps the short form %s', (word) => {
    expect(inGrow().type(word).join()).not.toContain('error')
  })
})

describe('a variable', () => {
  test.each([
    ['i', 'i = 2'],
    ['size', 'size = 4'],
    ['name', 'name = "lid"'],
    ['this', 'this = Box at 2057 {name = "lid", size = 4, inner = null}'],
    ['Main.total', 'Main.total = 4'],
    ['total', 'total = 4'],
    ['done', 'done = false (in Main.main)'],
    ['box.size', 'box.size = 4'],
    ['a', 'a = Array at 2062 {4, 0, 0} (in Main.main)'],
    ['a[i - 2]', 'a[i - 2] = 4'],
    ['a[a[1]]', 'a[a[1]] = 4'],
    ['/x size', 'size = 0x4'],
    ['inner.size', "inner.size holds nothing: 'inner' is null"],
    ['label', "label holds nothing: no call in progress has 'label'"],
    ['box.sise', "error: no class has a field 'sise'; did you mean 'size'?"],
    ['bax.size', "error: no variable is named 'bax'; did you mean 'box'?"],
    ['totl', "error: 'totl' is not a location; did you mean 'total'?"],
    ['argument[1]', 'argument[1] = 2'],
  ])('%s prints as %s', (name, line) => expect(inGrow().type(`print ${name}`)).toEqual([line]))

  test('of an outer frame is printed, set and explained there, until the next move', () => {
    const { type } = inGrow()
    expect(type('backtrace').slice(0, 2)).toEqual([
      '#0 Box.grow(this = Box at 2057, i = 2) at Box.jack:11',
      '#1 Main.main() at Main.jack:8',
    ])
    expect(type('up', 'print i')).toEqual(['i = 1'])
    expect(type('info locals')).toEqual(
      expect.arrayContaining(['locals', 'i = 1', 'statics', 'total = 4']),
    )
    expect(type('why i')[1]).toBe('Main.jack:10: let i = i + 1;')
    expect(type('set i=7')[0]).toMatch(/^i: 1 -> 7; a new future/)
    expect(type('set done=true', 'print done')).toEqual(['done = true'])
    expect(type('stepi', 'print i')).toEqual(['i = 2'])
    expect(type('frame 3')).toEqual(['error: there is no frame 3: they are 0 to 2'])
  })

  test.each([
    ['break Box.jack:13 if size > 4', 'i = 2'],
    ['break Main.jack:10 if a[i] == 24', 'i = 2'],
    ['break Main.jack:13 if done == true', 'i = 3'],
    ['break Main.jack:7 if box.name == "lid"', 'i = 0'],
  ])('decides in %s', (command, line) => {
    expect(opened().type(command, 'continue', 'print i')).toEqual([line])
  })

  test.each([
    ['size', ['size: 4 -> 8', 'size: 8 -> 24']],
    ['total', ['total: 4 -> 12', 'total: 12 -> 36']],
    ['a[0..2]', ['a[1]: 0 -> 8', 'a[2]: 0 -> 24']],
    // Its cell is used again by later calls.
    ['i', []],
  ])('%s is watched wherever the run goes', (name, changes) => {
    const { type } = inGrow()
    type(`watch ${name}`)
    for (const change of changes) expect(type('continue')[1]).toContain(change)
    expect(type('continue')[0]).toMatch(/^halted/)
  })

  test('is watched before it is there', () => {
    expect(opened().type('watch done', 'continue')[1]).toContain('done: false -> true')
  })

  test('has a history that starts with its call', () => {
    expect(inGrow().type('history i')).toEqual([expect.stringContaining('Main.jack:8')])
  })

  test('hides a location of the machine only in its own letter case', () => {
    const { type } = withMain('let stack = Array.new(1); let stack[0] = 5; let n = 7 / 0;')
    expect(type('continue').at(-1)).toContain('why STACK[0]')
    expect([...type('print stack[0]'), ...type('print STACK[1]')]).toEqual([
      'stack[0] = 5',
      'stack[1] = 7',
    ])
  })
})

test('a recording keeps its place, its breakpoints and its watched variables', () => {
  const { type, session } = inGrow()
  type('watch size', 'up', 'watch i', 'break Main.jack:12 if i > 2')
  const again = reopened(record(session.debug))
  expect([again.step, again.type('info')]).toEqual([session.step, session.type('info')])
  for (const _ of Array(6).keys())
    expect([_, again.type('continue')]).toEqual([_, session.type('continue')])
})

describe('a fault', () => {
  test.each([
    ['do box.grow(2);', "Box.jack:11:18: error: 'box' is null", 'this'],
    ['let a[n + 1] = 0;', "Main.jack:2:5: error: 'a' is null", 'a'],
    ['let n = s.length();', "Main.jack:2:9: error: 's' is null", 's'],
    ['do Output.printString(s);', "Main.jack:2:4: error: 's' is null", 's'],
    ['let a = Array.new(n);', 'Main.jack:2:9: error: OS error 2', 'n'],
  ])('of %s names its variable', (statement, headline, culprit) => {
    const lines = withMain(statement).type('continue')
    expect(lines).toContainEqual(expect.stringContaining(headline))
    expect(lines.at(-1)).toContain(`why ${culprit} --chain`)
  })

  test.each([300, 30000])('at %d of an array that was set to 0 is a bad address', (index) => {
    const said = withMain(`let a = 0; let a[${index}] = 1;`).type('continue').join()
    expect(said).toMatch(`'a[${index}]' would be at the address ${index}`)
    expect(said).not.toMatch('null')
  })

  test("of a null array in one's own Math.init names it, although element 0 is SP", () => {
    const math = 'class Math { static Array two; function void init() { let two[0] = 1; return; } }'
    expect(withMain('', math).type('continue').join()).toContain("error: 'two' is null")
  })

  test('of an object with no field says so', () => {
    const { type } = withMain(
      'do Empty.new();',
      'class Empty { constructor Empty new() { return this; } }',
    )
    expect(type('continue').join()).toContain('Empty has no field')
  })
})

describe('a chain', () => {
  const rows = (lines) =>
    lines.map((line) => line.replace(/ step \d+/, '').replace(/ \| .*(;|\))/, ''))

  test('has a row for each assignment, argument and result, and for nothing else', () => {
    expect(rows(inGrow().type('finish', 'chain a[1]')).slice(0, -1)).toEqual([
      'a[1] = 8 Main.jack:8',
      '├ Box.grow() = 8 Box.jack:13',
      '│ └ size = 8 Box.jack:11',
      '│ ├ size = 4 Box.jack:5',
      '│ │ └ n = 4 Main.jack:5 a constant',
      '│ └ i = 2 Main.jack:8',
      '│ └ i = 1 Main.jack:10',
      '│ └ i = 0 Main.jack:3 a constant',
      '├ i = 1 see above',
      '└ a = 2062 Main.jack:6',
      '└ Array.new() = 2062 Main.jack:6',
      '└ size = 3 Main.jack:6 a constant',
    ])
  })

  test('tells a decision as true or false, and only one that could have written the field', () => {
    const lines = opened().type('tbreak Main.jack:9', 'continue', 'chain box.size --decisions')
    expect(lines).toContainEqual(
      expect.stringMatching(/a decision .* if \(i > 1\) false, so Box.jack:11 did not run/),
    )
    expect(
      opened().type('tbreak Main.jack:9', 'continue', 'chain box.inner --decisions').join(),
    ).not.toContain('decision')
  })

  test('counts its depth in rows, and a slice has each statement once', () => {
    const { type } = inGrow()
    expect(rows(type('finish', 'chain box.size --depth 2')).slice(0, 3)).toEqual([
      'box.size = 8 Box.jack:11',
      '├ size = 4 Box.jack:5 ...',
      '└ i = 2 Main.jack:8 ...',
    ])
    expect(type('slice i').slice(1, 3)).toEqual([
      'Main.jack:3 | function void main() 1 write',
      'Main.jack:10 | let i = i + 1; 1 write',
    ])
  })
})

describe('a compiled folder', () => {
  const renamed = Object.entries(compileAll(BOX, MAIN)).map(([name, text]) => [
    name,
    `// mine\n${text.replace(/(IF|WHILE)_/g, 'L$1')}`,
  ])
  const both = { ...classes(BOX, MAIN), ...Object.fromEntries(renamed) }

  test('steps by command as it did, with Jack beside it', () => {
    const { type, session } = opened(both)
    expect(type('step 2').at(-1)).toBe(
      'next Main.vm:3 | push constant 3 // Main.jack:5: let box = Box.new("lid", 4);',
    )
    expect(session.step).toBe(2)
    expect(type('break Box.jack:11', 'continue', 'print size')).toEqual(['size = 4'])
    expect(type('backtrace')[0]).toMatch(
      /^#0 Box.grow\(this = Box at 2057, i = 2\) at Box.jack:11 \(Box.vm:\d+\)$/,
    )
    expect(type('chain size')[1]).toMatch(/^└ n = 4 step \d+ Main.jack:5/)
    expect(type('break Main:3')[0]).toContain('Main.vm:3')
  })

  test('shows only VM code for a class whose source has changed', () => {
    const { type, session } = opened({ ...both, 'Box.jack': BOX.replace('> 1', '> 2') })
    expect(type('break Box.grow', 'continue', 'backtrace').slice(0, 2)).toEqual([
      expect.stringMatching(/^#0 Box.grow at Box.vm:\d+$/),
      expect.stringContaining('Main.jack:8'),
    ])
    expect(session.debug.timeline.setup.program.notes).toEqual([
      expect.stringContaining('name Box.jack'),
    ])
  })
})
