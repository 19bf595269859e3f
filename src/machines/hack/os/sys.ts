import { DONE, error, invokeEach, type OsClass, type Routine } from './routine'

const halt = (): Routine => ({ kind: 'halt' })

export const SYS: OsClass = {
  init: () =>
    invokeEach(
      [
        ['Memory.init'],
        ['Math.init'],
        ['Screen.init'],
        ['Output.init'],
        ['Keyboard.init'],
        ['Main.main'],
      ],
      halt,
    ),
  halt,
  wait: (milliseconds) => (milliseconds < 0 ? error(1) : DONE),
  error: (code) => ({ kind: 'fault', code }),
}
