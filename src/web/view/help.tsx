import type { VNode } from 'preact'
import { allControls, showKey } from './controls'
import { Dialog } from './parts'

const KEYS = [
  ...allControls(false).map(({ key, summary }) => [showKey(key), summary]),
  ['Ctrl+Enter', 'Continue, also while typing'],
  ['Ctrl+S', 'Download the source file'],
  ['Ctrl+Space', 'In the editor: list what may be typed here'],
  ['F1 or Ctrl+I', 'In the editor: explain the word at the cursor'],
  ['F9 or Ctrl+B', 'In the editor: set or clear a breakpoint'],
]

export const Help = ({ onClose }: { readonly onClose: () => void }): VNode => (
  <Dialog title="Help" onClose={onClose}>
    <p>
      Click a line's number for a breakpoint. Choose any register or cell to see why it holds its
      value. To use these keys after typing, leave the editor with <kbd>Esc</kbd>.
    </p>
    <table class="keys">
      <tbody>
        {KEYS.map(([key, summary]) => (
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
