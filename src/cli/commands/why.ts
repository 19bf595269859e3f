import * as E from 'fp-ts/Either'
import { invalid } from '../../core/diagnostic'
import { locate } from '../../core/inspect'
import type { Options } from '../../core/options'
import { makeTimeline } from '../../core/timeline'
import { setOut } from '../../tools/journey'
import * as Why from '../../tools/why'
import { drive, quietly } from '../drive'
import { noteEarlyHalt, reportEnding } from '../ending'
import { EXIT } from '../exit'
import { announce, load } from '../load'
import { print, reject, warn } from '../terminal'

export interface WhyFlags {
  readonly at?: number
  readonly format: 'text' | 'json'
}

/** `svm why` */
export const why = async (
  path: string,
  name: string,
  options: Options,
  { at, format }: WhyFlags,
): Promise<number> => {
  const loaded = await load(path, options)
  if (E.isLeft(loaded)) return reject(loaded.left)
  const location = locate(loaded.right.program, name)
  if (E.isLeft(location)) return reject(invalid({ code: 'usage', message: location.left }))
  await announce(loaded.right)

  const journey = setOut(loaded.right, { keepHistory: true, findLoops: at === undefined })
  const ended = await drive({ journey }, at ?? Infinity, quietly)
  if (ended.interrupted) return reportEnding(path, ended)
  const {
    setup,
    timeline = makeTimeline(setup),
    run: { outcome },
  } = ended.journey
  const answer = Why.why(timeline, location.right, outcome)
  await print(format === 'json' ? [Why.whyJson(answer)] : Why.whyText(answer))
  await noteEarlyHalt(outcome, at)
  if (outcome.status !== 'fault') return reportEnding(path, ended)
  // A fault is the usual reason to ask, so the answer is a success.
  await warn([`note: the run ends in a fault at step ${outcome.steps} [${outcome.error.code}]`])
  return EXIT.ok
}
