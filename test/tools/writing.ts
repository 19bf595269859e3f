import { machines } from '../../src/machines'
import { withLanguage } from '../../src/machines/languages'
import { machineOfFile } from '../../src/tools/loading/detect'

/** A program in an editor, and the cursor that `‸` marks in its text. */
export const at = (file, marked, { dialect = undefined, others = {} } = {}) => {
  const before = marked.split('‸')[0].split('\n')
  const texts = { [file]: marked.replace('‸', ''), ...others }
  return [
    {
      machine: withLanguage(machineOfFile(machines, file)),
      sources: Object.entries(texts).map(([name, text]) => ({ name, text })),
      dialect,
    },
    { file, line: before.length, column: before.at(-1).length + 1 },
  ]
}
