import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map, Set } from 'immutable'
import type { Calls } from '../../../core/machine/machine'
import type { Region } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { heldValues, registerRegion, stackRegion } from '../../../core/state/regions'
import * as Stack from '../../../core/state/stack'
import { locateInRam, word } from '../devices'
import { HEAP, isIn, MAX_WORD, POINTER_NAMES, sizeOf, STACK, TEMP } from '../layout'
import { IN_BUILT_IN } from '../os/state'
import { inCaller } from './calls'
import { changesOfMemory, changesOfStack } from './changes'
import type { Linked, Scope } from './link'
import { ramCell, scopeOf, segmentCell } from './locations'
import { stackPointer, wholeRam } from './ram'
import { argumentCount } from './segments'
import type { Hack } from './state'
import type { Stored } from './syntax'

/** The other names of the pointers: a test script's, and those of the `pointer` segment. */
const ALIASES = Map<string, string>([
  ['local', 'LCL'],
  ['argument', 'ARG'],
  ['pointer[0]', 'THIS'],
  ['pointer[1]', 'THAT'],
])

const pointers = (): Region<Hack> => {
  const region = registerRegion(POINTER_NAMES.map((name, address) => ramCell(address, name)))
  return {
    ...region,
    locate: ({ name, index }) => {
      const official = ALIASES.get(
        `${name.toLowerCase()}${index === undefined ? '' : `[${index}]`}`,
      )
      return region.locate(official === undefined ? { name, index } : { name: official })
    },
  }
}

/** The part of the stack above the current function's locals. */
const workingStack = (linked: Linked, state: Hack): Stack.Stack<number> => {
  const locals = scopeOf(linked, state)?.locals
  if (locals === undefined || !isIn(STACK, state.pointers.local)) return state.stack
  const count = stackPointer(state.stack) - state.pointers.local - locals
  return Stack.pushAll(Stack.empty, Stack.toArray(state.stack, count).toReversed())
}

const stack = (linked: Linked): Region<Hack> => ({
  ...stackRegion<Hack, number>('stack', word, {
    get: (state) => state.stack,
    set: (state, values) => ({ ...state, stack: values }),
  }),
  contents: (state) => ({ kind: 'stack', values: workingStack(linked, state) }),
  changes: (before, after) => changesOfStack(linked, before, after),
})

const indexesUsed = ({ lines }: Scope, segment: Stored): ReadonlyArray<number> =>
  Set(lines.flatMap((line) => ('segment' in line && line.segment === segment ? [line.index] : [])))
    .toArray()
    .toSorted((a, b) => a - b)

const firstFew = (count: number): ReadonlyArray<number> =>
  makeBy(Math.min(count, sizeOf(STACK)), (index) => index)

/** A segment with no known size shows the cells that the current function names. */
const indexesShown = (segment: Stored, scope: Scope, state: Hack): ReadonlyArray<number> => {
  const { locals } = scope
  const used = (isSet: boolean): ReadonlyArray<number> => (isSet ? indexesUsed(scope, segment) : [])
  switch (segment) {
    case 'local':
      if (!isIn(STACK, state.pointers.local)) return []
      return locals === undefined ? used(true) : firstFew(locals)
    case 'argument':
      return locals === undefined
        ? used(state.pointers.argument !== 0)
        : firstFew(argumentCount(state))
    case 'static':
      return firstFew(scope.statics.count)
    case 'this':
      return used(isIn(HEAP, state.pointers.this))
    case 'that':
      return used(state.pointers.that !== 0)
    case 'temp':
      return firstFew(sizeOf(TEMP))
    case 'pointer':
      return []
  }
}

/** A view of some cells of RAM. Their changes are the stack's or the memory's to report. */
const segmentRegion =
  (linked: Linked) =>
  (segment: Stored): Region<Hack> => ({
    name: segment,
    examples: [`${segment}[0]`],
    contents: (state) => {
      const scope = scopeOf(linked, state)
      const indexes = scope ? indexesShown(segment, scope, state) : []
      return {
        kind: 'named',
        cells: heldValues(
          indexes.map((index) => segmentCell(linked, segment, index)),
          state,
        ),
      }
    },
    locate: ({ name, index }) => {
      if (index === undefined || name.toLowerCase() !== segment) return undefined
      const last = segment === 'temp' ? sizeOf(TEMP) - 1 : MAX_WORD
      return index >= 0 && index <= last
        ? E.right(segmentCell(linked, segment, index))
        : E.left(`expected an index from 0 to ${last}, found ${index}`)
    },
    changes: () => [],
  })

const memory = (linked: Linked): Region<Hack> => ({
  name: 'memory',
  examples: ['RAM[256]'],
  contents: (state) => ({ kind: 'addressed', prefix: 'RAM', cells: Memory.cells(wholeRam(state)) }),
  locate: locateInRam(ramCell),
  changes: (before, after) => changesOfMemory(linked, before, after),
})

export const regions = (linked: Linked): ReadonlyArray<Region<Hack>> => [
  pointers(),
  stack(linked),
  ...(['argument', 'local', 'static', 'this', 'that', 'temp'] as const).map(segmentRegion(linked)),
  memory(linked),
]

/** How a built-in is named while it is in progress. */
export const builtInName = (name: string | undefined): string => `${name} (built-in)`

export const calls = (linked: Linked): Calls<Hack> => ({
  hasFunctions: true,
  depth: (state) => Stack.size(state.calls),
  inProgress: (state) => state.calls,
  inCaller,
  frames: (state, count) =>
    [state.pc, ...Stack.toArray(state.calls, count - 1)].map((address, depth, all) => {
      if (address === IN_BUILT_IN) {
        const inner = all.slice(0, depth).filter((one) => one === IN_BUILT_IN).length
        return { name: builtInName(Stack.get(state.os.callers, inner)?.name), span: undefined }
      }
      const here = linked.commands.get(address)
      const scope = depth === 0 ? scopeOf(linked, state) : here?.scope
      return { name: scope?.name ?? 'the program', span: here?.command.span }
    }),
})
