import * as E from 'fp-ts/Either'
import { quote } from '../../core/errors/quoting'
import * as W from '../../core/run/work'
import { arrive } from './arrival'
import * as Break from './breaking'
import type { Command } from './command'
import * as Show from './displays'
import * as Edit from './edits'
import { eventIn, said } from './events'
import { help } from './help'
import * as Look from './looking'
import * as Move from './motion'
import { record } from './recording'
import { afterWork, framed, refuse, say, type Action, type Debugger, type Reply } from './state'
import { parseCommand } from './verbs'

const idle: Action = (debug) => [debug, []]

const resuming =
  (pending: Debugger['pending'], otherwise = idle): Action =>
  (debug) =>
    pending ? afterWork(debug, W.resumed(E.left(pending))) : otherwise(debug)

/** `pending` is the unfinished command, which only input and `resume` carry on. */
// prettier-ignore
const actionOf = (command: Command, { pending, here }: Debugger): Action => {
  switch (command.kind) {
    case 'step':      return Move.step(command.direction, command.count, command.byInstruction)
    case 'next':      return Move.next(command.direction, command.count, command.byInstruction)
    case 'finish':    return Move.finish(command.direction)
    case 'picture':   return Move.toPicture(command.direction)
    case 'continue':  return Move.toBreakpoint(command.direction, command.count)
    case 'until':     return Move.until(command.text)
    case 'run':       return Move.restart
    case 'goto':      return Move.goto(command.step)
    case 'break':     return Break.add(command.spec)
    case 'ignore':    return Break.ignore(command.id, command.count)
    case 'delete':    return Break.remove(command.ids)
    case 'info':      return Break.info
    case 'delete-edits': return Edit.removeEdits(command.ids)
    case 'set':       return Edit.assign(command.text)
    case 'irq':       return Edit.edit({ step: here.steps, irq: command.line })
    case 'print':     return Show.print(command.text, command.radix)
    case 'display':   return Show.display(command.text, command.radix)
    case 'undisplay': return Show.undisplay(command.ids)
    case 'why':       return Look.why(command.text, command)
    case 'history':   return Look.history(command.text)
    case 'diff':      return Look.diff(command.from, command.to)
    case 'dump':      return Look.dump
    case 'list':      return Look.list(command.text)
    case 'variables': return Look.variables
    case 'disassemble': return Look.disassemble(command.text)
    case 'frame':     return Look.frame(command)
    case 'backtrace': return Look.frames
    case 'help':      return help(command.text)
    case 'when':      return (debug) => say(debug, [`step ${here.steps}`])
    case 'save':      return (debug) => [debug, [{ kind: 'save', path: command.text, text: record(debug) }]]
    case 'reload':    return (debug) => [debug, [{ kind: 'reload' }]]
    case 'quit':      return (debug) => [debug, [{ kind: 'quit' }]]
    case 'input':     return input(command.text, resuming(pending, noted))
    case 'resume':    return resuming(pending)
    case 'interrupt': return (debug) => arrive(debug, false, ['interrupted'])
    case 'end-of-input': return (debug) => resuming(pending)(Edit.supply(debug, undefined))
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

/** Does a command, or if it is long, its first time slice: see `isBusy`. */
export const perform = (debug: Debugger, command: Command): Reply => {
  const idled = { ...debug, pending: undefined, awaitsInput: false }
  const [next, events] = actionOf(command, debug)(idled)
  // A refused command does not give up a move that waits for input.
  if (eventIn(events, 'refused') && debug.awaitsInput) return [debug, events]
  const hasMoved =
    next.pending === undefined && (next.here !== debug.here || command.kind === 'interrupt')
  const settled = next.here.steps === debug.here.steps ? next : { ...next, frame: undefined }
  return framed([], [settled, events], hasMoved ? [said(Show.displayed(settled))] : [])
}

/** Doing these twice would be a mistake, so an empty line does not. */
const ONCE: ReadonlyArray<Command['kind']> = [
  'run',
  'break',
  'ignore',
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
  if (debug.awaitsInput && keyboard) return perform(debug, { kind: 'input', text: line })
  if (debug.awaitsInput && io?.accepts(text)) return perform(debug, { kind: 'input', text })
  // The move that asked was given up, but a value typed where the program waits is still for it.
  if (debug.here.status === 'asking' && io?.accepts(text)) {
    return perform(Edit.supply(debug, text), { kind: 'step', direction: 'forward', count: 1 })
  }
  if (text === '')
    return debug.repeat && !debug.awaitsInput ? perform(debug, debug.repeat) : idle(debug)
  if (text.startsWith('#')) return idle(debug)
  const parsed = parseCommand(text)
  if (E.isLeft(parsed)) {
    const unreadable = `the program cannot read ${quote(text)}; type its input, or a command`
    return refuse(debug, debug.awaitsInput ? unreadable : parsed.left)
  }
  const command = parsed.right
  return perform({ ...debug, repeat: ONCE.includes(command.kind) ? undefined : command }, command)
}
