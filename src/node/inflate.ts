// Its build for Node also loads worker threads, for functions that are not used here.
import { inflateSync } from 'fflate/browser'
import type { Inflate } from '../tools/loading/zip'

/** fflate writes into the buffer and never past it, whatever the data would grow to. */
export const inflate: Inflate = (data, size) => inflateSync(data, { out: Buffer.alloc(size) })
