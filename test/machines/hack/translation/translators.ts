/** VM translators as students write them, right and wrong. They share nothing with svm's own. */

const POINTER = { local: 'LCL', argument: 'ARG', this: 'THIS', that: 'THAT' }
const SAVED = Object.values(POINTER)
const OPERATOR = { add: 'D+M', sub: 'M-D', and: 'D&M', or: 'D|M' }
const JUMP = { eq: 'JEQ', gt: 'JGT', lt: 'JLT' }

/** Every command of some files, with its place and the function that it is in. */
export const commandsOf = (files) =>
  Object.entries(files).flatMap(([file, text]) => {
    let owner = file
    return text.split('\n').flatMap((line, index) => {
      const [op, name, number] = line
        .replace(/\/\/.*/, '')
        .trim()
        .split(/\s+/)
      if (op === 'function') owner = name
      const id = `${file.slice(0, -3)}_${index + 1}`
      return op ? [{ op, name, n: Number(number), file, line: index + 1, owner, id }] : []
    })
  })

/** With x in R13 and y in R14, gives D the sign of x - y. */
const signOfDifference = (id) => `
  @R13 D=M @xneg.${id} D;JLT @R14 D=M @alike.${id} D;JGE D=1 @known.${id} 0;JMP
  (xneg.${id}) @R14 D=M @alike.${id} D;JLT D=-1 @known.${id} 0;JMP
  (alike.${id}) @R13 D=M @R14 D=D-M (known.${id})`

/** Long-winded: it pops both operands, has variables of its own, and writes everything in place. */
const book = {
  pushD: '@SP A=M M=D @SP M=M+1',
  popD: '@SP M=M-1 A=M D=M',
  comment: ({ op }) => `//${op}`,
  variable: ({ file, n }) => `${file.slice(0, -3)}.${n}`,
  entry: (name) => name,
  label: ({ owner, name }) => `${owner}$${name}`,
  start(s) {
    return `@256 D=A @SP M=D ${s.call({ name: 'Sys.init', n: 0, id: 'boot' }, s)}`
  },
  end: () => '',
  address({ name, n, ...rest }, s) {
    if (name === 'static') return `@${s.variable({ n, ...rest })}`
    if (name in POINTER) return `@${POINTER[name]} D=M @${n} A=D+A`
    return `@${name === 'temp' ? 5 : 3} D=A @${n} A=D+A`
  },
  load: (c, s) => (c.name === 'constant' ? `@${c.n} D=A` : `${s.address(c, s)} D=M`),
  push: (c, s) => `${s.load(c, s)} ${s.pushD}`,
  pop: (c, s) => `${s.address(c, s)} D=A @addr M=D ${s.popD} @addr A=M M=D`,
  binary: ({ op }, s) => `${s.popD} @SP M=M-1 A=M D=${OPERATOR[op]} ${s.pushD}`,
  unary: ({ op }, s) => `${s.popD} D=${op === 'neg' ? '-' : '!'}D ${s.pushD}`,
  difference: ({ id }, s) => `${s.popD} @R14 M=D ${s.popD} @R13 M=D ${signOfDifference(id)}`,
  true: '-1',
  compare: (c, s) => `${s.difference(c, s)} @yes.${c.id} D;${JUMP[c.op]}
    D=0 @push.${c.id} 0;JMP (yes.${c.id}) D=${s.true} (push.${c.id}) ${s.pushD}`,
  goto: (c, s) => `@${s.label(c)} 0;JMP`,
  'if-goto': (c, s) => `${s.popD} @${s.label(c)} D;JNE`,
  function: ({ name, n }, s) => `(${s.entry(name)}) ${`D=0 ${s.pushD} `.repeat(n)}`,
  save: (s) => SAVED.map((pointer) => `@${pointer} D=M ${s.pushD}`).join(' '),
  frameSize: 5,
  call: ({ name, n, id }, s) => `@back.${id} D=A ${s.pushD} ${s.save(s)}
    @SP D=M @${n + s.frameSize} D=D-A @ARG M=D @SP D=M @LCL M=D @${s.entry(name)} 0;JMP (back.${id})`,
  keepAddress: '@5 D=A @FRAME A=M-D D=M @RET M=D',
  keepResult: (s) => `${s.popD} @ARG A=M M=D`,
  leave: (s) => `${s.keepAddress} ${s.keepResult(s)}`,
  restore: SAVED.toReversed()
    .map((pointer) => `@FRAME AM=M-1 D=M @${pointer} M=D`)
    .join(' '),
  return: (_, s) =>
    `@LCL D=M @FRAME M=D ${s.leave(s)} @ARG D=M+1 @SP M=D ${s.restore} @RET A=M 0;JMP`,
}

/** No comments and no standard names. It moves SP first, works in place, and jumps to Sys.init. */
const terse = {
  ...book,
  pushD: '@SP AM=M+1 A=A-1 M=D',
  popD: '@SP AM=M-1 D=M',
  comment: () => '',
  variable: ({ file, n }) => `v${n}_${file.length}${file[0]}${file.at(-4)}`,
  entry: (name) => `f_${name.replace('.', '_')}`,
  start: (s) => `@256 D=A @SP M=D @LCL M=D @ARG M=D @${s.entry('Sys.init')} 0;JMP`,
  end: () => '@stop (stop) 0;JMP',
  binary: ({ op }, s) => `${s.popD} A=A-1 M=${OPERATOR[op]}`,
  unary: ({ op }) => `@SP A=M-1 M=${op === 'neg' ? '-' : '!'}M`,
  difference: ({ id }, s) => `${s.popD} @R14 M=D @SP A=M-1 D=M @R13 M=D ${signOfDifference(id)}`,
  compare: (c, s) => `${s.difference(c, s)} @SP A=M-1 M=${s.true} @yes.${c.id} D;${JUMP[c.op]}
    @SP A=M-1 M=0 (yes.${c.id})`,
}

/** One copy of the code for calls and returns, statics from 255 down, and markers in the pointers. */
const shared = {
  ...terse,
  pushD: '@SP M=M+1 A=M-1 M=D',
  variable: ({ file, n }) =>
    255 - n - 10 * ((file.charCodeAt(0) + file.charCodeAt(file.length - 4)) % 23),
  entry: (name) => name.toUpperCase(),
  before: (s) => `@go 0;JMP (return) ${book.return({}, s)}
    (call) ${s.pushD} ${s.save(s)} @SP D=M @LCL M=D @R13 D=D-M @ARG M=D @R14 A=M 0;JMP (go)`,
  start: (s) => `@256 D=A @SP M=D @LCL M=-1 @2 D=-A @ARG M=D
    ${s.call({ name: 'Sys.init', n: 0, id: 'boot' }, s)}`,
  end: () => '(stop) @stop 0;JMP',
  pop: (c, s) => `${s.address(c, s)} D=A @SP A=M M=D ${s.popD} A=A+1 A=M M=D`,
  compare: (c, s) => `${s.difference(c, s)} @SP A=M-1 M=0 @yes.${c.id} D;${JUMP[c.op]}
    @no.${c.id} 0;JMP (yes.${c.id}) @SP A=M-1 M=${s.true} (no.${c.id})`,
  call: ({ name, n, id }, s) => `@${n + s.frameSize} D=A @R13 M=D @${s.entry(name)} D=A @R14 M=D
    @back.${id} D=A @call 0;JMP (back.${id})`,
  return: () => '@return 0;JMP',
}

/** These show the state after every command. */
export const PLAIN = { book, terse, shared }

const codeOf = (c, s) => {
  if (c.op === 'label') return `(${s.label(c)})`
  if (c.op in OPERATOR) return s.binary(c, s)
  if (c.op in JUMP) return s.compare(c, s)
  return (s[c.op] ?? s.unary)(c, s)
}

/** Keeps the top of the stack in D for as long as it can. */
const topInD = {
  ...terse,
  all: (commands, s) => {
    let isHeld = false
    const flush = () => (isHeld ? s.pushD : '')
    const hold = () => (isHeld ? '' : s.popD)
    const codes = commands.map((c) => {
      let [code, holds] = [`${flush()} ${s.code(c, s)}`, false]
      if (c.op === 'push') [code, holds] = [`${flush()} ${s.load(c, s)}`, true]
      if (c.op in OPERATOR) [code, holds] = [`${hold()} @SP AM=M-1 D=${OPERATOR[c.op]}`, true]
      if (c.op === 'not') [code, holds] = [`${hold()} D=!D`, true]
      if (c.op === 'if-goto') code = `${hold()} @${s.label(c)} D;JNE`
      if (c.op === 'pop')
        code = `${hold()} @R13 M=D ${s.address(c, s)} D=A @R14 M=D @R13 D=M @R14 A=M M=D`
      isHeld = holds
      return code
    })
    return [...codes, flush()]
  },
}

/** Merges pairs of commands. */
const peephole = {
  ...shared,
  all: (commands, s) => {
    const pairOf = (c, next) => {
      if (c.op === 'push' && next?.op in OPERATOR)
        return `${s.load(c, s)} @SP A=M-1 M=${OPERATOR[next.op]}`
      if (c.op === 'push' && next?.op === 'neg') return `${s.load(c, s)} D=-D ${s.pushD}`
      if (c.op === 'push' && next?.op === 'pop')
        return `${s.address(next, s)} D=A @R13 M=D ${s.load(c, s)} @R13 A=M M=D`
      if (c.op in JUMP && next?.op === 'if-goto')
        return `${book.difference(c, s)} @${s.label(next)} D;${JUMP[c.op]}`
    }
    const codes = []
    for (let at = 0; at < commands.length; at += 1) {
      const pair = pairOf(commands[at], commands[at + 1])
      codes.push(pair ?? s.code(commands[at], s))
      if (pair) at += 1
    }
    return codes
  },
}

/** Leaves out dead stores, folds constants, counts in place, and zeroes the locals through LCL. */
const thrifty = {
  ...terse,
  function: ({ name, n }, s) =>
    `(${s.entry(name)}) @LCL A=M ${'M=0 A=A+1 '.repeat(n)} ${n > 0 ? 'D=A @SP M=D' : ''}`,
  all: (commands, s) => {
    const isConstant = (c) => c?.op === 'push' && c.name === 'constant'
    const isPopTo = (c, { name, n }) => c?.op === 'pop' && c.name === name && c.n === n
    const rewritten = ([a, b, c, d]) => {
      if (isConstant(a) && b?.op === 'pop' && isConstant(c) && isPopTo(d, b)) return ['', 2]
      if (isConstant(a) && isConstant(b) && c?.op === 'add')
        return [`@${a.n} D=A @${b.n} D=D+A ${s.pushD}`, 3]
      if (a.op === 'push' && isConstant(b) && b.n < 4 && c?.op === 'add' && isPopTo(d, a))
        return [`${s.address(a, s)} ${'M=M+1 '.repeat(b.n)}`, 4]
      if (isConstant(a) && b?.op === 'pop' && a.n < 2) return [`${s.address(b, s)} M=${a.n}`, 2]
      return [s.code(a, s), 1]
    }
    const codes = []
    for (let at = 0; at < commands.length;) {
      const [code, count] = rewritten(commands.slice(at, at + 4))
      codes.push(code)
      at += count
    }
    return codes
  },
}

export const OPTIMISING = { topInD, peephole, thrifty }

/** `change` replaces parts of a style. Its `code` is given each command's usual code last. */
export const translate = (files, style, change = {}) => {
  const code = (c, s) => change.code?.(c, s, codeOf(c, s)) ?? codeOf(c, s)
  const s = { ...style, ...change, code }
  const commands = commandsOf(files)
  const hasInit = commands.some(({ op, name }) => op === 'function' && name === 'Sys.init')
  const body = s.all?.(commands, s) ?? commands.map((c) => `${s.comment(c)} ${code(c, s)}`)
  const all = [s.before?.(s) ?? '', hasInit ? s.start(s) : '', ...body, s.end()]
  return `${all.join(' ').trim().split(/\s+/).join('\n')}\n`
}
