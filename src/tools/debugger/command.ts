import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import { didYouMean } from '../../core/errors/spelling'

export type Direction = 'forward' | 'backward'

export type Command =
  | { readonly kind: 'step' | 'next'; readonly direction: Direction; readonly count: number }
  | { readonly kind: 'continue' | 'finish'; readonly direction: Direction }
  /** The end is step `Infinity`. */
  | { readonly kind: 'goto'; readonly step: number }
  | { readonly kind: 'diff'; readonly from: number; readonly to: number }
  | { readonly kind: 'delete'; readonly ids: ReadonlyArray<number> }
  | { readonly kind: 'irq'; readonly line: number }
  | { readonly kind: WithText; readonly text: string }
  | { readonly kind: Bare }
  /** These come from the shell, and have no word: go on with a long command, or give it up. */
  | { readonly kind: 'resume' | 'interrupt' | 'end-of-input' }

type WithText = 'break' | 'watch' | 'print' | 'why' | 'list' | 'set' | 'input' | 'save' | 'help'
type Bare = 'run' | 'info' | 'when' | 'dump' | 'backtrace' | 'quit'

/** One word of the debugger's language. `parse` gives nothing if the arguments do not fit. */
export interface Verb {
  readonly name: string
  readonly aliases: ReadonlyArray<string>
  readonly takes: string
  readonly summary: string
  readonly parse: (text: string) => Command | undefined
}

type Parser = Verb['parse']

const wholeNumbers = (text: string): ReadonlyArray<number> | undefined => {
  const words = text.split(/\s+/).filter((word) => word !== '')
  return words.every((word) => /^\d{1,15}$/.test(word)) ? words.map(Number) : undefined
}

const stepNumber = (word = ''): number | undefined => {
  if (word === 'start') return 0
  return word === 'end' ? Infinity : wholeNumbers(word)?.[0]
}

const counted =
  (kind: 'step' | 'next', direction: Direction): Parser =>
  (text) => {
    const [count = 1, ...extra] = wholeNumbers(text) ?? [0]
    return count > 0 && extra.length === 0 ? { kind, direction, count } : undefined
  }

const alone =
  (command: Command): Parser =>
  (text) =>
    text === '' ? command : undefined
const needing =
  (kind: WithText): Parser =>
  (text) =>
    text === '' ? undefined : { kind, text }
const optional =
  (kind: WithText): Parser =>
  (text) => ({ kind, text })

const goto: Parser = (text) => {
  const step = /\s/.test(text) ? undefined : stepNumber(text)
  return step === undefined ? undefined : { kind: 'goto', step }
}

const diff: Parser = (text) => {
  const words = text.split(/\s+/)
  const [from, to] = words.map((word) => stepNumber(word))
  return from === undefined || to === undefined || words.length > 2
    ? undefined
    : { kind: 'diff', from, to }
}

const remove: Parser = (text) => {
  const ids = wholeNumbers(text)
  return ids && { kind: 'delete', ids }
}

/** gdb's `info breakpoints` and `info registers` do what their users expect. */
const info: Parser = (text) => {
  if (['breakpoints', 'watchpoints'].some((topic) => topic.startsWith(text)))
    return { kind: 'info' }
  return 'registers'.startsWith(text) ? { kind: 'dump' } : undefined
}

const irq: Parser = (text) =>
  /^\d{1,3}$/.test(text) ? { kind: 'irq', line: Number(text) } : undefined

const verb = (names: string, takes: string, summary: string, parse: Parser): Verb => {
  const [name = '', ...aliases] = names.split(' ')
  return { name, aliases, takes, summary, parse }
}

// prettier-ignore
export const VERBS: ReadonlyArray<Verb> = [
  verb('step s si stepi', '[N]', 'run N instructions', counted('step', 'forward')),
  verb('next n ni nexti', '[N]', 'step, running a call to its end', counted('next', 'forward')),
  verb('finish fin', '', 'run until this function returns', alone({ kind: 'finish', direction: 'forward' })),
  verb('continue c', '', 'run to a breakpoint, a watchpoint or the end', alone({ kind: 'continue', direction: 'forward' })),
  verb('run r', '', 'continue from the start', alone({ kind: 'run' })),
  verb('reverse-step rs', '[N]', 'undo N instructions', counted('step', 'backward')),
  verb('reverse-next rn', '[N]', 'step back, over a whole call', counted('next', 'backward')),
  verb('reverse-finish rf', '', 'go back to the call of this function', alone({ kind: 'finish', direction: 'backward' })),
  verb('reverse-continue rc', '', 'go back to a breakpoint, a watchpoint or the start', alone({ kind: 'continue', direction: 'backward' })),
  verb('goto g', 'N|start|end', 'go to a step, past any breakpoint', goto),
  verb('break b', 'PLACE [if LOC OP VALUE]', 'stop at a LINE, FILE:LINE, label, function or *PC', needing('break')),
  verb('watch', 'LOC', 'stop when a location changes', needing('watch')),
  verb('delete d', '[N...]', 'remove breakpoints and watchpoints, or all of them', remove),
  verb('info i', '', 'list the breakpoints and watchpoints', info),
  verb('print p', 'LOC', 'show the value of a location', needing('print')),
  verb('why', '[LOC]', "name the last step that changed a location, or a fault's culprit", optional('why')),
  verb('when', '', 'show the number of the present step', alone({ kind: 'when' })),
  verb('diff', 'N M', 'list what differs between two steps', diff),
  verb('dump', '', 'show the whole state', alone({ kind: 'dump' })),
  verb('list l', '[PLACE]', 'show the source around the next instruction, or a place', optional('list')),
  verb('backtrace bt where', '', 'list the calls in progress', alone({ kind: 'backtrace' })),
  verb('set', 'LOC=VALUE', 'change the present, and start a new future', needing('set')),
  verb('irq', 'LINE', 'raise an interrupt now, and start a new future', irq),
  verb('input', 'VALUE', 'supply the next line of input', needing('input')),
  verb('save', 'FILE', 'write a recording', needing('save')),
  verb('help h', '[COMMAND]', 'list the commands, or explain one', optional('help')),
  verb('quit q exit', '', 'leave the debugger', alone({ kind: 'quit' })),
]

/** `step [N]` */
export const usageOf = ({ name, takes }: Verb): string => `${name} ${takes}`.trim()

/** Finds a verb by its name, an alias, or the start of its name if only one has that. */
export const findVerb = (word: string): E.Either<string, Verb> => {
  const wanted = word.toLowerCase()
  const starting = VERBS.filter(({ name }) => name.startsWith(wanted))
  const found =
    VERBS.find(({ name, aliases }) => name === wanted || aliases.includes(wanted)) ??
    (starting.length === 1 ? starting[0] : undefined)
  if (found) return E.right(found)
  if (starting.length > 1) {
    return E.left(`${quote(word)} could be ${listed(starting.map(({ name }) => name))}`)
  }
  const hint =
    didYouMean(
      word,
      VERBS.map(({ name }) => name),
    ) ?? "'help' lists them"
  return E.left(`${quote(word)} is not a command; ${hint}`)
}

/** Reads a line that is not empty. */
export const parseCommand = (line: string): E.Either<string, Command> => {
  const [word = ''] = line.trim().split(/\s/, 1)
  const text = line.trim().slice(word.length).trim()
  return pipe(
    findVerb(word),
    E.flatMapNullable(
      (found) => found.parse(text),
      (found) => `expected '${usageOf(found)}', found ${quote(line.trim())}`,
    ),
  )
}
