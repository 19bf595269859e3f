import type { Span } from '../../core/errors/span'

// prettier-ignore
export const PLAIN_COMMANDS = [
  'mone', 'mul', 'quo', 'rem', 'add', 'sub',
  'eq', 'neq', 'lt', 'gt', 'and', 'or', 'quit',
] as const

export const MNEMONICS = ['push', 'load', 'store', 'jmp', 'cjmp', ...PLAIN_COMMANDS] as const

export type Command = { readonly span: Span } & (
  | { readonly op: 'push'; readonly value: bigint }
  | { readonly op: 'load' | 'store'; readonly name: string }
  | { readonly op: 'jmp' | 'cjmp'; readonly offset: number }
  | { readonly op: (typeof PLAIN_COMMANDS)[number] }
)
