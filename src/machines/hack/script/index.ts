import * as E from 'fp-ts/Either'
import { unlessProblems, type Loaded, type Problem } from '../../../core/diagnostic'
import { withoutComments } from '../../../core/lexicon'
import type { Script, ScriptLanguage } from '../../../core/script'
import type { Source } from '../../../core/source'
import { lexicon, parse } from './parse'
import { run } from './run'
import type { Statement } from './syntax'

const foreign = ({ text }: Source): string | undefined => {
  const code = withoutComments(lexicon, text).replace(/"[^"\n]*"/g, '""')
  const has = (pattern: RegExp): boolean => pattern.test(code)
  if (has(/\bvmstep\b/i)) return undefined
  if (has(/\.hdl\b/i)) return 'this script is for the hardware simulator, not the VM emulator'
  return has(/\.(asm|hack)\b|\bticktock\b/i)
    ? 'this script is for the CPU emulator, not the VM emulator'
    : undefined
}

type FileCommand = Extract<Statement, { readonly path: string }>

const fileCommands = (statements: ReadonlyArray<Statement>): ReadonlyArray<FileCommand> =>
  statements.flatMap((statement) => {
    if ('body' in statement) return fileCommands(statement.body)
    return 'path' in statement ? [statement] : []
  })

/** The shell reads a script's files before it runs, so each may be named only once. */
const toScript =
  ({ name: file }: Source) =>
  (statements: ReadonlyArray<Statement>): Loaded<Script> => {
    const commands = fileCommands(statements)
    const first = (wanted: FileCommand['kind']): FileCommand | undefined =>
      commands.find(({ kind }) => kind === wanted)
    const [load, compareTo, outputFile] = [first('load'), first('compare-to'), first('output-file')]
    const problems: ReadonlyArray<Problem> = [
      ...(load
        ? []
        : [
            {
              code: 'syntax',
              message: "expected a 'load' command, to name the program",
              file,
            } as const,
          ]),
      ...commands
        .filter((command) => ![load, compareTo, outputFile].includes(command))
        .map(
          ({ kind, span }) =>
            ({ code: 'syntax', message: `a script has at most one '${kind}'`, span }) as const,
        ),
    ]
    return unlessProblems(problems, () => ({
      program: load?.path ?? '.',
      compareTo: compareTo?.path,
      outputFile: outputFile?.path,
      run: run(statements),
    }))
  }

export const scripts: ScriptLanguage = {
  extension: '.tst',
  foreign,
  parse: (source) => E.flatMap(parse(source), toScript(source)),
}
