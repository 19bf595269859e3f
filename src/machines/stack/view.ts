import type { Span } from '../../core/errors/span'
import type { Calls } from '../../core/machine/machine'
import { int32Value, type Region } from '../../core/state/location'
import { field, inPages, memoryRegion, stackRegion } from '../../core/state/regions'
import * as Stack from '../../core/state/stack'
import type { Code } from './assembler'
import type { StackMachine } from './state'

export const regions = (memorySize: number): ReadonlyArray<Region<StackMachine>> => [
  stackRegion<StackMachine, number>('stack', int32Value, field('stack')),
  memoryRegion<StackMachine, number>(memorySize, int32Value, inPages(field('memory'))),
]

export const spanOf = ({ spans }: Code, address: number): Span | undefined =>
  address < 0 ? undefined : spans.get(address)

export const calls = (code: Code): Calls<StackMachine> => ({
  depth: (state) => Stack.size(state.calls),
  inProgress: (state) => state.calls,
  frames: (state, count) => {
    const recent = Stack.toArray(state.calls, count)
    return [state.pc, ...recent.map(({ site }) => site)].slice(0, count).map((address, index) => {
      const target = recent[index]?.target
      const name =
        target === undefined
          ? 'the program'
          : (code.labels.keyOf(target) ?? `the code at ${target}`)
      return { name, span: spanOf(code, address) }
    })
  },
})
