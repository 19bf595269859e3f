/** The text of one file, with every line ending in LF. */
export interface Source {
  readonly name: string
  readonly text: string
}

/** Unicode's line separators, and what to step over: a string, or a comment that may hold a quote. */
const SEPARATORS = /([\u2028\u2029])|"[^"\n]*"|\B'[^'\n]*'|(?:\/\/|[#%]).*/g

/** A source from text as any editor saves it, also one that ends a file with Ctrl-Z. */
export const makeSource = (name: string, text: string): Source => ({
  name,
  text: text
    .replace(/\r\n?/g, '\n')
    .replace(/^\ufeff|\cZ\n?$/g, '')
    .replace(SEPARATORS, (match, separator?: string) => (separator ? '\n' : match)),
})
