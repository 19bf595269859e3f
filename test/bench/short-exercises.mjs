// Exercises of 8 to 20 lines. The search sees `cases`, and `others` tell whether its fix is right.

const upTo = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index)
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0)
const singly = (values) => values.map((value) => [value])
const grid = (as, bs) => as.flatMap((a) => bs.map((b) => [a, b]))
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b))
const digitsOf = (n) => [...String(n)].map(Number)

const cells = (first, values) =>
  Object.fromEntries(values.map((value, index) => [`[${first + index}]`, value]))

/** An array's length is in [0], and its values follow. */
const inMemory = (...values) => cells(0, [values.length, ...values])

const ARRAYS = upTo(0, 23).map((seed) =>
  upTo(0, seed % 6).map((index) => ((seed * 7 + index * index * 5 + seed * index) % 19) - 6),
)

/** The search was tuned on these. */
export const TUNED = [
  {
    name: 'sum of squares',
    code: 'mov reg2 0; #next; jeq end reg1; mov reg3 reg1; mul reg3 reg1; add reg2 reg3; sub reg1 1; jmp next; #end; mov [0] reg2',
    given: (n) => ({ reg1: n }),
    expect: (n) => ({ '[0]': sumOf(upTo(1, n).map((i) => i * i)) }),
    cases: singly([0, 1, 3, 6, 10]),
    others: singly(upTo(2, 20)),
  },
  {
    name: 'product by adding',
    code: 'mov reg1 [0]; mov reg2 [1]; mov reg3 0; #again; jeq done reg2; add reg3 reg1; sub reg2 1; jmp again; #done; mov [2] reg3',
    given: (a, b) => cells(0, [a, b]),
    expect: (a, b) => ({ '[2]': a * b }),
    cases: [
      [3, 4],
      [7, 0],
      [0, 5],
      [-6, 3],
      [9, 1],
    ],
    others: grid([-3, 1, 2, 8], [0, 2, 5, 7]),
  },
  {
    name: 'sum of an array',
    code: 'mov reg1 [0]; mov reg2 1; mov reg3 0; #loop; jeq out reg1; add reg3 [reg2]; add reg2 1; sub reg1 1; jmp loop; #out; mov [20] reg3',
    given: inMemory,
    expect: (...values) => ({ '[20]': sumOf(values) }),
    cases: [[], [5], [1, 2, 4], [7, -3, 10, 6], [2, 9, 4, 4, 1, 30]],
    others: ARRAYS,
  },
  {
    name: 'least of an array',
    code: 'mov reg1 [0]; mov reg2 [reg1]; #next; mov reg3 [reg1]; cmp reg3 reg2; jc keep reg3; mov reg2 [reg1]; #keep; sub reg1 1; jc next reg1; mov [0] reg2',
    given: inMemory,
    expect: (...values) => ({ '[0]': Math.min(...values) }),
    cases: [[4], [3, 8, 5], [9, 2, 7, 6], [8, 6, 5, 3], [1, -4, 0, -2, 5]],
    others: ARRAYS,
  },
  {
    name: 'reversed digits',
    code: 'mov reg1 [0]; mov reg2 0; #digit; jeq end reg1; mul reg2 10; mov reg3 reg1; mod reg3 10; add reg2 reg3; div reg1 10; jmp digit; #end; mov [1] reg2',
    given: (n) => ({ '[0]': n }),
    expect: (n) => ({ '[1]': Number(digitsOf(n).reverse().join('')) }),
    cases: singly([0, 7, 42, 1230, 90817]),
    others: singly([1, 9, 10, 11, 99, 105, 678, 4004, 56789]),
  },
  {
    name: 'number of divisors',
    code: 'mov reg2 reg1; mov reg4 0; #try; mov reg3 reg1; mod reg3 reg2; jc skip reg3; add reg4 1; #skip; sub reg2 1; jc try reg2; mov [0] reg4',
    given: (n) => ({ reg1: n }),
    expect: (n) => ({ '[0]': upTo(1, n).filter((d) => n % d === 0).length }),
    cases: singly([1, 6, 7, 12, 16]),
    others: singly(upTo(2, 30)),
  },
  {
    name: 'steps of Collatz',
    code: 'mov reg4 0; #step; mov reg2 reg1; sub reg2 1; jeq end reg2; add reg4 1; mov reg2 reg1; mod reg2 2; jeq even reg2; mul reg1 3; add reg1 1; jmp step; #even; div reg1 2; jmp step; #end; mov [0] reg4',
    given: (n) => ({ reg1: n }),
    expect: (n) => {
      const steps = (m) => (m === 1 ? 0 : 1 + steps(m % 2 ? 3 * m + 1 : m / 2))
      return { '[0]': steps(n) }
    },
    cases: singly([1, 2, 3, 6, 11]),
    others: singly(upTo(4, 20)),
  },
  {
    name: 'table of multiples',
    code: 'mov reg2 [0]; mov reg3 1; mov reg4 reg1; #fill; mov [reg3] reg4; add reg4 reg1; add reg3 1; sub reg2 1; jc fill reg2',
    given: (k, n) => ({ reg1: k, '[0]': n }),
    expect: (k, n) => cells(1, [...upTo(1, n).map((i) => i * k), 0]),
    cases: [
      [2, 1],
      [3, 3],
      [7, 5],
      [-4, 2],
    ],
    others: grid([-1, 1, 5, 9], [1, 2, 4, 6]),
  },
]

/** These were written before the search for two edits, and took no part in tuning it. */
export const UNSEEN = [
  {
    name: 'sum of a range',
    code: 'mov reg1 [0]; mov reg3 0; #more; mov reg2 reg1; cmp reg2 [1]; jc stop reg2; add reg3 reg1; add reg1 1; jmp more; #stop; mov [2] reg3',
    given: (a, b) => cells(0, [a, b]),
    expect: (a, b) => ({ '[2]': a > b ? 0 : sumOf(upTo(a, b)) }),
    cases: [
      [1, 4],
      [5, 5],
      [6, 2],
      [3, 9],
      [-2, 4],
    ],
    others: grid([-3, 0, 2, 7], [1, 3, 6, 10]),
  },
  {
    name: 'ones in binary',
    code: 'mov reg3 0; #bit; jeq done reg1; mov reg2 reg1; mod reg2 2; add reg3 reg2; div reg1 2; jmp bit; #done; mov [0] reg3',
    given: (n) => ({ reg1: n }),
    expect: (n) => ({ '[0]': n.toString(2).replaceAll('0', '').length }),
    cases: singly([0, 1, 6, 13, 255]),
    others: singly([...upTo(2, 20), 100, 1023]),
  },
  {
    name: 'positive values',
    code: 'mov reg1 [0]; mov reg4 0; #look; jeq end reg1; mov reg2 [reg1]; sub reg1 1; jc count reg2; jmp look; #count; add reg4 1; jmp look; #end; mov [0] reg4',
    given: inMemory,
    expect: (...values) => ({ '[0]': values.filter((value) => value > 0).length }),
    cases: [[], [3], [-1, 4, 0], [2, 5, -7, 1], [0, -2, -3, 8, 9, 6]],
    others: ARRAYS,
  },
  {
    name: 'least common multiple',
    code: 'mov reg1 [0]; #test; mov reg2 reg1; mod reg2 [1]; jeq found reg2; add reg1 [0]; jmp test; #found; mov [2] reg1',
    given: (a, b) => cells(0, [a, b]),
    expect: (a, b) => ({ '[2]': (a * b) / gcd(a, b) }),
    cases: [
      [4, 6],
      [5, 3],
      [8, 2],
      [1, 7],
      [9, 12],
    ],
    others: grid([2, 3, 6, 10], [1, 4, 9, 15]),
  },
  {
    name: 'running totals',
    code: 'mov reg1 [0]; mov reg2 1; mov reg3 0; #cell; jeq end reg1; add reg3 [reg2]; mov [reg2] reg3; add reg2 1; sub reg1 1; jmp cell; #end',
    given: inMemory,
    expect: (...values) => cells(1, [...values.map((_, at) => sumOf(values.slice(0, at + 1))), 0]),
    cases: [[], [4], [1, 2, 3], [5, -2, 7, 1], [3, 3, 0, 8, 2]],
    others: ARRAYS,
  },
  {
    name: 'place of a value',
    code: 'mov reg2 1; #seek; mov reg3 reg2; cmp reg3 [0]; jc absent reg3; mov reg3 [reg2]; sub reg3 reg1; jeq end reg3; add reg2 1; jmp seek; #absent; mov reg2 -1; #end; mov [0] reg2',
    given: (key, ...values) => ({ reg1: key, ...inMemory(...values) }),
    expect: (key, ...values) => ({ '[0]': values.indexOf(key) + 1 || -1 }),
    cases: [[5], [4, 4, 7], [9, 3, 12, 9], [2, 8, 1, 6], [6, 7, 6, 2, 6]],
    others: ARRAYS.flatMap((values) => [
      [values.at(-1), ...values],
      [3, ...values],
    ]),
  },
  {
    name: 'polynomial',
    code: 'mov reg2 [0]; mov reg3 0; #term; mul reg3 reg1; add reg3 [reg2]; sub reg2 1; jc term reg2; mov [10] reg3',
    given: (x, ...values) => ({ reg1: x, ...inMemory(...values) }),
    expect: (x, ...values) => ({ '[10]': sumOf(values.map((value, at) => value * x ** at)) + 0 }),
    cases: [
      [5, 7],
      [2, 1, 3],
      [3, 4, 0, 2],
      [-2, 1, 5, -1, 3],
      [0, 6, 9],
    ],
    others: ARRAYS.map((values, index) => [(index % 7) - 3, ...values]),
  },
  {
    name: 'power by squaring',
    code: 'mov reg1 [0]; mov reg2 [1]; mov reg3 1; #bit; jeq done reg2; mov reg4 reg2; mod reg4 2; jeq square reg4; mul reg3 reg1; #square; mul reg1 reg1; div reg2 2; jmp bit; #done; mov [2] reg3',
    given: (a, b) => cells(0, [a, b]),
    expect: (a, b) => ({ '[2]': a ** b }),
    cases: [
      [7, 0],
      [5, 1],
      [2, 6],
      [3, 5],
      [-2, 3],
    ],
    others: grid([-3, 2, 4, 5], [0, 2, 3, 4, 7]),
  },
  {
    name: 'quotient by subtracting',
    code: 'mov reg3 0; #take; mov reg4 reg2; cmp reg4 reg1; jc end reg4; sub reg1 reg2; add reg3 1; jmp take; #end; mov [0] reg3; mov [1] reg1',
    given: (a, b) => ({ reg1: a, reg2: b }),
    expect: (a, b) => cells(0, [Math.floor(a / b), a % b]),
    cases: [
      [17, 5],
      [12, 4],
      [2, 9],
      [0, 3],
      [8, 1],
    ],
    others: grid([1, 6, 13, 30], [1, 2, 6, 7]),
  },
  {
    name: 'spread of an array',
    code: 'mov reg1 [0]; mov reg2 [1]; mov reg3 [1]; #next; mov reg4 reg2; cmp reg4 [reg1]; jc low reg4; mov reg2 [reg1]; #low; mov reg4 [reg1]; cmp reg4 reg3; jc on reg4; mov reg3 [reg1]; #on; sub reg1 1; jc next reg1; sub reg2 reg3; mov [0] reg2',
    given: inMemory,
    expect: (...values) => ({ '[0]': Math.max(...values) - Math.min(...values) }),
    cases: [[5], [2, 9], [7, 1, 4], [3, 12, -5, 6], [8, 6, 10, 7, 2]],
    others: ARRAYS,
  },
]

const stating = (word, values) =>
  Object.entries(values).map(([location, value]) => `// ${word} ${location} = ${value}`)

/** The comments that hold a program to an exercise, from some starts. */
export const casesOf = ({ given, expect }, starts) =>
  starts.flatMap((start, index) => [
    `// case ${index + 1}`,
    ...stating('given', given(...start)),
    ...stating('expect', expect(...start)),
  ])
