import { resolve } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../core/errors/error'
import { invalid, type Loaded } from '../core/errors/invalid'
import type { Compiled } from '../core/machine/machine'
import type { Translation } from '../core/run/translation'
import { baseName, stemOf } from '../core/source/paths'
import type { Source } from '../core/source/source'
import { machines } from '../machines'
import { translations } from '../machines/translations'
import { disk } from '../node/files'
import { folderOf, isFolder, isKind, readSource, type Paths } from '../tools/loading/files'
import { strictly } from '../tools/loading/notes'
import { load } from '../tools/loading/programs'
import { translationFor } from '../tools/lockstep/pairing'
import { announce, heed } from './load'

/** As the course names it: `Sum.asm` for `Sum.vm`, and `Pong/Pong.asm` for `Pong`. */
const nameFor = (path: string, { to }: Translation): string =>
  isFolder(disk, path)
    ? disk.pathIn(path, baseName(resolve(path)) + to.extensions[0])
    : disk.pathIn(folderOf(disk, path), stemOf(path) + to.extensions[0])

/** A student's own translator writes to the same name. */
const checkOurs = (file: string, { signature }: Translation): Result<unknown> =>
  E.isLeft(disk.kindOf(file)) ||
  (isKind(disk, file, 'file') &&
    E.exists(({ text }: Source) => text.startsWith(signature))(readSource(disk, file)))
    ? E.right(file)
    : fail('usage', 'will not overwrite this file, which svm did not write', {
        file,
        hint: 'name another with -o, or print the translation with -o -',
      })

/** A whole program as one file for another machine. `isBeside` says that it is to go under its own name. */
export const translatePath = async (
  path: string,
  isBeside: boolean,
): Promise<Loaded<Compiled & { readonly inputs: Paths }>> => {
  const translation = translationFor(disk, translations, path)
  if (E.isLeft(translation)) return translation
  const { from, translate } = translation.right
  const program = E.flatMap(
    await heed(load(disk, machines, path, { machine: from.name })),
    strictly,
  )
  if (E.isLeft(program)) return program
  await announce(program.right)
  const [name, inputs] = [
    nameFor(path, translation.right),
    program.right.sources.map((one) => one.name),
  ]
  return pipe(
    translate(name, program.right),
    E.tap(() => E.mapLeft(invalid)(isBeside ? checkOurs(name, translation.right) : E.right(name))),
    E.map((compiled) => ({ ...compiled, inputs })),
  )
}
