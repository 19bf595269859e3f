/** A machine's screen, saved as a picture. */

import * as E from 'fp-ts/Either'
import { fail, type Result } from '../core/errors/error'
import { PIXELS_A_WORD, type Screen } from '../core/machine/devices'
import type { Setup } from '../core/run/setup'
import { extensionOf } from '../core/source/paths'
import type { State } from '../core/state/location'
import { writeFile } from '../node/writing'

/** The screen to save, unless the call is wrong. That is known before a long run, and not after it. */
export const screenToSave = ({ program, machine }: Setup, path: string): Result<Screen<State>> => {
  if (program.screen === undefined)
    return fail('usage', `--screen does not apply to ${machine.title}`)
  return ['.png', ''].includes(extensionOf(path))
    ? E.right(program.screen)
    : fail('usage', '--screen writes a PNG file', { file: path, hint: 'end the name with .png' })
}

const GREYSCALE = 0

export const saveScreen = async (
  { sources }: Setup,
  screen: Screen<State>,
  state: State,
  path: string,
): Promise<Result<void>> => {
  const { PNG } = await import('pngjs')
  const { width, height } = screen
  const words = screen.words(state)
  const greys = Uint8Array.from({ length: width * height }, (_, at) =>
    ((words[Math.floor(at / PIXELS_A_WORD)] ?? 0) >> (at % PIXELS_A_WORD)) & 1 ? 0 : 255,
  )
  const picture = { width, height, data: Buffer.from(greys) } as InstanceType<typeof PNG>
  const bytes = PNG.sync.write(picture, {
    colorType: GREYSCALE,
    inputColorType: GREYSCALE,
    inputHasAlpha: false,
  })
  return writeFile(
    path,
    bytes,
    sources.map(({ name }) => name),
  )
}
