/** The numbers by which an editor asks for the contents of a scope, a group of cells or a variable. */

import * as t from 'io-ts'
import type { Container, Launched } from './adapter'
import { INNERMOST } from './frames'

/** The cells that are listed at once. More are grouped, by this many and by its powers. */
export const PAGE = 100

/** A region, or a group of `PAGE ** level` of its cells. Level 0 is the whole region. */
export interface Part {
  readonly region: number
  readonly level: number
  readonly first: number
  readonly frameId: number
}

/** A reference holds its part, so that no table is kept. The largest memory's fit in 31 bits. */
const [REGIONS, LEVELS] = [64, 8]

/** Only a whole region has a frame, and only a group has a first cell, so the two share their bits. */
export const referenceTo = ({ region, level, first, frameId }: Part): number =>
  1 + region + REGIONS * (level + LEVELS * (level === 0 ? frameId : first / PAGE))

export const partOf = (reference: number): Part => {
  const level = Math.floor((reference - 1) / REGIONS) % LEVELS
  const rest = Math.floor((reference - 1) / REGIONS / LEVELS)
  const [first, frameId] = level === 0 ? [0, rest] : [rest * PAGE, INNERMOST]
  return { region: (reference - 1) % REGIONS, level, first, frameId }
}

/** A path through objects fits in no number. So these do have a table, and the references of the last region, which no machine has. */
export const withContainer = (
  adapter: Launched,
  container: Container,
): readonly [Launched, number] => {
  const containers = adapter.containers.push(container)
  return [{ ...adapter, containers }, REGIONS * containers.size]
}

export const containerOf = ({ containers }: Launched, reference: number): Container | undefined =>
  reference % REGIONS === 0 ? containers.get(reference / REGIONS - 1) : undefined

/** A request names its frame by one or the other. */
export const Framed = t.partial({ frameId: t.number, variablesReference: t.number })

export type Framed = t.TypeOf<typeof Framed>

export const frameOf = (
  adapter: Launched,
  { frameId = INNERMOST, variablesReference }: Framed,
): number =>
  variablesReference
    ? (containerOf(adapter, variablesReference) ?? partOf(variablesReference)).frameId
    : frameId
