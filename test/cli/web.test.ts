import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { folderWith, ROOT, svm } from '../support/cli'

const PROGRAM = 'mov reg1 1\nadd reg1 2\n'

const read = (folder, name) => readFileSync(join(folder, name), 'utf8')

const recordingIn = (page) => JSON.parse(/id="recording">(.*?)<\/script>/s.exec(page)[1])

test('the page is under 1.5 MB, names no other file, and allows only its own script', () => {
  const cwd = folderWith()
  expect(svm(['web'], { cwd })).toEqual({ status: 0, stdout: 'svm.html\n', stderr: '' })
  const page = read(cwd, 'svm.html')
  const [element, script] = /<script>(.*?)<\/script>/s.exec(page)
  const hash = createHash('sha256').update(script).digest('base64')
  expect(Buffer.byteLength(page)).toBeLessThan(1_500_000)
  expect(page).toMatch(`default-src 'none'; script-src 'sha256-${hash}';`)
  expect(page.split(element).join('')).not.toMatch(/(src|href)="(?!data:)|url\(|@import/)
})

test('the command holds none of the page', () => {
  const hasEditor = (file) => read(join(ROOT, 'dist'), file).includes('cm-content')
  expect(['page.html', 'command.js', 'svm.js'].map(hasEditor)).toEqual([true, false, false])
})

test('without -o it picks a name that overwrites nothing', () => {
  const cwd = folderWith({ 'sum.svm': PROGRAM, 'sum.html': 'mine', 'sum-2.html': 'mine too' })
  expect(svm(['web', 'sum.svm'], { cwd }).stdout).toBe('sum-3.html\n')
  expect([read(cwd, 'sum.html'), read(cwd, 'sum-2.html')]).toEqual(['mine', 'mine too'])
})

test("it embeds a program's text and options exactly, and none of its path", () => {
  const text = "// </script><!-- <script> $& $' $`\nnop\n"
  const path = join(folderWith({ 'a.svm': text }), 'a.svm')
  const { stdout } = svm(['web', path, '--memory', '7', '-o', '-'])
  expect(recordingIn(stdout)).toMatchObject({
    sources: [{ name: 'a.svm', text }],
    options: { memory: 7 },
    cursor: 0,
  })
  expect(stdout.match(/<\/script/g)).toHaveLength(2)
})

test('it embeds a folder under its name', () => {
  const cwd = folderWith({ 'A.vm': 'push constant 1', 'B.vm': 'push constant 2' })
  const name = `${basename(cwd)}.html`
  expect(svm(['web', '.'], { cwd }).stdout).toBe(`${name}\n`)
  expect(recordingIn(read(cwd, name)).sources.map((source) => source.name)).toEqual([
    'A.vm',
    'B.vm',
  ])
})

test('it embeds a recording whole', () => {
  const cwd = folderWith({ 'a.svm': PROGRAM })
  svm(['debug', 'a.svm'], { cwd, input: 'break 2\nstep\nset reg2=5\nsave run.json\n' })
  const saved = JSON.parse(read(cwd, 'run.json'))
  expect(saved.cursor).toBe(1)
  expect(recordingIn(svm(['web', 'run.json', '-o', '-'], { cwd }).stdout)).toEqual(saved)
})

test.each([
  [['bad.svm'], 'bad.svm:1:1: error'],
  [['missing.svm'], 'no such file'],
  [['cut.json'], 'damaged'],
  [['--memory', '5'], '--memory needs a program'],
  [['a.svm', '-o', 'a.svm'], 'will not write'],
  [['-o', 'a.svm'], 'will not write'],
  [['a.txt', '--machine', 'svm', '-o', 'a.txt'], 'will not overwrite'],
  [['a.svm', '-o', 'nowhere/page.html'], 'cannot write'],
])('%j is refused, and writes nothing', (args, message) => {
  const files = { 'a.svm': PROGRAM, 'a.txt': PROGRAM, 'bad.svm': 'mvo', 'cut.json': '{"format"' }
  const cwd = folderWith(files)
  expect(svm(['web', ...args], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
  expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, read(cwd, name)]))).toEqual(files)
})

test('a page keeps how the run of its recording ended', () => {
  const cwd = folderWith({ 'stuck.svm': '#a\njmp a' })
  svm(['debug', 'stuck.svm'], { cwd, input: 'continue\nsave saved.json\n' })
  const { stdout } = svm(['web', 'saved.json', '-o', '-'], { cwd })
  const embedded = JSON.parse(/id="recording">([^<]*)</.exec(stdout)[1])
  expect(embedded).toMatchObject({ cursor: 4, ended: true, loopsSince: 2 })
})
