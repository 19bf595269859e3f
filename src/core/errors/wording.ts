/** `1234567` as `1,234,567`. `toLocaleString` would load ICU data at start-up. */
export const grouped = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ',')

/** `1 step`, `2 steps`. */
export const plural = (n: number, noun: string, nouns = `${noun}s`): string =>
  `${grouped(n)} ${n === 1 ? noun : nouns}`

/** `a, b or c`. */
export const listed = (items: ReadonlyArray<string>, conjunction = 'or'): string =>
  items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`

/** The first few of a list, and a count of the others. */
export const fewOf = (items: ReadonlyArray<string>, shown = 6): string =>
  listed(
    items.length > shown + 1
      ? [...items.slice(0, shown), `${grouped(items.length - shown)} more`]
      : items,
    'and',
  )

/** Text for people, without its line ends. */
export type Lines = ReadonlyArray<string>
