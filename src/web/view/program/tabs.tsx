import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { baseName } from '../../../core/source/paths'
import { downloadShown } from '../../browser/files'
import { resultOf } from '../../model/scripts/comparison'
import { machineOf } from '../../model/draft'
import { goesByStatement, sourceShown } from '../../model/page'
import { hasInterventions } from '../../model/session'
import { Ask, submit } from '../fields'
import { Button, Dialog, Switch, type PageProps } from '../parts'

/** The program's files. */
export const Tabs = ({ page, send }: PageProps): VNode => {
  const { sources } = page.draft
  const scripted = (page.comparison && resultOf(page.comparison)?.edits) ?? []
  const [isAdding, setAdding] = useState(false)
  const add = (name: string): string | void =>
    (name !== '' && submit({ page, send }, { kind: 'add-file', name, time: Date.now() })) ||
    setAdding(false)
  return (
    <div class="tabs" role="group" aria-label="Files">
      {sources.map(({ name }) => (
        <button
          type="button"
          class="tab"
          aria-current={name === sourceShown(page).name}
          onClick={() => send({ kind: 'show-file', file: name })}
        >
          {baseName(name)}
        </button>
      ))}
      <span class="spacer" />
      {page.session && hasInterventions(page.session, scripted) && (
        <Button
          class="quiet small"
          label="Reset run"
          title="Forget the input, values and interrupts given since the start"
          onClick={() => send({ kind: 'reset' })}
        />
      )}
      {(page.byInstruction || goesByStatement(page)) && (
        <Switch
          label="VM code"
          title="Show the commands, the stack and the segments, and step by command"
          isOn={page.byInstruction}
          onChange={() => send({ kind: 'toggle-instructions' })}
        />
      )}
      {machineOf(page.draft).linked && (
        <Button
          class="quiet bare"
          icon="plus"
          label="Add file"
          title="Add a file"
          onClick={() => setAdding(true)}
        />
      )}
      {sources.length > 1 && (
        <Button
          class="quiet bare"
          icon="minus"
          label="Remove file"
          title="Remove this file from the program"
          onClick={() => send({ kind: 'remove-file', time: Date.now() })}
        />
      )}
      <Button
        class="quiet small"
        icon="download"
        label="Download source"
        title={`Download ${baseName(sourceShown(page).name)}, the file to hand in (Ctrl+S)`}
        keys="Control+S"
        onClick={() => send({ kind: 'notice', notice: downloadShown(page) })}
      />
      {isAdding && (
        <Dialog title="Add a file" onClose={() => setAdding(false)}>
          <Ask label="Name of the file" action="Add" onAnswer={add} />
        </Dialog>
      )}
    </div>
  )
}
