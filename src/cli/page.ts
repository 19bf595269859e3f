import { lstatSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../core/errors/error'
import { invalid, misuse, type Loaded } from '../core/errors/invalid'
import { MAX_RECORDING_BYTES } from '../core/errors/limits'
import { flagOf } from '../core/errors/sentences'
import { printable } from '../core/errors/quoting'
import { Options } from '../core/machine/options'
import { decodeText } from '../core/source/encoding'
import { baseName, stemOf } from '../core/source/paths'
import { machines } from '../machines/index'
import { attempt, disk, filesFor } from '../node/files'
import { writeFile } from '../node/writing'
import { decode, encode, type Recording } from '../tools/debugger/format'
import { open } from '../tools/debugger/opening'
import { record } from '../tools/debugger/recording'
import { isProgramName, isRecording } from '../tools/loading/detect'
import { isFolder, STDIN } from '../tools/loading/files'
import { EXIT } from '../tools/report/exit'
import { heed } from './load'
import { print, reject, write } from './terminal/printing'

/** build/page.mjs puts the page beside the command, so that no other command has to load it. */
const BLANK_PAGE = join(__dirname, 'page.html')

const SLOT = '<script type="application/json" id="recording">'

/** In JSON a `<` can only be in a string. With each one escaped, no text can end the element. */
const embed = (page: string, recording: string): string =>
  page.replace(SLOT, () => SLOT + recording.replaceAll('<', '\\u003c'))

/** A page is for handing to others, who have no use for its author's folders. */
const withoutFolders = (recording: Recording): Recording => ({
  ...recording,
  sources: recording.sources.map(({ name, text }) => ({ name: baseName(name), text })),
})

const recordingOf = async (path: string | undefined, options: Options): Promise<Loaded<string>> => {
  if (path === undefined) {
    const [key] = Object.keys(options)
    return key === undefined
      ? E.right('')
      : E.left(misuse(`${flagOf(key)} needs a program to apply to`))
  }
  const opened = await heed(
    open(await filesFor([path], MAX_RECORDING_BYTES), machines, path, { options }),
  )
  if (E.isLeft(opened)) return opened
  // A restored debugger is at step 0 until it has replayed, so a recording is taken as it was read.
  const { debug, recording: text = record(debug) } = opened.right
  const { setup } = debug.timeline
  return pipe(
    decode(machines, text),
    E.orElseW((message) => fail('unreadable', message, { file: path })),
    E.bimap(invalid, (recording) =>
      encode(withoutFolders({ ...recording, options: setup.options })),
    ),
  )
}

const stemFor = (path = STDIN): string =>
  (path !== STDIN && (isFolder(disk, path) ? baseName(resolve(path)) : stemOf(path))) || 'svm'

/** `sum.html`, or if that is taken, `sum-2.html` and so on. */
const freeName = (stem: string): string =>
  tailRec(1, (count: number) => {
    const name = count === 1 ? `${stem}.html` : `${stem}-${count}.html`
    const isTaken = E.isRight(attempt('read', name, () => lstatSync(name)))
    return isTaken ? E.left(count + 1) : E.right(name)
  })

const save = (name: string, page: string, path: string | undefined): Result<void> =>
  isProgramName(machines, name) || isRecording(name)
    ? fail('usage', 'will not write a page under the name of a program or a recording', {
        file: name,
        hint: "end the page's name with .html",
      })
    : writeFile(name, page, path === undefined ? [] : [path])

/** `svm web` */
export const writePage = async (
  path: string | undefined,
  options: Options,
  output: string | undefined,
): Promise<number> => {
  const page = pipe(
    await recordingOf(path, options),
    E.bindTo('recording'),
    E.apS('blank', pipe(disk.read(BLANK_PAGE, Infinity), E.bimap(invalid, decodeText))),
    E.map(({ blank, recording }) => embed(blank, recording)),
  )
  if (E.isLeft(page)) return reject(page.left)
  if (output === STDIN) return write([page.right]).then(() => EXIT.ok)
  const name = output ?? freeName(stemFor(path))
  const saved = save(name, page.right, path)
  if (E.isLeft(saved)) return reject(invalid(saved.left))
  if (output === undefined) await print([printable(name)])
  return EXIT.ok
}
