import type { Work } from '../../core/run/work'
import type { Finding } from './finding'
import { prove } from './proof/prove'
import type { Question } from './question'
import { search } from './search'

/** Answers a question by trials, or by proof if it asks for one. */
export const compare = (question: Question): Work<Finding> =>
  question.prove ? prove(question) : search(question)
