/** From the words of a call to the subcommand that they ask for. */

import { Command, CommanderError } from 'commander'
import * as E from 'fp-ts/Either'
import { version } from '../../package.json'
import { requoted } from '../tools/report/command-line'
import { EXIT } from '../tools/report/exit'
import { subcommands } from './commands'
import { runCommand } from './commands/run'
import type { Given, Subcommand } from './subcommand'
import { warn } from './terminal/printing'
import { explain, misspeltCommand, wrongCall } from './usage'

type Words = ReadonlyArray<string>

const OVERVIEW = requoted(`
Examples:
  svm factorial.svm 100                 run on 100 cells, and print the dump
  svm run sort.svm --format table       print the state for people
  svm run gcd.svm --set reg1=12 --at 5  choose a start, and stop after 5 steps
  svm why average.svm '[0]' --chain     follow a cell's value back to its causes
  svm debug average.svm                 step forward and backward
  svm test programs                     check the expectations in comments

Exit codes: 0 halted, 1 fault or failed test, 2 did not load or wrong call,
3 step limit or endless loop. A FILE of - is stdin, except in svm debug.`)

const givenTo = (command: Command): Given => ({
  ...Object.fromEntries(
    command.registeredArguments.map((operand, at) => [operand.name(), command.processedArgs[at]]),
  ),
  ...command.opts(),
})

/** Making the flags of every subcommand would slow each start. */
const mayNeedFlags = (words: Words, name: string): boolean =>
  words.length === 0 || words.some((word) => [name, 'help', '-h', '--help'].includes(word))

const register = (
  svm: Command,
  words: Words,
  one: Subcommand,
  act: (given: Given) => void,
): void => {
  const command = svm
    .command(one.syntax, { isDefault: one === runCommand })
    .description(one.summary)
    .addHelpText('after', requoted(['\nExamples:', ...one.examples].join('\n  ')))
    .action(() => act(givenTo(command)))
  if (one === runCommand || mayNeedFlags(words, command.name()))
    one.flags().forEach((option) => command.addOption(option))
}

const grammar = (words: Words, act: (one: Subcommand, given: Given) => void): Command => {
  const svm = new Command('svm')
    .description('A purely functional virtual machine with time travel.')
    .usage('FILE [MEMORY] | COMMAND [options]')
    .version(version)
    .addHelpText('after', OVERVIEW)
    .configureOutput({ outputError: () => undefined })
    .exitOverride()
  subcommands.forEach((one) => register(svm, words, one, (given) => act(one, given)))
  return svm
}

/** Does what the words ask, and gives the exit code. */
export const obey = (words: Words): Promise<number> =>
  new Promise((finish, fail) => {
    const svm = grammar(words, ({ call }, given) => {
      const called = call(given)
      finish(E.isLeft(called) ? wrongCall(words, called.left) : called.right)
    })
    const misspelt = misspeltCommand(svm, words)
    if (misspelt) return finish(wrongCall(words, misspelt))
    if (words.length === 0) {
      return finish(warn([svm.helpInformation() + OVERVIEW]).then(() => EXIT.invalid))
    }
    return void svm.parseAsync(words, { from: 'user' }).catch((error: unknown) => {
      if (!(error instanceof CommanderError)) return fail(error)
      // commander also ends `--help` and `--version` with an error.
      return finish(error.exitCode === 0 ? EXIT.ok : wrongCall(words, explain(svm, words, error)))
    })
  })
