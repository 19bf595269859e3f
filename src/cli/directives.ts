/** A program's `options` and `given` comments are for `svm test`. A run applies them only when asked. */

import type { Option } from 'commander'
import * as E from 'fp-ts/Either'
import { printable } from '../core/errors/quoting'
import type { Loaded } from '../core/errors/problems'
import type { Options } from '../core/machine/options'
import type { Setup } from '../core/run/setup'
import { flag } from './flags'
import { load } from './load'
import { warn } from './terminal'

export const directivesFlag = (): Option =>
  flag('--directives', "apply the program's options and given comments, as svm test does")

/** Most programs have none, and need not wait for the code that reads them. */
const mayHaveAny = ({ sources }: Setup): boolean =>
  sources.some(({ text }) => /options|given/.test(text))

/** The setup with its directives applied, or else with a note that they are not. */
export const heedDirectives = async (
  loaded: Loaded<Setup>,
  applies = false,
): Promise<Loaded<Setup>> => {
  if (E.isLeft(loaded) || !mayHaveAny(loaded.right)) return loaded
  const { ignoredIn, withDirectives } = await import('../tools/testing/stated')
  if (applies) return withDirectives(loaded.right)
  const ignored = ignoredIn(loaded.right)
  if (ignored) {
    await warn([
      `${printable(ignored.span.file)}:${ignored.span.line}: note: this run ignores the 'options' and 'given' comments; --directives applies them`,
    ])
  }
  return loaded
}

export const loadToRun = async (
  path: string,
  options: Options,
  applies?: boolean,
): Promise<Loaded<Setup>> => heedDirectives(await load(path, options), applies)
