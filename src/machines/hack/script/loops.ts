/** `repeat` and `while`. The usual body is just a step, and then the machine runs without the script in between. */

import * as E from 'fp-ts/Either'
import { constTrue } from 'fp-ts/function'
import { stopOnStep } from '../../../core/run/stop'
import * as W from '../../../core/run/work'
import { failAt, goOn, pause, unlessEnded, type Action, type Context } from './playback'
import type { Playback, Played } from './playback'
import { NOWHERE } from './position'
import { takeSteps } from './steps'
import { TIME, type Loop } from './syntax'
import { checkReadable, holds, operandsOf } from './targets'

const NEVER_ENDS = 'this loop never ends: it changes nothing more, so it would meet any step limit'

/** Loops that are nested multiply their passes, so only the innermost makes many in one time slice. */
const passesPerTimeSlice = ({ body }: Loop): number =>
  body.some((inner) => 'body' in inner) ? 1 : 256

/** A loop's playback, and how many passes it has made. */
type Progress = readonly [Playback, number]

/** Makes up to `count` passes while a test holds. One that changes nothing would be the same for ever. */
const passes = (
  loop: Loop,
  count: number,
  test: (playback: Playback) => boolean,
  pass: Action,
): Action => {
  const timeSlice = passesPerTimeSlice(loop)
  const stuck: Action = (last) =>
    count === Infinity ? failAt(last, loop.span, NEVER_ENDS) : goOn(last)
  const next = ([playback, done]: Progress): W.Work<E.Either<Progress, Played>> => {
    if (done >= count || !test(playback)) return W.map(goOn(playback), E.right)
    const isDue = done > 0 && done % timeSlice === 0
    return W.andThen(isDue ? pause(playback, () => pass(playback)) : pass(playback), (played) => {
      if (E.isLeft(played)) return W.done(E.right(played))
      return played.right === playback
        ? W.map(stuck(playback), E.right)
        : W.done(E.left([played.right, done + 1] as const))
    })
  }
  return (first) => W.repeat([first, 0], next)
}

const onlySteps = ({ body }: Loop): boolean =>
  body.length > 0 && body.every(({ kind }) => kind === 'step')

/** `repeat`, with what its body does. */
export const repeat = (context: Context, loop: Loop<'repeat'>, body: Action): Action => {
  if (!onlySteps(loop)) return passes(loop, loop.count, constTrue, body)
  const all = takeSteps(context, loop.count * loop.body.length)
  return loop.count === Infinity ? passes(loop, Infinity, constTrue, all) : all
}

/** `while`, with what its body does. */
export const repeatWhile = (context: Context, loop: Loop<'while'>, body: Action): Action => {
  const [test, operands] = [holds(context, loop.condition), operandsOf(loop.condition)]
  const untilFalse = stopOnStep((before, state) => {
    const position = context.positionAfter?.(before, state) ?? NOWHERE
    return !test({ here: { steps: 0, state }, position })
  })
  // A stop sees states, and so cannot tell the time.
  const canRunAlone = onlySteps(loop) && loop.body.length === 1 && !operands.includes(TIME)
  const pass = canRunAlone ? takeSteps(context, Infinity, untilFalse) : body
  const all = passes(loop, Infinity, test, pass)
  return (playback) => unlessEnded(all(playback), checkReadable(context, operands, loop.span))
}
