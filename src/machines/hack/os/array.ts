import { DONE, error, invoke, type OsClass } from './routine'

export const ARRAY: OsClass = {
  new: (size) => (size < 1 ? error(2) : invoke('Memory.alloc', [size])),
  dispose: (array) => invoke('Memory.deAlloc', [array], () => DONE),
}
