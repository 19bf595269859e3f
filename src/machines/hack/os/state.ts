import { List, type Map } from 'immutable'
import * as Stack from '../../../core/state/stack'
import { devicesAsValue, IDLE, sameDevices, type Devices } from './devices'
import type { Routine } from './routine'

/** A built-in that has called another function, and waits for its result. */
export interface Caller {
  readonly name: string
  /** Its arguments, and each word that it was given since. They decide `resume`, which cannot be compared. */
  readonly heard: Stack.Stack<number>
  readonly resume: (result: number) => Routine
}

export interface Os {
  readonly devices: Devices
  /** The innermost is on top. */
  readonly callers: Stack.Stack<Caller>
  /** The work that built-ins may still do, if that is bounded. It is no part of the machine, and is never compared. */
  readonly fuel?: number
}

export const UNUSED: Os = { devices: IDLE, callers: Stack.empty }

/** Stands for a built-in among the addresses of the calls. The return address is then -1. */
export const IN_BUILT_IN = -2

const sameCallers = (a: Os['callers'], b: Os['callers']): boolean =>
  a === b ||
  (a !== undefined &&
    b !== undefined &&
    a.top.name === b.top.name &&
    Stack.same(a.top.heard, b.top.heard) &&
    sameCallers(a.rest, b.rest))

export const sameOs = (a: Os, b: Os): boolean =>
  a === b || (sameDevices(a.devices, b.devices) && sameCallers(a.callers, b.callers))

export const osAsValue = ({ devices, callers }: Os): Map<string, unknown> =>
  devicesAsValue(devices).set(
    'callers',
    Stack.toList(callers).map(({ name, heard }) => List([name, Stack.toList(heard)])),
  )
