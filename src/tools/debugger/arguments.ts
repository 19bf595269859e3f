/** Reads what follows a command's word. */

import { isOneOf } from '../../core/source/lexicon'
import type { WhyOptions } from '../causes/explain'
import { RADIXES } from '../report/radix'
import type { Access, BreakpointSpec, Direction } from './breakpoints'
import type { Command, WithText } from './command'

/** It gives nothing if the arguments do not fit. */
export type Parser = (text: string) => Command | undefined

const wholeNumbers = (text: string): ReadonlyArray<number> | undefined => {
  const words = text.split(/\s+/).filter((word) => word !== '')
  return words.every((word) => /^\d{1,15}$/.test(word)) ? words.map(Number) : undefined
}

const stepNumber = (word = ''): number | undefined => {
  if (word === 'start') return 0
  return word === 'end' ? Infinity : wholeNumbers(word)?.[0]
}

export const counted =
  (kind: 'step' | 'next' | 'continue', direction: Direction, byInstruction?: true): Parser =>
  (text) => {
    const [count = 1, ...extra] = wholeNumbers(text) ?? [0]
    return count > 0 && extra.length === 0 ? { kind, direction, count, byInstruction } : undefined
  }

/** With a sign, its number counts from the present frame. */
export const framing =
  (sign?: 1 | -1): Parser =>
  (text) => {
    const [number, ...extra] = wholeNumbers(text) ?? [0, 0]
    if (extra.length > 0) return undefined
    return sign ? { kind: 'frame', outward: sign * (number ?? 1) } : { kind: 'frame', number }
  }

export const alone =
  (command: Command): Parser =>
  (text) =>
    text === '' ? command : undefined

export const needing =
  (kind: WithText): Parser =>
  (text) =>
    text === '' ? undefined : { kind, text }

export const optional =
  (kind: WithText): Parser =>
  (text) => ({ kind, text })

/** What stands before an `if`, and the condition after it. */
const conditional =
  (specOf: (text: string) => BreakpointSpec): Parser =>
  (text) => {
    const split = /\sif(\s|$)/.exec(text)
    const condition = split ? text.slice(split.index + split[0].length).trim() : undefined
    const spec = { ...specOf(text.slice(0, split?.index).trim()), condition }
    return text === '' ? undefined : { kind: 'break', spec }
  }

export const breaking = (once?: true): Parser => conditional((at) => ({ at, once }))

export const watching = (on?: Access): Parser => conditional((watch) => ({ watch, on }))

export const showing =
  (kind: 'print' | 'display'): Parser =>
  (all) => {
    const [, radix = 'd', text = ''] = /^(?:\/(\w*))?\s*(.*)$/.exec(all) ?? []
    return isOneOf(RADIXES)(radix) && (text !== '' || (kind === 'display' && all === ''))
      ? { kind, text, radix }
      : undefined
  }

const FLAG = /(?:^|\s)--(chain|slice|decisions|depth[\s=]+(\d{1,15}))(?=\s|$)/g

/** It takes the flags of `svm why`, in any order. */
export const asking =
  (options: WhyOptions): Parser =>
  (all) => {
    const text = all.replace(FLAG, '').trim()
    const flags = Array.from(all.matchAll(FLAG), ([, flag = '', depth]): WhyOptions =>
      depth === undefined ? { [flag]: true } : { depth: Number(depth) },
    )
    return /(^|\s)--/.test(text)
      ? undefined
      : flags.reduce<Command>((asked, flag) => ({ ...asked, ...flag }), {
          kind: 'why',
          text,
          ...options,
        })
  }

export const goto: Parser = (text) => {
  const step = /\s/.test(text) ? undefined : stepNumber(text)
  return step === undefined ? undefined : { kind: 'goto', step }
}

export const diff: Parser = (text) => {
  const words = text.split(/\s+/)
  const [from, to] = words.map((word) => stepNumber(word))
  return from === undefined || to === undefined || words.length > 2
    ? undefined
    : { kind: 'diff', from, to }
}

export const ignore: Parser = (text) => {
  const [id, count, ...extra] = wholeNumbers(text) ?? []
  return id === undefined || count === undefined || extra.length > 0
    ? undefined
    : { kind: 'ignore', id, count }
}

export const numbered =
  (kind: 'delete' | 'delete-edits' | 'undisplay'): Parser =>
  (text) => {
    const ids = wholeNumbers(text)
    return ids && { kind, ids }
  }

export const remove: Parser = (text) => {
  const [, what, rest = ''] = /^(?:(edit|display)s?(?:\s|$))?(.*)$/.exec(text) ?? []
  return numbered(what === 'edit' ? 'delete-edits' : what === 'display' ? 'undisplay' : 'delete')(
    rest,
  )
}

/** gdb's `info breakpoints`, `info registers` and `info stack` do what their users expect. */
export const info: Parser = (text) => {
  const asksFor = (...topics: ReadonlyArray<string>): boolean =>
    topics.some((topic) => topic.startsWith(text))
  if (asksFor('breakpoints', 'watchpoints', 'edits', 'displays')) return { kind: 'info' }
  if (asksFor('registers')) return { kind: 'dump' }
  if (asksFor('locals', 'args', 'variables')) return { kind: 'variables' }
  return asksFor('stack', 'frame') ? { kind: 'backtrace' } : undefined
}

export const irq: Parser = (text) =>
  /^\d{1,3}$/.test(text) ? { kind: 'irq', line: Number(text) } : undefined
