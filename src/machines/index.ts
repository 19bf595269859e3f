import { ownOptionsOf, type Machines } from '../core/machine/machine'
import { optionsWith } from '../core/machine/options'
import { fml } from './fml'
import { hack } from './hack'
import { cpu } from './hack/cpu'
import { minila } from './minila'
import { stack } from './stack'
import { svm } from './svm/machine'

/** Every machine. The first is the default. */
export const machines: Machines = [svm, minila, stack, fml, hack, cpu]

/** The options that only some of them have. */
export const ownOptions = ownOptionsOf(machines)

/** Decodes the options of any of them. */
export const AnyOptions = optionsWith(ownOptions)
