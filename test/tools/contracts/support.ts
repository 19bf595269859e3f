import { makeSource } from '../../../src/core/source/source'
import { prepareContract } from '../../../src/tools/testing/contract'
import { machineNamed, unwrap } from '../../support/load'

/** `|` parts the lines, and `||` stays. */
export const sourcesOf = (machine, text, name = `p${machine.extensions[0]}`) => [
  makeSource(name, text.replaceAll(' | ', '\n')),
]

export const harnessOf = (text, name = 'svm', options = {}) =>
  unwrap(prepareContract(machineNamed(name), sourcesOf(machineNamed(name), text), options))
