import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { OrderedSet } from 'immutable'
import { fail, type Result } from '../../core/errors/error'
import { listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import { locate, locateAll } from '../../core/machine/locate'
import type { Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import { cellsReachedBy } from './survey'

const VALUE_TYPES = ['integer', 'float', 'string'] as const
export type ValueType = (typeof VALUE_TYPES)[number]

export const DEFAULT_RUNS = 1000
export const DEFAULT_SEED = 1

/** A random start often makes a loop very long. This keeps the whole search to a few seconds. */
export const DEFAULT_TRIAL_STEPS = 100_000

/** What the user asked for. */
export interface Request {
  readonly vary?: ReadonlyArray<string>
  readonly observe?: ReadonlyArray<string>
  readonly types?: ReadonlyArray<string>
  readonly runs?: number
  readonly seed?: number
}

/** Whether two programs differ, with every default filled in. */
export interface Question {
  readonly a: Setup
  readonly b: Setup
  readonly vary: ReadonlyArray<Location<State>>
  /** Absent if every register and cell counts. */
  readonly observe: ReadonlyArray<Location<State>> | undefined
  readonly types: ReadonlyArray<ValueType>
  readonly runs: number
  readonly seed: number
}

const locations = (
  { program }: Setup,
  flag: string,
  names: ReadonlyArray<string>,
): Result<ReadonlyArray<Location<State>>> =>
  pipe(
    names,
    E.traverseArray((name) => locateAll(program, name)),
    E.map((groups) => groups.flat()),
    E.orElseW((message) => fail('usage', `${flag}: ${message}`)),
  )

/** The registers, and the cells that either program reaches, but for those that `--set` fixes. */
const defaultVaried = (a: Setup, b: Setup): ReadonlyArray<string> => {
  const registers = a.program.regions.find(({ name }) => name === 'registers')?.examples ?? []
  const cells = cellsReachedBy([a, b])
  const nameOf = (text: string): ReadonlyArray<string> =>
    pipe(
      locate(a.program, text),
      E.match(
        () => [],
        ({ name }) => [name],
      ),
    )
  const fixed = (a.options.set ?? []).flatMap((text) => nameOf(text.slice(0, text.indexOf('='))))
  return OrderedSet([...registers, ...cells.flatMap((cell) => nameOf(`[${cell}]`))])
    .subtract(fixed)
    .toArray()
}

const valueType = (text: string): Result<ValueType> => {
  const found = VALUE_TYPES.find((type) => text.length >= 3 && `${type}s`.startsWith(text))
  return found
    ? E.right(found)
    : fail('usage', `--types: expected ${listed(VALUE_TYPES)}, found ${quote(text)}`)
}

/** A thousand short runs are a long one, so `auto` hands over at once. */
const forTrials = (setup: Setup): Setup => ({
  ...setup,
  maxSteps: setup.options.maxSteps === undefined ? DEFAULT_TRIAL_STEPS : setup.maxSteps,
  handOver: setup.options.engine === 'definition' ? Infinity : 0,
})

/** Checks a request against the two programs. */
export const pose = (a: Setup, b: Setup, request: Request): Result<Question> => {
  const { vary, observe, types = ['integer'], runs = DEFAULT_RUNS, seed = DEFAULT_SEED } = request
  const unfit = [a, b].find(({ program }) => program.namedCells === undefined)
  if (unfit)
    return fail('usage', `equiv does not apply to ${unfit.machine.title}`, {
      hint: "it compares two Assembly SVM programs; 'svm test' checks one of any machine",
      file: unfit.sources[0].name,
    })
  return pipe(
    E.right({ a: forTrials(a), b: forTrials(b), runs, seed }),
    E.apS('vary', locations(a, '--vary', vary ?? defaultVaried(a, b))),
    E.apS('observe', observe ? locations(a, '--observe', observe) : E.right(undefined)),
    E.apS('types', E.traverseArray(valueType)(types)),
    E.flatMap((question) =>
      question.vary.includes(a.program.pc)
        ? fail('usage', '--vary: both programs start at their first instruction, so pc cannot vary')
        : E.right(question),
    ),
  )
}
