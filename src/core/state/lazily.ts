import { Seq } from 'immutable'

/** A value that is worked out when it is first asked for, and only then. Immutable.js keeps it. */
export const lazily = <A>(make: () => A): (() => A) => {
  const once = Seq([make]).map((call) => call())
  // `first` and `get` would go round the cache.
  return () => once.cacheResult().toArray()[0] as A
}
