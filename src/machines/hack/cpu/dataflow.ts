/** The dataflow of the lifting, with the CPU's own names for its cells, and a ROM that can be edited. */

import { Map } from 'immutable'
import {
  cellIn,
  cellSlot,
  namedSlot,
  type Dataflow,
  type Slot,
} from '../../../core/machine/dataflow'
import { footprintOf, liftedDataflow } from '../../../core/machine/lifted-dataflow'
import { parseLocationName } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { parsePixel } from '../devices'
import { screenAddress } from '../layout'
import type { Image } from './assemble'
import { PREDEFINED } from './isa'
import { lift, liftingOf } from './lifting'
import { wordAt, type Cpu } from './state'
import { cellNames, namedCells } from './view'

const [A, D] = [namedSlot(0), namedSlot(1)]

/** The words of the ROM follow the two registers. */
const romSlot = (address: number): Slot => namedSlot(2 + address)

export const dataflow = (image: Image): Dataflow<Cpu> => {
  const [addresses, nameOf] = [Map(PREDEFINED).merge(namedCells(image)), cellNames(image)]
  const slotNamed = (text: string): Slot | undefined => {
    const { name = '', index = addresses.get(text) } = parseLocationName(text) ?? {}
    const pixel = parsePixel(text)
    if (pixel) return cellSlot(screenAddress(...pixel))
    if (index !== undefined) return name === 'ROM' ? romSlot(index) : cellSlot(index)
    return name === 'A' ? A : name === 'D' ? D : undefined
  }
  const lifting = liftingOf(image)
  const { footprint, flowAt } = liftedDataflow(lifting)
  return {
    footprint: (state) => {
      const word = wordAt(state.rom, state.pc)
      return (word === image.rom[state.pc] ? footprint : footprintOf(lifting, lift(word)))(state)
    },
    flowAt,
    slotOf: (text) => {
      const slot = slotNamed(text)
      return () => slot
    },
    held: (slot, { a, d, memory, rom }) => {
      const address = cellIn(slot)
      if (address !== undefined)
        return { location: nameOf(address), value: Memory.get(memory, address) }
      if (slot === A || slot === D)
        return slot === A ? { location: 'A', value: a } : { location: 'D', value: d }
      const inRom = (slot - romSlot(0)) / (romSlot(1) - romSlot(0))
      return { location: `ROM[${inRom}]`, value: wordAt(rom, inRom) }
    },
    isStacked: () => false,
  }
}
