import { optionsIn, phrase, type Phrasing } from '../../core/errors/phrasing'

/** In a launch, `type` names the debugger. */
const keyOf = (option: string): string => `"${option === 'type' ? 'typeText' : option}"`

/** A launch has a key for each option. */
export const asKeys: Phrasing = (sentence) =>
  phrase(sentence, keyOf) + (optionsIn(sentence).length > 0 ? ' (in the launch configuration)' : '')
