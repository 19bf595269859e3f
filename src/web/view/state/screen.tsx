/** A machine's screen, which takes the keyboard while it has the focus and its program can use a key. */

import type { VNode } from 'preact'
import { useId, useMemo, useState } from 'preact/hooks'
import type { Screen } from '../../../core/machine/devices'
import { allOutput, outputCount, showOutput } from '../../../core/machine/inspect'
import { shownState } from '../../../core/run/events'
import type { State } from '../../../core/state/location'
import { needsInput } from '../../../tools/report/ending'
import { usePainting } from '../../browser/painting'
import { playOrPause, STOP } from '../controls'
import { Button, Card, focusTimeline } from '../parts'
import type { StateProps } from './cell'

interface ScreenProps extends StateProps {
  readonly screen: Screen<State>
  readonly isPlaying: boolean
  readonly hasEnded: boolean
}

/** A game prints its score again and again. */
const LINES_SHOWN = 50

const Printed = ({ scene: { setup, outcome } }: StateProps): VNode => {
  const state = shownState(outcome)
  const first = Math.max(0, outputCount(setup.program, state) - LINES_SHOWN)
  const lines = allOutput(setup.program, state, first).map(showOutput)
  return (
    <div class="printed" role="log" aria-label="Printed text" tabIndex={0}>
      <div>
        {first > 0 && <p class="muted">Earlier lines are left out.</p>}
        {lines.map((line, index) => (
          <p key={first + index}>{line}</p>
        ))}
        {lines.length === 0 && <p class="muted">No text printed yet</p>}
      </div>
    </div>
  )
}

/** A key starts a game, and answers a question. In a pause it moves through the run, as it does elsewhere. */
const wantsKeys = ({ screen, scene: { outcome }, isPlaying, hasEnded }: ScreenProps): boolean =>
  screen.isUsed && (isPlaying || needsInput(outcome) || (outcome.steps === 0 && !hasEnded))

const hintFor = (props: ScreenProps, hasFocus: boolean): string => {
  const asks = needsInput(props.scene.outcome)
  if (hasFocus && props.hasEnded) return 'The run has ended. Esc leaves the screen.'
  if (!wantsKeys(props)) return 'Click a pixel to ask why.'
  if (!hasFocus)
    return asks ? 'Click the screen, and type.' : 'Click the screen to use the keyboard.'
  if (asks) return 'Type now. Tab leaves the screen.'
  return 'Keys go to the program. Ctrl+P pauses, and Tab leaves.'
}

/** A program may want any letter, and Esc too. */
const isPauseKey = ({ key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  key === 'Pause' || ((ctrlKey || metaKey) && key.toLowerCase() === 'p')

export const ScreenCard = (props: ScreenProps): VNode | null => {
  const { screen, scene, isPlaying, chosen, send } = props
  const { width, height } = screen
  const { keyboard } = scene.setup.program
  const state = shownState(scene.outcome)
  const words = useMemo(() => screen.words(state), [screen, state])
  const hintId = useId()
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null)
  const [hasFocus, setFocus] = useState(false)
  const [held, setHeld] = useState<ReadonlyArray<readonly [key: string, code: number]>>([])
  const [point, setPoint] = useState({ x: 0, y: 0 })
  const [hasAsked, setAsked] = useState(false)
  usePainting(canvas, screen, words)
  if (!screen.isUsed && words.every((word) => word === 0)) return null

  const hold = (keys: typeof held): void => {
    setHeld(keys)
    send({ kind: 'hold', code: keys.at(-1)?.[1] ?? 0 })
  }
  // Shift may be let go first, so a key is known by its place and not by its character.
  const others = ({ code }: KeyboardEvent): typeof held => held.filter(([key]) => key !== code)
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isPauseKey(event)) {
      event.preventDefault()
      return event.repeat ? undefined : send(playOrPause(isPlaying).message)
    }
    const isChord =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph')
    const code = isChord || !screen.isUsed ? undefined : keyboard?.codeOf(event.key)
    if (code === undefined) return
    // A key that was meant for the game, and comes too late, must not move the run.
    const isLate = event.repeat || (props.hasEnded && event.key !== STOP.key)
    if (!wantsKeys(props)) return isLate ? event.preventDefault() : focusTimeline()
    event.preventDefault()
    if (event.repeat && !needsInput(scene.outcome)) return
    setHeld([...others(event), [event.code, code]])
    send({ kind: 'press', code })
  }
  const onPointerDown = ({ offsetX, offsetY, button }: PointerEvent): void => {
    // The first click on a game is only for the keyboard.
    const isAsking = hasFocus || !wantsKeys(props)
    setAsked(isAsking)
    if (canvas === null || button !== 0 || !isAsking) return
    const scaled = (offset: number, size: number, shown: number): number =>
      Math.max(0, Math.min(size - 1, Math.floor((offset * size) / shown)))
    const x = scaled(offsetX, width, canvas.clientWidth)
    const y = scaled(offsetY, height, canvas.clientHeight)
    setPoint({ x, y })
    send({ kind: 'pause' })
    send({ kind: 'choose', location: screen.pixelAt(x, y) })
  }
  // Whoever asks about a pixel means the next arrow key for the timeline.
  const onClick = (): void => {
    if (hasAsked) focusTimeline()
  }
  const playHere = (): void => {
    send({ kind: 'real-time' })
    send({ kind: 'play' })
    canvas?.focus()
  }
  const tools = (
    <>
      <span class="muted" id={hintId}>
        {hintFor(props, hasFocus)}
      </span>
      {screen.isUsed && (
        <Button
          label={isPlaying ? 'Pause it' : 'Play it'}
          icon={isPlaying ? 'pause' : 'play'}
          title="Play at the program's own pace, with the keyboard"
          onClick={isPlaying ? () => send({ kind: 'pause' }) : playHere}
        />
      )}
    </>
  )
  return (
    <Card
      title="Screen"
      class={`screen ${needsInput(scene.outcome) ? 'wanted' : ''}`}
      tools={tools}
    >
      <div class="glass" role="application" aria-label="Screen and keyboard">
        <canvas
          {...{ width, height, onKeyDown, onPointerDown, onClick }}
          ref={setCanvas}
          tabIndex={0}
          role="img"
          aria-label="The screen's pixels"
          aria-describedby={hintId}
          onKeyUp={(event) => hold(others(event))}
          onFocus={() => setFocus(true)}
          onBlur={() => {
            setFocus(false)
            hold([])
          }}
        />
        {chosen === screen.pixelAt(point.x, point.y) && (
          <span
            class="ring"
            style={{
              left: `${((point.x + 0.5) / width) * 100}%`,
              top: `${((point.y + 0.5) / height) * 100}%`,
            }}
          />
        )}
      </div>
      <Printed {...props} />
    </Card>
  )
}
