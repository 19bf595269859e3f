import { full } from '../support/full'
import { decided, within } from '../support/solver'

/** Laws of SVM that the solver proves for all 32-bit integers. A semicolon ends a line. */

const verdictOn = async (a, b, request, dialect) =>
  (await decided(a.replaceAll('; ', '\n'), b.replaceAll('; ', '\n'), request, { dialect })).kind

const repeating = (body) => `#again; jeq end reg1; ${body}; sub reg1 1; jmp again; #end`

const ADDRESSES = [...within('reg1', 0, 99), ...within('reg2', 0, 99)]

// prettier-ignore
const LAWS = {
  addAndSubCancel: ['add reg1 reg2; sub reg1 reg2', 'nop', {}],
  cmpIsAntisymmetric: ['cmp reg1 reg2', 'cmp reg2 reg1; mov reg1 0; sub reg1 reg2', { observe: ['reg1'] }],
  mulDistributesOverAdd: ['add reg1 reg2; mul reg1 reg3', 'mul reg1 reg3; mul reg2 reg3; add reg1 reg2', { observe: ['reg1'] }],
  halvingUndoesDoubling: ['mul reg1 2; div reg1 2', 'nop', { assume: within('reg1', -(2 ** 30), 2 ** 30 - 1) }],
  storesApartCommute: ['mov [reg1] reg3; mov [reg2] reg4', 'mov [reg2] reg4; mov [reg1] reg3', { assume: [...ADDRESSES, 'reg1 != reg2'] }],
  aLoopSumsToItsFormula: [
    `mov reg2 0; ${repeating('add reg2 reg1')}`,
    'mov reg2 reg1; add reg2 1; mul reg2 reg1; div reg2 2',
    { assume: within('reg1', 0, 30), observe: ['reg2'] },
  ],
  aLoopMayAddInEitherOrder: [repeating('add reg2 reg1; add reg2 reg3'), repeating('add reg2 reg3; add reg2 reg1'), {}],
}

full.describe.each(['handout', 'revised'])('in the %s dialect', (dialect) => {
  test.each(Object.entries(LAWS))('%s is proved', async (_, law) => {
    expect(await verdictOn(...law, dialect)).toBe('proved')
  })
})

full.test.each([
  ['halvingUndoesDoubling', within('reg1', -(2 ** 30), 2 ** 30)],
  ['halvingUndoesDoubling', within('reg1', -(2 ** 30) - 1, 0)],
  ['storesApartCommute', ADDRESSES],
])('%s is false if only %j is assumed', async (name, assume) => {
  const [a, b] = LAWS[name]
  expect(await verdictOn(a, b, { assume })).toBe('differ')
})
