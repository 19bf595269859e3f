import { hasPictures } from '../../core/history/pictures'
import type { Command } from '../../tools/debugger/command'
import type { Page } from '../model/page'
import type { Message } from '../model/update'
import type { IconName } from './icon'

/** The ways to move through a run. The buttons, the keys and the help are all made from these. */
export interface Control {
  readonly label: string
  /** As `aria-keyshortcuts` writes it. */
  readonly key: string
  readonly summary: string
  readonly message: Message
  readonly icon?: IconName
}

const move = (
  label: string,
  key: string,
  summary: string,
  command: Command,
  icon?: IconName,
): Control => ({ label, key, summary, message: { kind: 'command', command }, icon })

export const STEP_BACK: Command = { kind: 'step', direction: 'backward', count: 1 }
export const CONTINUE: Command = { kind: 'continue', direction: 'forward' }

// prettier-ignore
export const BACKWARD = [
  move('Start', 'Home', 'Go to the start', { kind: 'goto', step: 0 }, 'start'),
  move('Continue back', 'Shift+ArrowLeft', 'Go back to a breakpoint or the start', { kind: 'continue', direction: 'backward' }, 'rewind'),
  move('Back', 'ArrowLeft', 'Undo one instruction or statement', STEP_BACK, 'back'),
]

// prettier-ignore
export const FORWARD = [
  move('Step', 'ArrowRight', 'Run one instruction or statement', { kind: 'step', direction: 'forward', count: 1 }, 'step'),
  move('Continue', 'Shift+ArrowRight', 'Run to a breakpoint or the end', CONTINUE, 'forward'),
  move('End', 'End', 'Go to the end', { kind: 'goto', step: Infinity }, 'end'),
]

// prettier-ignore
export const CALLS = [
  move('Back out', 'Shift+F', 'Go back to the call of this function', { kind: 'finish', direction: 'backward' }),
  move('Back over', 'Shift+N', 'Step back, over a whole call', { kind: 'next', direction: 'backward', count: 1 }),
  move('Step over', 'N', 'Step, running a call to its end', { kind: 'next', direction: 'forward', count: 1 }),
  move('Step out', 'F', 'Run until this function returns', { kind: 'finish', direction: 'forward' }),
]

// prettier-ignore
const PICTURES = [
  move('Frame back', ',', "Go back to a game's last whole picture", { kind: 'picture', direction: 'backward' }, 'earlier'),
  move('Next frame', '.', "Run to a game's next whole picture", { kind: 'picture', direction: 'forward' }, 'later'),
]

const PLAY: Control = {
  label: 'Play',
  key: 'P',
  summary: 'Play at the chosen speed, or pause',
  message: { kind: 'play' },
  icon: 'play',
}

const PAUSE: Control = { ...PLAY, label: 'Pause', message: { kind: 'pause' }, icon: 'pause' }

export const playOrPause = (isPlaying: boolean): Control => (isPlaying ? PAUSE : PLAY)

export const STOP: Control = {
  label: 'Stop',
  key: 'Escape',
  summary: 'Stop running or searching',
  message: { kind: 'stop' },
  icon: 'stop',
}

export const picturesOn = ({ session }: Page): ReadonlyArray<Control> =>
  session && hasPictures(session.debug.timeline.setup.program) ? PICTURES : []

export const allControls = (page: Page): ReadonlyArray<Control> => [
  ...BACKWARD,
  playOrPause(page.isPlaying),
  ...FORWARD,
  STOP,
  ...CALLS,
  ...picturesOn(page),
]

/** A key as it is printed on a keyboard. */
export const showKey = (key: string): string =>
  key.replace('ArrowLeft', '←').replace('ArrowRight', '→').replace('Escape', 'Esc')
