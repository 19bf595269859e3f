import { useWindowEvent } from '../browser/hooks'
import type { Send } from '../model/update'
import { allControls, CONTINUE, STOP } from './controls'

const nameOf = ({ key, shiftKey }: KeyboardEvent): string =>
  `${shiftKey ? 'Shift+' : ''}${key.length === 1 ? key.toUpperCase() : key}`

const isWithin = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null

const TYPING = '.cm-content, input:not([type=range], [type=checkbox])'

/** The controls' keys work wherever they would not be typing. Two work there too. */
export const useKeys = (isPlaying: boolean, send: Send): void =>
  useWindowEvent('keydown', (event) => {
    if (isWithin(event, 'dialog')) return
    const isChord = event.ctrlKey || event.metaKey
    if (event.key === STOP.key) {
      if (isWithin(event, TYPING)) document.getElementById('timeline')?.focus()
      return send(STOP.message)
    }
    if (isChord && event.key === 'Enter') return send({ kind: 'command', command: CONTINUE })
    if (isChord || event.altKey || event.defaultPrevented || isWithin(event, TYPING)) return
    const control = allControls(isPlaying).find(({ key }) => key === nameOf(event))
    if (control === undefined) return
    event.preventDefault()
    send(control.message)
  })
