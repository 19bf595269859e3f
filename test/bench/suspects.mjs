// Plants slips in correct exercises, and asks `svm suspects` for them.

import { readdirSync, readFileSync } from 'node:fs'
import { beside, BIN, check, median, node, printTable, save } from './measure.mjs'
import { casesOf, UNSEEN } from './short-exercises.mjs'
import { failuresOf, KINDS, mended, slipsIn, withTwoSlips } from './slips.mjs'

const [SLIPS_OF_A_KIND, PAIRS_OF_A_KIND] = [6, 4]

const ask = (lines) => {
  const ran = node([BIN, 'suspects', save('slip.svm', lines.join('\n')), '--format', 'json'])
  return { ...ran, ...JSON.parse(ran.stdout) }
}

/** A seeded draw of the slips that load and fail a case, with what was found for each. */
const trials = (lines, kind) => {
  const found = []
  for (const slip of slipsIn(lines, kind)) {
    if (found.length === SLIPS_OF_A_KIND) break
    const { status, suspects, ms } = ask(slip.lines)
    if (status !== 1) continue
    const isNamed = suspects.slice(0, 3).some(({ line }) => slip.blamed.includes(line))
    found.push({ isNamed, isFixed: suspects.some(({ fix, edits }) => fix || edits), ms })
  }
  return found
}

const row = (name, found, keys) => {
  const share = (key) =>
    `${((100 * found.filter((one) => one[key]).length) / found.length).toFixed(0)}%`
  const seconds = median(found.map(({ ms }) => ms)) / 1000
  return [name, String(found.length), ...keys.map(share), `${seconds.toFixed(2)} s`]
}

const oneSlip = () => {
  const exercises = readdirSync(beside('exercises')).map((name) => {
    const lines = readFileSync(beside(`exercises/${name}`), 'utf8').split('\n')
    check(ask(lines).status === 0, `${name} passes its cases`)
    return lines
  })
  const byKind = Object.keys(KINDS).map((kind) => [
    kind,
    exercises.flatMap((lines) => trials(lines, kind)),
  ])
  printTable(`One slip in each of ${exercises.length} exercises: whole process`, [
    ['slip', 'programs', 'line in first three', 'fix', 'median'],
    ...[...byKind, ['all', byKind.flatMap(([, found]) => found)]].map((one) =>
      row(...one, ['isNamed', 'isFixed']),
    ),
  ])
}

/** A fix is right if it also passes the starts that the search did not see. */
const pairTrial = (exercise, lines) => {
  const answer = ask([...lines, ...casesOf(exercise, exercise.cases)])
  const fixed = mended(lines, answer)
  const isRight =
    fixed && failuresOf(fixed, exercise, [...exercise.cases, ...exercise.others]) === 0
  return { isFixed: fixed, isRight, isCutShort: !answer.whole, ms: answer.ms }
}

const twoSlips = () => {
  for (const one of UNSEEN)
    check(failuresOf(one.code.split('; '), one, [...one.cases, ...one.others]) === 0, one.name)
  const rows = ['a wrong word', 'a missing line'].map((kind) =>
    row(
      `a wrong word and ${kind}`,
      UNSEEN.flatMap((one) =>
        withTwoSlips(one, kind, PAIRS_OF_A_KIND).map((lines) => pairTrial(one, lines)),
      ),
      ['isFixed', 'isRight', 'isCutShort'],
    ),
  )
  printTable(`Two slips in each of ${UNSEEN.length} exercises: whole process`, [
    ['slips', 'programs', 'fix', 'first fix right', 'out of time', 'median'],
    ...rows,
  ])
}

export const suspects = () => {
  oneSlip()
  twoSlips()
}
