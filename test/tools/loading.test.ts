import { Map } from 'immutable'
import { machines } from '../../src/machines'
import { discover } from '../../src/tools/loading/discover'
import { gather } from '../../src/tools/loading/hand-ins'
import { inFrontOf, inMemory } from '../../src/tools/loading/in-memory'
import { hasChanged, load, programAround } from '../../src/tools/loading/programs'
import { readSubmission } from '../../src/tools/loading/submissions'
import { machineNamed, unwrap } from '../support/load'
import { debugging, SUM } from './support'

const filesWith = (texts) => inMemory(Map(texts).map((text) => Buffer.from(text)))

const UNRELATED = { 'ada/Sum.vm': 'push constant 5', 'ada/Scratch.vm': 'push constant 1' }
const LINKED = { 'ben/Main.vm': SUM['Main.vm'], 'ben/Sys.vm': SUM['Sys.vm'] }
const files = filesWith({ ...UNRELATED, ...LINKED })

const gradedIn = (folder, rubric) => {
  const room = { files, machines, isOwn: () => false, rubric }
  const [handIn] = unwrap(gather(room, [folder], true)).handIns
  return readSubmission(room, machineNamed('hack'), handIn).answers
}

describe('files that need each other', () => {
  test('are one program to a test, an editor and a grader', () => {
    expect(discover(files, machines, 'ben').tests).toEqual(['ben'])
    expect(programAround(files, machines, 'ben/Main.vm').path).toBe('ben')
    expect(gradedIn('ben', 'sum.rubric').map(({ sources }) => unwrap(sources).length)).toEqual([2])
  })

  test('run with no note', () => {
    expect(load(files, machines, 'ben', {}).notes).toEqual([])
  })
})

describe('unrelated files in one folder', () => {
  test('are two programs to a test, an editor and a grader', () => {
    expect(discover(files, machines, 'ada').tests).toEqual(['ada/Scratch.vm', 'ada/Sum.vm'])
    expect(programAround(files, machines, 'ada/Sum.vm').files).toEqual(['ada/Sum.vm'])
    expect(gradedIn('ada', 'sum.rubric')).toMatchObject([
      { path: 'ada/Scratch.vm', isNamed: false },
      { path: 'ada/Sum.vm', isNamed: true },
    ])
  })

  test('are joined by a run of the folder, which says so', () => {
    const { notes, loaded } = load(files, machines, 'ada', {})
    expect(unwrap(loaded).sources).toHaveLength(2)
    expect(notes).toEqual([expect.stringContaining('ada: note: joined Scratch.vm and Sum.vm')])
  })
})

describe("an editor's buffers", () => {
  const buffer = { _tag: 'Right', right: Buffer.from('call Sum.twice 0') }

  test('come before the disk, and may be on none', () => {
    for (const name of ['ada/Sum.vm', 'ada/New.vm']) {
      const edited = inFrontOf(files, Map({ [name]: buffer }))
      expect(programAround(edited, machines, name).path).toBe('ada')
    }
  })

  test('tell a loaded program that it has changed', () => {
    const setup = unwrap(load(files, machines, 'ben', {}).loaded)
    const changedBy = (own) => hasChanged(inFrontOf(files, Map(own)), 'ben', setup)
    const edits = [{}, { 'ada/Sum.vm': buffer }, { 'ben/Sys.vm': buffer }, { 'ben/New.vm': buffer }]
    expect(edits.map(changedBy)).toEqual([false, false, true, true])
  })
})

test('[label] is the cell at that label, wherever a location goes', () => {
  const session = debugging('fml', '@total\nMOV 7 $total\nHLT', { set: ['[total]=3'] })
  expect(session.type('print [total]')).toEqual(['[4] = 3'])
  expect(session.type('watch [total] if [total] > 5', 'continue')[0]).toMatch('watchpoint 1 on [4]')
  expect(session.type('why [total]')[0]).toBe('[4] last changed at step 1, from 3 to 7')
  expect(session.type('print [totl]')[0]).toMatch('is not a location')
})
