/** Files and links, in and out. */

import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { stemOf } from '../../core/source/paths'
import { record } from '../../tools/debugger/recording'
import type { Debugger } from '../../tools/debugger/state'
import { toFragment } from '../model/link'
import type { Upload } from '../model/opening'
import type { Notice } from '../model/page'
import type { Message } from '../model/update'
import { addressWithoutFragment } from './storage'

/** Of a file that is over every limit, reads only enough to show that. */
const read = async (file: File): Promise<Upload> => ({
  name: file.name,
  bytes: await new Response(file.slice(0, MAX_RECORDING_BYTES + 1)).bytes(),
})

const UNREADABLE = 'Cannot read that. If it is a folder, choose the files in it.'

export const readFiles = (files: Iterable<File>): Promise<Message> =>
  Promise.all(Array.from(files, read)).then(
    (uploads) => ({ kind: 'open-files', files: uploads }),
    () => ({ kind: 'notice', notice: { tone: 'error', text: UNREADABLE } }),
  )

/** In milliseconds: long enough for any download to have begun. */
const DOWNLOAD_TIME = 60_000

export const download = (name: string, text: string): void => {
  const address = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  const anchor = document.createElement('a')
  anchor.setAttribute('href', address)
  anchor.setAttribute('download', name)
  anchor.click()
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_TIME)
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
