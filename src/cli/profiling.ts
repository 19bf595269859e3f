/** What `svm run --profile` adds to a run. It is loaded only for that flag. */

import type { Lines } from '../core/errors/wording'
import { endOfTimeSlice } from '../core/run/time-slices'
import { noCounts, runCounting, type Counts } from '../tools/profiling/counts'
import { profileJson, profileOf, profileText, type Profile } from '../tools/profiling/profile'
import type { Advance, Job } from './terminal/foreground'

const countsOf = ({ setup, counts }: Job): Counts => counts ?? noCounts(setup)

/** A time slice whose steps are counted. */
export const counting: Advance = (job, goal) => {
  const until = endOfTimeSlice(job.setup, job.run.outcome, goal)
  const [counts, run] = runCounting(job.setup, countsOf(job), job.run, until)
  return [{ ...job, counts, run }, []]
}

const profileOfJob = (job: Job): Profile =>
  profileOf({ setup: job.setup, end: job.run.outcome }, countsOf(job))

export const text = (job: Job): Lines => profileText(profileOfJob(job))

export const json = (job: Job): unknown => profileJson(profileOfJob(job))
