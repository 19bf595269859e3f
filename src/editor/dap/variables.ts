/** A scope for each region of the state. Each variable is named by its location. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { List } from 'immutable'
import * as t from 'io-ts'
import { clip, printable } from '../../core/errors/quoting'
import { wholeNumber } from '../../core/machine/options'
import { VARIABLES, type Variable } from '../../core/machine/source-level'
import { cellsFrom } from '../../core/state/cells'
import type { Contents, Region, State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import type { Value } from '../../core/state/value'
import { showIn } from '../../tools/report/radix'
import { answer, hereOf, setupOf, type Body, type Container, type Launched } from './adapter'
import { movesWithCalls, readingState, stateIn } from './callers'
import { INNERMOST } from './frames'
import { looking, onceLaunched } from './handler'
import {
  containerOf,
  frameOf,
  PAGE,
  partOf,
  referenceTo,
  withContainer,
  type Part,
} from './references'

export const Format = t.partial({ format: t.partial({ hex: t.boolean }) })

export type Format = t.TypeOf<typeof Format>

/** One of Minila's integers may have 300,000 digits. `print` shows them all. */
const MAX_WIDTH = 1000

export const formatted = (
  adapter: Launched,
  { format }: Format,
  value: Value | undefined,
): string =>
  value === undefined
    ? 'nothing'
    : clip(showIn(format?.hex ? 'x' : 'd', setupOf(adapter).program.wordSize, value), MAX_WIDTH)

/** A variable as its type is written, with a reference if it has fields or elements. */
export const described = (
  adapter: Launched,
  format: Format,
  { variable, frameId }: Container,
): readonly [Launched, Dap.Variable] => {
  const state = readingState(adapter, frameId)
  const { name, read, show, members } = variable
  const count = members(state).length
  const [next, variablesReference] =
    count > 0 ? withContainer(adapter, { variable, frameId }) : [adapter, 0]
  const value = format.format?.hex
    ? formatted(adapter, format, read(state))
    : printable(show(state))
  const indexedVariables = count > PAGE ? count : undefined
  return [next, { name, evaluateName: name, value, variablesReference, indexedVariables }]
}

const sizeOf = (contents: Contents): number => {
  if (contents.kind === 'named') return contents.cells.length
  return contents.kind === 'addressed' ? contents.cells.size : Stack.size(contents.values)
}

type Shown = Pick<Region<State>, 'name' | 'contents' | 'examples'>

/** Where the run is, which belongs to none of the machine's regions. */
const STEP = 'step'

const regionsOf = (adapter: Launched): ReadonlyArray<Shown> => [
  ...setupOf(adapter).program.regions,
  {
    name: 'run',
    examples: [],
    contents: ({ pc }) => ({
      kind: 'named',
      cells: [
        ['pc', pc],
        [STEP, hereOf(adapter).steps],
      ],
    }),
  },
]

const isOfSource = (adapter: Launched, shown: Shown | undefined): boolean =>
  setupOf(adapter).program.sourceLevel !== undefined && shown?.name === VARIABLES

/** The state in which a frame sees a region. */
const stateOf = (adapter: Launched, shown: Shown, frameId: number): State | undefined =>
  stateIn(
    adapter,
    isOfSource(adapter, shown) || movesWithCalls(adapter, shown.name) ? frameId : INNERMOST,
  )

export const scopes = looking(
  t.type({ frameId: wholeNumber(0) }),
  (adapter, { frameId }): Body<Dap.ScopesResponse> =>
    E.right({
      scopes: regionsOf(adapter).flatMap((shown, region): ReadonlyArray<Dap.Scope> => {
        const state = stateOf(adapter, shown, frameId)
        if (state === undefined) return []
        const contents = shown.contents(state)
        return [
          {
            name: shown.name,
            variablesReference: referenceTo({ region, level: 0, first: 0, frameId }),
            [contents.kind === 'named' ? 'namedVariables' : 'indexedVariables']: sizeOf(contents),
            presentationHint: shown.name === 'registers' ? 'registers' : undefined,
            expensive: false,
          },
        ]
      }),
    }),
)

const prefixOf = ({ name }: Shown, contents: Contents): string =>
  contents.kind === 'addressed' ? contents.prefix : name

const cellsOf = (
  shown: Shown,
  contents: Contents,
  first: number,
  count: number,
): ReadonlyArray<readonly [string, Value]> => {
  if (contents.kind === 'named') return contents.cells.slice(first, first + count)
  const values =
    contents.kind === 'addressed'
      ? cellsFrom(contents.cells, first, count)
      : Stack.toArray(Stack.drop(contents.values, first), count)
  return values.map((value, offset) => [`${prefixOf(shown, contents)}[${first + offset}]`, value])
}

const groupsOf = (
  prefix: string,
  { region, first, frameId }: Part,
  size: number,
): ReadonlyArray<Dap.Variable> => {
  const level = [1, 2, 3].find((power) => size <= PAGE ** (power + 1)) ?? 4
  const each = PAGE ** level
  return makeBy(Math.ceil(size / each), (index) => {
    const [start, count] = [first + index * each, Math.min(each, size - index * each)]
    return {
      name: `${prefix}[${start}..${start + count - 1}]`,
      value: '',
      variablesReference: referenceTo({ region, level, first: start, frameId }),
      indexedVariables: count,
    }
  })
}

/** The most cells that an editor may ask for at once. */
const MAX_COUNT = 100_000

const Listing = t.intersection([
  t.type({ variablesReference: wholeNumber(1) }),
  t.partial({
    filter: t.keyof({ indexed: null, named: null }),
    start: wholeNumber(0),
    count: wholeNumber(0, MAX_COUNT),
  }),
  Format,
])

/** An editor that pages says which cells it wants. Any other gets a large region in groups. */
const cellsAt = (
  adapter: Launched,
  args: t.TypeOf<typeof Listing>,
): Body<Dap.VariablesResponse> => {
  const { variablesReference, filter, start = 0, count } = args
  const part = partOf(variablesReference)
  const shown = regionsOf(adapter)[part.region]
  const state = shown && stateOf(adapter, shown, part.frameId)
  if (!shown || !state) return E.left(`no scope has the reference ${variablesReference}`)
  const contents = shown.contents(state)
  const isNamed = contents.kind === 'named'
  if (filter === (isNamed ? 'indexed' : 'named')) return E.right({ variables: [] })
  const size = Math.min(sizeOf(contents) - part.first, part.level ? PAGE ** part.level : Infinity)
  if (!isNamed && !count && start === 0 && size > PAGE)
    return E.right({ variables: [...groupsOf(prefixOf(shown, contents), part, size)] })
  const wanted = Math.max(0, Math.min(count || MAX_COUNT, size - start))
  return E.right({
    variables: cellsOf(shown, contents, part.first + start, wanted).map(
      ([name, value]): Dap.Variable => ({
        name,
        value: formatted(adapter, args, value),
        variablesReference: 0,
        ...(shown.name === 'run' && name === STEP
          ? { presentationHint: { kind: 'virtual', attributes: ['readOnly'] } }
          : { evaluateName: name }),
      }),
    ),
  })
}

/** The variables of a frame, or the parts of one. Absent if the reference is to the machine's own cells. */
const variablesAt = (
  adapter: Launched,
  reference: number,
): ReadonlyArray<Variable<State>> | undefined => {
  const { sourceLevel } = setupOf(adapter).program
  const state = readingState(adapter, frameOf(adapter, { variablesReference: reference }))
  return isOfSource(adapter, regionsOf(adapter)[partOf(reference).region])
    ? sourceLevel?.variables(state).flatMap((group) => group.variables)
    : containerOf(adapter, reference)?.variable.members(state)
}

export const variables = onceLaunched(Listing, (adapter, args, request) => {
  const { variablesReference, filter, start = 0, count } = args
  const all = variablesAt(adapter, variablesReference)
  if (all === undefined) return answer(adapter, request, cellsAt(adapter, args))
  const frameId = frameOf(adapter, args)
  // An editor asks for a large array's named parts first, and then for its elements by the page.
  const isPaged = all.length > PAGE && containerOf(adapter, variablesReference) !== undefined
  const wanted =
    isPaged && filter === 'named' ? [] : all.slice(start, count ? start + count : undefined)
  const [next, listed] = wanted.reduce<readonly [Launched, List<Dap.Variable>]>(
    ([before, others], variable) => {
      const [after, one] = described(before, args, { variable, frameId })
      return [after, others.push(one)]
    },
    [adapter, List()],
  )
  return answer(next, request, E.right({ variables: listed.toArray() }))
})
