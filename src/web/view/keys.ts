import { downloadShown } from '../browser/files'
import { useWindowEvent } from '../browser/hooks'
import type { Page } from '../model/page'
import type { Send } from '../model/update'
import { allControls, CONTINUE, STOP } from './controls'
import { focusTimeline } from './parts'

const nameOf = ({ key, shiftKey }: KeyboardEvent): string =>
  `${shiftKey ? 'Shift+' : ''}${key.length === 1 ? key.toUpperCase() : key}`

const isWithin = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null

const TYPING = '.cm-content, input:not([type=range], [type=checkbox])'

/** The controls' keys work wherever they would not be typing. Three work there too. */
export const useKeys = (page: Page, send: Send): void =>
  useWindowEvent('keydown', (event) => {
    const isChord = event.ctrlKey || event.metaKey
    if (isChord && !event.altKey && nameOf(event) === 'S') {
      event.preventDefault()
      return event.repeat ? undefined : send({ kind: 'notice', notice: downloadShown(page) })
    }
    if (isWithin(event, 'dialog')) return
    if (event.key === STOP.key) {
      // The editor has used the key to close a list or a tooltip.
      if (event.defaultPrevented) return
      if (isWithin(event, `${TYPING}, [role=grid], [role=tree], canvas`)) focusTimeline()
      return send(STOP.message)
    }
    if (isChord && event.key === 'Enter') return send({ kind: 'command', command: CONTINUE })
    if (isChord || event.altKey || event.defaultPrevented || isWithin(event, TYPING)) return
    const control = allControls(page).find(({ key }) => key === nameOf(event))
    if (control === undefined) return
    event.preventDefault()
    send(control.message)
  })
