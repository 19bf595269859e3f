import { locate } from '../../src/core/machine/locate'
import { runToEnd } from '../../src/core/run/run'
import { setUp } from '../../src/core/run/setup'
import { makeSource } from '../../src/core/source/source'
import { machines } from '../../src/machines/index'
import { outcomeJson } from '../../src/tools/report/json'

/** The value of an `Either` that should have succeeded. */
export const unwrap = (either) => {
  if (either._tag === 'Left') throw new Error(JSON.stringify(either.left))
  return either.right
}

export const machineNamed = (name) => machines.find((machine) => machine.name === name)

/** `source` is a text, or files by their names. */
export const tryLoad = (name, source, options = {}) => {
  const machine = machineNamed(name)
  const files = typeof source === 'string' ? { [`p${machine.extensions[0]}`]: source } : source
  const sources = Object.entries(files).map(([file, text]) => makeSource(file, text))
  return setUp(machine, sources, options)
}

export const load = (name, source, options = {}) => unwrap(tryLoad(name, source, options))

/** The errors of a program that should not load. */
export const errorsOf = (name, source, options = {}) => {
  const loaded = tryLoad(name, source, options)
  if (loaded._tag === 'Right') throw new Error('the program loaded')
  return loaded.left.errors
}

/** What `svm run --format json` prints, parsed. */
export const resultOf = (name, source, options = {}) => {
  const setup = load(name, source, options)
  return JSON.parse([...outcomeJson(setup, runToEnd(setup))].join(''))
}

export const valueAt = (setup, state, name) => unwrap(locate(setup.program, name)).read(state)
