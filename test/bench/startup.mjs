import { beside, BIN, check, median, node, printTable } from './measure.mjs'

const ROUNDS = 41

export const startup = () => {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const ran = node([BIN, beside('../../programs/svm/factorial.svm')])
    check(ran.stdout.includes('3628800'), 'factorial')
    return [node(['-e', '0']).ms, ran.ms]
  })
  const [bare, svm] = [0, 1].map((index) => median(rounds.map((round) => round[index])))
  printTable(`Start-up (medians of ${ROUNDS})`, [
    ['node -e 0', `${bare.toFixed(0)} ms`],
    ['svm factorial.svm', `${svm.toFixed(0)} ms`],
    ['ratio', (svm / bare).toFixed(2)],
  ])
}
