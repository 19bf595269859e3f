/** What a program tells the tools of the language that it was compiled from: statements and variables. */

import type * as E from 'fp-ts/Either'
import type { Span } from '../errors/span'
import type { Location } from '../state/location'
import type { Held, Slot, Write } from './dataflow'

/** The span of a compiled file's instruction may also name the statement that it came from. */
export interface Traced extends Span {
  readonly origin?: Span
}

export const originOf = (span: Traced | undefined): Span | undefined => span?.origin

/** An instruction starts a statement, does the rest of its work, or is synthetic: it only leads to the next one. */
export type Part = 'start' | 'rest' | 'synthetic'

/**
 * A variable, a field or an element. It holds nothing where its name means nothing. `pin` gives the
 * cell that it means in a state, under a name that finds that cell again.
 */
export interface Variable<S> extends Location<S> {
  /** Its value as its type is written, or why it has none. Unless it is brief, with its members. */
  show(state: S, isBrief?: boolean): string
  /** The fields of its object, or the elements of its array. It may leave out those after `count`. */
  members(state: S, count?: number): ReadonlyArray<Variable<S>>
  /** The text of its string. */
  text(state: S): string | undefined
}

export const isVariable = <S>(location: Location<S>): location is Variable<S> => 'show' in location

/** A pinned variable's name, without the `@` and what follows it. */
export const unpinned = (name: string): string => name.replace(/@\d+(,\d+,[\w.]+)?$/, '')

/** The name of the region that lists the variables by their bare values. */
export const VARIABLES = 'variables'

/** Some variables of one kind, such as `arguments`. */
export interface Group<S> {
  readonly name: string
  readonly variables: ReadonlyArray<Variable<S>>
}

/** A write, in the terms of the source. */
export interface Account extends Pick<Write, 'reads' | 'implied'> {
  /** Absent for a temporary, which stands for what it was made from. */
  readonly name?: string
  /** Otherwise it is an argument or a result, and has no earlier value. */
  readonly isAssignment?: boolean
}

export interface SourceLevel<S> {
  /**
   * Whether the program was opened in that language. Then an instruction's span is its statement's.
   * Otherwise it runs from compiled files, and a span has an `origin`.
   */
  readonly isOpened: boolean
  /** Where each statement starts, in order of address. */
  readonly statements: ReadonlyArray<{ readonly pc: number; readonly span: Span }>
  /** Of the next step. Absent in code that has no source. */
  partAt(state: S): Part | undefined
  /** The text of a compiled instruction. */
  instructionAt(pc: number): string | undefined
  /** The value of a condition whose jump was taken, or was not. */
  outcomeOf(pc: number, isTaken: boolean): boolean | undefined

  /** Those of the innermost call, with its arguments first. `Calls.inCaller` gives the other frames. */
  variables(state: S): ReadonlyArray<Group<S>>
  /** `Till.add returned 8`, if the next step returns a result. */
  returned(state: S): string | undefined
  /** Absent if the text is none of this language's locations. */
  locate(text: string): E.Either<string, Variable<S>> | undefined
  account(write: Write, before: S, after: S): Account
  /** As `Dataflow.held`, but by a variable's name if the slot has one. */
  held(slot: Slot, state: S): Held
}
