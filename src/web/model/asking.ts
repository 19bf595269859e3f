/** Choosing a location, and the ways from a value or a failure to its cause. */

import * as E from 'fp-ts/Either'
import { culpritOf } from '../../tools/report/ending'
import type { Lead } from '../../tools/testing/by-line'
import { resultOf } from './comparison'
import { configure, liveSession, loaded, openDraft, withComparison, type Page } from './page'
import { obey } from './running'
import { locationOf } from './scene'
import { hasInterventions } from './session'
import { NEW_TREE } from './tree'

/** A location has several names, and the page marks it by its own. */
export const choose = (page: Page, name: string | undefined): Page => {
  const setup = page.session?.debug.timeline.setup
  const found = setup && name !== undefined ? locationOf(setup, name) : undefined
  return { ...page, chosen: found && E.isRight(found) ? found.right.name : name, tree: NEW_TREE }
}

/** Goes to the step of a cause. The question stays at its own step, or its tree would be gone. */
export const visit = (page: Page, step: number): Page => {
  const session = liveSession(page)
  if (session === undefined) return page
  const origin = page.tree.origin ?? session.debug.here
  const tree = { ...page.tree, origin: origin.steps === step ? undefined : origin }
  return { ...obey(page, { kind: 'goto', step }), tree }
}

/** Goes to the end of the run in which an expectation failed. No script had a part in that run. */
export const showFailure = (page: Page, { options, location }: Lead): Page => {
  const draft = { ...page.draft, options }
  const fresh = draft.script
    ? openDraft(page, { ...draft, script: undefined, typed: undefined })
    : configure(page, draft)
  return choose(obey(fresh, { kind: 'goto', step: Infinity }), location)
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
