import type { Translation } from '../../../core/run/translation'
import { hack } from '..'
import { cpu } from '../cpu'
import { linkedIn } from '../vm'
import { hintOnLabel } from './labels'
import { lockstep } from './lockstep'
import { refusalOf, SIGNATURE, translate } from './translate'

/** The task of the course's projects 7 and 8. */
export const vmToAssembly: Translation = {
  from: hack,
  to: cpu,
  signature: SIGNATURE,
  refusalOf,
  translate: (name, { program }) => translate(name, linkedIn(program)),
  hintOn: ({ program }, error) => hintOnLabel(linkedIn(program), error),
  lockstep: (setup, ...rest) => lockstep(linkedIn(setup.program), setup, ...rest),
}
