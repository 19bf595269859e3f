import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Seq } from 'immutable'
import { quote } from '../../core/errors/quoting'
import { arrive } from './arrival'
import type { Command } from './command'
import * as Show from './displays'
import * as Edit from './edits'
import { help } from './help'
import * as Move from './motion'
import * as Ask from './questions'
import { record } from './recording'
import {
  awaitsInput,
  framed,
  isBusy,
  refuse,
  say,
  type Action,
  type Debugger,
  type Reply,
} from './state'
import * as Stop from './stops'
import { parseCommand } from './verbs'

const idle: Action = (debug) => say(debug, [])

/** `pending` is the unfinished command, which only input and `resume` carry on. */
// prettier-ignore
const actionOf = (command: Command, { pending, here }: Debugger): Action => {
  switch (command.kind) {
    case 'step':      return Move.step(command.direction, command.count)
    case 'next':      return Move.next(command.direction, command.count)
    case 'finish':    return Move.finish(command.direction)
    case 'continue':  return Move.toBreakpoint(command.direction)
    case 'until':     return Move.until(command.text)
    case 'run':       return Move.restart
    case 'goto':      return Move.goto(command.step)
    case 'break':     return Stop.addBreakpoint(command.text, command.once)
    case 'watch':     return Stop.addWatchpoint(command.text, command.on)
    case 'delete':    return Stop.remove(command.ids)
    case 'info':      return Stop.info
    case 'delete-edits': return Edit.removeEdits(command.ids)
    case 'set':       return Edit.edit({ step: here.steps, set: command.text })
    case 'irq':       return Edit.edit({ step: here.steps, irq: command.line })
    case 'print':     return Show.print(command.text, command.radix)
    case 'display':   return Show.display(command.text, command.radix)
    case 'undisplay': return Show.undisplay(command.ids)
    case 'why':       return Ask.why(command.text, command)
    case 'history':   return Ask.history(command.text)
    case 'diff':      return Ask.diff(command.from, command.to)
    case 'dump':      return Ask.dump
    case 'list':      return Ask.list(command.text)
    case 'backtrace': return Ask.frames
    case 'help':      return help(command.text)
    case 'when':      return (debug) => say(debug, [`step ${here.steps}`])
    case 'save':      return (debug) => [debug, { lines: [], save: { path: command.text, text: record(debug) } }]
    case 'reload':    return (debug) => [debug, { lines: [], reload: true }]
    case 'quit':      return (debug) => [debug, { lines: [], quit: true }]
    case 'input':     return input(command.text, pending ?? noted)
    case 'resume':    return pending ?? idle
    case 'interrupt': return (debug) => arrive(debug, false, ['interrupted'])
    case 'end-of-input': return (debug) => (pending ?? idle)(Edit.supply(debug, undefined))
  }
}

const noted: Action = (debug) =>
  say(debug, [
    debug.timeline.setup.program.keyboard
      ? `typed at step ${debug.here.steps}, for the program to read`
      : `that will be line ${debug.timeline.setup.tape.lines.size} of the input`,
  ])

const input =
  (line: string, carryOn: Action): Action =>
  (debug) => {
    const { program, machine } = debug.timeline.setup
    if (!program.io && !program.keyboard) return refuse(debug, `${machine.title} has no input`)
    return program.io?.accepts(line) !== false
      ? carryOn(Edit.supply(debug, line))
      : refuse(debug, `the program cannot read ${quote(line)}`)
  }

/** Does a command, or if it is long, its first slice: see `isBusy`. */
export const perform = (debug: Debugger, command: Command): Reply => {
  const [next, output] = actionOf(
    command,
    debug,
  )({ ...debug, pending: undefined, needsInput: false })
  // A refused command does not give up a move that waits for input.
  if (output.error !== undefined && awaitsInput(debug)) return [debug, output]
  const hasMoved =
    next.pending === undefined && (next.here !== debug.here || command.kind === 'interrupt')
  return hasMoved && !next.displays.isEmpty()
    ? framed([], [next, output], Show.displayed(next))
    : [next, output]
}

/** Resumes a command until it is done or waits for input. */
export const settle = ([first, output]: Reply): Reply =>
  tailRec([first, output, List([output.lines])] as const, ([debug, last, lines]) => {
    if (!isBusy(debug)) {
      return E.right([debug, { ...last, lines: Seq(lines).flatMap((some) => some) }] as const)
    }
    const [next, more] = perform(debug, { kind: 'resume' })
    return E.left([next, more, lines.push(more.lines)] as const)
  })

/** The debugger: `(Debugger, Command) -> [Debugger, Output]`. */
export const execute = (debug: Debugger, command: Command): Reply => settle(perform(debug, command))

/** Doing these twice would be a mistake, so an empty line does not. */
const ONCE: ReadonlyArray<Command['kind']> = [
  'run',
  'break',
  'watch',
  'delete',
  'delete-edits',
  'display',
  'undisplay',
  'reload',
  'set',
  'irq',
  'input',
  'save',
]

/** Performs a typed line: the input that the program waits for, a `#` comment or a command. */
export const interpret = (debug: Debugger, line: string): Reply => {
  const text = line.trim()
  const { io, keyboard } = debug.timeline.setup.program
  if (awaitsInput(debug) && keyboard) return perform(debug, { kind: 'input', text: line })
  if (awaitsInput(debug) && io?.accepts(text)) return perform(debug, { kind: 'input', text })
  // The move that asked was given up, but a value typed where the program waits is still for it.
  if (debug.here.status === 'waiting' && io?.accepts(text)) {
    return perform(Edit.supply(debug, text), { kind: 'step', direction: 'forward', count: 1 })
  }
  if (text === '')
    return debug.repeat && !awaitsInput(debug) ? perform(debug, debug.repeat) : idle(debug)
  if (text.startsWith('#')) return idle(debug)
  const parsed = parseCommand(text)
  if (E.isLeft(parsed)) {
    const unreadable = `the program cannot read ${quote(text)}; type its input, or a command`
    return refuse(debug, awaitsInput(debug) ? unreadable : parsed.left)
  }
  const command = parsed.right
  return perform({ ...debug, repeat: ONCE.includes(command.kind) ? undefined : command }, command)
}
