import { examplesIn } from '../../src/web/model/opening/examples'
import { firstPage } from '../../src/web/model/opening/start'
import { hasWork, work } from '../../src/web/model/running'
import { outcomeOf } from '../../src/web/model/session'
import { update } from '../../src/web/model/update'

export const COUNTDOWN = 'mov reg1 3\n\n#again\nsub reg1 1\njc again reg1'
export const ENDLESS = '#again\nadd reg1 1.0\njmp again'

export const start = (found = {}) =>
  firstPage({
    ...{ examples: examplesIn([{ name: 'svm/a.svm', text: COUNTDOWN }]), stored: [] },
    ...{ embedded: '', edition: 'first', fragment: '', tab: undefined },
    ...found,
  })

export const settled = (page) => {
  while (hasWork(page)) page = work(page)
  return page
}

export const after = (page, ...messages) =>
  messages.reduce((current, message) => settled(update(current, message)), settled(page))

export const typing = (text, time = 1, breakpoints = []) => ({
  kind: 'edit',
  edit: { text, breakpoints },
  time,
})
export const uploading = (files) => ({
  kind: 'open-files',
  files: Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
})
export const typed = (text) => ({ kind: 'command-line', text })
export const LOAD = { kind: 'load' }
export const END = { kind: 'command', command: { kind: 'goto', step: Infinity } }

export const at = ({ session }) => `${outcomeOf(session).status} ${outcomeOf(session).steps}`
export const textOf = (draft) => draft.sources[0].text
