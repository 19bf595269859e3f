/** The Jack compiler: tokens, a tree, its errors and warnings, and then commands. */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import type { Warning } from '../../../../core/errors/warnings'
import { extensionOf, stemOf } from '../../../../core/source/paths'
import type { Source } from '../../../../core/source/source'
import { classOf, OS_CLASSES } from '../../os/classes'
import { osApi, type Signature } from '../api'
import { errorsIn, type Problems } from './errors'
import { generate, type Generated } from './generate'
import { parse, type Read } from './grammar'
import { argumentsOf } from './symbols'
import type { Class } from './syntax'
import { warningsIn, type Environment } from './warnings'

export const JACK = '.jack'

export const isJack = ({ name }: Pick<Source, 'name'>): boolean => extensionOf(name) === JACK

export interface Compiled {
  readonly tree: Class
  readonly commands: ReadonlyArray<Generated>
  readonly warnings: ReadonlyArray<Warning>
}

export interface Compilation {
  readonly signatures: Environment['signatures']
  /** What has come of each Jack file, by its name. */
  readonly classes: Map<string, E.Either<Problems, Compiled>>
}

const signaturesOf = ({ name, subroutines }: Class): ReadonlyArray<[string, Signature]> =>
  subroutines.map((one) => [
    `${name.text}.${one.name.text}`,
    { kind: one.kind, parameters: argumentsOf(one).map((argument) => argument.name.text) },
  ])

/** A file replaces the class of the OS that it is named after. */
const environmentOf = (sources: ReadonlyArray<Source>, read: Map<string, Read>): Environment => {
  const own = Set(sources.map(({ name }) => stemOf(name)))
  const whole = read
    .toList()
    .flatMap(({ tree, recoveries }) => (tree && recoveries.length === 0 ? [tree] : []))
  return {
    signatures: Map<string, Signature>(osApi().filter((_, name) => !own.has(classOf(name)))).merge(
      whole.flatMap(signaturesOf),
    ),
    classes: Map(OS_CLASSES.map((name) => [name, true])).merge(
      own.map((name): [string, boolean] => [name, false]),
      whole.map(({ name }): [string, boolean] => [name.text, true]),
    ),
  }
}

/** Compiles the Jack files among some. The others count only as classes that may be called. */
export const compileAll = (sources: ReadonlyArray<Source>): Compilation => {
  const read = Map(sources.filter(isJack).map((source) => [source.name, parse(source)]))
  const environment = environmentOf(sources, read)
  const classes = read.map(({ tree, recoveries }): E.Either<Problems, Compiled> => {
    const errors = [
      ...recoveries.map(({ problem }) => problem),
      ...(tree ? errorsIn(tree, recoveries) : []),
    ]
    return tree === undefined || errors.length > 0
      ? E.left(errors)
      : E.right({ tree, commands: generate(tree), warnings: warningsIn(environment, tree) })
  })
  return { signatures: environment.signatures, classes }
}
