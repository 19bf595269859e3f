import { NO_LINE, spanText } from '../../core/errors/places'
import { lineSpan, type Span } from '../../core/errors/span'
import type { Calls, Listed } from '../../core/machine/machine'
import { int32Value, type Region } from '../../core/state/location'
import * as Memory from '../../core/state/memory'
import {
  cell,
  field,
  inPages,
  memoryRegion,
  registerRegion,
  stackRegion,
} from '../../core/state/regions'
import * as Stack from '../../core/state/stack'
import type { Image, Origin } from './assemble'
import { disassembleOne, LONGEST_INSTRUCTION, sweep } from './disassemble'
import { decode, sizeOf } from './isa'
import { REGISTER_NAMES, withRegister, type Fml } from './state'

export const regions = (memorySize: number): ReadonlyArray<Region<Fml>> => [
  registerRegion(
    REGISTER_NAMES.map((name) =>
      cell<Fml, number>(name, int32Value, {
        get: (state) => state.registers[name],
        set: (state, value) => ({
          ...state,
          registers: withRegister(state.registers, name, value),
        }),
      }),
    ),
  ),
  ...(['stack', 'jumps'] as const).map((name) =>
    stackRegion<Fml, number>(name, int32Value, field(name)),
  ),
  memoryRegion<Fml, number>(memorySize, int32Value, inPages(field('memory'))),
]

const originOf = ({ base, origins }: Image, address: number): Origin | undefined =>
  address < base ? undefined : origins.get(address - base)

/** The source line of the instruction at an address, or its disassembly if no line says what it is now. */
export const spanAt = (image: Image, { memory }: Fml, address: number): Span | undefined => {
  if (!Memory.has(memory, address)) return undefined
  const origin = originOf(image, address)
  const words = Memory.slice(memory, address, LONGEST_INSTRUCTION)
  const { text, size } = disassembleOne(words)
  const isIntact = words
    .slice(0, size)
    .every((word, offset) => word === image.words.get(address - image.base + offset, 0))
  if (origin?.address === address && isIntact && !image.isMachineCode) return origin.span
  const remark = origin === undefined ? ` % at ${address}` : isIntact ? '' : ' % modified'
  return lineSpan(image.file, origin?.span.line ?? NO_LINE, text + remark)
}

export const listing = (image: Image): ReadonlyArray<Listed> =>
  image.isMachineCode
    ? sweep(image).map(({ address, text }) => ({
        pc: address,
        span: lineSpan(image.file, originOf(image, address)?.span.line ?? NO_LINE, text),
      }))
    : image.origins
        .toArray()
        .filter(({ address }, offset) => address === image.base + offset)
        .map(({ address, span }) => ({ pc: address, span, isData: spanText(span).startsWith(':') }))

/** FML has no functions, so a frame is named after the nearest label before it. */
const labelBefore = ({ labels, isMachineCode }: Image, address: number): string =>
  labels
    .entrySeq()
    .filter(([, at]) => at <= address)
    .maxBy(([, at]) => at)?.[0] ?? (isMachineCode ? `the code at ${address}` : 'the program')

/** The `JSR` that resumes at an address. With none, an interrupt came just before that address. */
const siteOf = ({ memory }: Fml, resume: number): number =>
  [resume - 2, resume - 1].find((address) => {
    const form = Memory.has(memory, address) ? decode(Memory.get(memory, address)) : undefined
    return form?.op === 'JSR' && address + sizeOf(form) === resume
  }) ?? resume

export const calls = (image: Image): Calls<Fml> => ({
  depth: (state) => Stack.size(state.jumps),
  inProgress: (state) => state.jumps,
  frames: (state, count) => {
    const sites = Stack.toArray(state.jumps, count - 1).map((resume) => siteOf(state, resume))
    return [state.pc, ...sites].map((address) => ({
      name: labelBefore(image, address),
      span: spanAt(image, state, address),
    }))
  },
})
