import { DONE, error, give, type OsClass } from './routine'

/** A result is wrapped to 16 bits as it is returned. */
export const MATH: OsClass = {
  init: () => DONE,
  abs: (x) => give(Math.abs(x)),
  min: (x, y) => give(Math.min(x, y)),
  max: (x, y) => give(Math.max(x, y)),
  multiply: (x, y) => give(x * y),
  divide: (x, y) => (y === 0 ? error(3) : give(Math.trunc(x / y))),
  sqrt: (x) => (x < 0 ? error(4) : give(Math.floor(Math.sqrt(x)))),
}
