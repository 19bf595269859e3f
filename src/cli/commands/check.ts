import * as E from 'fp-ts/Either'
import type { Options } from '../../core/options'
import { printable } from '../../core/text'
import { EXIT } from '../exit'
import { displayName } from '../files'
import { inTurn } from '../iterate'
import { announce, load } from '../load'
import { print, reject } from '../terminal'

/** `svm check` */
export const check = async (paths: ReadonlyArray<string>, options: Options): Promise<number> => {
  const codes = await inTurn(paths, async (path) => {
    const loaded = await load(path, options)
    if (E.isLeft(loaded)) return reject(loaded.left)
    await announce(loaded.right)
    await print([`${printable(displayName(path))}: ok`])
    return EXIT.ok
  })
  return codes.find((code) => code !== EXIT.ok) ?? EXIT.ok
}
