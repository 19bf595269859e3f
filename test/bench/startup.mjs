import { beside, BIN, check, medians, node, printTable } from './measure.mjs'
import { RELEASE, releaseBin } from './release.mjs'

const ROUNDS = 61

const starting = (bin) => () => {
  const ran = node([bin, beside('../../programs/svm/factorial.svm')])
  check(ran.stdout.includes('3628800'), 'factorial')
  return ran.ms
}

export const startup = () => {
  const [bare, now, before] = medians(ROUNDS, [
    () => node(['-e', '0']).ms,
    starting(BIN),
    starting(releaseBin()),
  ])
  printTable(`Start-up (medians of ${ROUNDS})`, [
    ['node -e 0', `${bare.toFixed(1)} ms`],
    ['svm', `${now.toFixed(1)} ms`],
    [RELEASE, `${before.toFixed(1)} ms`],
    [`svm, as times ${RELEASE}`, (now / before).toFixed(2)],
  ])
}
