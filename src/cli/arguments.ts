import { Command, CommanderError } from 'commander'
import * as E from 'fp-ts/Either'
import type { Decoder } from 'io-ts'
import { version } from '../../package.json'
import { invalid, type VmError } from '../core/diagnostic'
import type { Options } from '../core/options'
import { didYouMean, grouped, quote } from '../core/text'
import { DEFAULT_RUNS, DEFAULT_SEED, DEFAULT_TRIAL_STEPS } from '../tools/equivalence/question'
import { invalidJson } from '../tools/json'
import { asm, disasm } from './commands/assemble'
import { check } from './commands/check'
import { debug } from './commands/debug'
import { equiv } from './commands/equiv'
import { run } from './commands/run'
import { test } from './commands/test'
import { trace } from './commands/trace'
import { web } from './commands/web'
import { why } from './commands/why'
import { EXIT } from './exit'
import { statOf } from './files'
import * as Flags from './flags'
import { print, reject } from './terminal'

/** The grammar of the command line. */

type Words = ReadonlyArray<string>

const EXAMPLES = `
Examples:
  svm factorial.svm 100                run on 100 cells, and print the dump
  svm run sort.svm --format table      print the state for people
  svm run gcd.svm --set reg1=12 --at 5 choose a start, and stop after 5 steps
  svm why average.svm '[0]'            name the step that last changed a cell
  svm debug average.svm                step forward and backward
  svm test programs                    check the expectations in comments

Exit codes: 0 halted, 1 fault or failed test, 2 did not load or wrong call,
3 step limit or endless loop. A FILE of - is stdin.`

/** A program that asked for JSON gets JSON, also for a wrong call. */
const wrongCall = async (words: Words, error: VmError): Promise<number> => {
  const wantsJson = words.some(
    (word, index) =>
      word === '--format=json' || (word === '--format' && words[index + 1] === 'json'),
  )
  if (wantsJson) await print([invalidJson(undefined, invalid(error))])
  return reject(invalid(error))
}

const grammar = (words: Words, finish: (exit: Promise<number>) => void): Command => {
  const svm = new Command('svm')
    .description('A purely functional virtual machine with time travel.')
    .usage('FILE [MEMORY] | COMMAND [options]')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: () => undefined })
    .exitOverride()

  const decoding = <A>(
    own: Decoder<unknown, A>,
    given: unknown,
    act: (options: Options, flags: A) => Promise<number>,
  ): void => {
    const decoded = Flags.decodeBoth(own, given)
    finish(
      E.isLeft(decoded)
        ? wrongCall(words, decoded.left)
        : act(decoded.right.options, decoded.right.flags),
    )
  }

  Flags.withMachineOptions(svm.command('run <file> [memory]', { isDefault: true }))
    .description('run a program and print its final state')
    .option('--at <step>', 'stop once that many steps are done')
    .option('--time', 'report the steps and the time taken, on stderr')
    .addOption(Flags.formatOption('dump', 'table', 'json'))
    .addHelpText('after', EXAMPLES)
    .action((file: string, memory: string | undefined, given: { readonly memory?: string }) =>
      memory !== undefined && given.memory !== undefined && memory !== given.memory
        ? finish(
            wrongCall(words, { code: 'usage', message: 'the size of the memory is given twice' }),
          )
        : decoding(
            Flags.RunFlags,
            memory === undefined ? given : { ...given, memory },
            (options, flags) => run(file, options, flags),
          ),
    )

  Flags.withMachineOptions(svm.command('check <files...>'))
    .description('load programs without running them, and report every error')
    .action((files: Words, given: unknown) =>
      decoding(Flags.NoFlags, given, (options) => check(files, options)),
    )

  Flags.withMachineOptions(svm.command('trace <file>'))
    .description('print a line a step, with what changed')
    .option('--from <step>', 'the first step to print; a run begins with step 1')
    .option('--to <step>', 'the last step to print')
    .addOption(Flags.formatOption('text', 'jsonl'))
    .action((file: string, given: unknown) =>
      decoding(Flags.TraceFlags, given, (options, flags) => trace(file, options, flags)),
    )

  Flags.withMachineOptions(svm.command('why <file> <location>'))
    .description("name the last step that changed a location, such as reg1 or '[15]'")
    .option('--at <step>', 'look back from this step (default: the end)')
    .addOption(Flags.formatOption('text', 'json'))
    .action((file: string, location: string, given: unknown) =>
      decoding(Flags.WhyFlags, given, (options, flags) => why(file, location, options, flags)),
    )

  Flags.withMachineOptions(svm.command('debug <file>'))
    .description('step forward and backward through a program, recording or script')
    .action((file: string, given: unknown) =>
      decoding(Flags.NoFlags, given, (options) => debug(file, options)),
    )

  Flags.withMachineOptions(svm.command('test <paths...>'))
    .description('run programs that state their expectations, and .tst scripts')
    .addOption(Flags.formatOption('text', 'tap'))
    .action((paths: Words, given: unknown) =>
      decoding(Flags.TestFlags, given, (options, flags) => test(paths, options, flags)),
    )

  Flags.withMachineOptions(svm.command('equiv <a> <b>'), DEFAULT_TRIAL_STEPS)
    .description('search for a start state on which two SVM programs differ')
    .option(
      '--vary <locations>',
      'what to vary (default: the registers, and the cells that the programs name)',
      Flags.commaList,
    )
    .option(
      '--observe <locations>',
      'what to compare beside the ending (default: all registers and cells)',
      Flags.commaList,
    )
    .option(
      '--types <types>',
      'any of integer, float and string (default: integer)',
      Flags.commaList,
    )
    .option('--runs <n>', `the number of trials (default: ${grouped(DEFAULT_RUNS)})`)
    .option('--seed <n>', `the seed of the generator (default: ${DEFAULT_SEED})`)
    .action((a: string, b: string, given: unknown) =>
      decoding(Flags.EquivFlags, given, (options, flags) => equiv(a, b, options, flags)),
    )

  Flags.withMachine(svm.command('asm <file>'))
    .description('assemble a stack machine or FML program')
    .option('-o, --output <file>', 'where to write (default: stdout)')
    .option('--base <address>', 'the address of the first word, for FML (default: 0)')
    .action((file: string, given: unknown) =>
      decoding(Flags.OutputFlags, given, (_, flags) => asm(file, flags)),
    )

  Flags.withMachine(svm.command('disasm <file>'))
    .description('turn machine code into source')
    .option('-o, --output <file>', 'where to write (default: stdout)')
    .action((file: string, given: unknown) =>
      decoding(Flags.OutputFlags, given, (_, flags) => disasm(file, flags)),
    )

  Flags.withMachineOptions(svm.command('web [file]'))
    .description('write the debugger as one self-contained HTML page')
    .option('-o, --output <page>', 'where to write (default: a free name, which is printed)')
    .action((file: string | undefined, given: unknown) =>
      decoding(Flags.OutputFlags, given, (options, { output }) => web(file, options, output)),
    )

  return svm
}

/** A first word that is no file, but nearly a command, is a misspelt command. */
const misspeltCommand = (svm: Command, [first = '']: Words): VmError | undefined => {
  const names = [...svm.commands.map((command) => command.name()), 'help']
  const isWord = /^[a-z]+$/i.test(first) && !names.includes(first) && E.isLeft(statOf(first))
  const hint = isWord ? didYouMean(first, names) : undefined
  return hint === undefined
    ? undefined
    : { code: 'usage', message: `${quote(first)} is not a command or a file`, hint }
}

const refusal = (words: Words, error: CommanderError): Promise<number> => {
  const [message = '', suggestion] = error.message.replace(/^error: /, '').split('\n')
  const hint = suggestion?.replace(/^\(D(.*)\)$/, 'd$1') ?? "'svm --help' shows how to call it"
  return error.exitCode === 0
    ? Promise.resolve(EXIT.ok)
    : wrongCall(words, { code: 'usage', message, hint })
}

/** Does what the words ask, and gives the exit code. */
export const obey = (words: Words): Promise<number> =>
  new Promise((resolve, fail) => {
    const svm = grammar(words, resolve)
    const misspelt = misspeltCommand(svm, words)
    if (misspelt) return resolve(wrongCall(words, misspelt))
    if (words.length === 0) {
      svm.outputHelp({ error: true })
      return resolve(EXIT.invalid)
    }
    return void svm
      .parseAsync(words, { from: 'user' })
      .catch((error: unknown) =>
        error instanceof CommanderError ? resolve(refusal(words, error)) : fail(error),
      )
  })
