/** A path without its folders, with either kind of slash. */
export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)

/** A path's extension in lower case, with its dot, or nothing. */
export const extensionOf = (path: string): string =>
  /\.[^.]*$/.exec(baseName(path))?.[0].toLowerCase() ?? ''

/** A file's name without folders or extension. */
export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '')
