import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Map } from 'immutable'
import type { Result } from '../errors/error'
import type { Loaded } from '../errors/invalid'
import type { Sentence } from '../errors/sentences'
import type { Span } from '../errors/span'
import type { Warning } from '../errors/warnings'
import type { Lifting } from '../lifted/form'
import type { Lexicon } from '../source/lexicon'
import { extensionOf } from '../source/paths'
import type { Source } from '../source/source'
import type { Location, Region, State } from '../state/location'
import type { Records } from '../state/record'
import type { Stack } from '../state/stack'
import type { Value } from '../state/value'
import type { Accelerator } from './accelerator'
import type { Dataflow } from './dataflow'
import type { Keyboard, Screen } from './devices'
import type { Language } from './language'
import type { OwnOption } from './options'
import type { SourceLevel } from './source-level'

/** The files of a program. */
export type Sources = ReadonlyNonEmptyArray<Source>

/** What a machine is loaded with. Its own defaults fill in what the user left out. */
export interface Settings {
  readonly memory: number
  readonly stack: number
  /** Absent if the user chose none. */
  readonly dialect: string | undefined
  /** Those of the machine's own options that the user gave. */
  readonly chosen: ReadonlyArray<OwnOption>
}

/** A language and its machine. Every tool works through this and `Program`. */
export interface Machine<S extends State = State> {
  /** As `--machine` takes it. */
  readonly name: string
  /** The language's name in a sentence. */
  readonly title: string
  readonly extensions: ReadonlyArray<string>
  /** Present if another machine has one of these too: a global pattern for its typical lines, right or wrong. */
  readonly typical?: RegExp
  /** The default comes first. Empty if there is no choice. */
  readonly dialects: ReadonlyArray<string>
  /** The sizes that the user may change, with their defaults. */
  readonly sizes: { readonly memory?: number; readonly stack?: number }
  readonly lexicon: Lexicon
  /** Present if a program can be a folder of files: tells whether these need each other. */
  readonly linked?: (sources: Sources) => boolean
  readonly compiler?: Compiler
  readonly options?: ReadonlyArray<OwnOption>
  readonly assembler?: Assembler
  /** For editors. `machines/languages.ts` adds it, so that a run does not load it. */
  readonly language?: Language
  load(sources: Sources, settings: Settings): Loaded<Program<S>>
  readonly formats?: Formats
}

/** For a machine whose rules have changed between the formats of recordings. */
export interface Formats {
  /** The first format in whose day a program ran as it does now. */
  readonly lowest: (sources: Sources, dialect: string | undefined) => number
  /** The dialect that has the rules by which a program ran in the day of a format before that. */
  readonly dialectIn: (format: number, dialect: string | undefined) => string
}

export type Syntax = Pick<Machine, 'lexicon' | 'language'>

/** A second language of a machine. Its files load together with those that it is compiled to. */
export interface Compiler extends Syntax {
  /** One of the machine's own. */
  readonly extension: string
  /** Compiles some of a program's files. Each result is named after its source. */
  readonly compile: (wanted: ReadonlyArray<Source>, program: Sources) => Loaded<Compiled>
}

export interface Compiled {
  readonly files: ReadonlyArray<Source>
  readonly warnings: ReadonlyArray<Warning>
}

/** The compiler that a file is for, if it is not in the machine's own language. */
export const compilerOf = ({ compiler }: Machine, file: string): Compiler | undefined =>
  extensionOf(file) === compiler?.extension ? compiler : undefined

/** The lexicon and the language of one of a machine's files. */
export const syntaxOf = (machine: Machine, file: string): Syntax =>
  compilerOf(machine, file) ?? machine

export interface Assembler {
  /** Whether code can be assembled for an address other than 0. */
  readonly relocates: boolean
  readonly assemble: (source: Source, base: number) => Loaded<string>
  readonly disassemble: (source: Source) => Loaded<string>
}

/** An instruction's address and its place in the source. */
export interface Listed {
  readonly pc: number
  readonly span: Span
  /** The source gives it as a number, which need never run. */
  readonly isData?: boolean
}

/** A loaded program. Its members are methods so that any `Program<S>` is also a `Program`. */
export interface Program<S extends State = State> {
  readonly initial: S
  /** Runs the instruction at `pc`, in a state that has not halted. */
  step(state: S): Result<S>
  halted(state: S): boolean
  /** Whether the state is in the code by which a program stops. An endless loop there is a halt. */
  isHalting?(state: S): boolean
  /** Whether another step comes before the instruction at `pc`, so that a breakpoint must wait. */
  isEarly?(state: S): boolean
  /** Whether two states have the same future. A verdict of `loops` rests on this. */
  same(a: S, b: S): boolean
  readonly records: Records<S>
  readonly accelerator?: Accelerator<S>
  /** It is worked out only for a tool that asks. */
  dataflow(): Dataflow<S>
  /** Present if the machine is lifted, which a proof needs. */
  readonly lifting?: Lifting<S>

  /** Where in the source the next instruction is. */
  spanAt(state: S): Span | undefined
  readonly listing: ReadonlyArray<Listed>
  /** The address of each label and function. */
  readonly labels: Map<string, number>

  /** The bits of an integer. Absent if integers have no fixed size. */
  readonly wordSize?: number
  /** Its division rounds down, and not toward 0. A contract's does the same. */
  readonly roundsDown?: true
  /** To a contract, every register and cell starts with any value, and not only those that it names. */
  readonly isUninitialised?: true
  readonly pc: Location<S>
  readonly regions: ReadonlyArray<Region<S>>
  /** The addresses that the source names. Present if a state is just registers and memory. */
  namedCells?(): ReadonlyArray<number>
  /** The course's own output, line by line, where the course has one for this state. */
  dump?(state: S): Iterable<string> | undefined
  result?(state: S): Value | undefined

  readonly io?: InputOutput<S>
  readonly screen?: Screen<S>
  readonly keyboard?: Keyboard<S>
  readonly interrupts?: Interrupts<S>
  readonly calls?: Calls<S>
  readonly sourceLevel?: SourceLevel<S>
  /** What the user should know before the program runs. */
  readonly notes?: ReadonlyArray<Sentence>
  /** Those of the notes that say that a compiled file runs, and is not what its source gives. */
  readonly staleNotes?: ReadonlyArray<string>
  readonly warnings?: ReadonlyArray<Warning>
  /** How many steps from a state take only a moment, where one step can be slow. */
  timeSlice?(state: S): number
  /** Bounds the work of built-in functions, whose call is one step. Past it, a step fails as `endless`. */
  withFuel?(state: S, fuel: number): S
  /** The bytes that a state's values take, where one value can be large. */
  bulk?(state: S): number
}

/** A state counts what it has read and holds what it has written, so a replay repeats neither. */
export interface InputOutput<S> {
  readonly prompt: string
  /** Whether the next instruction reads. `step` then gives the fault of exhausted input. */
  awaitsInput(state: S): boolean
  /** Whether a line is one that the instruction can read. */
  accepts(line: string): boolean
  /** Runs that instruction on a line of input. */
  read(state: S, line: string): Result<S>
  linesRead(state: S): number
  /** The latest value is on top. */
  output(state: S): Stack<Value>
}

export interface Interrupts<S> {
  /** Lines are numbered from 1. */
  readonly lines: number
  raise(state: S, line: number): S
}

/** A function in progress, and the place it has reached. */
export interface Frame {
  readonly name: string
  readonly span: Span | undefined
}

export interface Calls<S> {
  /** The source declares its functions, so even a backtrace of one frame says where a fault is. */
  readonly hasFunctions?: true
  /** How many calls have not yet returned. */
  depth(state: S): number
  /** An entry for each of those, which stays the same object until that call returns. */
  inProgress(state: S): Stack<unknown>
  /** The innermost `count` frames, innermost first. There are `depth + 1` in all. */
  frames(state: S, count: number): ReadonlyArray<Frame>
  /** Present if a name can mean another cell in each call: the state as the caller would read it. */
  inCaller?(state: S): S
}

/** The machines that a tool may meet. The first is the default. */
export type Machines = ReadonlyNonEmptyArray<Machine>

/** The options of some machines' own, each once. */
export const ownOptionsOf = (machines: Machines): ReadonlyArray<OwnOption> =>
  machines.flatMap(({ options = [] }) => options).filter((one, at, all) => all.indexOf(one) === at)
