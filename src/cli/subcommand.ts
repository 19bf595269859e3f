import type { Option } from 'commander'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Decoder } from 'io-ts'
import type { Result } from '../core/errors/error'
import { decodeFlags, type Options } from '../core/machine/options'
import { AnyOptions } from '../machines/index'

/** One of the things that `svm` does, as `--help` describes it. */
interface Described {
  /** Its name and operands: `why <file> <location>`. */
  readonly syntax: string
  readonly summary: string
  readonly flags: () => ReadonlyArray<Option>
  readonly examples: ReadonlyArray<string>
}

/** What commander read: each operand and flag by its name, not yet decoded. */
export type Given = Readonly<Record<string, unknown>>

export interface Subcommand extends Described {
  /** Gives the exit code, or says why the call is wrong. */
  readonly call: (given: Given) => Result<Promise<number>>
}

/** A subcommand that acts on the machine options, and on what `own` decodes of the rest. */
export const subcommand = <A>(
  described: Described,
  own: Decoder<unknown, A>,
  act: (request: A, options: Options) => Promise<number>,
): Subcommand => ({
  ...described,
  call: (given) =>
    pipe(
      E.Do,
      E.apS('options', decodeFlags(AnyOptions, given)),
      E.apS('request', decodeFlags(own, given)),
      E.map(({ request, options }) => act(request, options)),
    ),
})
