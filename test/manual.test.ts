import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { posix, shell } from './cli/support'
import { folderWith, ROOT } from './support/cli'
import { full } from './support/full'

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8')

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md') && textOf(page).includes('```console'))

/** What a page says that its examples need: "in `programs/svm`", or "this `p.svm`:" above a text. */
const PARTS =
  /\b[Ii]n\s+`(?<folder>(?:programs|docs)[\w/-]*)`|`(?<file>[\w.-]+)`:\n\n```\w*\n(?<text>[^]*?)```|```console\n(?<example>[^]*?)```/g

const CALL = /^\$ (.*)\n/gm
const TYPED = /^\(svm\) (.*)\n/gm

/** Runs the calls of an example in one shell. What is typed at the debugger's prompt is their input. */
const outputOf = (cwd, example) => {
  const calls = Array.from(example.matchAll(CALL), ([, call]) => call)
  const typed = Array.from(example.matchAll(TYPED), ([, line]) => `${line}\n`)
  return shell({ cwd }, `{\n${calls.join('\n')}\n} 2>&1 <<'END'\n${typed.join('')}END`).stdout
}

/** A line of three dots stands for any lines. */
const patternOf = (example) => {
  const shown = example
    .replace(CALL, '')
    .replace(TYPED, '')
    .split(/^\.\.\.\n/m)
  return new RegExp(`^${shown.map((part) => part.replace(/[^\w\s]/g, '\\$&')).join('[^]*')}$`)
}

const checkExamples = (page) => {
  const root = folderWith()
  for (const name of ['programs', 'docs'])
    cpSync(join(ROOT, name), join(root, name), { recursive: true })
  let cwd = root
  for (const { groups } of textOf(page).matchAll(PARTS)) {
    const { folder, file, text, example } = groups
    if (folder) cwd = join(root, folder)
    if (file) writeFileSync(join(cwd, file), text)
    if (example) expect(outputOf(cwd, example)).toMatch(patternOf(example))
  }
}

posix('the console examples are what svm prints', () => {
  full.test.each(PAGES)('in %s', checkExamples)
})

test('the tutorial shows its program as it is', () => {
  expect(textOf('docs/tutorial.md')).toContain(`\`\`\`\n${textOf('docs/largest.svm')}\`\`\``)
})
