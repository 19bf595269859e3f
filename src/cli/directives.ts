/** A program's `options` and `given` comments are for `svm test`. A run applies them only when asked. */

import type { Option } from 'commander'
import * as E from 'fp-ts/Either'
import type { Loaded } from '../core/errors/invalid'
import { showPlace } from '../core/errors/places'
import { Options } from '../core/machine/options'
import type { Setup } from '../core/run/setup'
import type { Directive } from '../tools/testing/directives'
import { flag } from './flags'
import { loadFile } from './load'
import { warn } from './terminal/printing'

export const directivesFlag = (): Option =>
  flag('--directives', "apply the program's options and given comments, as svm test does")

const stated = (): Promise<typeof import('../tools/testing/stated')> =>
  import('../tools/testing/stated')

/** Most programs have none, and need not wait for the code that reads them. */
const mayHaveAny = ({ sources }: Setup): boolean =>
  sources.some(({ text }) => /options|given/.test(text))

export const noteIgnored = (ignored: Directive | undefined): Promise<void> =>
  warn(
    ignored
      ? [
          `${showPlace(ignored.span)}: note: this run ignores the 'options' and 'given' comments; --directives applies them`,
        ]
      : [],
  )

/** Loads a program with its directives applied, or else with a note that they are not. */
export const loadToRun = async (
  path: string,
  options: Options,
  applies = false,
): Promise<Loaded<Setup>> => {
  if (applies) return loadFile(path, options, (await stated()).withDirectives)
  const loaded = await loadFile(path, options)
  if (E.isLeft(loaded) || !mayHaveAny(loaded.right)) return loaded
  const { ignoredIn } = await stated()
  await noteIgnored(ignoredIn(loaded.right))
  return loaded
}
