/** What is too slow for `npm test`. Any other call of jest, such as `npm run test:full`, does it all. */

export const isFull = process.env.npm_lifecycle_event !== 'test'

/** `full.test` and `full.describe` are skipped by `npm test`. */
export const full = isFull ? { test, describe } : { test: test.skip, describe: describe.skip }

/** A property's `numRuns`. `npm test` runs only the first `few` of its cases. */
export const runs = (all, few = Math.ceil(all / 10)) => (isFull ? all : few)
