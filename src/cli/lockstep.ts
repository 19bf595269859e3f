import * as E from 'fp-ts/Either'
import type { Invalid } from '../core/errors/invalid'
import { LOCKSTEP_MAX_STEPS } from '../core/errors/limits'
import type { Lines } from '../core/errors/wording'
import type { Options } from '../core/machine/options'
import type { Translation } from '../core/run/translation'
import * as W from '../core/run/work'
import type { Source } from '../core/source/source'
import { machines } from '../machines'
import { translations } from '../machines/translations'
import { disk, filesFor } from '../node/files'
import { load } from '../tools/loading/programs'
import { findScript, type FoundScript } from '../tools/loading/scripts'
import {
  pair,
  programBeside,
  scriptBeside,
  translationFor,
  withHints,
  type PairedPaths,
} from '../tools/lockstep/pairing'
import {
  afterScriptText,
  comparisonJson,
  comparisonText,
  noReportText,
} from '../tools/lockstep/report'
import { EXIT } from '../tools/report/exit'
import { announce, heed, rejectAs } from './load'
import { perform } from './terminal/perform'
import { paintFor, print, warn } from './terminal/printing'

const EXIT_OF_VERDICT = { agrees: EXIT.ok, departs: EXIT.failed, unknown: EXIT.endless }

/** `svm lockstep` */
export const runLockstep = async (
  paths: PairedPaths,
  format: 'text' | 'json',
  { set, maxSteps = LOCKSTEP_MAX_STEPS }: Options,
): Promise<number> => {
  const files = await filesFor(paths)
  const translation = translationFor(files, translations, paths[0])
  if (E.isLeft(translation)) return rejectAs(format, translation.left)
  const script = scriptBeside(files, machines, translation.right, paths)
  const paired = await heed(
    pair(files, machines, translation.right, paths, script, { set, maxSteps }),
  )
  if (E.isLeft(paired)) return rejectAs(format, paired.left)
  await announce(paired.right.program)
  await announce(paired.right.translated)
  const comparison = await perform(paired.right.comparing)
  if (comparison === undefined)
    return warn(['interrupted, with no verdict']).then(() => EXIT.interrupted)
  await print(
    format === 'json'
      ? [comparisonJson(paired.right, comparison)]
      : comparisonText(paired.right, comparison, paintFor(process.stdout)),
  )
  return EXIT_OF_VERDICT[comparison.verdict]
}

/** The program beside that of a script, if the script's may be a translation of it. */
const sourceOf = (found: FoundScript): readonly [Translation, string] | undefined => {
  const translation = translations.find(({ to }) => to === found.machine)
  const path = translation && programBeside(disk, translation, found.program)
  return translation && path !== undefined ? [translation, path] : undefined
}

/** What lockstep says of the program of a script that has failed. */
export const lockstepAfter = (found: FoundScript): Lines => {
  const [translation, path] = sourceOf(found) ?? []
  if (translation === undefined || path === undefined) return []
  const options = { maxSteps: LOCKSTEP_MAX_STEPS }
  const { loaded } = pair(disk, machines, translation, [path, found.program], found, options)
  return E.isLeft(loaded)
    ? noReportText(path, found.program, loaded.left)
    : afterScriptText(path, loaded.right, W.finish(loaded.right.comparing))
}

/** Why a script did not load, with what is known of that from the program that was translated. */
export const withHintsFor = (script: Source, refusal: Invalid): Invalid => {
  const found = findScript(disk, machines, script)
  const [translation, path] = (E.isRight(found) && sourceOf(found.right)) || []
  if (translation === undefined || path === undefined) return refusal
  const { loaded } = load(disk, machines, path, { machine: translation.from.name })
  return E.isRight(loaded) ? withHints(translation, loaded.right)(refusal) : refusal
}
