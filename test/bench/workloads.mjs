// Plain loops, whose length is easy to set. Each is a source and a check of its JSON result.

const lines = (text) => text.trim().replace(/\s*;\s*/g, '\n') + '\n'

const sumTo = (n) => (BigInt(n) * BigInt(n + 1)) / 2n
const wrapped = (bits, n) => String(BigInt.asIntN(bits, BigInt(n)))

export const SWEPT_CELLS = 10_000

export const registerLoop = (turns) => ({
  name: 'SVM, register loop',
  file: 'loop.svm',
  source: lines(`mov reg2 ${turns}; #loop; add reg1 reg2; sub reg2 1; jc loop reg2`),
  holds: (result) => result.registers.reg1 === wrapped(32, sumTo(turns)),
})

/** Adds 1 to every cell, `passes` times over. A pass is 60,004 steps. */
export const sweep = (passes, cells = SWEPT_CELLS) => ({
  name: 'SVM, sweep of 10,000 cells',
  file: 'sweep.svm',
  memory: cells,
  source: lines(`
    mov reg4 ${passes}
    #pass; mov reg1 ${cells}
    #cell; sub reg1 1; mov reg2 [reg1]; add reg2 1; mov [reg1] reg2; jc cell reg1
    sub reg4 1; jc pass reg4`).replace(/^ +/gm, ''),
  holds: ({ memory }) =>
    Object.keys(memory).length === cells &&
    Object.values(memory).every((value) => value === String(passes)),
})

export const minilaLoop = (turns) => ({
  name: 'Minila, loop',
  file: 'loop.minila',
  source: `[push(0), store(s), push(${turns}), store(n),
    load(s), load(n), add, store(s), load(n), push(1), sub, store(n), load(n), cjmp(-9), quit]`,
  holds: (result) => result.variables.s === String(sumTo(turns)),
})

export const stackLoop = (turns) => ({
  name: 'Stack machine, loop',
  file: 'loop.stk',
  source: `[IPUSH 0; IPUSH ${turns}; ILAB "loop"; ILOAD 1; ILOAD 1; IADD; ISTORE 1;
    IPUSH -1; IADD; ILOAD 0; IJMPIF "loop"; IPOP; IHALT]`,
  holds: ({ result }) => result === wrapped(32, sumTo(turns)),
})

export const fmlLoop = (turns) => ({
  name: 'FML, loop',
  file: 'loop.asm',
  source: lines(`MOV ${turns} y; #loop; ADD x y; MOV s x; DEC y; BGR y 0; JMP loop; HLT`),
  holds: (result) => result.registers.x === wrapped(32, sumTo(turns)),
})

export const cpuLoop = (rounds) => ({
  name: 'Hack CPU, loop',
  file: 'sum.asm',
  source: `@${rounds} D=A @rounds M=D (ROUND) @10000 D=A @n M=D
    (LOOP) @n D=M @R0 M=D+M @n MD=M-1 @LOOP D;JGT @rounds MD=M-1 @ROUND D;JGT`.replace(
    /\s+/g,
    '\n',
  ),
  holds: ({ memory }) => (memory[0] ?? '0') === wrapped(16, sumTo(10_000) * BigInt(rounds)),
})

export const hackLoop = (rounds) => ({
  name: 'Hack, local-variable loop',
  file: 'Loop.vm',
  source: lines(`function Sys.init 3; push constant ${rounds}; pop local 2;
    label round; push constant 10000; pop local 1;
    label loop; push local 0; push local 1; add; pop local 0;
    push local 1; push constant 1; sub; pop local 1; push local 1; if-goto loop;
    push local 2; push constant 1; sub; pop local 2; push local 2; if-goto round;
    push local 0; pop temp 0; label end; goto end`),
  holds: ({ memory }) => (memory[5] ?? '0') === wrapped(16, sumTo(10_000) * BigInt(rounds)),
})
