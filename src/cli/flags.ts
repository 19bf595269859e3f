import { Option, type Command } from 'commander'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import type { Result } from '../core/diagnostic'
import { DEFAULT_MAX_STEPS, MAX_MEMORY_CELLS } from '../core/limits'
import { decodeFlags, Options, splitInput, wholeNumber } from '../core/options'
import { grouped, listed } from '../core/text'
import { machines } from '../machines/index'

/** The flags that commands share, and the decoders of those that they do not. */

type Words = ReadonlyArray<string>

const collect = (value: string, earlier: Words = []): Words => [...earlier, value]

/** A flag that takes a list with commas, and may be repeated. */
export const commaList = (value: string, earlier: Words = []): Words => [
  ...earlier,
  ...value.split(',').map((word) => word.trim()),
]

const defaults = (size: 'memory' | 'stack'): string =>
  machines
    .flatMap(({ name, sizes }) => (sizes[size] ? [`${name} ${grouped(sizes[size])}`] : []))
    .join(', ')

const dialects = machines
  .flatMap(({ name, dialects: all }) => (all.length > 0 ? [`${listed(all)} for ${name}`] : []))
  .join('; ')

export const withMachine = (command: Command): Command =>
  command.option(
    '--machine <name>',
    `${listed(machines.map(({ name }) => name))} (default: by the extension)`,
  )

/** The options of every command that runs a program. */
export const withMachineOptions = (command: Command, maxSteps = DEFAULT_MAX_STEPS): Command =>
  withMachine(command)
    .option('--memory <cells>', `the size of the memory (default: ${defaults('memory')})`)
    .option('--stack <entries>', `the size of the stack (default: ${defaults('stack')})`)
    .option('--dialect <name>', `${dialects} (default: the first)`)
    .option('--set <loc=value>', 'a value to start with; repeatable', collect)
    .option(
      '--input <values>',
      'the input, such as 3,4 (default: lines of stdin)',
      (value, earlier: Words = []) => [...earlier, ...splitInput(value)],
    )
    .option('--irq <step:line>', 'an interrupt once that many steps are done; repeatable', collect)
    .option('--max-steps <n>', `the step limit, or 0 for none (default: ${grouped(maxSteps)})`)

export const formatOption = (first: string, ...others: Words): Option =>
  new Option('--format <format>', 'the form of the output')
    .choices([first, ...others])
    .default(first)

const format = <K extends string>(...names: ReadonlyArray<K>): t.Type<{ readonly format: K }> =>
  t.type({
    format: t.keyof(Object.fromEntries(names.map((name) => [name, null])) as Record<K, null>),
  })

const step = wholeNumber(0)
const words = t.readonlyArray(t.string)

export const RunFlags = t.intersection([
  t.partial({ at: step, time: t.boolean }),
  format('dump', 'table', 'json'),
])
export const TraceFlags = t.intersection([
  t.partial({ from: step, to: step }),
  format('text', 'jsonl'),
])
export const WhyFlags = t.intersection([t.partial({ at: step }), format('text', 'json')])
export const TestFlags = format('text', 'tap')
export const EquivFlags = t.partial({
  vary: words,
  observe: words,
  types: words,
  runs: wholeNumber(1),
  seed: wholeNumber(0, 2 ** 31 - 1),
})
export const OutputFlags = t.partial({
  machine: t.string,
  output: t.string,
  base: wholeNumber(0, MAX_MEMORY_CELLS - 1),
})
export const NoFlags = t.partial({})

/** Decodes the machine options and a command's own flags. */
export const decodeBoth = <A>(
  own: t.Decoder<unknown, A>,
  given: unknown,
): Result<{ readonly options: Options; readonly flags: A }> =>
  pipe(E.Do, E.apS('options', decodeFlags(Options, given)), E.apS('flags', decodeFlags(own, given)))
