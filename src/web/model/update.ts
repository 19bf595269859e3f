import type { Command } from '../../tools/debugger/command'
import type { Line } from '../../tools/debugger/places'
import type { Radix } from '../../tools/report/radix'
import type { Lead } from '../../tools/testing/by-line'
import * as Asking from './why/asking'
import type { LineSpec } from './breakpoints'
import type { Draft } from './draft'
import * as Editing from './editing'
import { showScript } from './scripts/folder'
import { bringBack } from './futures'
import { openFiles, openLink, type Upload } from './opening/open'
import { openDraft } from './opening/turning'
import { configure, loaded, type Notice, type Page } from './page'
import * as RealTime from './real-time'
import * as Running from './running'
import type { Session } from './session'
import { setOpen } from './why/tree'

/** Everything that can happen to the page. A `time` is the clock's, which the reducer never reads. */
export type Message =
  | { readonly kind: 'edit'; readonly edit: Editing.Edit; readonly time: number }
  | { readonly kind: 'add-file'; readonly name: string; readonly time: number }
  | { readonly kind: 'remove-file' | 'keep'; readonly time: number }
  | {
      readonly kind: 'open' | 'configure' | 'replay' | 'forget' | 'rename' | 'stored-elsewhere'
      readonly draft: Draft
    }
  | { readonly kind: 'open-files'; readonly files: ReadonlyArray<Upload> }
  | { readonly kind: 'open-link'; readonly fragment: string }
  | { readonly kind: 'show-file'; readonly file: string }
  | { readonly kind: 'toggle'; readonly at: Line }
  | { readonly kind: 'clear'; readonly spec: LineSpec }
  | { readonly kind: 'command'; readonly command: Command }
  | { readonly kind: 'command-line' | 'input'; readonly text: string }
  | { readonly kind: 'show-script'; readonly name: string }
  | { readonly kind: 'load' | 'reset' | 'play' | 'pause' | 'tick' | 'stop' | 'show-difference' }
  | { readonly kind: 'real-time' | 'forget-futures' | 'toggle-instructions' }
  | { readonly kind: 'bring-back'; readonly future: Session }
  | { readonly kind: 'press' | 'hold'; readonly code: number }
  | { readonly kind: 'speed'; readonly speed: number }
  | { readonly kind: 'choose'; readonly location: string | undefined }
  | { readonly kind: 'visit' | 'slide'; readonly step: number }
  | { readonly kind: 'set-open'; readonly path: string; readonly isOpen: boolean }
  | { readonly kind: 'show-failure'; readonly lead: Lead }
  | { readonly kind: 'radix'; readonly radix: Radix }
  | { readonly kind: 'notice'; readonly notice: Notice | undefined }
  /** Some time slices of work, done on the page `from`. They count only if it is still the page. */
  | { readonly kind: 'worked'; readonly from: Page; readonly to: Page }

export type Send = (message: Message) => void

/** The page's reducer. */
// prettier-ignore
export const update = (page: Page, message: Message): Page => {
  switch (message.kind) {
    case 'edit':             return Editing.edit(page, message.edit, message.time)
    case 'add-file':         return Editing.addFile(page, message.name, message.time)
    case 'remove-file':      return Editing.removeFile(page, message.time)
    case 'toggle':           return Editing.toggle(page, message.at)
    case 'clear':            return Editing.clear(page, [message.spec])
    case 'keep':             return Editing.keep(page, message.time)
    case 'rename':           return Editing.rename(page, message.draft)
    case 'forget':           return Editing.forget(page, message.draft)
    case 'stored-elsewhere': return Editing.storedElsewhere(page, message.draft)
    case 'open':             return openDraft(page, message.draft)
    case 'open-files':       return openFiles(page, message.files)
    case 'open-link':        return openLink(page, message.fragment)
    case 'configure':        return configure(page, message.draft)
    case 'replay':           return Running.replay(page, message.draft)
    case 'reset':            return configure(page, page.draft)
    case 'load':             return loaded(page)
    case 'command':          return Running.obey(page, message.command)
    case 'command-line':     return Running.obeyLine(page, message.text)
    case 'slide':            return Running.slide(page, message.step)
    case 'input':            return Running.supply(page, message.text)
    case 'play':             return Running.play(page)
    case 'tick':             return Running.tick(page)
    case 'stop':             return Running.stop(page)
    case 'choose':           return Asking.choose(page, message.location)
    case 'visit':            return Asking.visit(page, message.step)
    case 'show-failure':     return Asking.showFailure(page, message.lead)
    case 'show-difference':  return Asking.showDifference(page)
    case 'set-open':         return { ...page, tree: setOpen(page.tree, message.path, message.isOpen) }
    case 'worked':           return message.from === page ? message.to : page
    case 'show-file':        return { ...page, file: message.file }
    case 'show-script':      return showScript(page, message.name)
    case 'pause':            return Running.pause(page)
    case 'press':            return RealTime.press(page, message.code)
    case 'hold':             return { ...page, pace: { ...page.pace, held: message.code } }
    case 'bring-back':       return bringBack(page, message.future)
    case 'forget-futures':   return { ...page, futures: [] }
    case 'toggle-instructions': return { ...page, byInstruction: !page.byInstruction }
    case 'real-time':        return { ...page, pace: { ...page.pace, isWanted: true } }
    case 'speed':            return { ...page, speed: message.speed, pace: { ...page.pace, isWanted: false } }
    case 'radix':            return { ...page, radix: message.radix }
    case 'notice':           return { ...page, notice: message.notice }
  }
}

/** Why the page would refuse a message, if it would. */
export const refusalOf = (page: Page, message: Message): string | undefined => {
  const { notice } = update({ ...page, notice: undefined }, message)
  return notice?.tone === 'error' ? notice.text : undefined
}
