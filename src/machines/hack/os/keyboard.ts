import { List } from 'immutable'
import { KEYBOARD_ADDRESS } from '../layout'
import { BACKSPACE, NEW_LINE, numberIn } from './characters'
import {
  DONE,
  give,
  invoke,
  invokeEach,
  read,
  takeKey,
  type OsClass,
  type Routine,
} from './routine'

/** It is drawn as the block that shows where the user types. */
const CURSOR = 0

const echo = (codes: ReadonlyArray<number>, next: () => Routine): Routine =>
  invokeEach(
    codes.map((code) => ['Output.printChar', code]),
    next,
  )

type WithLine = (codes: ReadonlyArray<number>) => Routine

const editLine = (line: List<number>, resume: WithLine): Routine =>
  takeKey((key) => {
    if (key === NEW_LINE) return echo([BACKSPACE, NEW_LINE], () => resume(line.toArray()))
    if (key !== BACKSPACE)
      return echo([BACKSPACE, key, CURSOR], () => editLine(line.push(key), resume))
    return echo(line.isEmpty() ? [] : [BACKSPACE, BACKSPACE, CURSOR], () =>
      editLine(line.pop(), resume),
    )
  })

const ask = (prompt: number, resume: WithLine): Routine =>
  invoke('Output.printString', [prompt], () => echo([CURSOR], () => editLine(List(), resume)))

const makeString: WithLine = (codes) =>
  invoke('String.new', [Math.max(1, codes.length)], (string) =>
    invokeEach(
      codes.map((code) => ['String.appendChar', string, code]),
      () => give(string),
    ),
  )

export const KEYBOARD: OsClass = {
  init: () => DONE,
  keyPressed: () => read(KEYBOARD_ADDRESS, give),
  readChar: () => echo([CURSOR], () => takeKey((key) => echo([BACKSPACE, key], () => give(key)))),
  readLine: (prompt) => ask(prompt, makeString),
  readInt: (prompt) => ask(prompt, (codes) => give(numberIn(codes))),
}
