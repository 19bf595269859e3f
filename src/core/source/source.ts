/** The text of one file, with every line ending in LF. */
export interface Source {
  readonly name: string
  readonly text: string
}

/** A source from text as any editor saves it. */
export const makeSource = (name: string, text: string): Source => ({
  name,
  text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
})
