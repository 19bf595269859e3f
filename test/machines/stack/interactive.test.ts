import { makeSource } from '../../../src/core/source/source'
import { directivesIn } from '../../../src/tools/testing/directives'
import { machineNamed } from '../../support/load'
import { containing, observe } from '../observe'

const { assemble, refusal } = observe('stack')

test.each([
  'val it : int [] = [|273; -2; 257|]',
  'val code: int array =\n  [|273; -2;\n    257|]\n\n> ',
  "> val p' : int[] = [|273; -2; 257|];;\n>",
  'val ``my code``: Asm.inst list =\n  [IPUSH -2;\n   IHALT]\n\n>',
  '// mine\nval it : inst list = [IPUSH -2; IHALT] // end',
  '(* a (* b *) c *) [IPUSH (* (*) *) (-2); (**) IHALT]',
  '// (*\nILAB "(*"\nIPUSH -2 (* // *)\nIHALT',
  `${'(* '.repeat(20_000)}${'*)'.repeat(20_000)} IPUSH -2; IHALT`,
])('form %# of F# is read', (text) => expect(assemble(text)).toBe('[|273; -2; 257|]\n'))

test('a comment whose inner one alone is closed is reported where it opens', () => {
  expect(refusal('IHALT\n(* a\n(* b *)\nIPOP')).toMatchObject({
    line: 2,
    message: containing('never closed'),
  })
})

test('a directive in a nested comment does not count', () => {
  const text = '(* (* *)\n// expect result = 1\n*)\n// expect result = 2\n'
  expect(directivesIn(machineNamed('stack'), [makeSource('p.stk', text)])).toMatchObject([
    { rest: 'result = 2' },
  ])
})

test.each([
  'val it : int [] = [|273; 2; ...|]',
  '[IJMP "later"; IPOP; ...]',
  '[IJMP "later";\n IPUSH ...]',
])('%j was cut short, and has no other error', (text) => {
  expect(refusal(text)).toMatchObject({
    at: '...',
    message: containing('cut'),
    hint: containing('fsi.PrintLength'),
  })
})
