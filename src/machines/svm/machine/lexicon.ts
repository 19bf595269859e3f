import { C_COMMENTS, type Lexicon } from '../../../core/source/lexicon'
import { TOKEN } from '../tokenize'

/** Every instruction but the label. */
// prettier-ignore
export const MNEMONICS = [
  'nop', 'mov', 'not', 'and', 'or', 'mod', 'add', 'sub', 'mul', 'div', 'cmp', 'jmp', 'jc', 'jeq',
] as const

/** How SVM text falls into comments and tokens. */
export const lexicon: Lexicon = {
  language: 'Assembly SVM',
  lineComment: '//',
  comments: C_COMMENTS,
  token: TOKEN,
  keywords: MNEMONICS,
}
