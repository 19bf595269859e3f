import * as E from 'fp-ts/Either'
import type { Invalid } from '../../core/errors/invalid'
import { withEvents } from '../../core/run/setup'
import type { Source } from '../../core/source/source'
import type { Events } from '../../tools/debugger/events'
import { makeDebugger, type Debugger } from '../../tools/debugger/state'
import type { Radix } from '../../tools/report/radix'
import { openedLevel } from '../../tools/report/statements'
import { withSpecs, type Specs } from './breakpoints'
import { compare, resultOf, type ScriptRun } from './scripts/comparison'
import { latestVersions, loadDraft, withCaseFound, type Draft } from './draft'
import { AT_REST, type Pace } from './pace'
import { makeSession, type Session } from './session'
import { NEW_TREE, type Tree } from './why/tree'

/** Everything that the page shows. */
export interface Page {
  readonly draft: Draft
  /** Every draft that is kept, latest first. */
  readonly drafts: ReadonlyArray<Draft>
  /** The draft that was open before this one, as it was left. */
  readonly left?: Draft
  /** Counts the programs opened, so that the editor knows when to start afresh. */
  readonly opened: number
  /** The name of the file in the editor. */
  readonly file: string
  /** The last version that loaded. It stays in view while a line is half typed. */
  readonly session: Session | undefined
  /** Whether the draft has changed since it was last loaded. */
  readonly isStale: boolean
  readonly invalid: Invalid | undefined
  /** The run of the draft's test script. A new session waits for its edits. */
  readonly comparison: ScriptRun | undefined
  /** The runs that a key or a new value has taken the place of, each at the step where it was left. */
  readonly futures: ReadonlyArray<Session>
  readonly breakpoints: Specs
  /** The events of the move that came to this step, which tell why it ended here. */
  readonly reasons: Events
  /** Whether a program that was opened as source shows its instructions, and steps by them. */
  readonly byInstruction: boolean
  readonly isPlaying: boolean
  /** In steps a second. */
  readonly speed: number
  readonly pace: Pace
  /** The name of the location that is explained and plotted. */
  readonly chosen: string | undefined
  readonly tree: Tree
  readonly radix: Radix
  /** Counts the presses of Stop. A search halts at the first one after it began. */
  readonly interruptions: number
  /** The last lines that the debugger printed. */
  readonly transcript: ReadonlyArray<string>
  readonly notice: Notice | undefined
}

export interface Notice {
  readonly tone: 'error' | 'info'
  readonly text: string
  readonly link?: string
  /** A draft that it offers to open. */
  readonly draft?: Draft
}

export const SPEEDS = [1, 2, 5, 20, 100, 1000, 100_000] as const

/** A page whose draft is still to be loaded. */
export const makePage = (draft: Draft, drafts: ReadonlyArray<Draft>): Page => ({
  draft: { ...withCaseFound(draft), recording: undefined },
  drafts,
  opened: 0,
  file: draft.sources[0].name,
  session: undefined,
  isStale: true,
  invalid: undefined,
  comparison: undefined,
  futures: [],
  breakpoints: draft.breakpoints ?? [],
  reasons: [],
  byInstruction: false,
  isPlaying: false,
  speed: 5,
  pace: AT_REST,
  chosen: undefined,
  tree: NEW_TREE,
  radix: 'd',
  interruptions: 0,
  transcript: [],
  notice: undefined,
})

export const sourceShown = ({ draft: { sources }, file }: Page): Source =>
  sources.find(({ name }) => name === file) ?? sources[0]

/** The session, if it is that of the text in the editor. */
export const liveSession = ({ session, isStale, invalid }: Page): Session | undefined =>
  isStale || invalid ? undefined : session

/** Whether the page speaks of statements, and leaves the machine below them out. */
export const goesByStatement = ({ session, byInstruction }: Page): boolean =>
  !byInstruction &&
  session !== undefined &&
  openedLevel(session.debug.timeline.setup.program) !== undefined

export const complain = (page: Page, text: string): Page => ({
  ...page,
  notice: { tone: 'error', text },
})

/** Starts a session, and sets the breakpoints in it. */
export const started = (page: Page, debug: Debugger): Page => ({
  ...page,
  session: makeSession(withSpecs(debug, page.breakpoints)),
  futures: [],
  reasons: [],
  tree: NEW_TREE,
  isStale: false,
  invalid: undefined,
})

/** Once a script has ended, what it set becomes the edits of a session, unless there is one. */
export const withComparison = (page: Page, comparison: ScriptRun): Page => {
  const result = resultOf(comparison)
  return result && page.session === undefined
    ? started({ ...page, comparison }, makeDebugger(withEvents(comparison.setup, result.edits)))
    : { ...page, comparison }
}

/** Loads a draft that has changed. */
export const loaded = (page: Page): Page => {
  if (!page.isStale) return page
  const setup = loadDraft(page.draft)
  if (E.isLeft(setup)) return { ...page, isStale: false, invalid: setup.left }
  const comparison = compare(page.draft.script, setup.right)
  const blank = { ...page, session: undefined, isStale: false, invalid: undefined, comparison }
  return comparison ? withComparison(blank, comparison) : started(blank, makeDebugger(setup.right))
}

/** Replaces the draft by a later version of it. */
export const revise = (page: Page, draft: Draft): Page => ({
  ...page,
  draft,
  drafts: latestVersions([draft, ...page.drafts]),
  isStale: true,
  isPlaying: false,
})

/** Starts the run afresh, with the machine and the options of a draft. */
export const configure = (page: Page, draft: Draft): Page => {
  const chosen = draft.machine === page.draft.machine ? page.chosen : undefined
  return loaded(revise({ ...page, chosen, notice: undefined }, draft))
}
