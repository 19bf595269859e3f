import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result, type VmError } from '../core/errors/error'
import type { Span } from '../core/errors/span'
import type { Root } from '../core/machine/dataflow'
import { locateData } from '../core/run/watching'
import * as W from '../core/run/work'
import type { Value } from '../core/state/value'
import { criterionOf, type Criterion } from '../tools/causes/backward'
import { findChain, stepOf } from '../tools/causes/chain'
import { sizeNote } from '../tools/causes/report'
import { byLine, findSlice } from '../tools/causes/slice'
import { HIDDEN } from './program'
import { asUsage } from './state'
import { reach, type Timeline } from './timeline'

/** A value that a write depended on. `step` is that of its own write, or 0 for a start value. */
export interface Read {
  readonly location: string
  readonly value: Value | undefined
  readonly step: number
}

/** One write of a chain. It has no span if it was an interrupt that made it. */
export interface Write extends Read {
  readonly span: Span | undefined
  readonly root: Root | undefined
  readonly reads: ReadonlyArray<Read>
}

/** A source line, and how many writes of the chain it made. */
export interface SliceLine {
  readonly file: string
  readonly line: number
  readonly writes: number
}

const ask = (line: Timeline, location: string, step: number): Result<Criterion> =>
  pipe(
    asUsage(locateData(line[HIDDEN].setup.program, location)),
    E.map((found) => {
      const [history, here] = reach(line, step)
      return criterionOf(history, found, here)
    }),
  )

/** The writes behind a location's value at a step or the end, latest first: `depth` deep, or with 0, all. */
export const chain = (
  line: Timeline,
  location: string,
  step = Infinity,
  depth = 0,
): E.Either<VmError, ReadonlyArray<Write>> =>
  pipe(
    Number.isInteger(depth) && depth >= 0
      ? ask(line, location, step)
      : fail('usage', `depth: expected a whole number, 0 or more, found ${String(depth)}`),
    E.map((criterion) => W.finish(findChain(criterion, depth))),
    E.flatMap((found) => {
      const [tooLarge] = sizeNote(found)
      return tooLarge
        ? fail('too-large', tooLarge)
        : E.right(
            found.writes.map((write) => ({
              step: write.step,
              span: write.span,
              location: write.location,
              value: write.value,
              root: write.root,
              reads: write.reads.map((read) => ({
                location: read.location,
                value: read.value,
                step: stepOf(found, read),
              })),
            })),
          )
    }),
  )

/** The source lines of a location's whole chain, in source order. */
export const slice = (
  line: Timeline,
  location: string,
  step = Infinity,
): E.Either<VmError, ReadonlyArray<SliceLine>> =>
  pipe(
    ask(line, location, step),
    E.map((criterion) => byLine(W.finish(findSlice(criterion)))),
    E.map((lines) =>
      lines.map(({ span, writes }) => ({ file: span.file, line: span.line, writes })),
    ),
  )
