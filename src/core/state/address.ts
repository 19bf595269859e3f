import { fail, type Details, type Result } from '../errors/error'
import { hinting } from '../errors/sentences'

/** The largest memory that fits a 1 GB heap. */
export const MAX_MEMORY_CELLS = 2 ** 24

/** The hint for an address that a larger memory would have. */
export const needsMemory = (cells: number): Details =>
  hinting(['this address needs ', { option: 'memory', value: cells }, ' or more'])

/** The fault of an address outside a memory whose size the user chooses. */
export const addressRange = (address: number, size: number, details?: Details): Result<never> =>
  fail('address-range', `address ${address} is outside the memory, which is 0 to ${size - 1}`, {
    ...(address >= size && address < MAX_MEMORY_CELLS && needsMemory(address + 1)),
    ...details,
  })
