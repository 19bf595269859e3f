/** Under the editor: the test scripts of the folder, each with its verdict. */

import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import { printable } from '../../../core/errors/quoting'
import { useWork } from '../../browser/hooks'
import { resultOf } from '../../model/scripts/comparison'
import type { ScriptDraft } from '../../model/draft'
import { isShown, judging, scriptsOf, verdictOn, type Verdict } from '../../model/scripts/folder'
import type { PageProps } from '../parts'

const SHOWN: Readonly<Record<Verdict, readonly [kind: string, words: string]>> = {
  passed: ['pass', '✓ passed'],
  failed: ['fail', '✗ failed'],
  invalid: ['fail', '✗ its program has errors'],
  stopped: ['muted', 'stopped'],
  uncompared: ['muted', 'compares nothing'],
}

/** The page has run the script that it shows already. */
const verdictOfShown = ({ invalid, comparison }: PageProps['page']): Verdict | undefined => {
  const result = comparison && resultOf(comparison)
  return invalid ? 'invalid' : result && verdictOn(comparison.files, result)
}

const Script = ({ one, page, send }: PageProps & { one: ScriptDraft }): VNode => {
  const { name } = one.script.source
  const isCurrent = isShown(page.draft, one)
  const isWanted = !isCurrent && !page.isStale
  const { result } = useWork(
    () => (isWanted ? judging(one) : undefined),
    [one, isWanted],
    page.interruptions,
  )
  const verdict = isCurrent && !page.isStale ? verdictOfShown(page) : result
  const [kind, words] = verdict ? SHOWN[verdict] : ['muted', '...']
  return (
    <li>
      <button
        type="button"
        class="small"
        aria-pressed={isCurrent}
        onClick={() => send({ kind: 'show-script', name })}
      >
        {printable(name)}
      </button>{' '}
      <span class={kind}>{words}</span>
    </li>
  )
}

export const Scripts = ({ page, send }: PageProps): VNode | null => {
  const { draft } = page
  const scripts = useMemo(() => scriptsOf(draft), [draft.folder, draft.sources, draft.options])
  return scripts.length === 0 ? null : (
    <ul class="strip scripts" aria-label="Test scripts">
      {scripts.map((one) =>
        'problem' in one ? (
          <li class="muted">{printable(`${one.name} cannot run: ${one.problem}`)}</li>
        ) : (
          <Script {...{ one, page, send }} />
        ),
      )}
    </ul>
  )
}
