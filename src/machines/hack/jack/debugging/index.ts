/** What the tools learn of Jack: its statements, its variables, and faults in its words. */

import * as E from 'fp-ts/Either'
import { List, Set } from 'immutable'
import { lineKey } from '../../../../core/errors/places'
import type { Warning } from '../../../../core/errors/warnings'
import type { Dataflow } from '../../../../core/machine/dataflow'
import type { Program } from '../../../../core/machine/machine'
import { VARIABLES, type SourceLevel } from '../../../../core/machine/source-level'
import { lazily } from '../../../../core/state/lazily'
import type { Region } from '../../../../core/state/location'
import { heldValues } from '../../../../core/state/regions'
import { IN_HEAP } from '../../vm/dataflow/flow'
import type { Hack } from '../../vm/state'
import type { Built } from '../build'
import { accountOf, heldBy } from './accounts'
import { knownOf, type Known } from './cells'
import { inJack } from './faults'
import { locator } from './names'
import { resultIn, variablesIn } from './variables'

const sourceLevelOf = (known: Known, { dataflow, isEarly }: Program<Hack>): SourceLevel<Hack> => {
  const { generated, isOpened } = known
  const held: SourceLevel<Hack>['held'] = (slot, state) =>
    heldBy(known, slot, state) ?? dataflow().held(slot, state)
  return {
    isOpened,
    statements: generated.flatMap((one, pc) =>
      one?.part === 'start' ? [{ pc, span: one.span }] : [],
    ),
    partAt: (state) =>
      generated[state.pc] && (isEarly?.(state) ? 'synthetic' : generated[state.pc]?.part),
    instructionAt: (pc) => generated[pc]?.text,
    outcomeOf: (pc, isTaken) => {
      const jumpsIf = generated[pc]?.jumpsIf
      return jumpsIf === undefined ? undefined : jumpsIf === isTaken
    },
    variables: (state) => variablesIn(known, state),
    returned: (state) => resultIn(known, state),
    locate: locator(known),
    account: (write, before, after) =>
      accountOf(known, write, before, after) ?? {
        ...write,
        name: held(write.slot, after).location,
        isAssignment: true,
      },
    held,
  }
}

const dataflowOf = (
  { statics, generated, linked }: Known,
  own: Dataflow<Hack>,
): Dataflow<Hack> => ({
  ...own,
  slotOf: (name) => {
    const [global, pinned] = [statics.get(name), /@(\d+)/.exec(name)?.[1]]
    if (global && E.isRight(global)) return () => global.right.address
    return pinned ? () => Number(pinned) : own.slotOf(name)
  },
  // A subroutine has one object throughout, so to assign a field leaves the others alone.
  flowAt: (pc) => {
    const command = generated[pc] && linked.commands.get(pc)?.command
    if (command?.op !== 'pop' || command.segment !== 'this') return own.flowAt(pc)
    const at = ({ pointers }: Hack): number => pointers.this + command.index
    return { ...own.flowAt(pc), writes: [{ at, beyond: IN_HEAP }] }
  },
})

/** Their changes are the stack's or the memory's to report, and `SourceLevel.locate` finds them. */
const variablesRegion = (known: Known): Region<Hack> => ({
  name: VARIABLES,
  examples: [...known.names.delete('this').toArray().toSorted(), ...known.statics.keys()],
  contents: (state) => ({
    kind: 'named',
    cells: heldValues(
      variablesIn(known, state).flatMap(({ variables }) => variables),
      state,
    ),
  }),
  locate: () => undefined,
  changes: () => [],
})

/** The compiler and the linker both notice a call that cannot be made. The compiler says more. */
const merged = (
  compiler: ReadonlyArray<Warning>,
  linker: ReadonlyArray<Warning>,
): ReadonlyArray<Warning> => {
  const keyOf = ({ span }: Warning): string => (span ? lineKey(span) : '')
  const faults = Set(linker.map(keyOf))
  const [others, same] = List(compiler).partition(
    (one) => one.level === 'slip' && faults.has(keyOf(one)),
  )
  return [
    ...same.map((one): Warning => ({ ...one, code: 'undefined-label', level: 'fault' })),
    ...linker,
    ...others,
  ]
}

export const withJack = (built: Built, program: Program<Hack>): Program<Hack> => {
  const known = knownOf(built)
  const dataflow = lazily(() => dataflowOf(known, program.dataflow()))
  const variables = variablesRegion(known)
  return {
    ...program,
    step: (state) => {
      const result = program.step(state)
      return E.isRight(result) ? result : E.left(inJack(known, state, result.left))
    },
    dataflow,
    regions: built.isOpened ? [variables, ...program.regions] : [...program.regions, variables],
    sourceLevel: sourceLevelOf(known, { ...program, dataflow }),
    warnings: merged(built.warnings, program.warnings ?? []),
  }
}
