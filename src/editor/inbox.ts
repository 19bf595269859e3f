import { once } from 'node:events'
import { Readable } from 'node:stream'
import { constVoid } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'

/** A queue from a library's callbacks to a loop, which holds its state as its argument. */
export interface Inbox<A> {
  readonly post: (message: A) => void
  /** Resolves once there may be something to take. */
  readonly wait: () => Promise<unknown>
  readonly take: () => A | undefined
  readonly takeAll: () => ReadonlyArray<A>
}

export const openInbox = <A extends object | string>(): Inbox<A> => {
  const queue = new Readable({ objectMode: true, read: constVoid })
  const take = (): A | undefined => queue.read() ?? undefined
  return {
    post: (message) => void queue.push(message),
    wait: async () => queue.readableLength > 0 || once(queue, 'readable'),
    take,
    takeAll: () =>
      unfold(undefined, () => {
        const message = take()
        return message === undefined ? O.none : O.some([message, undefined] as const)
      }),
  }
}
