/** Files and links, out of the page. */

import { baseName, stemOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { record } from '../../tools/debugger/recording'
import type { Debugger } from '../../tools/debugger/state'
import { toFragment } from '../model/opening/link'
import { sourceShown, type Notice, type Page } from '../model/page'
import { addressWithoutFragment } from './storage'

/** In milliseconds: long enough for any download to have begun. */
const DOWNLOAD_TIME = 60_000

const download = (name: string, text: string): void => {
  const address = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  const anchor = document.createElement('a')
  anchor.setAttribute('href', address)
  anchor.setAttribute('download', name)
  anchor.click()
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_TIME)
}

export const downloadSource = ({ name, text }: Source): void => download(baseName(name), text)

/** Downloads the file in the editor. Of several, that is not the whole program, and the notice says so. */
export const downloadShown = (page: Page): Notice => {
  const source = sourceShown(page)
  const count = page.draft.sources.length
  const remark = count > 1 ? ` It is one of this program's ${count} files.` : ''
  downloadSource(source)
  return { tone: 'info', text: `Downloaded the source as ${baseName(source.name)}.${remark}` }
}

export const saveRecording = (debug: Debugger): void =>
  download(`${stemOf(debug.timeline.setup.sources[0].name)}.json`, record(debug))

/** Packing takes a second for this many characters, and gives a link that few programs would pass on. */
const LONGEST_LINKED = 1_000_000

const copy = async (text: string): Promise<void> => navigator.clipboard.writeText(text)

/** Copies a link to the present step. The notice shows it too, for a browser that refuses to copy. */
export const copyLink = async (debug: Debugger): Promise<Notice> => {
  const recording = record(debug)
  if (recording.length > LONGEST_LINKED) {
    return { tone: 'error', text: 'This run is too large for a link. Save a recording instead.' }
  }
  const link = addressWithoutFragment() + toFragment(recording)
  const outcome = await copy(link).then(
    () => 'Copied a link to this step.',
    () => 'Copy this link to the step.',
  )
  const remark = location.protocol === 'file:' ? ' It names this page on your own disk.' : ''
  return { tone: 'info', text: outcome + remark, link }
}
