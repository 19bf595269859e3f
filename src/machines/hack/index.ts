import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Machine, Program, Settings, Sources } from '../../core/machine/machine'
import type { Scripted } from '../../core/run/script'
import { build, compile, linkedOf, type Built } from './jack/build'
import { isJack, JACK } from './jack/compiler'
import { withJack } from './jack/debugging'
import { lexicon as jackLexicon } from './jack/lexicon'
import * as Option from './options'
import { scriptsOf } from './script'
import { VM_EMULATOR } from './script/emulators'
import { toProgram } from './vm'
import { belongTogether } from './vm/callees'
import { withHeapHint } from './vm/heap'
import { lexicon } from './vm/parse'
import type { Hack } from './vm/state'
import { DIALECTS } from './vm/syntax'

const NOTHING_TO_CHECK = [
  { option: 'checkMemory' },
  ' checks nothing here: it needs the built-in Memory',
]

const programOf = (built: Built, { chosen }: Settings): Program<Hack> => {
  const checkMemory = chosen.includes(Option.checkMemory)
  const { linked, generated, notes } = built
  const hasHeap = linked.builtIn.includes('Memory')
  const isCompiled = (pc: number): boolean => generated[pc] !== undefined
  const plain = toProgram(linked, checkMemory && hasHeap ? isCompiled : undefined)
  const program = generated.some(Boolean) ? withJack(built, plain) : plain
  return {
    ...program,
    staleNotes: built.staleNotes,
    step:
      hasHeap && linked.usesBuiltIns && !checkMemory ? withHeapHint(program.step) : program.step,
    notes: checkMemory && !hasHeap ? [...notes, NOTHING_TO_CHECK] : notes,
  }
}

const lowestFormat = (sources: Sources, dialect: string | undefined): number => {
  if (sources.some(isJack) || dialect === 'legacy') return 3
  if (dialect === 'bare') return 2
  const { differsFromLegacy = true, differsFromBare } = linkedOf(sources, dialect) ?? {}
  return differsFromLegacy ? 3 : differsFromBare || dialect ? 2 : 1
}

/** The virtual machine of nand2tetris, by Noam Nisan and Shimon Schocken, and its language Jack. */
export const hack: Machine<Hack> & Scripted = {
  name: 'hack',
  title: 'the Hack VM',
  extensions: ['.vm', JACK],
  dialects: DIALECTS,
  sizes: {},
  lexicon,
  linked: (sources) => sources.some(isJack) || belongTogether(sources),
  compiler: { extension: JACK, lexicon: jackLexicon, compile },
  options: [Option.keys, Option.checkMemory],
  scripts: scriptsOf(VM_EMULATOR),
  load: (sources, settings) =>
    pipe(
      build(sources, settings.dialect),
      E.map((built) => programOf(built, settings)),
    ),
  formats: { lowest: lowestFormat, dialectIn: (format) => (format === 1 ? 'bare' : 'legacy') },
}
