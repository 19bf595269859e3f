// The graph of imports in src, for the linter and the hand-in. Imports of types count too.

import { existsSync, readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import ts from 'typescript'

const fileNamed = (importer, specifier) =>
  ['.ts', '.tsx', '/index.ts']
    .map((ending) => resolve(dirname(importer), specifier) + ending)
    .find(existsSync)

/** The files that a text imports, if it is that of some file. */
export const importsOf = (file, text) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: fileNamed(file, fileName), pos }))
    .filter(({ target }) => target !== undefined)

const known = new Map()

const targetsOf = (file) => {
  const text = readFileSync(file, 'utf8')
  if (known.get(file)?.text !== text) known.set(file, { text, imports: importsOf(file, text) })
  return known.get(file).imports.map(({ target }) => target)
}

/** A file, and every file that it imports, however indirectly. */
export const reachedFrom = (file) => {
  const reached = new Set([file])
  for (const one of reached) targetsOf(one).forEach((target) => reached.add(target))
  return reached
}

/** eslint-plugin-import's rule of this name passes over imports of types. */
export const noCycle = {
  create: (context) => ({
    Program: () => {
      const { filename, sourceCode } = context
      for (const { target, pos } of importsOf(filename, sourceCode.text)) {
        if (!reachedFrom(target).has(filename)) continue
        const message = 'This import leads back to this file.'
        context.report({ loc: sourceCode.getLocFromIndex(pos), message })
      }
    },
  }),
}
