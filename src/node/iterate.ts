import * as E from 'fp-ts/Either'
import { List } from 'immutable'

/**
 * `tailRec` for effects: repeats a step until it gives a `Right`. The event loop turns between
 * steps, so signals are heard, and no chain of promises builds up.
 */
export const iterate = <A, B>(
  first: A,
  step: (current: A) => Promise<E.Either<A, B>>,
): Promise<B> =>
  new Promise((resolve, reject) => {
    const go = (current: A): void => {
      step(current).then(
        (next) => (E.isLeft(next) ? setImmediate(go, next.left) : resolve(next.right)),
        reject,
      )
    }
    go(first)
  })

/** Does an effect for each item, one after the other. */
export const inTurn = <A, B>(
  items: ReadonlyArray<A>,
  effect: (item: A, index: number) => Promise<B>,
): Promise<ReadonlyArray<B>> =>
  iterate(List<B>(), async (done) =>
    done.size < items.length
      ? E.left(done.push(await effect(items[done.size] as A, done.size)))
      : E.right(done.toArray()),
  )

/** Runs work that Ctrl-C asks to stop. At other times, Ctrl-C ends the process as usual. */
export const interruptible = <A>(work: (signal: AbortSignal) => Promise<A>): Promise<A> => {
  const controller = new AbortController()
  const abort = (): void => controller.abort()
  process.on('SIGINT', abort)
  return work(controller.signal).finally(() => process.off('SIGINT', abort))
}

/** Whether Ctrl-C has been pressed. One that came during the last work is heard only after a whole turn. */
export const wasRaised = (signal: AbortSignal): Promise<boolean> =>
  new Promise((resolve) => setImmediate(() => setImmediate(() => resolve(signal.aborted))))
