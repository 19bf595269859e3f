import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { check, printTable, save, scratch, svmWithPeak } from './measure.mjs'

const SUBMISSIONS = 200

const rubric = (flags) => `options --memory 10 --max-steps 1000
case 1 the smaller comes first
given reg1 = 2
given reg2 = 7
expect [0] = 2
case 2 the smaller comes second
given reg1 = 5
given reg2 = -6
expect [0] = -6
case 4 any two numbers
like smaller.svm --vary reg1,reg2 --observe [0] ${flags}`

const MODEL = 'mov [0] reg2\nmov reg3 reg1\ncmp reg3 reg2\njc done reg3\nmov [0] reg1\n#done'
const RIGHT = 'mov [0] reg1\nmov reg4 reg2\ncmp reg4 reg1\njc done reg4\nmov [0] reg2\n#done'
const ENDLESS = '#more\nadd reg3 1\njmp more'

/** Those that end are right, since a right one goes through every trial and costs the most. */
export const grading = () => {
  save('smaller.svm', MODEL)
  mkdirSync(join(scratch, 'class'))
  const scores = Array.from({ length: SUBMISSIONS }, (_, index) => {
    const ends = index % 4 > 0
    save(`class/${String(index).padStart(3, '0')}.svm`, ends ? RIGHT : ENDLESS)
    return ends ? 7 : 0
  })
  const row = (name, flags) => {
    const file = save('smaller.rubric', rubric(flags))
    const ran = svmWithPeak(['grade', file, join(scratch, 'class'), '--format', 'json'])
    const found = JSON.parse(ran.stdout).submissions.map(({ score }) => score)
    check(String(found) === String(scores), `the scores, ${name}`)
    return [name, `${(ran.ms / 1000).toFixed(1)} s`, `${ran.megabytes.toFixed(0)} MB`]
  }
  printTable(`Grading ${SUBMISSIONS} submissions, a quarter of which never end (one run each)`, [
    ['', 'time', 'memory'],
    row('with 1,000 trials each', ''),
    row('with a proof each', '--prove'),
  ])
}
