import { plural } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import { unpainted } from '../../core/errors/render'

/** How one test went. `details` say why it failed or was passed over, or what it echoed. */
export interface TestResult {
  readonly name: string
  readonly status: 'pass' | 'fail' | 'skip'
  readonly details: ReadonlyArray<string>
}

/** A test that passed if there is nothing to say against it. */
export const judged = (name: string, complaints: ReadonlyArray<string>): TestResult => ({
  name,
  status: complaints.length === 0 ? 'pass' : 'fail',
  details: complaints,
})

/** A result for people. */
export const resultText = (
  { name, status, details }: TestResult,
  paint = unpainted,
): ReadonlyArray<string> => {
  const label = { pass: 'ok  ', fail: paint('error', 'FAIL'), skip: paint('faint', 'skip') }[status]
  return [`${label} ${printable(name)}`, ...details.map((line) => `     ${line}`)]
}

export const summaryText = (statuses: ReadonlyArray<TestResult['status']>): string => {
  const count = (wanted: TestResult['status']): number =>
    statuses.filter((status) => status === wanted).length
  const skipped = count('skip') > 0 ? `, ${count('skip')} skipped` : ''
  return `${plural(statuses.length, 'test')}: ${count('pass')} passed, ${count('fail')} failed${skipped}`
}

export const tapHeader = (count: number): ReadonlyArray<string> => ['TAP version 13', `1..${count}`]

/** A result in TAP. A `#` in a file's name is escaped, or `# SKIP` there would excuse a failure. */
export const resultTap = (
  { name, status, details }: TestResult,
  number: number,
): ReadonlyArray<string> => {
  const point = `${status === 'fail' ? 'not ok' : 'ok'} ${number} - ${printable(name).replace(/[\\#]/g, '\\$&')}`
  return status === 'skip'
    ? [`${point} # SKIP ${details.join(' ')}`]
    : [point, ...details.map((line) => `# ${line}`)]
}
