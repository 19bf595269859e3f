import { BIN, check, median, node, printTable, save } from './measure.mjs'

const within = (name, low, high) => [
  '--assume',
  `${name} >= ${low}`,
  '--assume',
  `${name} <= ${high}`,
]

/** A semicolon ends a line. Each exercise has a model answer, three right answers and a wrong one. */
// prettier-ignore
const EXERCISES = {
  'maximum of any two': {
    flags: ['--vary', 'reg1,reg2'],
    model: 'mov reg3 reg1; cmp reg3 reg2; jc end reg3; mov reg1 reg2; #end; mov [0] reg1',
    right: [
      'mov [0] reg2; cmp reg2 reg1; jc end reg2; mov [0] reg1; #end',
      'mov reg3 reg1; cmp reg3 reg2; jeq one reg3; jc one reg3; mov [0] reg2; jmp end; #one; mov [0] reg1; #end',
      'mov reg3 reg1; cmp reg3 reg2; and reg3 0; mul reg1 reg3; sub reg3 1; mul reg2 reg3; sub reg1 reg2; mov [0] reg1',
    ],
    wrong: 'mov reg3 reg1; sub reg3 reg2; jc end reg3; mov reg1 reg2; #end; mov [0] reg1',
  },
  'sum to n, 0..1000': {
    flags: ['--vary', 'reg1', ...within('reg1', 0, 1000)],
    model: 'mov reg2 0; #on; jeq end reg1; add reg2 reg1; sub reg1 1; jmp on; #end; mov [0] reg2',
    right: [
      'mov reg2 reg1; add reg2 1; mul reg2 reg1; div reg2 2; mov [0] reg2',
      '#on; mov reg4 reg3; cmp reg4 reg1; jc end reg4; add reg2 reg3; add reg3 1; jmp on; #end; mov [0] reg2',
      '#on; add reg2 reg1; sub reg1 1; jc on reg1; mov [0] reg2',
    ],
    wrong: '#on; add reg2 reg1; mod reg2 499501; sub reg1 1; jc on reg1; mov [0] reg2',
  },
  'sum to n, 0..46340': {
    flags: ['--vary', 'reg1', ...within('reg1', 0, 46340)],
    model: 'mov reg2 0; #on; jeq end reg1; add reg2 reg1; sub reg1 1; jmp on; #end; mov [0] reg2',
    right: [
      'mov reg2 reg1; add reg2 1; mul reg2 reg1; div reg2 2; mov [0] reg2',
      '#on; mov reg4 reg3; cmp reg4 reg1; jc end reg4; add reg2 reg3; add reg3 1; jmp on; #end; mov [0] reg2',
      'mov reg2 reg1; mul reg2 reg1; add reg2 reg1; div reg2 2; mov [0] reg2',
    ],
    wrong: 'mov reg2 reg1; add reg2 1; div reg2 2; mul reg2 reg1; mov [0] reg2',
  },
  'any quotient of naturals': {
    flags: ['--vary', 'reg1,reg2', '--assume', 'reg1 >= 0', '--assume', 'reg2 > 0'],
    model: 'div reg1 reg2; mov [0] reg1',
    right: [
      '#on; mov reg4 reg2; cmp reg4 reg1; jc end reg4; sub reg1 reg2; add reg3 1; jmp on; #end; mov [0] reg3',
      'mov reg3 -1; #on; add reg3 1; sub reg1 reg2; jc on reg1; jeq on reg1; mov [0] reg3',
      '#on; sub reg1 reg2; mov reg4 reg1; and reg4 0; jeq end reg4; add reg3 1; jmp on; #end; mov [0] reg3',
    ],
    wrong: '#on; sub reg1 reg2; add reg3 1; jc on reg1; mov [0] reg3',
  },
  'factorial, 0..12': {
    flags: ['--vary', 'reg1', ...within('reg1', 0, 12)],
    model: 'mov reg2 1; #on; jeq end reg1; mul reg2 reg1; sub reg1 1; jmp on; #end; mov [0] reg2',
    right: [
      'mov reg2 1; #on; mov reg4 reg3; cmp reg4 reg1; jeq end reg4; add reg3 1; mul reg2 reg3; jmp on; #end; mov [0] reg2',
      'mov reg2 1; jeq end reg1; #on; mul reg2 reg1; sub reg1 1; jc on reg1; #end; mov [0] reg2',
      'mov [0] 1; #on; jeq end reg1; mov reg3 reg1; mov reg2 0; #more; add reg2 [0]; sub reg3 1; jc more reg3; mov [0] reg2; sub reg1 1; jmp on; #end',
    ],
    wrong: 'mov reg2 1; #on; mul reg2 reg1; sub reg1 1; jc on reg1; mov [0] reg2',
  },
  'gcd, 1..100 by 1..100': {
    flags: ['--vary', 'reg1,reg2', ...within('reg1', 1, 100), ...within('reg2', 1, 100)],
    model: '#on; jeq end reg2; mod reg1 reg2; mov reg3 reg1; mov reg1 reg2; mov reg2 reg3; jmp on; #end; mov [0] reg1',
    right: [
      '#on; mov reg3 reg1; cmp reg3 reg2; jeq end reg3; jc first reg3; sub reg2 reg1; jmp on; #first; sub reg1 reg2; jmp on; #end; mov [0] reg1',
      '#on; mod reg1 reg2; mov [0] reg2; jeq end reg1; mod reg2 reg1; mov [0] reg1; jc on reg2; #end',
      'mov reg3 101; #on; sub reg3 1; mov reg4 reg1; mod reg4 reg3; jc on reg4; mov reg4 reg2; mod reg4 reg3; jc on reg4; mov [0] reg3',
    ],
    wrong: 'mov reg3 97; #on; sub reg3 1; mov reg4 reg1; mod reg4 reg3; jc on reg4; mov reg4 reg2; mod reg4 reg3; jc on reg4; mov [0] reg3',
  },
  'least of 1..10 cells': {
    flags: ['--vary', 'reg1,[1..10]', ...within('reg1', 1, 10)],
    model: 'mov reg2 [1]; mov reg3 1; #on; mov reg4 reg1; cmp reg4 reg3; jeq end reg4; add reg3 1; mov reg4 [reg3]; cmp reg4 reg2; jc on reg4; mov reg2 [reg3]; jmp on; #end; mov [0] reg2',
    right: [
      'mov [0] [reg1]; #on; mov reg4 [reg1]; cmp reg4 [0]; jc keep reg4; mov [0] [reg1]; #keep; sub reg1 1; jc on reg1',
      'mov reg2 2147483647; #on; jeq end reg1; mov reg4 reg2; cmp reg4 [reg1]; jeq next reg4; jc take reg4; jmp next; #take; mov reg2 [reg1]; #next; sub reg1 1; jmp on; #end; mov [0] reg2',
      'mov reg2 reg1; #on; mov reg4 [reg1]; cmp reg4 [reg2]; jc keep reg4; mov reg2 reg1; #keep; sub reg1 1; jc on reg1; mov [0] [reg2]',
    ],
    wrong: 'mov reg2 2147483646; #on; mov reg4 [reg1]; cmp reg4 reg2; jc keep reg4; mov reg2 [reg1]; #keep; sub reg1 1; jc on reg1; mov [0] reg2',
  },
  'any number times 0..100': {
    flags: ['--vary', 'reg1,reg2', ...within('reg2', 0, 100)],
    model: 'mul reg1 reg2; mov [0] reg1',
    right: [
      '#on; jeq end reg2; add reg3 reg1; sub reg2 1; jmp on; #end; mov [0] reg3',
      '#on; mov reg4 reg2; cmp reg4 [1]; jeq end reg4; add reg3 reg1; mov reg4 [1]; add reg4 1; mov [1] reg4; jmp on; #end; mov [0] reg3',
      '#on; mov reg4 reg2; mod reg4 2; jeq even reg4; add reg3 reg1; #even; add reg1 reg1; div reg2 2; jc on reg2; mov [0] reg3',
    ],
    wrong: '#on; add reg3 reg1; sub reg2 1; jc on reg2; mov [0] reg3',
  },
}

const ROUNDS = 3

export const proofs = () => {
  const rows = Object.entries(EXERCISES).map(([name, { flags, model, right, wrong }]) => {
    const first = save('model.svm', model.replaceAll('; ', '\n'))
    const seconds = (answer, expected) => {
      const second = save('answer.svm', answer.replaceAll('; ', '\n'))
      const call = ['equiv', first, second, '--prove', '--observe', '[0]', '--format', 'json']
      const times = Array.from({ length: ROUNDS }, () => {
        const { stdout, ms } = node([BIN, ...call, ...flags])
        check(JSON.parse(stdout).verdict === expected, `${name}: ${stdout}`)
        return ms
      })
      return `${(median(times) / 1000).toFixed(1)} s`
    }
    return [name, ...right.map((one) => seconds(one, 'proved')), seconds(wrong, 'differs')]
  })
  printTable(`Proving answers like a model answer, or unlike it (medians of ${ROUNDS})`, [
    ['', 'right', 'right', 'right', 'wrong'],
    ...rows,
  ])
}
