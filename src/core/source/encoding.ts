import * as E from 'fp-ts/Either'

/** Windows-1252 from 0x80 to 0x9F. Some releases of Node decode these bytes as Latin-1. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ'

const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80))

/** Whatever bytes are read as UTF-16, some characters come out. A program has words, and no junk. */
const readsAsText = (text: string): boolean =>
  /[ -~]{3}|^\s*$/.test(text) && !/(?![\s\cZ])[\p{Cc}\p{Co}\ufffd]/u.test(text)

/** UTF-16 with no byte-order mark. The zero byte of each ASCII character tells the order. */
const fromBareUtf16 = (bytes: Uint8Array): string | undefined => {
  if (!bytes.includes(0)) return undefined
  const zerosAt = (parity: number): number =>
    bytes.reduce((count, byte, index) => count + Number(byte === 0 && index % 2 === parity), 0)
  const text = new TextDecoder(zerosAt(1) > zerosAt(0) ? 'utf-16le' : 'utf-16be').decode(bytes)
  return readsAsText(text) ? text : undefined
}

const fromUtf8OrWindows1252 = (bytes: Uint8Array): string => {
  const strict = E.tryCatch(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes), String)
  return E.isRight(strict) ? strict.right : fromWindows1252(bytes)
}

/** The `copy` of Windows ends a file with this one byte, also a file in UTF-16. */
const CTRL_Z = 0x1a

/** Text from UTF-8 or UTF-16, with or without a byte-order mark, or else from Windows-1252. */
export const decodeText = (file: Uint8Array): string => {
  const bytes = file.at(-1) === CTRL_Z && file.length % 2 === 1 ? file.subarray(0, -1) : file
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes)
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes)
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return new TextDecoder('utf-8').decode(bytes)
  return fromBareUtf16(bytes) ?? fromUtf8OrWindows1252(bytes)
}
