import * as E from 'fp-ts/Either'
import type { Loaded } from '../../../core/errors/invalid'
import type { Setup } from '../../../core/run/setup'
import type { Translation } from '../../../core/run/translation'
import { hack } from '..'
import { cpu } from '../cpu'
import { build, type Built } from '../jack/build'
import { lockstep } from './lockstep'
import { SIGNATURE, translate } from './translate'

const builtOf = ({ sources, options }: Setup): Loaded<Built> => build(sources, options.dialect)

/** The task of the course's projects 7 and 8. */
export const vmToAssembly: Translation = {
  from: hack,
  to: cpu,
  signature: SIGNATURE,
  translate: (name, program) =>
    E.flatMap(builtOf(program), ({ linked }) => translate(name, linked)),
  lockstep: (program, ...rest) =>
    E.flatMap(builtOf(program), ({ linked }) => lockstep(linked, program, ...rest)),
}
