import * as E from 'fp-ts/Either'
import { makeSource } from '../src/core/source/source'
import { handout } from '../src/machines/svm/dialect'
import { link } from '../src/machines/svm/link'
import { parse } from '../src/machines/svm/parse'
import { runProgram } from '../src/machines/svm/run'
import { initialState } from '../src/machines/svm/state'

/** A program, or its bad lines. In a test, `; ` stands for a new line. */
export const load = (text) => link(parse(makeSource('test.svm', text.replaceAll('; ', '\n'))))

/** The last state of a program, and its error if it has one. */
export const run = (text, start = initialState(10), dialect = handout) =>
  E.match((errors) => [start, errors.first()], runProgram(start, dialect))(load(text))
