import type { VNode } from 'preact'
import type { Page } from '../model/page'
import { allControls, showKey } from './controls'
import { Dialog } from './parts'

const keysOf = (page: Page): ReadonlyArray<ReadonlyArray<string>> => [
  ...allControls(page).map(({ key, summary }) => [showKey(key), summary]),
  ['Ctrl+Enter', 'Continue, also while typing'],
  ['Ctrl+P', "On a program's screen: pause, or play on"],
  ['Ctrl+S', 'Download the source file'],
  ['Ctrl+Space', 'In the editor: list what may be typed here'],
  ['F1 or Ctrl+I', 'In the editor: explain the word at the cursor'],
  ['F12 or Ctrl+G', 'In the editor: go to the definition of a name'],
  ['F9 or Ctrl+B', 'In the editor: set or clear a breakpoint'],
]

export const Help = ({
  page,
  onClose,
}: {
  readonly page: Page
  readonly onClose: () => void
}): VNode => (
  <Dialog title="Help" onClose={onClose}>
    <p>
      Click a line's number for a breakpoint. Choose any register or cell to see why it holds its
      value. To use these keys after typing, leave the editor with <kbd>Esc</kbd>.
    </p>
    <table class="keys">
      <tbody>
        {keysOf(page).map(([key, summary]) => (
          <tr>
            <th scope="row">
              <kbd>{key}</kbd>
            </th>
            <td>{summary}</td>
          </tr>
        ))}
      </tbody>
    </table>
  </Dialog>
)
