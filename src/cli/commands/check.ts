import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import type { Options } from '../../core/machine/options'
import { EXIT } from '../exit'
import { displayName } from '../files'
import { machineFlagsWithoutStdin } from '../flags'
import { inTurn } from '../iterate'
import { announce, load } from '../load'
import { subcommand } from '../subcommand'
import { print, reject } from '../terminal'

const check = async (paths: ReadonlyArray<string>, options: Options): Promise<number> => {
  const codes = await inTurn(paths, async (path) => {
    const loaded = await load(path, options)
    if (E.isLeft(loaded)) return reject(loaded.left)
    await announce(loaded.right)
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
