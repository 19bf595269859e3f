import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, invalid, type Loaded, type Result } from '../../core/diagnostic'
import type { Assembler, Machine } from '../../core/machine'
import type { Source } from '../../core/source'
import { listed } from '../../core/text'
import { machines } from '../../machines/index'
import { EXIT } from '../exit'
import { STDIN, writeFile } from '../files'
import { findProgram } from '../load'
import { reject, write } from '../terminal'

export interface AssembleFlags {
  readonly machine?: string
  readonly output?: string
  readonly base?: number
}

const assemblerOf = (
  { assembler, title }: Machine,
  base: number | undefined,
): Result<Assembler> => {
  const able = listed(machines.filter((machine) => machine.assembler).map(({ name }) => name))
  if (assembler === undefined) {
    return fail('usage', `${title} has no machine code`, {
      hint: `this command is for --machine ${able}`,
    })
  }
  return base === undefined || assembler.relocates
    ? E.right(assembler)
    : fail('usage', `--base does not apply to ${title}`)
}

const translate = async (
  path: string,
  { machine: named, output = STDIN, base }: AssembleFlags,
  convert: (assembler: Assembler, source: Source) => Loaded<string>,
): Promise<number> => {
  const text = pipe(
    await findProgram(path, named),
    E.bind('assembler', ({ machine }) => assemblerOf(machine, base)),
    E.mapLeft(invalid),
    E.flatMap(({ assembler, sources: [source] }) => convert(assembler, source)),
  )
  if (E.isLeft(text)) return reject(text.left)
  const written =
    output === STDIN ? E.right(await write([text.right])) : writeFile(output, text.right, [path])
  return E.isLeft(written) ? reject(invalid(written.left)) : EXIT.ok
}

/** `svm asm` */
export const asm = (path: string, flags: AssembleFlags): Promise<number> =>
  translate(path, flags, ({ assemble }, source) => assemble(source, flags.base ?? 0))

/** `svm disasm` */
export const disasm = (path: string, flags: AssembleFlags): Promise<number> =>
  translate(path, flags, ({ disassemble }, source) => disassemble(source))
