/** Ranks a program's lines by what the runs of its cases show, with no edit. */

import { Set } from 'immutable'
import { lineKey } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import { makeTimeline, seek } from '../../core/history/timeline'
import { allOutput, outputCount, showOutput } from '../../core/machine/inspect'
import { locatedAll } from '../../core/machine/locate'
import { runUntil, start } from '../../core/run/events'
import { stopOnStep } from '../../core/run/stop'
import * as W from '../../core/run/work'
import { criterionOf } from '../causes/backward'
import { findSlice } from '../causes/slice'
import { linesRun } from '../profiling/lines'
import type { Tried } from './cases'

/** What one case's run did, as the keys of lines. */
export interface Evidence {
  readonly tried: Tried
  readonly ran: Set<string>
  /** The lines that its wrong value, or its way to its last step, depends on. */
  readonly slice: Set<string>
}

/** Each step of these is looked at, so only this much of a longer run is. */
const STEPS_EXAMINED = 100_000

const keysOf = (spans: ReadonlyArray<Span>): Set<string> => Set(spans.map(lineKey))

/** The lines that a run has come to. */
export const coverageOf = (tried: Tried): Evidence => {
  const { setup, end } = tried
  const lines = linesRun({ setup, end: { ...end, steps: Math.min(end.steps, STEPS_EXAMINED) } })
  const spans = lines.filter(({ times, steps }) => times + steps > 0).map(({ span }) => span)
  return { tried, ran: keysOf(spans), slice: Set() }
}

/** Whether a line is sure to have had no part in a run. */
export const hasMissed = ({ tried, ran }: Evidence, span: Span): boolean =>
  tried.end.steps <= STEPS_EXAMINED && !ran.has(lineKey(span))

/** A run that is slow to go wrong, or that never ends, says all that it can in these steps. */
const STEPS_SLICED = 10_000

/** The steps before the first that prints text which is not expected. What it prints is then on the stack. */
const stepsToMisprint = ({ setup, end, wrong, expectations }: Tried): number | undefined => {
  const { program } = setup
  const outputs = expectations.filter((one) => one.kind === 'output')
  if (wrong || !program.screen || outputs.length === 0) return undefined
  const wanted = outputs.flatMap(({ values }) => values.map(showOutput))
  const misprints = stopOnStep((before, after) => {
    const count = outputCount(program, before)
    return allOutput(program, after, count).some(
      (line, index) => !wanted[count + index]?.startsWith(showOutput(line)),
    )
  })
  const there = runUntil(setup, start(setup), Math.min(end.steps, STEPS_EXAMINED), misprints)
  return there.status === 'stopped' ? there.steps - 1 : undefined
}

export const withSlice = (evidence: Evidence): W.Work<Evidence> => {
  const { setup, end, status, wrong } = evidence.tried
  if (status === 'pass') return W.done(evidence)
  const misprint = stepsToMisprint(evidence.tried)
  const [timeline, here] = seek(
    makeTimeline(setup),
    misprint ?? Math.min(end.steps, wrong ? STEPS_EXAMINED : STEPS_SLICED),
  )
  const { program } = setup
  const isOnStack = program.result !== undefined || misprint !== undefined
  const [location = program.pc] = locatedAll(program, wrong ?? (isOnStack ? 'stack[0]' : 'pc'))
  const found = findSlice(criterionOf(timeline, location, here), {
    decisions: true,
    ofStep: end.status !== 'halted' || misprint !== undefined,
  })
  return W.map(found, ({ lines }) => ({
    ...evidence,
    slice: keysOf(lines.map(({ span }) => span)),
  }))
}

/** In how many of the cases a line had which part. */
export interface Parts {
  readonly faulted: number
  readonly sliced: number
  readonly failing: number
  readonly passing: number
}

export const partsOf = (all: ReadonlyArray<Evidence>, span: Span): Parts => {
  const key = lineKey(span)
  const count = (holds: (one: Evidence) => boolean): number => all.filter(holds).length
  const faultsHere = ({ tried: { end, status } }: Evidence): boolean =>
    status !== 'pass' &&
    end.status === 'fault' &&
    end.error.span !== undefined &&
    lineKey(end.error.span) === key
  return {
    faulted: count(faultsHere),
    sliced: count(({ slice }) => slice.has(key)),
    failing: count(({ ran, tried }) => ran.has(key) && tried.status !== 'pass'),
    passing: count(({ ran, tried }) => ran.has(key) && tried.status === 'pass'),
  }
}

/** Ochiai's measure of the cases that ran a line, and as much again for the slices and the faults. */
export const suspicionOf = ({ faulted, sliced, failing, passing }: Parts, failed: number): number =>
  failing / Math.sqrt(failed * (failing + passing) || 1) + (sliced + faulted * 1.5) / failed
