/** The flags that several commands take. */

import { Option } from 'commander'
import * as t from 'io-ts'
import { flagOf } from '../core/errors/sentences'
import { grouped, listed } from '../core/errors/wording'
import type { Machine } from '../core/machine/machine'
import { ENGINES, oneOf, splitInput, splitList, type OwnOption } from '../core/machine/options'
import { DEFAULT_MAX_STEPS } from '../core/run/fold'
import { machines, ownOptions } from '../machines/index'

type Words = ReadonlyArray<string>

export const flag = (syntax: string, meaning: string): Option => new Option(syntax, meaning)

/** A flag whose values add up. `split` takes one of its arguments apart. */
export const repeatable = (option: Option, split = (text: string): Words => [text]): Option =>
  option.argParser((text, earlier: Words = []) => [...earlier, ...split(text)])

/** A flag that takes a list with commas. */
export const listFlag = (syntax: string, meaning: string): Option =>
  repeatable(flag(syntax, meaning), (text) => splitList(text).map((word) => word.trim()))

const defaults = (size: 'memory' | 'stack'): string =>
  machines
    .flatMap(({ name, sizes }) => (sizes[size] ? [`${sizes[size]} for ${name}`] : []))
    .join(', ')

const dialects = machines
  .flatMap(({ name, dialects: all }) => (all.length > 0 ? [`${listed(all)} for ${name}`] : []))
  .join('; ')

/** `offered` are the machines that a command works on. */
export const machineFlag = (offered: ReadonlyArray<Machine>): Option =>
  flag('--machine <name>', `${listed(offered.map(({ name }) => name))} (default: by the extension)`)

const ownFlag = ({ key, meaning, schedule }: OwnOption): Option =>
  schedule
    ? listFlag(`${flagOf(key)} <${schedule.Item.name.toLowerCase()},...>`, meaning)
    : flag(flagOf(key), meaning)

const flagsWith = (maxSteps: number, defaultInput: string): ReadonlyArray<Option> => [
  machineFlag(machines),
  flag('--memory <cells>', `the size of the memory (default: ${defaults('memory')})`),
  flag('--stack <entries>', `the size of the stack (default: ${defaults('stack')})`),
  flag('--dialect <name>', `${dialects} (default: the first)`),
  repeatable(flag('--set <loc=value>', 'a value to start with; repeatable')),
  repeatable(
    flag('--input <values>', `the stack machine's input, such as 3,4 (default: ${defaultInput})`),
    splitInput,
  ),
  flag(
    '--type <text>',
    `keys for a Hack program to read, with \\n for Enter (default: ${defaultInput})`,
  ),
  ...ownOptions.map(ownFlag),
  flag('--max-steps <n>', `the step limit, or 0 for none (default: ${grouped(maxSteps)})`),
  flag(
    '--engine <name>',
    `${listed(ENGINES)}; fast is for SVM and the Hack VM, and the result is the same (default: auto)`,
  ),
]

/** The flags of every command that runs a program. */
export const machineFlags = (maxSteps = DEFAULT_MAX_STEPS): ReadonlyArray<Option> =>
  flagsWith(maxSteps, 'lines of stdin')

/** The same flags, for a command that takes no input from stdin. */
export const machineFlagsWithoutStdin = (defaultInput: string): ReadonlyArray<Option> =>
  flagsWith(DEFAULT_MAX_STEPS, defaultInput)

type Formats<F> = readonly [F, ...ReadonlyArray<F>]

export const formatFlag = (formats: Formats<string>): Option =>
  flag('--format <format>', `${listed(formats)} (default: ${formats[0]})`)

/** Decodes the value of `--format`. The first is the default. */
export const formatOf = <F extends string>(formats: Formats<F>): t.Type<F> =>
  oneOf(formats, formats[0])
