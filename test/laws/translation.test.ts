import fc from 'fast-check'
import { runToEnd } from '../../src/core/run/run'
import { lockstep, standardTranslation } from '../machines/hack/translation/support'
import { OPTIMISING, PLAIN, translate } from '../machines/hack/translation/translators'
import { runs } from '../support/full'
import { load } from '../support/load'
import { hack } from './generators/hack'

const OPTIONS = { maxSteps: 300 }

/** Unless the program uses a cell that the book leaves to the translator, the two agree for all of its run. */
const aTranslationAgreesInLockstep = (translated) => (source) => {
  const files = { 'Sys.vm': source }
  const { verdict, steps, unseen, text } = lockstep(files, translated(files), OPTIONS)
  if (/leaves to the translator/.test(text)) return
  const outcome = runToEnd(load('hack', files, OPTIONS))
  expect(unseen).toBeUndefined()
  // Whether a loop agrees depends on whether it stores anything.
  if (outcome.status === 'loops') expect(verdict).not.toBe('departs')
  else
    expect([verdict, steps]).toEqual([
      outcome.status === 'halted' ? 'agrees' : 'unknown',
      outcome.steps,
    ])
}

const check = (law, count) =>
  fc.assert(fc.property(hack.source, law), { seed: 1, numRuns: runs(count) })

describe('aTranslationAgreesInLockstep', () => {
  test('the standard one', () => check(aTranslationAgreesInLockstep(standardTranslation), 300))

  test.each(Object.entries(PLAIN))('in the style %s', (_, style) =>
    check(
      aTranslationAgreesInLockstep((files) => translate(files, style)),
      100,
    ),
  )
})

test.each(Object.entries(OPTIMISING))(
  'where it agrees, so does one that optimises: %s',
  (_, style) =>
    check((source) => {
      const files = { 'Sys.vm': source }
      fc.pre(lockstep(files, standardTranslation(files), OPTIONS).verdict === 'agrees')
      expect(lockstep(files, translate(files, style), OPTIONS).text).toMatch(/^agrees/)
    }, 50),
)
