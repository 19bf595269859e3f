import { resolve } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, type Loaded } from '../core/errors/invalid'
import type { Compiled } from '../core/machine/machine'
import type { Translation } from '../core/run/translation'
import { baseName, stemOf } from '../core/source/paths'
import { machines } from '../machines'
import { translations } from '../machines/translations'
import { disk } from '../node/files'
import { folderOf, isFolder, type Paths } from '../tools/loading/files'
import { strictly } from '../tools/loading/notes'
import { load } from '../tools/loading/programs'
import { translationFor } from '../tools/lockstep/pairing'
import { announce, heed } from './load'

export interface Output extends Compiled {
  readonly inputs: Paths
  /** Present if a file may be replaced only when it starts with this. */
  readonly signature?: string
}

/** As the course names it: `Sum.asm` for `Sum.vm`, and `Pong/Pong.asm` for `Pong`. */
const nameFor = (path: string, { to }: Translation): string =>
  isFolder(disk, path)
    ? disk.pathIn(path, baseName(resolve(path)) + to.extensions[0])
    : disk.pathIn(folderOf(disk, path), stemOf(path) + to.extensions[0])

/** A whole program as one file for another machine. */
export const translatePath = async (path: string): Promise<Loaded<Output>> => {
  const translation = translationFor(disk, translations, path)
  if (E.isLeft(translation)) return translation
  const { from, refusalOf, translate, signature } = translation.right
  const name = nameFor(path, translation.right)
  const loading = load(disk, machines, path, { machine: from.name }, ({ sources }, options) => {
    const refusal = refusalOf(name, sources)
    return refusal ? E.left(invalid(refusal)) : E.right(options)
  })
  const program = E.flatMap(await heed(loading), strictly)
  if (E.isLeft(program)) return program
  await announce(program.right)
  const inputs = program.right.sources.map((source) => source.name)
  return pipe(
    translate(name, program.right),
    E.map((compiled) => ({ ...compiled, inputs, signature })),
  )
}
