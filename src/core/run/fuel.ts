/**
 * A step limit does not bound a run's work: one step may fill the screen, or add integers of a
 * million bits. So a run may also be given fuel, which only such steps burn. Once that is spent, it
 * ends as at its step limit. A unit is about the work of drawing one word, or of ten ordinary steps.
 */

import type { Snapshot } from './engine'
import type { Setup } from './setup'

/** A run that has some fuel, or with none, no such bound. Built-in functions count theirs in the state. */
export const withFuel = (fuel: number | undefined, setup: Setup): Setup =>
  fuel === undefined
    ? setup
    : { ...setup, fuel, initial: setup.program.withFuel?.(setup.initial, fuel) ?? setup.initial }

/** A step burns a unit for each so many bytes of large values that its state holds. */
const BYTES_PER_UNIT = 1024

/** The fuel that large values burn from a snapshot until a step. */
export const fuelUntil = ({ program }: Setup, { steps, state }: Snapshot, until: number): number =>
  (until - steps) * Math.floor((program.bulk?.(state) ?? 0) / BYTES_PER_UNIT)
