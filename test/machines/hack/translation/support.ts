import { setUp } from '../../../../src/core/run/setup'
import * as W from '../../../../src/core/run/work'
import { makeSource } from '../../../../src/core/source/source'
import { vmToAssembly } from '../../../../src/machines/hack/translation'
import { comparisonText } from '../../../../src/tools/lockstep/report'
import { unwrap } from '../../../support/load'

const sourcesOf = (files) => Object.entries(files).map(([name, text]) => makeSource(name, text))

export const tryTranslate = (files) =>
  vmToAssembly.translate('P.asm', unwrap(setUp(vmToAssembly.from, sourcesOf(files), {})))

export const standardTranslation = (files) => unwrap(tryTranslate(files)).files[0].text

/** The comparison, with its report as `text` and the places of its commands as `places`. */
export const lockstep = (files, assembly, options = {}, name = 'P.asm') => {
  const program = unwrap(setUp(vmToAssembly.from, sourcesOf(files), options))
  const translated = unwrap(setUp(vmToAssembly.to, sourcesOf({ [name]: assembly }), {}))
  const comparison = W.finish(unwrap(vmToAssembly.lockstep(program, translated, false)))
  const spans = comparison.span ? [...comparison.jumps, comparison.span] : []
  return {
    ...comparison,
    text: comparisonText({ program, translated }, comparison).join('\n'),
    places: spans.map(({ file, line }) => `${file}:${line}`),
  }
}
