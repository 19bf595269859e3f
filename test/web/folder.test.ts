import { finish } from '../../src/core/run/work'
import { resultOf } from '../../src/web/model/scripts/comparison'
import { allSources, judging, scriptsOf, verdictOn } from '../../src/web/model/scripts/folder'
import { after, LOAD, start, textOf, typing, uploading } from './support'

const CHECK = 'compare-to Two.cmp, output-list RAM[256]%D1.6.1;'
const TWO = {
  'Two.vm': 'push constant 3',
  'Two.asm': '@2\nD=A\n@256\nM=D',
  'Two.cmp': '|RAM[256]|\n|      2 |',
  'Two.tst': `load Two.asm, ${CHECK} repeat 4 { ticktock; } output;`,
  'TwoVME.tst': `load Two.vm, ${CHECK} set sp 256, vmstep, output;`,
}
const ENDLESS = {
  'Spin.tst': 'load Two.asm; repeat { ticktock; }',
  'Two.asm': '(L)\n@KBD\nD=M\n@L\n0;JMP',
}

const opened = (files) => after(start(), uploading(files))
const only = (...names) => Object.fromEntries(names.map((name) => [name, TWO[name]]))
const showing = (name) => ({ kind: 'show-script', name })
const verdicts = ({ draft }) =>
  scriptsOf(draft).map((one) => one.problem ?? `${one.script.source.name} ${finish(judging(one))}`)

test("a folder opens on the source's script, and lists each with its verdict", () => {
  const page = opened(TWO)
  expect([page.draft.script.source.name, page.notice]).toEqual(['TwoVME.tst', undefined])
  expect(verdicts(page)).toEqual(['Two.tst passed', 'TwoVME.tst failed'])
})

test('edits stay while another script is shown', () => {
  const page = after(
    opened(TWO),
    typing('push constant 2'),
    showing('Two.tst'),
    typing('?', 2),
    LOAD,
  )
  expect(verdicts(page)).toEqual(['Two.tst invalid', 'TwoVME.tst passed'])
  expect(allSources(page.draft).map(({ text }) => text)).toEqual(['?', 'push constant 2'])
  const back = after(page, showing('TwoVME.tst'))
  expect([textOf(back.draft), back.drafts.length]).toEqual(['push constant 2', 1])
})

test('a script that compares comes before one that never ends, which fails nothing', () => {
  const page = opened({ ...only('Two.cmp', 'Two.tst'), ...ENDLESS })
  expect(page.draft.script.source.name).toBe('Two.tst')
  expect(verdicts(page)).toEqual(['Spin.tst uncompared', 'Two.tst failed'])
  const draft = { ...page.draft.folder[0], options: { maxSteps: 99 } }
  const { comparison } = after(page, { kind: 'open', draft })
  expect(verdictOn(comparison.files, resultOf(comparison))).toBe('uncompared')
})

test('a script that lacks its program names it, whatever else there is', () => {
  const needs = expect.stringContaining("it needs 'Two.asm'")
  expect(opened(only('Two.tst', 'Two.cmp')).notice.text).toEqual(needs)
  expect(opened(only('Two.tst', 'Two.cmp', 'Two.vm')).notice.text).toEqual(needs)
  expect(verdicts(opened(only('Two.tst', 'Two.cmp', 'Two.vm', 'TwoVME.tst')))[0]).toEqual(needs)
})
