// A rule for the linter. eslint-plugin-functional knows the mutators of arrays, maps and sets only,
// and only where they are called by name. This rule asks the type checker what a member belongs to.

import ts from 'typescript'

/** Built-in types, and those of their members that change something in place. */
const MUTATORS = [
  ['Array', 'copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift'],
  ['\\w+\\d(Clamped)?Array', 'copyWithin|fill|reverse|set\\w*|sort'],
  ['Buffer', 'copy|copyWithin|fill|reverse|swap\\d+|\\w*[wW]rite\\w*'],
  ['(Shared)?ArrayBuffer', 'grow|resize|transfer\\w*'],
  ['DataView|Date', 'set\\w+'],
  ['(Weak)?(Map|Set)', 'add|clear|delete|getOrInsert\\w*|set'],
  ['URLSearchParams|Headers|FormData', 'append|delete|set|sort'],
  ['ObjectConstructor', 'assign|definePropert\\w+|freeze|preventExtensions|seal|setPrototypeOf'],
  ['RegExp', 'compile'],
  ['TextEncoder', 'encodeInto'],
].map((patterns) => patterns.map((pattern) => new RegExp(`^(${pattern})$`)))

/** Immutable.js has a `Map` and a `Set` too. */
const isBuiltIn = (declaration) =>
  /node_modules\/(typescript|@types\/node)\//.test(declaration.getSourceFile().fileName)

const mutates = (checker, type, name) => {
  if (type.isUnion()) return type.types.some((one) => mutates(checker, one, name))
  const kinds = MUTATORS.filter(([, members]) => members.test(name))
  if (type.flags & ts.TypeFlags.Any) return kinds.length > 0
  const declarations = checker.getApparentType(type).getProperty(name)?.declarations ?? []
  return declarations
    .filter(isBuiltIn)
    .some(({ parent }) => kinds.some(([owner]) => owner.test(parent.name?.text ?? '')))
}

export const noMutation = {
  create: (context) => {
    const { program, getTypeAtLocation } = context.sourceCode.parserServices
    const check = (object, key, isComputed) => {
      const name = isComputed ? getTypeAtLocation(key).value : (key.name ?? key.value)
      if (!MUTATORS.some(([, members]) => members.test(name))) return
      if (mutates(program.getTypeChecker(), getTypeAtLocation(object), name))
        context.report({ node: key, message: `'${name}' changes a value; make a new one instead.` })
    }
    return {
      MemberExpression: ({ object, property, computed }) => check(object, property, computed),
      'ObjectPattern > Property': ({ parent, key, computed }) => check(parent, key, computed),
    }
  },
}
