import { beside, BIN, check, medians, node, printTable } from './measure.mjs'

const ROUNDS = 61

const starting = () => {
  const ran = node([BIN, beside('../../programs/svm/factorial.svm')])
  check(ran.stdout.includes('3628800'), 'factorial')
  return ran.ms
}

export const startup = () => {
  const [bare, svm] = medians(ROUNDS, [() => node(['-e', '0']).ms, starting])
  printTable(`Start-up (medians of ${ROUNDS})`, [
    ['node -e 0', `${bare.toFixed(0)} ms`],
    ['svm', `${svm.toFixed(0)} ms`],
  ])
}
