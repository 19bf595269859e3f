/** Source from commands that are separated by `;`. A bare number pushes itself. */
export const vm = (text) =>
  text
    .split(';')
    .map((command) => command.trim())
    .map((command) => (/^\d+$/.test(command) ? `push constant ${command}` : command))
    .join('\n')
