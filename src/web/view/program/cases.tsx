import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { clip, printable } from '../../../core/errors/quoting'
import { chooseCase, indexOfCase } from '../../../tools/testing/chosen-case'
import { casesOf } from '../../model/draft'
import { statesOptions } from '../../model/expectations'
import { Button, type PageProps } from '../parts'

const [NO_CASE, TRIAL] = [-1, -2]

/** Under the editor: the case that the run starts as. */
export const Cases = ({ page: { draft, isStale }, send }: PageProps): VNode | null => {
  const [cases, setCases] = useState(() => casesOf(draft))
  useLayoutEffect(() => {
    if (!isStale) setCases(casesOf(draft))
  }, [draft.sources, draft.machine, isStale])
  const choose = (index: number): void =>
    send({
      kind: 'configure',
      draft: { ...draft, case: index === NO_CASE ? undefined : chooseCase(cases, index) },
    })
  const trial = draft.case?.trial
  if (!trial && !cases.some(statesOptions)) return null
  return draft.case ? (
    <label class="strip offer">
      This run starts with
      <select
        value={trial ? TRIAL : indexOfCase(cases, draft.case)}
        onChange={(event) => choose(Number(event.currentTarget.value))}
      >
        {trial && <option value={TRIAL}>{printable(clip(trial.join(', ')))}</option>}
        {cases.map(({ heading }, index) => (
          <option value={index}>
            {heading ? printable(clip(heading.text)) : 'its options and given'}
          </option>
        ))}
        <option value={NO_CASE}>Settings alone</option>
      </select>
    </label>
  ) : (
    <p class="strip offer">
      <span>
        This run ignores <code>options</code> and <code>given</code>.
      </span>
      <Button class="small" label="Apply them" onClick={() => choose(0)} />
    </p>
  )
}
