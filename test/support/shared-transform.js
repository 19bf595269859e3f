// Replaces a module by the one that its worker has loaded already: see environment.js.

exports.process = (_, path) => ({ code: `module.exports = requireShared(${JSON.stringify(path)})` })
