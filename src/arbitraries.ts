/** The entry `svm/arbitraries`: fast-check generators for Assembly SVM. */

export { arbInstruction, arbState, arbValue } from './library/arbitraries'
export type { Choices } from './library/arbitraries'
