/** Passes commands to the debugger, and keeps the page in step with its replies. */

import * as E from 'fp-ts/Either'
import { pictureNear } from '../../core/history/pictures'
import { makeTimeline } from '../../core/history/timeline'
import type { Outcome } from '../../core/run/run'
import type { Command } from '../../tools/debugger/command'
import { eventIn, linesIn, type Events } from '../../tools/debugger/events'
import { interpret, perform } from '../../tools/debugger/execute'
import { isBusy, type Action, type Debugger } from '../../tools/debugger/state'
import { parseCommand } from '../../tools/debugger/verbs'
import { specsAfter } from './breakpoints'
import { compareFurther, resultOf, stopComparing, type ScriptRun } from './scripts/comparison'
import type { Draft } from './draft'
import { movedOn } from './futures'
import { AT_REST } from './pace'
import { complain, configure, liveSession, loaded, withComparison, type Page } from './page'
import {
  endingOf,
  fileAt,
  hasEnded,
  isLooking,
  lookFurther,
  lookingAhead,
  outcomeOf,
  stepsLeft,
  stopLooking,
  type Session,
} from './session'
import { NEW_TREE } from './why/tree'

const TRANSCRIPT_LINES = 400

/** A dump can have a million lines. */
const REPLY_LINES = 200

const INSTEAD = {
  save: 'to write a recording from this page, use Save recording',
  reload: 'this page loads the program again whenever you change it',
  quit: 'to leave, close the tab',
}

const linesOf = (events: Events): ReadonlyArray<string> => {
  const first = linesIn(events)
    .take(REPLY_LINES + 1)
    .toArray()
  return [
    ...(first.length > REPLY_LINES ? first.with(REPLY_LINES, '... and more') : first),
    ...events.flatMap((event) => {
      if ('lines' in event || event.kind === 'hit' || event.kind === 'returned') return []
      return event.kind === 'refused' ? `error: ${event.message}` : INSTEAD[event.kind]
    }),
  ]
}

const logged = (page: Page, lines: ReadonlyArray<string>): Page =>
  lines.length === 0
    ? page
    : { ...page, transcript: [...page.transcript, ...lines].slice(-TRANSCRIPT_LINES) }

/** The editor follows the cursor from file to file, once it has come to rest. */
const fileAfter = (page: Page, before: Debugger, debug: Debugger): string =>
  (debug.here !== before.here || debug.frame !== before.frame || isBusy(before)) && !isBusy(debug)
    ? (fileAt(debug, page.file) ?? page.file)
    : page.file

/** The editor does not follow a program that plays at its own pace, so it catches up now. */
export const pause = (page: Page): Page => ({
  ...page,
  isPlaying: false,
  file: (page.isPlaying && page.session && fileAt(page.session.debug, page.file)) || page.file,
})

/** Lets the debugger act. A breakpoint that it comes to ends play. */
export const act = (page: Page, action: Action): readonly [Page, Events] => {
  const before = liveSession(page)
  if (before === undefined) return [page, []]
  const [debug, events] = action(before.debug)
  const isHit = eventIn(events, 'hit') !== undefined
  const hasStayed =
    debug.here.steps === before.debug.here.steps &&
    debug.timeline.setup === before.debug.timeline.setup
  const next = {
    ...movedOn(page, before, debug),
    file: fileAfter(page, before.debug, debug),
    tree: hasStayed ? page.tree : NEW_TREE,
    reasons: debug.here === before.debug.here && hasStayed ? page.reasons : events,
    breakpoints: specsAfter(page.breakpoints, before.debug, debug),
  }
  return [logged(isHit ? pause(next) : next, linesOf(events)), events]
}

/** These leave a move, and play, under way. */
const isAboutBreakpoints = ({ kind }: Command): boolean =>
  kind === 'break' || kind === 'delete' || kind === 'ignore'

const doing =
  (command: Command): Action =>
  (debug) => {
    const [next, events] = perform(debug, command)
    const { pending, awaitsInput } = isAboutBreakpoints(command) ? debug : next
    return [{ ...next, pending, awaitsInput }, events]
  }

const run = (page: Page, command: Command): Page => {
  const [next, events] = act(page, doing(command))
  const refused = eventIn(events, 'refused')
  return refused ? complain(next, refused.message) : next
}

const ready = (page: Page): Page => ({ ...loaded(page), notice: undefined })

/** A known end is not sought again: each search would go once more round an endless loop. */
const shortcut = (session: Session | undefined, command: Command): Command =>
  session && endingOf(session) && command.kind === 'goto' && command.step === Infinity
    ? { kind: 'goto', step: session.debug.timeline.horizon }
    : command

const asShown = ({ byInstruction }: Page, command: Command): Command =>
  byInstruction && (command.kind === 'step' || command.kind === 'next')
    ? { ...command, byInstruction }
    : command

/** Does the command of a button or a key. */
export const obey = (page: Page, command: Command): Page =>
  run(
    { ...ready(page), isPlaying: page.isPlaying && isAboutBreakpoints(command) },
    shortcut(liveSession(page), asShown(page, command)),
  )

/** Follows the timeline's slider from picture to picture. Its keys move it by one step, which must count. */
export const slide = (page: Page, step: number): Page => {
  const debug = liveSession(page)?.debug
  const isFar = debug && Math.abs(step - debug.here.steps) > 1
  return obey(page, { kind: 'goto', step: isFar ? pictureNear(debug.timeline, step) : step })
}

/** Changes how the program is run, and comes to the same step with the same keys, which may have taken long to play. */
export const replay = (page: Page, draft: Draft): Page => {
  const [old, fresh] = [liveSession(page)?.debug, configure(page, draft)]
  if (old === undefined) return fresh
  const { events } = old.timeline.setup
  return act(fresh, (debug) => {
    const timeline = makeTimeline({ ...debug.timeline.setup, events })
    // A fault takes no step, so only trying the next one finds it again.
    const step = old.here.steps + Number(old.here.status === 'fault')
    return perform({ ...debug, timeline }, { kind: 'goto', step })
  })[0]
}

/** Does a typed command. */
export const obeyLine = (page: Page, line: string): Page => {
  const [parsed, echoed] = [parseCommand(line.trim()), logged(ready(page), [`(svm) ${line}`])]
  return E.isRight(parsed) && isAboutBreakpoints(parsed.right)
    ? act(echoed, doing(parsed.right))[0]
    : act({ ...echoed, isPlaying: false }, (debug) => interpret(debug, line))[0]
}

const lacksInput = (outcome: Outcome): boolean =>
  outcome.status === 'asking' || (outcome.status === 'fault' && outcome.error.code === 'input')

/** Supplies a line of input. A program that stands waiting for it reads it at once. */
export const supply = (page: Page, text: string): Page => {
  const session = liveSession(page)
  const isAsking = session && !session.debug.pending && lacksInput(outcomeOf(session))
  const supplied = run(ready(page), { kind: 'input', text })
  return isAsking && !supplied.notice
    ? run(supplied, { kind: 'step', direction: 'forward', count: 1 })
    : supplied
}

/** Whether a command is under way. */
export const isRunning = (page: Page): boolean => {
  const session = liveSession(page)
  return session !== undefined && isBusy(session.debug)
}

/** The run of a test script, while it is under way. */
export const comparing = ({ comparison, isStale, invalid }: Page): ScriptRun | undefined =>
  isStale || invalid || (comparison && resultOf(comparison)) ? undefined : comparison

export const hasWork = (page: Page): boolean => {
  const session = liveSession(page)
  if (comparing(page)) return true
  return session !== undefined && (isBusy(session.debug) || isLooking(session))
}

/** Ends play at the end, and at the step that proves a loop. A program that waits for input plays on once it has some. */
export const checkPlay = (page: Page): Page => {
  const { session } = page
  const ending = session && endingOf(session)
  const isProven = ending?.status === 'loops' && ending.steps === session?.debug.here.steps
  return page.isPlaying && (!session || hasEnded(session) || isProven) ? pause(page) : page
}

/** One time slice of work: of the command under way, or else of the script, or else of looking ahead. */
export const work = (page: Page): Page => {
  if (isRunning(page)) return checkPlay(run(page, { kind: 'resume' }))
  const comparison = comparing(page)
  return comparison
    ? withComparison(page, compareFurther(comparison))
    : { ...page, session: page.session && lookFurther(page.session) }
}

export const stop = (page: Page): Page => {
  const comparison = comparing(page)
  const rested = isRunning(page) ? run(page, { kind: 'interrupt' }) : page
  const stopped = comparison ? withComparison(rested, stopComparing(comparison)) : rested
  return {
    ...stopped,
    isPlaying: false,
    interruptions: page.interruptions + 1,
    session: stopped.session && stopLooking(stopped.session),
  }
}

/** Starts to play, from the start if the run has ended. */
export const play = (page: Page): Page => {
  const current = ready(page)
  const session = liveSession(current)
  if (session === undefined) return current
  // A key may yet end such a loop.
  const mayGoOn =
    session.debug.timeline.setup.program.keyboard?.isPolled && endingOf(session)?.status === 'loops'
  const there = run(current, {
    kind: 'goto',
    step: hasEnded(session) ? 0 : session.debug.here.steps,
  })
  return {
    ...there,
    session: mayGoOn && there.session ? lookingAhead(there.session.debug) : there.session,
    isPlaying: true,
    pace: { ...AT_REST, isWanted: page.pace.isWanted },
  }
}

/** Faster speeds take several steps at a tick. */
export const ticksPerSecond = (speed: number): number => Math.min(speed, 20)

export const tick = (page: Page): Page => {
  const session = liveSession(page)
  if (!page.isPlaying || session === undefined || session.debug.pending) return page
  if (session.debug.here.status === 'waiting') return pause(page)
  const count = Math.max(1, Math.min(stepsLeft(session), page.speed / ticksPerSecond(page.speed)))
  // To count statements takes a replay for each.
  const byInstruction = page.byInstruction || count > 1 || undefined
  return checkPlay(run(page, { kind: 'step', direction: 'forward', count, byInstruction }))
}
