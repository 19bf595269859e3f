/** The words of the debugger's language. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { listed } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { didYouMean } from '../../core/errors/spelling'
import * as Read from './arguments'
import type { Command } from './command'

export interface Verb {
  readonly name: string
  readonly aliases: ReadonlyArray<string>
  readonly takes: string
  readonly summary: string
  readonly examples: ReadonlyArray<string>
  readonly parse: Read.Parser
}

const verb = (
  names: string,
  takes: string,
  summary: string,
  examples: string,
  parse: Read.Parser,
): Verb => {
  const [name = '', ...aliases] = names.split(' ')
  return { name, aliases, takes, summary, examples: examples.split('; '), parse }
}

// prettier-ignore
export const VERBS: ReadonlyArray<Verb> = [
  verb('step s', '[N]', 'run N instructions, or N statements of Jack', 'step; step 10', Read.counted('step', 'forward')),
  verb('next n', '[N]', 'step, running a call to its end', 'next; next 3', Read.counted('next', 'forward')),
  verb('finish fin f', '', 'run until this function returns', 'finish', Read.alone({ kind: 'finish', direction: 'forward' })),
  verb('until u', '[PLACE]', 'run past the end of a loop, or to a place', 'until; until 12', Read.optional('until')),
  verb('continue c', '[N]', 'run to a breakpoint or a watchpoint, N times, or to the end', 'continue; continue 3', Read.counted('continue', 'forward')),
  verb('run r', '', 'continue from the start', 'run', Read.alone({ kind: 'run' })),
  verb('reverse-step rs', '[N]', 'undo N instructions or statements', 'reverse-step; reverse-step 10', Read.counted('step', 'backward')),
  verb('reverse-next rn', '[N]', 'step back, over a whole call', 'reverse-next; reverse-next 3', Read.counted('next', 'backward')),
  verb('reverse-finish rf', '', 'go back to the call of this function', 'reverse-finish', Read.alone({ kind: 'finish', direction: 'backward' })),
  verb('reverse-continue rc', '[N]', 'go back to a breakpoint or a watchpoint, N times, or to the start', 'reverse-continue; reverse-continue 3', Read.counted('continue', 'backward')),
  verb('stepi si', '[N]', 'step, by instruction in Jack too', 'stepi; stepi 10', Read.counted('step', 'forward', true)),
  verb('nexti ni', '[N]', 'the same for next', 'nexti', Read.counted('next', 'forward', true)),
  verb('reverse-stepi rsi', '[N]', 'the same for reverse-step', 'reverse-stepi', Read.counted('step', 'backward', true)),
  verb('reverse-nexti rni', '[N]', 'the same for reverse-next', 'reverse-nexti', Read.counted('next', 'backward', true)),
  verb('goto g', 'N|start|end', 'go to a step, past any breakpoint', 'goto 20; goto end', Read.goto),
  verb('break b', 'PLACE [if COND]', 'stop at a LINE, FILE:LINE, label, function or *PC', 'break 12; break again if reg1 > reg2', Read.breaking()),
  verb('tbreak', 'PLACE [if COND]', 'the same, but only once', 'tbreak 12', Read.breaking(true)),
  verb('watch', 'LOC [if COND]', 'stop when a location changes', 'watch [0]; watch [1..3]; watch reg1 if reg1 < 0', Read.watching()),
  verb('rwatch', 'LOC [if COND]', 'stop when a location is read', 'rwatch [0]', Read.watching('read')),
  verb('awatch', 'LOC [if COND]', 'stop when a location is read or written', 'awatch [0]', Read.watching('access')),
  verb('ignore', 'N COUNT', 'pass the next hits of breakpoint N', 'ignore 1 99', Read.ignore),
  verb('delete d', '[edits] [N...]', 'remove breakpoints and watchpoints, or edits', 'delete 2; delete; delete edit 1; delete edits', Read.remove),
  verb('info i', '[locals]', 'list the breakpoints, watchpoints, displays and edits, or the variables', 'info; info locals', Read.info),
  verb('print p', '[/x|/t] LOC', 'show a location or a range, in hexadecimal or binary too', 'print reg1; print [reg4]; print/x [0..4]', Read.showing('print')),
  verb('display dis', '[/x|/t] [LOC]', 'print a location after every move', 'display reg1; display/t [0..2]', Read.showing('display')),
  verb('undisplay', '[N...]', 'remove displays', 'undisplay 1; undisplay', Read.numbered('undisplay')),
  verb('why', '[LOC]', "name the last step that changed a location, or a fault's culprit", 'why reg1; why [0] --chain; why --slice', Read.asking({})),
  verb('chain', '[LOC] [--depth N]', 'show the writes that led to a value, as a tree', 'chain reg1; chain [0] --depth 0; chain reg1 --decisions', Read.asking({ chain: true })),
  verb('slice', '[LOC]', 'show the source lines that led to a value', 'slice reg1; slice reg1 --decisions', Read.asking({ slice: true })),
  verb('history', 'LOC', 'list the writes of a location, up to the present', 'history [0]; history [1..3]', Read.needing('history')),
  verb('when', '', 'show the number of the present step', 'when', Read.alone({ kind: 'when' })),
  verb('diff di', 'N M', 'list what differs between two steps', 'diff 5 20; diff start end', Read.diff),
  verb('dump', '', 'show the whole state', 'dump', Read.alone({ kind: 'dump' })),
  verb('list l', '[PLACE]', 'show the source around the next instruction, or a place', 'list; list again', Read.optional('list')),
  verb('disassemble', '[PLACE]', 'show the instructions of a Jack statement', 'disassemble; disassemble 12', Read.optional('disassemble')),
  verb('backtrace bt where', '', 'list the calls in progress', 'backtrace', Read.alone({ kind: 'backtrace' })),
  verb('frame', '[N]', 'use the variables of call N, until the next move', 'frame 1', Read.framing()),
  verb('up', '[N]', "use the caller's", 'up', Read.framing(1)),
  verb('down', '[N]', "use the callee's again", 'down', Read.framing(-1)),
  verb('set', 'LOC=VALUE', 'change the present, and start a new future', 'set reg1=5; set [0]=0xff', Read.needing('set')),
  verb('irq', 'LINE', 'raise an interrupt now, and start a new future', 'irq 1', Read.irq),
  verb('input', 'VALUE', 'supply the next line of input', 'input 42', Read.needing('input')),
  verb('reload', '', 'read the program again, and keep the breakpoints', 'reload', Read.alone({ kind: 'reload' })),
  verb('save', 'FILE', 'write a recording', 'save bug.json', Read.needing('save')),
  verb('help h', '[COMMAND]', 'list the commands, or explain one', 'help; help watch', Read.optional('help')),
  verb('quit q exit', '', 'leave the debugger', 'quit', Read.alone({ kind: 'quit' })),
]

/** Words that people try, gdb's among them, and what comes nearest here. */
const NEAREST: ReadonlyArray<readonly [string, string]> = [
  ['back undo prev previous rewind', 'reverse-step'],
  ['regs registers reg mem memory state', 'dump'],
  ['x output inspect call printf', 'print'],
  ['restart rerun', 'run'],
  ['start starti reset kill', 'goto start'],
  ['? commands man apropos', 'help'],
  ['advance', 'until'],
  ['jump', 'set pc=N'],
  ['clear disable', 'delete'],
  ['enable hbreak rbreak', 'break'],
  ['condition', 'break PLACE if COND'],
  ['stack', 'backtrace'],
  ['layout', 'list'],
  ['source', 'svm debug FILE < COMMANDS'],
  ['file load', 'reload'],
  ['record checkpoint bookmark', 'when'],
  ['return', 'finish'],
]

/** `step [N]` */
export const usageOf = ({ name, takes }: Verb): string => `${name} ${takes}`.trim()

const notACommand = (word: string, hint: string): E.Either<string, never> =>
  E.left(`${quote(word)} is not a command; ${hint}`)

/** Finds a verb by its name, an alias, or the start of its name if only it and its longer forms have that. */
export const findVerb = (word: string): E.Either<string, Verb> => {
  const wanted = word.toLowerCase()
  const named = VERBS.find(({ name, aliases }) => name === wanted || aliases.includes(wanted))
  if (named) return E.right(named)
  const nearest = NEAREST.find(([words]) => words.split(' ').includes(wanted))
  if (nearest) return notACommand(word, `try ${quote(nearest[1])}`)
  const starting = VERBS.filter(({ name }) => name.startsWith(wanted))
  const [first] = starting
  if (first && starting.every(({ name }) => name.startsWith(first.name))) return E.right(first)
  return starting.length > 1
    ? E.left(`${quote(word)} could be ${listed(starting.map(({ name }) => name))}`)
    : notACommand(
        word,
        didYouMean(
          word,
          VERBS.map(({ name }) => name),
        ) ?? "'help' lists them",
      )
}

/** Reads a line that is not empty. */
export const parseCommand = (line: string): E.Either<string, Command> => {
  const [word = ''] = /^.[^\s/]*/.exec(line.trim()) ?? []
  const text = line.trim().slice(word.length).trim()
  return pipe(
    findVerb(word),
    E.flatMapNullable(
      (found) => found.parse(text),
      (found) => `expected '${usageOf(found)}', found ${quote(line.trim())}`,
    ),
  )
}
