const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Escapes the characters that could command a terminal or reorder what it shows. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029]/gu, unicodeEscape)

/** Cuts text to a width, and marks the cut. */
export const clip = (text: string, width = 60): string =>
  text.length > width ? `${text.slice(0, width - 3)}...` : text

/** A user's text, made safe and short enough to stand in a message. */
export const quote = (text: string): string => `'${printable(clip(text))}'`

/** One line of JSON that is safe on a terminal. `JSON.stringify` leaves some control characters raw. */
export const toJson = (value: unknown): string => printable(JSON.stringify(value))
