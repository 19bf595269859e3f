/** Writes a tree as a clause would, with no more brackets than it takes to read it back. */

import type { Expression, Predicate, Tree } from './syntax'

/** From loosest to tightest. */
const LEVELS: ReadonlyArray<ReadonlyArray<Tree['kind']>> = [
  ['forall', 'exists', 'sum', 'product', 'count'],
  ['choice', 'cases'],
  ['==>'],
  ['||'],
  ['&&'],
  ['compare'],
  ['+', '-'],
  ['*', '/', '%'],
  ['!', 'negate'],
]

const levelOf = (kind: Tree['kind']): number => {
  const level = LEVELS.findIndex((kinds) => kinds.includes(kind))
  return level < 0 ? LEVELS.length : level
}

/** In brackets, unless it binds at least as tightly as a level. */
const at = (level: number, tree: Tree): string =>
  levelOf(tree.kind) >= level ? show(tree) : `(${show(tree)})`

const side = (expression: Expression): string => at(levelOf('+'), expression)

/** The side at one end of a comparison, or of those that `&&` joins. */
const sideAt = (end: 'left' | 'right', predicate: Predicate): string | undefined => {
  if (predicate.kind === '&&') return sideAt(end, predicate[end])
  return predicate.kind === 'compare' ? side(predicate[end]) : undefined
}

/** `0 <= i && i < n` is written `0 <= i < n`. */
const conjunction = (left: Predicate, right: Predicate): string => {
  const [first, second] = [at(levelOf('&&'), left), at(levelOf('&&'), right)]
  const shared = sideAt('right', left)
  return shared !== undefined && shared === sideAt('left', right)
    ? first + second.slice(shared.length)
    : `${first} && ${second}`
}

// prettier-ignore
export const show = (it: Tree): string => {
  const own = levelOf(it.kind)
  if ('body' in it) return `${it.kind} ${it.variable} in ${side(it.from)}..${side(it.to)}: ${show(it.body)}`
  if ('test' in it) return `${at(own + 1, it.test)} ? ${at(own, it.yes)} : ${at(own, it.no)}`
  if ('name' in it) return it.name
  if ('value' in it) return String(it.value)
  switch (it.kind) {
    case 'cell':    return `${it.prefix}[${show(it.address)}]`
    case 'old':
    case 'held':    return `old(${show(it.operand)})`
    case 'abs':     return `abs(${show(it.operand)})`
    case 'min':
    case 'max':     return `${it.kind}(${show(it.left)}, ${show(it.right)})`
    case 'negate':  return `-${at(own, it.operand)}`
    case '!':       return `!${at(own, it.operand)}`
    case 'compare': return `${side(it.left)} ${it.comparison.replace('==', '=')} ${side(it.right)}`
    case '&&':      return conjunction(it.left, it.right)
    case '==>':     return `${at(own + 1, it.left)} ==> ${at(own, it.right)}`
    default:        return `${at(own, it.left)} ${it.kind} ${at(own + 1, it.right)}`
  }
}
