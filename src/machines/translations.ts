/** The translations between machines. They are listed apart, so that a run does not load them. */

import type { Translation } from '../core/run/translation'
import { vmToAssembly } from './hack/translation'

export const translations: ReadonlyArray<Translation> = [vmToAssembly]
