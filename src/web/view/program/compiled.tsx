/** Under the editor: what a source was compiled to. */

import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useState } from 'preact/hooks'
import { instructionsOf } from '../../../tools/report/statements'
import { fromSource, machineOf } from '../../model/draft'
import type { Scene } from '../../model/scene'
import { Button, type PageProps } from '../parts'

/** The instructions of the statement that the chosen call has reached. */
export const Instructions = ({ scene: { setup, inFrame } }: { readonly scene: Scene }): VNode => {
  const { program } = setup
  const statement = program.spanAt(inFrame)
  const own = useMemo(() => instructionsOf(program, statement), [program, statement])
  const [list, setList] = useState<HTMLElement | null>(null)
  useLayoutEffect(() => {
    const next = list?.querySelector<HTMLElement>('[aria-current]')
    list?.scrollTo({ top: (next?.offsetTop ?? 0) - list.clientHeight / 3 })
  }, [list, inFrame])
  return (
    <ol class="compiled" ref={setList} aria-label="VM code of this statement" tabIndex={0}>
      {own.map(({ pc, span }) => (
        <li value={pc} aria-current={pc === inFrame.pc ? 'step' : undefined}>
          {program.sourceLevel?.instructionAt(pc) ?? span.lineText}
        </li>
      ))}
    </ol>
  )
}

/** A compiled file runs in place of its source, which someone who edits that source must know. */
export const SourceOffer = ({ page: { draft }, send }: PageProps): VNode | null => {
  const [other, { extensions, compiler }] = [fromSource(draft), machineOf(draft)]
  return other && compiler ? (
    <p class="strip offer">
      <span>
        The <code>{extensions[0]}</code> files run, whatever the <code>{compiler.extension}</code>{' '}
        files say.
      </span>
      <Button
        class="small"
        label={`Run the ${compiler.lexicon.language}`}
        onClick={() => send({ kind: 'replay', draft: other })}
      />
    </p>
  ) : null
}
