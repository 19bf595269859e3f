import { readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, svm } from '../support/cli'

const DOWN = '#top\njeq out reg1\nsub reg1 1\njmp top\n#out\nmov [0] 1\n'

const ABS = `class Main {
  function void main() {
    if (Memory.peek(8000) < 0) {
      do Memory.poke(8000, 0);
    }
    return;
  }
}
// expect RAM[8000] = 0`

const cwd = folderWith({
  'down.svm': `${DOWN}// given reg1 = 0\n// expect [0] = 1\n`,
  'both.svm': `${DOWN}// expect [0] = 1\n// case none\n// given reg1 = 0\n// case two\n// given reg1 = 2\n`,
  'fault.svm': 'div reg1 0\nmov reg1 1\n// expect fault division-by-zero\n',
  'contract.svm': `${DOWN}//@ requires 0 <= reg1 <= 9\n//@ ensures reg1 = 0\n`,
  'echo.stk': 'ILAB "top"\nIREAD\nIJMPIF "top"\nIPUSH 7\nIHALT\n',
  'abs/Main.jack': ABS,
})

describe('svm run --profile', () => {
  test('follows the state with the busiest lines', () => {
    const { stdout } = svm(['run', 'down.svm', '--set', 'reg1=1000', '--profile'], { cwd })
    expect(stdout).toMatch(/PROGRAM COUNTER:[^]*\n1,001 +25\.0% +down\.svm:2 +jeq out reg1\n/)
  })

  test('counts a run that reads stdin, and adds to its JSON', () => {
    const { stdout } = svm(['run', 'echo.stk', '--profile', '--format', 'json'], {
      cwd,
      input: '4\n5\n0\n',
    })
    expect(JSON.parse(stdout).profile.lines[0]).toEqual({
      file: 'echo.stk',
      line: 2,
      source: 'IREAD',
      steps: 3,
      times: 3,
    })
  })
})

describe('svm test --coverage', () => {
  const covered = (...args) => svm(['test', ...args, '--coverage'], { cwd }).stdout

  test('names the lines that never ran, and the jumps that went one way', () => {
    expect(covered('down.svm'))
      .toContain(`down.svm: 4 of 6 lines ran, and its jumps went 1 of their 2 ways
  down.svm:2: always jumped: jeq out reg1
  down.svm:3-4: never ran: sub reg1 1 ...
`)
  })

  test('adds up the cases, and is a comment in TAP', () => {
    expect(covered('both.svm', '--format', 'tap')).toContain(
      '# both.svm: 6 of 6 lines ran, and its jumps went 2 of their 2 ways\n# 1 test',
    )
  })

  test('counts the trials of a contract', () => {
    expect(covered('contract.svm')).toContain(
      '6 of 6 lines ran, and its jumps went 2 of their 2 ways',
    )
  })

  test('a line that faults has run', () => {
    expect(covered('fault.svm')).toContain('1 of 2 lines ran\n  fault.svm:2: never ran')
  })

  test('speaks of a condition in Jack', () => {
    expect(covered('abs')).toMatch(/Main\.jack:3: always false: if.*\n.*Main\.jack:4: never ran/)
  })

  test('counts what a script runs, and takes no data for code', () => {
    const { stdout } = svm(['test', 'programs/hack/maximum', 'programs/fml/sort.asm', '--coverage'])
    expect(stdout).toMatch(/sort\.asm: (\d+) of \1 lines ran[^]*Maximum\.vm: (\d+) of \2 lines ran/)
  })

  test('--coverage-file writes LCOV, but not over a program', () => {
    expect(svm(['test', 'down.svm', '--coverage-file', 'lcov.info'], { cwd }).stdout).not.toContain(
      'never',
    )
    expect(readFileSync(join(cwd, 'lcov.info'), 'utf8').split('\n')).toEqual([
      'TN:',
      `SF:${join(realpathSync(cwd), 'down.svm')}`,
      ...'BRDA:2,0,0,1 BRDA:2,0,1,0 BRF:2 BRH:1 DA:1,1 DA:2,1 DA:3,0 DA:4,0 DA:5,1 DA:6,1'.split(
        ' ',
      ),
      ...['LH:4', 'LF:6', 'end_of_record', ''],
    ])
    const refused = svm(['test', 'down.svm', '--coverage-file', 'both.svm'], { cwd })
    expect(refused).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('will not overwrite'),
    })
  })
})
