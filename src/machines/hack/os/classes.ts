/** The Jack OS. docs/jack.md describes each function. */

import { ARRAY } from './array'
import { KEYBOARD } from './keyboard'
import { MATH } from './math'
import { MEMORY } from './memory'
import { OUTPUT } from './output'
import type { BuiltIn, OsClass } from './routine'
import { SCREEN } from './screen'
import { STRING } from './string'
import { SYS } from './sys'

const CLASSES: Readonly<Record<string, OsClass>> = {
  Array: ARRAY,
  Keyboard: KEYBOARD,
  Math: MATH,
  Memory: MEMORY,
  Output: OUTPUT,
  Screen: SCREEN,
  String: STRING,
  Sys: SYS,
}

export const OS_CLASSES = Object.keys(CLASSES)

/** The part of a function's name before its dot. */
export const classOf = (name: string): string => name.split('.', 1)[0] ?? ''

/** The functions of a class, by their full names. */
export const builtInsOf = (className: string): ReadonlyArray<readonly [string, BuiltIn]> =>
  Object.entries(CLASSES[className] ?? {}).map(([name, one]) => [`${className}.${name}`, one])
