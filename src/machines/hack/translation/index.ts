import * as E from 'fp-ts/Either'
import type { Translation } from '../../../core/run/translation'
import { cpu } from '../cpu'
import { hack } from '../vm'
import { link } from '../vm/link'
import { lockstep } from './lockstep'
import { SIGNATURE, translate } from './translate'

/** The task of the course's projects 7 and 8. */
export const vmToAssembly: Translation = {
  from: hack,
  to: cpu,
  signature: SIGNATURE,
  translate: (name, sources) =>
    E.map((text: string) => ({ files: [{ name, text }], warnings: [] }))(
      E.flatMap(link(sources, false), (linked) => translate(name, linked)),
    ),
  lockstep: (program, ...rest) =>
    E.flatMap(link(program.sources, false), (linked) => lockstep(linked, program, ...rest)),
}
