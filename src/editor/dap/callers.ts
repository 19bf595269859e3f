/** A name such as `local[0]` is another cell in each frame. */

import * as E from 'fp-ts/Either'
import { Range } from 'immutable'
import { quote } from '../../core/errors/quoting'
import { locate, locatedAll, pinned } from '../../core/machine/locate'
import { nameOfAll, type State } from '../../core/state/location'
import type { Action, Reply } from '../../tools/debugger/state'
import { hereOf, setupOf, type Launched } from './adapter'
import { INNERMOST } from './frames'

/** Whether the names of a region are such names. */
export const movesWithCalls = (adapter: Launched, region: string): boolean => {
  const { program } = setupOf(adapter)
  const first = locate(program, `${region}[0]`)
  return program.calls?.inCaller !== undefined && E.isRight(first) && first.right.pin !== undefined
}

/** The state in which a frame reads them. Absent for a built-in, or if the program has ruined its frames. */
export const stateIn = (adapter: Launched, frameId: number): State | undefined => {
  const [{ program }, { state }] = [setupOf(adapter), hereOf(adapter)]
  const { calls } = program
  if (calls === undefined || frameId <= INNERMOST) return state
  const depth = calls.depth(state) - (frameId - INNERMOST)
  if (depth < 0 || !calls.frames(state, frameId).at(-1)?.span) return undefined
  const outer = Range(INNERMOST, frameId).reduce((inner) => calls.inCaller?.(inner) ?? inner, state)
  return calls.depth(outer) === depth ? outer : undefined
}

/** A program with variables reads all its names in the frame's own state. Any other has its text rewritten by `inFrame`. */
export const readingState = (adapter: Launched, frameId: number): State =>
  (setupOf(adapter).program.sourceLevel && stateIn(adapter, frameId)) ?? hereOf(adapter).state

/** Does a command with the names of a frame. The choice of the console's own `frame` outlives it. */
export const withFrame = (adapter: Launched, frameId: number, action: Action): Reply => {
  const { debug } = adapter
  if (readingState(adapter, frameId) === debug.here.state) return action(debug)
  const [next, events] = action({ ...debug, frame: frameId - INNERMOST })
  return [{ ...next, frame: debug.frame }, events]
}

const INDEXED = /\b(\w+)\[[^[\]]*\]/g

/** A text that means in the innermost frame what another means in its own: `local[0]` becomes `RAM[261]`. */
export const inFrame = (
  adapter: Launched,
  frameId: number,
  text: string,
): E.Either<string, string> => {
  if (setupOf(adapter).program.sourceLevel) return E.right(text)
  const first = [...text.matchAll(INDEXED)].find(([, region = '']) =>
    movesWithCalls(adapter, region),
  )
  if (frameId <= INNERMOST || first === undefined) return E.right(text)
  const state = stateIn(adapter, frameId)
  if (state === undefined) return E.left(`${quote(first[0])} is not known in this frame`)
  const cellsOf = (name: string): string =>
    nameOfAll(locatedAll(setupOf(adapter).program, name).map((one) => pinned(one, state)))
  return E.right(
    text.replace(
      INDEXED,
      (name, region: string) => (movesWithCalls(adapter, region) && cellsOf(name)) || name,
    ),
  )
}
