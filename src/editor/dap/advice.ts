/** svm's advice names the flags of the command line. A launch has keys for them. */

import { flagOf, Options } from '../../core/machine/options'

const KEYS = [...Object.keys(Options.type.props), 'directives']

const asKey = (flag: string): string => {
  const key = KEYS.find((one) => flagOf(one) === flag)
  return key ? `"${key === 'type' ? 'typeText' : key}"` : flag
}

/** A sentence of svm's own. */
export const withKeys = (advice: string): string => {
  const reworded = advice.replace(/(?<![^\s(])--[a-z-]+/g, asKey)
  return reworded === advice ? advice : `${reworded} (in the launch configuration)`
}

/** Any other line may show the user's text, which must stay as it is. */
export const withKeysInHint = (line: string): string =>
  /^\s*(hint|svm: error): /.test(line) ? withKeys(line) : line
