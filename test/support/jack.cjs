// A small Jack compiler, so that tests and benchmarks can be written in Jack. It trusts its input.

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|("[^"\n]*"|\w+|\S)/g
const SEGMENTS = { static: 'static', field: 'this', var: 'local', argument: 'argument' }
const OPERATORS = {
  '+': 'add',
  '-': 'sub',
  '&': 'and',
  '|': 'or',
  '<': 'lt',
  '>': 'gt',
  '=': 'eq',
  '*': 'call Math.multiply 2',
  '/': 'call Math.divide 2',
}
const KEYWORDS = {
  true: ['push constant 0', 'not'],
  false: ['push constant 0'],
  null: ['push constant 0'],
  this: ['push pointer 0'],
}

/** The VM code of one class. */
const compile = (source) => {
  const tokens = [...source.matchAll(TOKEN)].map(([, token]) => token).filter(Boolean)
  const code = []
  let names = []
  let labels = 0
  const take = (wanted) => {
    if (wanted && tokens[0] !== wanted) throw new Error(`expected ${wanted}, found ${tokens[0]}`)
    return tokens.shift()
  }
  const takes = (token) => tokens[0] === token && take()
  const countOf = (kind) => names.filter((one) => one.kind === kind).length
  const declare = (kind, type, name) =>
    names.push({ kind, type, name, cell: `${SEGMENTS[kind]} ${countOf(kind)}` })
  const lookUp = (name) => names.findLast((one) => one.name === name)
  const declarations = (...kinds) => {
    while (kinds.includes(tokens[0])) {
      const [kind, type] = [take(), take()]
      do declare(kind, type, take())
      while (takes(','))
      take(';')
    }
  }
  const between = (open, close) => {
    take(open)
    expression()
    take(close)
  }

  const call = (first) => {
    const method = takes('.') && take()
    const object = method ? lookUp(first) : { cell: 'pointer 0', type: className }
    let count = object ? 1 : 0
    if (object) code.push(`push ${object.cell}`)
    for (take('('); !takes(')'); takes(',')) {
      expression()
      count++
    }
    code.push(`call ${object?.type ?? first}.${method || first} ${count}`)
  }
  const term = () => {
    if (tokens[0] === '(') return between('(', ')')
    const token = take()
    if (/^\d/.test(token)) return code.push(`push constant ${token}`)
    if (Object.hasOwn(KEYWORDS, token)) return code.push(...KEYWORDS[token])
    if (token[0] === '"') {
      code.push(`push constant ${token.length - 2}`, 'call String.new 1')
      for (const letter of token.slice(1, -1))
        code.push(`push constant ${letter.charCodeAt(0)}`, 'call String.appendChar 2')
    } else if (token === '-' || token === '~') {
      term()
      code.push(token === '-' ? 'neg' : 'not')
    } else if (tokens[0] === '(' || tokens[0] === '.') call(token)
    else {
      code.push(`push ${lookUp(token).cell}`)
      if (tokens[0] !== '[') return
      between('[', ']')
      code.push('add', 'pop pointer 1', 'push that 0')
    }
  }
  const expression = () => {
    for (term(); Object.hasOwn(OPERATORS, tokens[0]);) {
      const operator = OPERATORS[take()]
      term()
      code.push(operator)
    }
  }

  const STATEMENTS = {
    let: () => {
      const { cell } = lookUp(take())
      if (tokens[0] === '=') {
        between('=', ';')
        return code.push(`pop ${cell}`)
      }
      between('[', ']')
      code.push(`push ${cell}`, 'add')
      between('=', ';')
      code.push('pop temp 0', 'pop pointer 1', 'push temp 0', 'pop that 0')
    },
    do: () => {
      call(take())
      take(';')
      code.push('pop temp 0')
    },
    return: () => {
      if (tokens[0] === ';') code.push('push constant 0')
      else expression()
      take(';')
      code.push('return')
    },
    if: (id) => {
      between('(', ')')
      code.push('not', `if-goto ELSE${id}`)
      block()
      if (!takes('else')) return code.push(`label ELSE${id}`)
      code.push(`goto END${id}`, `label ELSE${id}`)
      block()
      code.push(`label END${id}`)
    },
    while: (id) => {
      code.push(`label WHILE${id}`)
      between('(', ')')
      code.push('not', `if-goto END${id}`)
      block()
      code.push(`goto WHILE${id}`, `label END${id}`)
    },
  }
  const statements = () => {
    while (!takes('}')) {
      const word = take()
      STATEMENTS[word](word === 'if' || word === 'while' ? labels++ : undefined)
    }
  }
  const block = () => take('{') && statements()

  const subroutine = () => {
    const [kind, , name] = [take(), take(), take()]
    names = names.filter((one) => one.kind === 'static' || one.kind === 'field')
    labels = 0
    if (kind === 'method') declare('argument', className, 'this')
    for (take('('); !takes(')'); takes(',')) declare('argument', take(), take())
    take('{')
    declarations('var')
    code.push(`function ${className}.${name} ${countOf('var')}`)
    if (kind === 'constructor')
      code.push(`push constant ${countOf('field')}`, 'call Memory.alloc 1')
    if (kind === 'method') code.push('push argument 0')
    if (kind !== 'function') code.push('pop pointer 0')
    statements()
  }

  take('class')
  const className = take()
  take('{')
  declarations('static', 'field')
  while (!takes('}')) subroutine()
  return `${code.join('\n')}\n`
}

/** The `.vm` files of some classes, by name. */
const compileAll = (...classes) =>
  Object.fromEntries(classes.map((text) => [`${/^class (\w+)/m.exec(text)[1]}.vm`, compile(text)]))

module.exports = { compile, compileAll }
