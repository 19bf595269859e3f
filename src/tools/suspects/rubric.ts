/** A rubric as a suite. A start on which a program differs from the model answer becomes a case of its own. */

import * as E from 'fp-ts/Either'
import type { Lines } from '../../core/errors/wording'
import { locatedAll } from '../../core/machine/locate'
import type { Sources } from '../../core/machine/machine'
import { Options, toFlags } from '../../core/machine/options'
import { setUp } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { showValue } from '../../core/state/value'
import { compare } from '../equivalence/compare'
import type { NamedStart } from '../equivalence/finding'
import type { Question } from '../equivalence/question'
import { optionsFrom } from '../equivalence/report'
import { questionOf, type Assignment } from '../grading/assignment'
import { harnessFor } from '../grading/contract'
import type { Like } from '../grading/like'
import type { RubricCase } from '../grading/rubric'
import { verbOf, withCode } from '../report/ending'
import { isOptions, toDirective, type Case } from '../testing/directives'
import { allOf, caseTest, type Agreement, type Judge, type Suite } from './cases'

/** How the model answer ends from a start, and the values that tell the program from it. */
const expectedFrom = (
  { a, observe }: Question,
  options: Options,
  subjects: Lines,
): W.Work<Lines> => {
  const model = setUp(a.machine, a.sources, options)
  if (E.isLeft(model)) return W.done([])
  const locations = observe ?? subjects.flatMap((name) => locatedAll(model.right.program, name))
  return W.map(running(model.right), (end) => [
    withCode(verbOf(end), end),
    ...(end.status === 'loops' ? [] : locations).flatMap(({ name, read }) => {
      const value = read(end.state)
      // A string is left to the comparison, since its printed form may have escapes.
      return value === undefined || typeof value === 'string'
        ? []
        : [`${name} = ${showValue(value)}`]
    }),
  ])
}

const caseFrom = (
  like: Like,
  question: Question,
  start: NamedStart,
  subjects: Lines,
): W.Work<Case> => {
  const options = { ...optionsFrom(question.a, start), maxSteps: question.a.maxSteps }
  const { set = [], memory, dialect, maxSteps } = options
  return W.map(expectedFrom(question, options, subjects), (expected) => ({
    directives: [
      `options ${toFlags({ memory, dialect, maxSteps }).join(' ')}`,
      ...set.map((assignment) => `given ${assignment}`),
      ...expected.map((claim) => `expect ${claim}`),
    ].map((text) => toDirective({ text, span: like.span })),
  }))
}

const agreementBy = (
  assignment: Assignment,
  one: RubricCase,
  like: Like,
  sources: Sources,
): W.Work<Agreement> => {
  const asked = questionOf(assignment, one, like, sources)
  if (E.isLeft(asked)) return W.done({ agrees: false, witnesses: [] })
  return W.andThen(compare(asked.right), (finding): W.Work<Agreement> => {
    const overrun = 'overrun' in finding ? finding.overrun : undefined
    const start =
      finding.kind === 'differ' ? finding.start : overrun?.runsOn === 'b' && overrun.start
    const subjects =
      finding.kind === 'differ' ? finding.differences.flatMap(({ location }) => location ?? []) : []
    if (start)
      return W.map(caseFrom(like, asked.right, start, subjects), (witness) => ({
        agrees: false,
        witnesses: [caseTest(assignment.machine, witness, assignment.overrides)],
      }))
    const agrees = finding.kind === 'proved' || (finding.kind === 'none' && finding.agreed > 0)
    return W.done({ agrees, witnesses: [] })
  })
}

export const rubricSuite = (assignment: Assignment): Suite => {
  const { rubric, machine, overrides } = assignment
  const likes = rubric.cases.flatMap((one) =>
    one.likes.map(
      (like): Judge =>
        (sources) =>
          W.during('comparing with the model answer', agreementBy(assignment, one, like, sources)),
    ),
  )
  return {
    machine,
    tests: rubric.cases
      .filter(({ directives }) => !directives.every(isOptions))
      .map((one) => caseTest(machine, one, overrides)),
    contracts: rubric.cases
      .filter(({ clauses }) => clauses.length > 0)
      .map((one) => (sources) => harnessFor(assignment, one, sources)),
    model: likes.length > 0 ? allOf(likes) : undefined,
  }
}
