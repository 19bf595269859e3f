import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, realpathSync, symlinkSync } from 'node:fs'
import { dirname, extname, join, relative, sep } from 'node:path'
import { List } from 'immutable'
import { folderWith, ROOT } from './support/cli'
import { full } from './support/full'

const SYNTAX = 'no-restricted-syntax'
const IMPORTS = 'no-restricted-imports'
const MUTATION = 'svm/no-mutation'

const importing = (path) => `export { x } from '${path}'`

/** A folder of src, a file's text, and the rule that must reject it there. */
// prettier-ignore
const REJECTED = [
  ['core', 'export let n = 1', 'functional/no-let'],
  ['cli', 'export let n = 1', 'functional/no-let'],
  ['web', 'export let n = 1', 'functional/no-let'],
  ['core', '// eslint-disable-next-line\nexport let n = 1', 'functional/no-let'],
  ['core', 'export var n = 1', SYNTAX],
  ['core', 'for (const n of [1]) {}', 'functional/no-loop-statements'],
  ['core', 'while (true) {}', 'functional/no-loop-statements'],
  ['core', 'export class A {}', 'functional/no-classes'],
  ['core', 'export function f() { return this }', 'functional/no-this-expressions'],
  ['core', 'export const f = () => { throw new Error() }', 'functional/no-throw-statements'],
  ['core', 'export const f = (n: number) => (n = 1)', SYNTAX],
  ['core', 'export const f = (n: number) => n++', SYNTAX],
  ['core', 'export const f = (o: { a?: 1 }) => delete o.a', SYNTAX],
  ['core', 'export const f = (list: number[]) => list.push(1)', 'functional/immutable-data'],
  ['core', 'export const f = (list: number[]) => list.sort()', 'functional/immutable-data'],
  ['core', 'export const m = new Map()', SYNTAX],
  ['core', 'export const m = new Int32Array(1)', SYNTAX],
  ['core', 'export const f = (list) => list.withMutations(f)', SYNTAX],
  ['core', 'export const a = Uint8Array.of(1).fill(0)', MUTATION],
  ['web', 'export const f = (a: Float64Array) => a.set([1])', MUTATION],
  ['core', 'export const f = (a?: Int16Array | string[]) => a?.sort()', MUTATION],
  ['core', 'export const f = <A extends Uint8Array>(a: A) => a.reverse()', MUTATION],
  ['core', "export const f = (a: number[]) => a['push'](1)", MUTATION],
  ['core', 'export const f = (a: number[]) => Array.prototype.pop.call(a)', MUTATION],
  ['core', "export const n = JSON.parse('[]').push(1)", MUTATION],
  ['node', 'export const f = (bytes: Buffer) => bytes.writeUInt8(1)', MUTATION],
  ['core', 'export const f = (view: DataView) => view.setUint8(0, 1)', MUTATION],
  ['core', 'export const f = (map: WeakMap<object, 1>) => map.set({}, 1)', MUTATION],
  ['cli', 'export const f = (date: Date) => date.setHours(0)', MUTATION],
  ['core', 'export const f = (g: () => object) => Object.assign(g(), { a: 1 })', MUTATION],
  ['core', "export const f = (o: object) => Object.defineProperty(o, 'a', {})", MUTATION],
  ['core', 'export const f = (o: object) => Object.freeze(o)', MUTATION],
  ['core', 'export const { setPrototypeOf } = Object', MUTATION],
  ['core', "export const f = (o: object) => Reflect.set(o, 'a', 1)", SYNTAX],
  ['cli', "export const f = (o: object) => globalThis.Reflect.deleteProperty(o, 'a')", SYNTAX],
  ['core', 'export const f = (a: Int32Array) => Atomics.add(a, 0, 1)', SYNTAX],
  ['core', "export { newIORef } from 'fp-ts/IORef'", SYNTAX],
  ['core', "export const n = eval('1')", 'no-eval'],
  ['core', 'export const n = Math.random()', 'no-restricted-properties'],
  ['tools', 'export const n = process.pid', 'no-restricted-globals'],
  ['tools', 'export const f = (g: () => number) => { g() }', 'functional/no-expression-statements'],
  ['core', importing('../machines/svm'), IMPORTS],
  ['core', importing('../tools/why'), IMPORTS],
  ['core', importing('node:fs'), IMPORTS],
  ['core/errors', importing('../state/value'), IMPORTS],
  ['core/run', importing('../history/timeline'), IMPORTS],
  ['machines/svm', importing('../hack/state'), IMPORTS],
  ['machines/svm', importing('./accelerator'), IMPORTS],
  ['machines/svm', importing('./machine/view'), IMPORTS],
  ['machines/svm/accelerator', 'export let n = 1', 'functional/no-let'],
  ['machines/hack', importing('../../tools/why'), IMPORTS],
  ['tools', importing('../machines/index'), IMPORTS],
  ['library', importing('../cli/load'), IMPORTS],
  ['cli', importing('../machines/svm/parse'), IMPORTS],
  ['web', importing('../cli/load'), IMPORTS],
  ['web', importing('../node/files'), IMPORTS],
  ['tools', importing('../node/files'), IMPORTS],
  ['node', importing('../cli/load'), IMPORTS],
  ['editor', importing('../cli/load'), IMPORTS],
  ['editor', 'export class A {}', 'functional/no-classes'],
  ['editor', importing('../machines/hack/parse'), IMPORTS],
  ['tools', importing('../editor/inbox'), IMPORTS],
]

const ACCEPTED = [
  ['core', 'export const doubled = [1].map((n) => 2 * n)'],
  ['core', 'export const sorted = Uint8Array.of(2, 1).toSorted()'],
  ['core', "import { List, Map } from 'immutable'\nexport const m = Map().set(1, List().push(1))"],
  ['machines/svm', importing('../../core/state/value')],
  ['cli', `${importing('node:fs')}\nconsole.log(process.pid)`],
]

const CASES = [...REJECTED, ...ACCEPTED]

const pathOf = (folder, text) =>
  `src/${folder}/case${CASES.findIndex((one) => one[0] === folder && one[1] === text)}.ts`

const CIRCLE = {
  'src/tools/a.ts': "export type { B as A } from './b'",
  'src/tools/b.ts': "export type { C as B } from './c/index'",
  'src/tools/c/index.ts': "import type { A } from '../a'\nexport type C = { a: A }",
  'src/tools/outside.ts': "export type { A } from './a'",
}

full.describe('the linter', () => {
  const broken = new Map()

  // One run of ESLint, with the project's own configuration, over a folder of the cases.
  beforeAll(() => {
    const project = folderWith({
      ...CIRCLE,
      ...Object.fromEntries(CASES.map(([folder, text]) => [pathOf(folder, text), text])),
    })
    for (const name of [
      'eslint.config.mjs',
      'tsconfig.json',
      'build/imports.mjs',
      'build/mutation.mjs',
    ]) {
      cpSync(join(ROOT, name), join(project, name))
    }
    symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'), 'junction')
    const eslint = join(ROOT, 'node_modules', 'eslint', 'bin', 'eslint.js')
    const { stdout, stderr } = spawnSync(process.execPath, [eslint, '--format', 'json', 'src'], {
      cwd: project,
      encoding: 'utf8',
    })
    if (stdout === '') throw new Error(stderr)
    for (const { filePath, messages } of JSON.parse(stdout)) {
      const errors = messages.filter(({ severity }) => severity === 2)
      broken.set(
        relative(realpathSync(project), realpathSync(filePath)).replaceAll(sep, '/'),
        errors.map(({ ruleId }) => ruleId),
      )
    }
  })

  test.each(REJECTED)('src/%s may not have: %s', (folder, text, rule) => {
    expect(broken.get(pathOf(folder, text))).toContain(rule)
  })

  test.each(ACCEPTED)('src/%s may have: %s', (folder, text) => {
    expect(broken.get(pathOf(folder, text))).toEqual([])
  })

  test('files may not import each other in a circle, even for types', () => {
    const cycle = ['svm/no-cycle']
    expect(Object.keys(CIRCLE).map((path) => broken.get(path))).toEqual([cycle, cycle, cycle, []])
  })
})

test('no folder of src holds more than 20 files', () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter(extname)
  const counts = List(files).countBy(dirname)
  expect(counts.size).toBeGreaterThan(20)
  expect(counts.filter((count) => count > 20).toObject()).toEqual({})
})
