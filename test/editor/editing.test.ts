// A file that changes while it runs.

import { writeFileSync } from 'node:fs'
import { full } from '../support/full'
import { stoppedIn } from './dap-client'

const TEXT = 'mov reg1 1\nmov reg2 2\nmov reg3 3\nmov reg4 4\n'

const debugging = async () => {
  const dap = await stoppedIn('p.svm', TEXT)
  const reload = async () => {
    const earlier = dap.events.length
    await dap.stopAfter(() => dap.type('reload'))
    return dap.events.slice(earlier).flatMap(({ body }) => body.breakpoint ?? [])
  }
  return { ...dap, reload, save: (text) => writeFileSync(dap.pathOf('p.svm'), text) }
}

test('keeps its breakpoints on their instructions, and a new line waits for the reload', async () => {
  const dap = await debugging()
  await dap.breakAt('p.svm', { line: 2 })
  dap.save(`nop\nnop\n${TEXT}`)
  expect(await dap.breakAt('p.svm', { line: 2 }, { line: 4 })).toMatchObject([
    { verified: false, message: expect.stringContaining('not in the text that runs') },
    { verified: true, line: 4 },
  ])
  expect(await dap.move('continue')).toMatchObject({
    line: 4,
    description: 'Paused at step 1 of the old text',
  })
  expect(dap.printed('important')).toMatch(/^p.svm has changed.*\n$/)
  expect(await dap.reload()).toMatchObject([
    { verified: true, line: 4 },
    { verified: true, line: 2 },
  ])
  expect(await dap.move('continue')).toMatchObject({ line: 2, description: 'Paused at step 1' })
  expect(await dap.move('continue')).toMatchObject({ line: 4, step: 3 })
})

full.test('counts lines in the unsaved text, and speaks up once that is saved', async () => {
  const dap = await debugging()
  const [path, text] = [dap.pathOf('p.svm'), `nop\n${TEXT}`.replaceAll('\n', '\r\n')]
  await dap.ask('svm/unsaved', { path, text })
  await dap.ask('threads')
  expect(dap.printed('important')).toBe('')
  await dap.breakAt('p.svm', { line: 3 })
  dap.save(text)
  await dap.ask('svm/unsaved', { path })
  expect(await dap.move('continue')).toMatchObject({ line: 3, step: 1 })
  expect(dap.printed('important')).toContain('has changed')
})

full.test('shows a deleted line in the old text, and its breakpoint is dropped', async () => {
  const dap = await debugging()
  const [{ id }] = await dap.breakAt('p.svm', { line: 2 })
  dap.save(TEXT.replace('mov reg2 2\n', ''))
  await dap.move('continue')
  const [{ source, line }] = await dap.frames()
  expect([source.name, line]).toEqual(['p.svm (version 1)', 2])
  expect(await dap.ask('source', { source })).toEqual({ content: TEXT })
  expect(await dap.reload()).toMatchObject([
    { id, verified: false, message: expect.stringContaining('dropped') },
  ])
  expect(await dap.move('continue')).toMatchObject({ reason: 'halt' })
})

full.test('does not get back a breakpoint that the console has deleted', async () => {
  const dap = await debugging()
  await dap.breakAt('p.svm', { line: 2 })
  await Promise.all([dap.next('breakpoint'), dap.type('delete')])
  expect(await dap.reload()).toEqual([])
})

full.test('takes no column on a line that has changed', async () => {
  const dap = await stoppedIn('p.minila', '[push(1), mone, quit]')
  writeFileSync(dap.pathOf('p.minila'), '[push(2), push(1), mone, quit]')
  expect(await dap.breakAt('p.minila', { line: 1, column: 11 })).toMatchObject([
    { verified: false },
  ])
})
