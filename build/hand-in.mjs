// npm run hand-in -- FOLDER writes the coursework as a project of its own.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { importsOf, reachedFrom } from './imports.mjs'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const TEMPLATE = join(ROOT, 'build', 'hand-in')
const EXAMPLES = join(ROOT, 'programs', 'svm')

const refuse = (message) => {
  console.error(`hand-in: error: ${message}`)
  process.exit(2)
}

/** The files of svm that main.ts imports, however indirectly. */
const coursework = () =>
  importsOf(join(ROOT, 'src', 'main.ts'), readFileSync(join(TEMPLATE, 'src', 'main.ts'), 'utf8'))
    .flatMap(({ target }) => [...reachedFrom(target)])
    .map((file) => relative(ROOT, file))

/** The hand-in reads no directive and no contract, so it gets the examples that need neither. */
const examples = () =>
  readdirSync(EXAMPLES).filter(
    (name) => !/^\/\/( options | given |@)/m.test(readFileSync(join(EXAMPLES, name), 'utf8')),
  )

/** The very versions that svm is tested with. */
const versionsOf = (...names) => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'))
  return Object.fromEntries(names.map((name) => [name, packages[`node_modules/${name}`].version]))
}

const manifest = () => ({
  name: 'svm',
  private: true,
  description: 'A purely functional interpreter for Assembly SVM',
  engines: { node: '>=20' },
  scripts: { start: 'tsc && node node_modules/.build/main.js', test: 'jest' },
  dependencies: versionsOf('fp-ts', 'immutable', 'io-ts'),
  devDependencies: versionsOf('fast-check', 'jest', 'ts-jest', 'typescript'),
})

const write = (folder) => {
  if (existsSync(folder) && readdirSync(folder).length > 0)
    refuse(`${folder} is not empty; name a new folder`)
  cpSync(TEMPLATE, folder, { recursive: true })
  for (const name of examples()) cpSync(join(EXAMPLES, name), join(folder, 'programs', name))
  for (const file of new Set(coursework())) cpSync(join(ROOT, file), join(folder, file))
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest(), null, 2)}\n`)
  console.log(`Wrote ${folder}. In it, run: npm install && npm test`)
}

const [named, extra] = process.argv.slice(2)
if (!named || named.startsWith('-') || extra) refuse("the call is 'npm run hand-in -- FOLDER'")

try {
  // npm runs a script in the project's folder, and tells where its user was.
  write(resolve(process.env.INIT_CWD ?? '.', named))
} catch ({ code, message }) {
  refuse(code === 'ENOTDIR' ? `${named} is not a folder` : message)
}
