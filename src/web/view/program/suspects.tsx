/** Under the expectations: the lines that are most likely at fault. A fix is shown, and made, only on request. */

import * as E from 'fp-ts/Either'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { showPlace } from '../../../core/errors/places'
import type { Source } from '../../../core/source/source'
import type { Suspect } from '../../../tools/suspects/naming'
import { caveatsOf, fixText, summaryOf } from '../../../tools/suspects/report'
import type { Suspects } from '../../../tools/suspects/suspects'
import type { Tests } from '../../browser/testing'
import type { Sought } from '../../editor/reveal'
import { Button } from '../parts'

interface SuspectsProps {
  readonly sources: ReadonlyArray<Source>
  readonly onSeek: (sought: Sought) => void
}

const Named = ({ suspect, sources, onSeek }: SuspectsProps & { suspect: Suspect }): VNode => {
  const [isShown, setShown] = useState(false)
  const { span, reason, repair = [] } = suspect
  const fixes = repair.map(({ fix }) => fix)
  const [show, apply] =
    fixes.length > 1 ? ['Show the changes', 'Apply the changes'] : ['Show the change', 'Apply it']
  const before = sources.find(({ name }) => name === span.file)?.text ?? ''
  const place = sources.length > 1 ? showPlace(span) : `Line ${span.line}`
  return (
    <li>
      <Button class="link" label={place} onClick={() => onSeek({ span })} /> {reason}{' '}
      {fixes.length > 0 && (
        <Button
          class="link"
          label={isShown ? apply : show}
          onClick={() => (isShown ? onSeek({ span, change: { before, fixes } }) : setShown(true))}
        />
      )}
      {isShown && <pre>{fixText(sources, repair).join('\n')}</pre>}
    </li>
  )
}

export const foundIn = ({ suspects }: Tests): Suspects | undefined =>
  suspects?.result && E.isRight(suspects.result) ? suspects.result.right : undefined

const Search = ({ tests, ...props }: SuspectsProps & { tests: Tests }): VNode => {
  const { doing, resume, result } = tests.suspects ?? {}
  const found = foundIn(tests)
  if (doing !== undefined) return <span class="muted">Searching. Stop or Esc ends it. {doing}</span>
  if (resume) return <>The search was stopped.</>
  if (result && E.isLeft(result)) return <>A case cannot run: {result.left.errors[0]?.message}</>
  if (found === undefined) return <>The cases take too long to run.</>
  return (
    <>
      <ol>
        {found.suspects.map((suspect) => (
          <Named key={suspect} {...props} suspect={suspect} />
        ))}
      </ol>
      <span class="muted">{[summaryOf(found), ...caveatsOf(found)].join(' ')}</span>
    </>
  )
}

export const SuspectLines = (props: SuspectsProps & { tests: Tests }): VNode => (
  <div
    class="strip suspects"
    aria-live={props.tests.suspects?.doing === undefined ? 'polite' : 'off'}
  >
    {props.tests.suspects && <Search {...props} />}
  </div>
)
