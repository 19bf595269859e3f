/** A scope for each region of the state. Each variable is named by its location. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import * as t from 'io-ts'
import { clip } from '../../core/errors/quoting'
import { wholeNumber } from '../../core/machine/options'
import { cellsFrom } from '../../core/state/cells'
import type { Contents, Region, State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import type { Value } from '../../core/state/value'
import { showIn } from '../../tools/report/radix'
import { hereOf, setupOf, type Body, type Launched } from './adapter'
import { movesWithCalls, stateIn } from './callers'
import { INNERMOST } from './frames'
import { looking } from './handler'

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

/** The cells that are listed at once. More are grouped, by this many and by its powers. */
const PAGE = 100

/** A region, or a group of `PAGE ** level` of its cells. Level 0 is the whole region. */
interface Part {
  readonly region: number
  readonly level: number
  readonly first: number
  readonly frameId: number
}

/** A reference holds its part, so that no table is kept. The largest memory's fit in 31 bits. */
const [REGIONS, LEVELS] = [64, 8]

/** Only a whole region has a frame, and only a group has a first cell, so the two share their bits. */
const referenceTo = ({ region, level, first, frameId }: Part): number =>
  1 + region + REGIONS * (level + LEVELS * (level === 0 ? frameId : first / PAGE))

const partOf = (reference: number): Part => {
  const level = Math.floor((reference - 1) / REGIONS) % LEVELS
  const rest = Math.floor((reference - 1) / REGIONS / LEVELS)
  const [first, frameId] = level === 0 ? [0, rest] : [rest * PAGE, INNERMOST]
  return { region: (reference - 1) % REGIONS, level, first, frameId }
}

/** A request names its frame by one or the other. */
export const Framed = t.partial({ frameId: t.number, variablesReference: t.number })

export type Framed = t.TypeOf<typeof Framed>

export const frameOf = ({ frameId = INNERMOST, variablesReference }: Framed): number =>
  variablesReference ? partOf(variablesReference).frameId : frameId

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

/** The state in which a frame sees a region. */
const stateOf = (adapter: Launched, { name }: Shown, frameId: number): State | undefined =>
  stateIn(adapter, movesWithCalls(adapter, name) ? frameId : INNERMOST)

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

/** An editor that pages says which cells it wants. Any other gets a large region in groups. */
export const variables = looking(
  t.intersection([
    t.type({ variablesReference: wholeNumber(1) }),
    t.partial({
      filter: t.keyof({ indexed: null, named: null }),
      start: wholeNumber(0),
      count: wholeNumber(0, MAX_COUNT),
    }),
    Format,
  ]),
  (adapter, args): Body<Dap.VariablesResponse> => {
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
  },
)
