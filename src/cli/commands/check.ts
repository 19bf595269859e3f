import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import { Options } from '../../core/machine/options'
import { inTurn } from '../../node/iterate'
import { displayName } from '../../tools/loading/files'
import { strictly } from '../../tools/loading/notes'
import { EXIT } from '../../tools/report/exit'
import { machineFlagsWithoutStdin } from '../flags'
import { announce, loadFile } from '../load'
import { subcommand } from '../subcommand'
import { print, reject } from '../terminal/printing'

const check = async (paths: ReadonlyArray<string>, options: Options): Promise<number> => {
  const codes = await inTurn(paths, async (path) => {
    const loaded = await loadFile(path, options)
    if (E.isRight(loaded)) await announce(loaded.right, true)
    const checked = E.flatMap(loaded, strictly)
    if (E.isLeft(checked)) return reject(checked.left)
    await print([`${printable(displayName(path))}: ok`])
    return EXIT.ok
  })
  return codes.find((code) => code !== EXIT.ok) ?? EXIT.ok
}

/** `svm check` */
export const checkCommand = subcommand(
  {
    syntax: 'check <files...>',
    summary: 'load programs without running them, and report every error',
    flags: () => machineFlagsWithoutStdin('none'),
    examples: ['svm check factorial.svm average.svm'],
  },
  t.type({ files: t.readonlyArray(t.string) }),
  ({ files }, options) => check(files, options),
)
