/**
 * The names in a .zip file. APPNOTE's appendix D knows UTF-8 and code page 437. But macOS writes
 * UTF-8 without its flag, and Windows writes the code page of its language without saying which.
 */

import * as E from 'fp-ts/Either'

const decoded = (encoding: string, bytes: Uint8Array): string | undefined =>
  E.toUnion(
    E.tryCatch(
      () => new TextDecoder(encoding, { fatal: true }).decode(bytes),
      () => undefined,
    ),
  )

/** From 0x80 on. `TextDecoder` does not know it. */
const CODE_PAGE_437 = [
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ',
  'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐',
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀',
  'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
].join('')

/**
 * In Big5 and GBK too, the byte of a backslash may end a character. Where a path has slashes, such a
 * backslash is no separator, and would make one folder of two students' names.
 */
const fromCodePage437 = (bytes: Uint8Array): string => {
  const name = Array.from(
    bytes,
    (byte) => CODE_PAGE_437[byte - 0x80] ?? String.fromCharCode(byte),
  ).join('')
  return name.includes('/') ? name.replace(/(?<=\P{ASCII})\\/gu, '_') : name
}

const KANA_OR_KANJI = '[\\u3041-\\u30ff\\u4e00-\\u9fff]'

/** `Björn` in code page 437 is Shift JIS too, with one kanji amid Latin letters. A real word stands apart, or is longer. */
const JAPANESE_WORD = new RegExp(
  `(?<![a-z]|${KANA_OR_KANJI})${KANA_OR_KANJI}{1,2}(?![a-z]|${KANA_OR_KANJI})|${KANA_OR_KANJI}{3}`,
  'i',
)

const isShiftJis = (names: ReadonlyArray<Uint8Array>): boolean => {
  const texts = names.map((name) => decoded('shift_jis', name))
  return !texts.includes(undefined) && texts.some((text = '') => JAPANESE_WORD.test(text))
}

/** Decodes an archive's names. Those that are not UTF-8 are all in one code page. */
export const decodeNames = (names: ReadonlyArray<Uint8Array>): ReadonlyArray<string> => {
  const inUtf8 = names.map((name) => decoded('utf-8', name))
  const isJapanese = isShiftJis(names.filter((_, at) => inUtf8[at] === undefined))
  return names.map(
    (name, at) =>
      inUtf8[at] ?? (isJapanese ? decoded('shift_jis', name) : undefined) ?? fromCodePage437(name),
  )
}
