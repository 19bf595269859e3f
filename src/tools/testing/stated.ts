/** The options that a program states in its comments, for a run that is not a test. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/problems'
import type { Options } from '../../core/machine/options'
import { setUp, type Setup } from '../../core/run/setup'
import { directivesIn, mergeOptions, optionsOf, type Directive } from './directives'

/** The setup's own options win over the stated ones. */
export const withDirectives = ({ machine, sources, options, tape }: Setup): Loaded<Setup> =>
  pipe(
    optionsOf(directivesIn(machine, sources)),
    E.flatMap((stated) => setUp(machine, sources, mergeOptions([stated, options]))),
    E.map((setup) => (setup.options.input ? setup : { ...setup, tape })),
  )

const targetOf = (assignment: string): string => assignment.replace(/=[^]*|\s/g, '').toLowerCase()

/** Whether the user has chosen a value for all that some options state. */
const isChosen = (own: Options, { set = [], ...others }: Options): boolean =>
  Object.keys(others).every((key) => key in own) &&
  set.every((stated) => own.set?.some((given) => targetOf(given) === targetOf(stated)))

/** The first directive that a run goes without. A comment that only starts like one is prose here. */
export const ignoredIn = ({ machine, sources, options }: Setup): Directive | undefined =>
  directivesIn(machine, sources).find((directive) =>
    E.exists((stated: Options) => !isChosen(options, stated))(optionsOf([directive])),
  )
