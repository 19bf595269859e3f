import * as E from 'fp-ts/Either'
import { invalid } from '../../core/diagnostic'
import type { Options } from '../../core/options'
import { DEFAULT_TRIAL_STEPS, pose, type Request } from '../../tools/equivalence/question'
import { findingText } from '../../tools/equivalence/report'
import { EXIT } from '../exit'
import { inTurn } from '../iterate'
import { load } from '../load'
import { print, reject } from '../terminal'

/** `svm equiv` */
export const equiv = async (
  first: string,
  second: string,
  options: Options,
  request: Request,
): Promise<number> => {
  const [a, b] = [await load(first, options), await load(second, options)]
  if (E.isLeft(a) || E.isLeft(b)) {
    await inTurn([a, b].filter(E.isLeft), ({ left }) => reject(left))
    return EXIT.invalid
  }
  const maxSteps = options.maxSteps === undefined ? DEFAULT_TRIAL_STEPS : a.right.maxSteps
  const question = pose({ ...a.right, maxSteps }, { ...b.right, maxSteps }, request)
  if (E.isLeft(question)) return reject(invalid(question.left))

  // Loaded only now, so that no other command pays for fast-check.
  const { search } = await import('../../tools/equivalence/search')
  const finding = search(question.right)
  await print(findingText(question.right, finding))
  if (finding.kind === 'differ') return EXIT.failed
  return finding.agreed > 0 ? EXIT.ok : EXIT.endless
}
