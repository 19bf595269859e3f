/** Choosing a location, and the ways from a value or a failure to its cause. */

import * as E from 'fp-ts/Either'
import { stateAt, type Timeline } from '../../../core/history/timeline'
import { culpritOf } from '../../../tools/report/ending'
import type { Lead } from '../../../tools/testing/by-line'
import { resultOf } from '../scripts/comparison'
import { openDraft } from '../opening/turning'
import { configure, liveSession, loaded, withComparison, type Page } from '../page'
import { obey } from '../running'
import { locationOf } from '../scene'
import { hasInterventions } from '../session'
import { NEW_TREE } from './tree'

/** A location has several names, and the page marks it by its own. */
export const choose = (page: Page, name: string | undefined): Page => {
  const setup = page.session?.debug.timeline.setup
  const found = setup && name !== undefined ? locationOf(setup, name) : undefined
  return { ...page, chosen: found && E.isRight(found) ? found.right.name : name, tree: NEW_TREE }
}

/** After a call or a return, the statement that made it and its variables would be out of sight. */
const landing = (timeline: Timeline, step: number): number => {
  const { calls, sourceLevel } = timeline.setup.program
  const depthAt = (at: number): number | undefined => calls?.depth(stateAt(timeline, at).state)
  return sourceLevel && step > 0 && depthAt(step - 1) !== depthAt(step) ? step - 1 : step
}

/** Goes to the step of a cause. The question stays at its own step, or its tree would be gone. */
export const visit = (page: Page, step: number): Page => {
  const session = liveSession(page)
  if (session === undefined) return page
  const origin = page.tree.origin ?? session.debug.here
  const isBack = origin.steps === step && page.tree.origin !== undefined
  const to = isBack ? step : landing(session.debug.timeline, step)
  const tree = { ...page.tree, origin: origin.steps === to ? undefined : origin, visited: step }
  return { ...obey(page, { kind: 'goto', step: to }), tree }
}

/** Goes to where an expectation failed, in the run of its case. No script had a part in that run. */
export const showFailure = (page: Page, { step = Infinity, ...lead }: Lead): Page => {
  const draft = { ...page.draft, case: lead.case }
  const fresh = draft.script
    ? openDraft(page, {
        ...draft,
        script: undefined,
        folder: undefined,
        typed: undefined,
        breakpoints: page.breakpoints,
      })
    : configure(page, draft)
  return choose(obey(fresh, { kind: 'goto', step }), lead.location)
}

/** Goes to the step at which the script ended, in the run that it made. */
export const showDifference = (stale: Page): Page => {
  const page = loaded(stale)
  const { comparison, session, invalid } = page
  const result = comparison && resultOf(comparison)
  if (invalid || !session || !comparison || !result) return page
  const { steps, failure, edits } = result
  const scripted = hasInterventions(session, edits)
    ? withComparison({ ...page, session: undefined }, comparison)
    : page
  const culprit =
    failure?.kind === 'script' ? failure.error.culprit : failure && culpritOf(failure.outcome)
  return choose(obey(scripted, { kind: 'goto', step: steps }), culprit)
}
