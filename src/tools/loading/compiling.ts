/** Compiles the files that a path names: one, or all those of a folder. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { invalid, misuse, type Loaded } from '../../core/errors/invalid'
import { listed } from '../../core/errors/wording'
import { compilerOf, type Compiled, type Machines } from '../../core/machine/machine'
import { isFolder, readSources, type Files, type Paths } from './files'
import { filesOf, filesWith, preferringSource } from './programs'

/** `inputs` are the sources, which no result may replace. */
export const compilePath = (
  files: Files,
  machines: Machines,
  path: string,
): Loaded<Compiled & { readonly inputs: Paths }> => {
  const there = files.kindOf(path)
  if (E.isLeft(there)) return E.left(invalid(there.left))
  const isWhole = isFolder(files, path)
  const [first] = machines.flatMap((machine) => {
    const program = isWhole
      ? preferringSource(machine, filesOf(files, machine, path))
      : filesWith(files, machine, path)
    const inputs = program.filter((one) => compilerOf(machine, one))
    return machine.compiler && isNonEmpty(program) && inputs.length > 0
      ? [{ ...machine.compiler, program, inputs }]
      : []
  })
  if (first === undefined) {
    const extensions = listed(machines.flatMap(({ compiler }) => compiler?.extension ?? []))
    return E.left(
      misuse(`expected a ${extensions} file, or a folder that has some`, { file: path }),
    )
  }
  const { compile, program, inputs } = first
  return pipe(
    readSources(files, program),
    E.mapLeft(invalid),
    E.flatMap((sources) =>
      compile(
        sources.filter(({ name }) => (isWhole ? inputs.includes(name) : name === path)),
        sources,
      ),
    ),
    E.map((compiled) => ({ ...compiled, inputs })),
  )
}
