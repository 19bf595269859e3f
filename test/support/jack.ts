import { makeSource } from '../../src/core/source/source'
import { machineNamed, unwrap } from './load'

/** Classes as files, each named after its class. */
export const classes = (...texts) =>
  Object.fromEntries(texts.map((text) => [`${/\bclass (\w+)/.exec(text)[1]}.jack`, text]))

/** What the compiler makes of some files: an `Either`. */
export const tryCompile = (files) => {
  const sources = Object.entries(files).map(([name, text]) => makeSource(name, text))
  return machineNamed('hack').compiler.compile(sources, sources)
}

/** The `.vm` files of some classes, by name. */
export const compileAll = (...texts) =>
  Object.fromEntries(
    unwrap(tryCompile(classes(...texts))).files.map(({ name, text }) => [name, text]),
  )

/** The VM code of one class. */
export const compile = (text) => Object.values(compileAll(text))[0]
