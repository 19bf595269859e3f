import { optionsIn, formatSentence, type Formatter } from '../../core/errors/sentences'

/** In a launch, `type` names the debugger. */
const keyOf = (option: string): string => `"${option === 'type' ? 'typeText' : option}"`

/** A launch has a key for each option. */
export const asKeys: Formatter = (sentence) =>
  formatSentence(sentence, keyOf) +
  (optionsIn(sentence).length > 0 ? ' (in the launch configuration)' : '')
