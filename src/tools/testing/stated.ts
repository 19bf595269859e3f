/** The options that a program states in its comments, for a run that is not a test. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/invalid'
import { targetOf } from '../../core/machine/assignment'
import { Options, toFlags } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import type { Found } from '../loading/programs'
import {
  directivesIn,
  mergeOptions,
  optionsOf,
  statedIn,
  type Case,
  type Directive,
} from './directives'

/** The options that a program states. The user's own win over them. */
export const withDirectives = ({ machine, sources }: Found, own: Options): Loaded<Options> =>
  pipe(
    optionsOf(directivesIn(machine, sources)),
    E.map((stated) => mergeOptions([stated, own])),
  )

const nameSetBy = (set: string): string => targetOf(set).replace(/\s/g, '').toLowerCase()

/** Whether the user has chosen a value for all that some options state. */
const isChosen = (own: Options, { set = [], ...others }: Options): boolean =>
  Object.keys(others).every((key) => key in own) &&
  set.every((stated) => own.set?.some((given) => nameSetBy(given) === nameSetBy(stated)))

/** The first directive that a run goes without. A comment that only starts like one is prose here. */
export const ignoredIn = ({ machine, sources, options }: Setup): Directive | undefined =>
  directivesIn(machine, sources).find((directive) =>
    E.exists((stated: Options) => !isChosen(options, stated))(optionsOf([directive])),
  )

/** Each option by itself, so that two of `--set` or `--irq` are apart. */
const singly = ({ set = [], irq = [], ...others }: Options): ReadonlyArray<Options> => [
  ...Object.entries(others).flatMap(([key, value]) =>
    value === undefined ? [] : [{ [key]: value }],
  ),
  ...set.map((one) => ({ set: [one] })),
  ...irq.map((one) => ({ irq: [one] })),
]

const textOf = (options: Options): string =>
  toFlags(options)
    .join(' ')
    .replace(/\s*=\s*/, '=')

/**
 * Of the options that a run has, those that go with a case's own. What the case states wins, and
 * what another case states was only taken from there.
 */
export const beneath = (cases: ReadonlyArray<Case>, own: Options): ((one: Case) => Options) => {
  const taken = cases.flatMap((one) => singly(statedIn(one.directives))).map(textOf)
  const chosen = singly(own).filter((option) => !taken.includes(textOf(option)))
  return (one) => {
    const stated = statedIn(one.directives)
    return mergeOptions(chosen.filter((option) => !isChosen(stated, option)))
  }
}

/** The options of the first case, unless a run's own already hold all that some case states. */
export const unapplied = (cases: ReadonlyArray<Case>, own: Options): Options | undefined => {
  const had = singly(own).map(textOf)
  const isApplied = (one: Case): boolean =>
    singly(statedIn(one.directives)).every((option) => had.includes(textOf(option)))
  const [first] = cases
  return first === undefined || cases.some(isApplied)
    ? undefined
    : mergeOptions([statedIn(first.directives), beneath(cases, own)(first)])
}
