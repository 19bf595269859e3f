import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { fail, type Result } from '../../core/errors/error'
import { invalid, type Loaded } from '../../core/errors/invalid'
import { listed } from '../../core/errors/wording'
import type { Assembler, Machine } from '../../core/machine/machine'
import { wholeNumber } from '../../core/machine/options'
import type { Source } from '../../core/source/source'
import { MAX_MEMORY_CELLS } from '../../core/state/address'
import { machines } from '../../machines/index'
import { filesFor } from '../../node/files'
import { writeFile } from '../../node/writing'
import { STDIN } from '../../tools/loading/files'
import { findProgram } from '../../tools/loading/programs'
import { EXIT } from '../../tools/report/exit'
import { flag, machineFlag } from '../flags'
import { subcommand } from '../subcommand'
import { reject, write } from '../terminal/printing'

const Request = t.intersection([
  t.type({ file: t.string }),
  t.partial({ machine: t.string, output: t.string, base: wholeNumber(0, MAX_MEMORY_CELLS - 1) }),
])

const able = machines.filter((machine) => machine.assembler)

const assemblerOf = (
  { assembler, title }: Machine,
  base: number | undefined,
): Result<Assembler> => {
  if (assembler === undefined) {
    return fail('usage', `${title} has no machine code`, {
      hint: `this command is for --machine ${listed(able.map(({ name }) => name))}`,
    })
  }
  return base === undefined || assembler.relocates
    ? E.right(assembler)
    : fail('usage', `--base does not apply to ${title}`)
}

const translate = async (
  { file, machine: named, output = STDIN, base }: t.TypeOf<typeof Request>,
  convert: (assembler: Assembler, source: Source) => Loaded<string>,
): Promise<number> => {
  const text = pipe(
    findProgram(await filesFor([file]), machines, file, named),
    E.bind('assembler', ({ machine }) => assemblerOf(machine, base)),
    E.mapLeft(invalid),
    E.flatMap(({ assembler, sources: [source] }) => convert(assembler, source)),
  )
  if (E.isLeft(text)) return reject(text.left)
  const written =
    output === STDIN ? E.right(await write([text.right])) : writeFile(output, text.right, [file])
  return E.isLeft(written) ? reject(invalid(written.left)) : EXIT.ok
}

const outputFlag = flag('-o, --output <file>', 'where to write (default: stdout)')

/** `svm asm` */
export const asmCommand = subcommand(
  {
    syntax: 'asm <file>',
    summary: 'assemble a program for the stack machine, FML or the Hack CPU',
    flags: () => [
      outputFlag,
      flag('--base <address>', 'the address of the first word, for FML (default: 0)'),
      machineFlag(able),
    ],
    examples: ['svm asm sum.stk', 'svm asm count.asm --base 100 -o count.fml'],
  },
  Request,
  (request) => translate(request, ({ assemble }, source) => assemble(source, request.base ?? 0)),
)

/** `svm disasm` */
export const disasmCommand = subcommand(
  {
    syntax: 'disasm <file>',
    summary: 'turn machine code into source',
    flags: () => [outputFlag, machineFlag(able)],
    examples: ['svm disasm count.fml'],
  },
  Request,
  (request) => translate(request, ({ disassemble }, source) => disassemble(source)),
)
