/** A test script ends at some step, though its program could go on. */

import { perform } from '../../tools/debugger/execute'
import { isBusy, type Reply } from '../../tools/debugger/state'
import { hereOf, type Launched } from './adapter'

export const isAtScriptEnd = (adapter: Launched): boolean =>
  adapter.launch.script?.steps === hereOf(adapter).steps

/** A time slice that would pass that step is taken again, as far as there. */
export const heldAtScriptEnd = ({ debug, launch }: Launched, reply: Reply): Reply => {
  const [end = Infinity, [next]] = [launch.script?.steps, reply]
  const passes = next.here.steps > end || (next.here.steps === end && isBusy(next))
  return passes && debug.here.steps < end ? perform(debug, { kind: 'goto', step: end }) : reply
}
