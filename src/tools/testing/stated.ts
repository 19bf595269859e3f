/** The options that a program states in its comments, for a run that is not a test. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/invalid'
import { targetOf } from '../../core/machine/assignment'
import type { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import type { Found } from '../loading/programs'
import { directivesIn, mergeOptions, optionsOf, type Directive } from './directives'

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
