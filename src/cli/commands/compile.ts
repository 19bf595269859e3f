import { mkdirSync } from 'node:fs'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import { fail, type Result } from '../../core/errors/error'
import { invalid, type Loaded } from '../../core/errors/invalid'
import { oneOf } from '../../core/machine/options'
import { baseName, extensionOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { machines } from '../../machines'
import { attempt, disk } from '../../node/files'
import { writeFile } from '../../node/writing'
import { compilePath } from '../../tools/loading/compiling'
import { isProgramName } from '../../tools/loading/detect'
import { isFolder, isKind, readSource, STDIN } from '../../tools/loading/files'
import { EXIT } from '../../tools/report/exit'
import { flag } from '../flags'
import { tellWarnings } from '../load'
import { subcommand } from '../subcommand'
import { reject, write } from '../terminal/printing'
import type { Output } from '../translating'

const TARGETS = ['vm', 'asm'] as const

const Request = t.intersection([
  t.type({ path: t.string, to: oneOf(TARGETS, TARGETS[0]) }),
  t.partial({ output: t.string }),
])

type Request = t.TypeOf<typeof Request>

/** Where a result goes. The classes of a folder go to a folder, which is made if need be. */
const destinationOf = ({ path, to, output }: Request, { name }: Source): Result<string> => {
  if (output === undefined) return E.right(name)
  if ((to === 'vm' && isFolder(disk, path)) || isFolder(disk, output)) {
    if (isProgramName(machines, output) && !isFolder(disk, output))
      return fail('usage', 'each class gets a file of its own, so -o must name a folder', {
        file: output,
      })
    const made = attempt('write', output, () => mkdirSync(output, { recursive: true }))
    return E.as(made, disk.pathIn(output, baseName(name)))
  }
  return isProgramName(machines, output) && extensionOf(output) !== extensionOf(name)
    ? fail('usage', 'will not write the result under the name of another kind of program', {
        file: output,
        hint: `end the name with ${extensionOf(name)}`,
      })
    : E.right(output)
}

/** A student's own translator writes to the same name. */
const checkOurs = (file: string, signature: string): Result<string> =>
  E.isLeft(disk.kindOf(file)) ||
  (isKind(disk, file, 'file') &&
    E.exists(({ text }: Source) => text.startsWith(signature))(readSource(disk, file)))
    ? E.right(file)
    : fail('usage', 'will not overwrite this file, which svm did not write', {
        file,
        hint: 'name another with -o, or print the translation with -o -',
      })

const outputOf = async ({ path, to }: Request): Promise<Loaded<Output>> =>
  to === 'vm'
    ? compilePath(disk, machines, path)
    : (await import('../translating')).translatePath(path)

const compile = async (request: Request): Promise<number> => {
  const compiled = await outputOf(request)
  if (E.isLeft(compiled)) return reject(compiled.left)
  const { files, warnings, inputs, signature } = compiled.right
  await tellWarnings(warnings.filter(({ level }) => level !== 'doubt'))
  if (request.output === STDIN) return write(files.map(({ text }) => text)).then(() => EXIT.ok)
  const written = pipe(
    files,
    E.traverseArray((file) =>
      pipe(
        destinationOf(request, file),
        E.flatMap((path) =>
          signature && path !== request.output ? checkOurs(path, signature) : E.right(path),
        ),
        E.flatMap((path) => writeFile(path, file.text, inputs)),
      ),
    ),
  )
  return E.isLeft(written) ? reject(invalid(written.left)) : EXIT.ok
}

/** `svm compile` */
export const compileCommand = subcommand(
  {
    syntax: 'compile <path>',
    summary: 'compile Jack to VM code, or either to Hack assembly',
    flags: () => [
      flag('--to <language>', 'vm or asm (default: vm)'),
      flag('-o, --output <path>', 'a file, a folder, or - for stdout (default: beside the source)'),
    ],
    examples: [
      'svm compile Pong',
      'svm compile Pong/Ball.jack -o -',
      'svm compile Sum.vm --to asm',
    ],
  },
  Request,
  compile,
)
