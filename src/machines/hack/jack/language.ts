/** Jack for editors. */

import {
  keywordsOf,
  type BuiltInName,
  type Glossary,
  type Language,
} from '../../../core/machine/language'
import { lazily } from '../../../core/state/lazily'
import { classOf, OS_CLASSES } from '../os/classes'
import { osApi } from './api'
import { isName, type STATEMENT_WORDS } from './lexicon'
import { CLASSES, MEMBERS, mentions, subroutinesOf, TYPES, VALUES } from './mentions'

// prettier-ignore
const STATEMENTS: Glossary<(typeof STATEMENT_WORDS)[number]> = {
  let:    ['let NAME = VALUE;',   'Gives a value to a variable, or with NAME[INDEX], to an element.'],
  do:     ['do NAME(...);',       'Calls a subroutine, and drops its result.'],
  if:     ['if (...) { ... }',    'Runs the block unless the condition is 0.'],
  while:  ['while (...) { ... }', 'Runs the block for as long as the condition is true, which is -1.'],
  return: ['return VALUE;',       'Ends the subroutine. A void one returns no value.'],
}

// prettier-ignore
const OTHER_WORDS: Readonly<Record<string, Glossary>> = {
  [MEMBERS]: {
    class:       ['class NAME { ... }',         'The one class of the file NAME.jack.'],
    static:      ['static TYPE NAME;',          'Declares a variable that the whole class shares.'],
    field:       ['field TYPE NAME;',           'Declares a variable that each object has.'],
    constructor: ['constructor CLASS new(...)', "Makes an object, and ends with 'return this;'."] as const,
    function:    ['function TYPE NAME(...)',    'A subroutine with no object. It is called as Class.name(...).'],
    method:      ['method TYPE NAME(...)',      'A subroutine of an object. It is called as x.name(...).'],
    var:         ['var TYPE NAME;',             "Declares a local, before the subroutine's first statement. It starts at 0."],
    else:        ['else { ... }',               "Runs the block if that of its 'if' did not run."],
  },
  [TYPES]: {
    int:     ['int',     'An integer from -32768 to 32767.'],
    char:    ['char',    "A character's code."],
    boolean: ['boolean', 'true or false.'],
    void:    ['void',    'The type of a subroutine that returns no value.'],
  },
  [VALUES]: {
    true:  ['true',  'The word -1.'],
    false: ['false', 'The word 0.'],
    null:  ['null',  'No object: the word 0.'],
    this:  ['this',  'The current object.'],
  },
}

const builtIns = lazily((): ReadonlyArray<BuiltInName> => [
  ...Object.entries(OTHER_WORDS).flatMap(([scope, words]) =>
    keywordsOf('instruction', words).map((word) => ({ ...word, scope })),
  ),
  ...OS_CLASSES.map((text) => ({
    scope: CLASSES,
    text,
    form: `class ${text}`,
    meaning: 'A class of the OS.',
  })),
  ...osApi()
    .toArray()
    .map(([name, { declaration, meaning }]) => ({
      scope: subroutinesOf(classOf(name)),
      text: name.slice(classOf(name).length + 1),
      form: declaration,
      meaning,
    })),
])

export const language: Language = {
  keywords: () => keywordsOf('instruction', STATEMENTS),
  builtIns,
  mentions,
  isName,
  operands: [[/\b[A-Za-z_]\w*\[[^[\]]+\]/g, '$&']],
  alike: [
    ['+', '-', '*', '/'],
    ['<', '>', '='],
    ['&', '|'],
    ['true', 'false'],
    ['~', ''],
    ['-', ''],
  ],
}
