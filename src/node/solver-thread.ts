/** The thread that holds Z3. It answers each query that it is sent. */

import { parentPort } from 'node:worker_threads'
import { init, Z3_error_code, Z3_lbool, type Z3_context, type Z3_solver } from 'z3-solver'
import type { Answer, Query } from '../core/proof/solver'

type Z3 = Awaited<ReturnType<typeof init>>['Z3']

const valuesOf = (
  z3: Z3,
  context: Z3_context,
  solver: Z3_solver,
  { wanted, asIntegers }: Query,
): Answer => {
  const model = z3.solver_get_model(context, solver)
  z3.model_inc_ref(context, model)
  const word = asIntegers ? z3.mk_int_sort(context) : z3.mk_bv_sort(context, 32)
  const values = wanted.map((name) => {
    const constant = z3.mk_const(context, z3.mk_string_symbol(context, name), word)
    const value = z3.model_eval(context, model, constant, true)
    return value ? Number(z3.get_numeral_string(context, value) || NaN) : NaN
  })
  z3.model_dec_ref(context, model)
  return values.every(Number.isInteger)
    ? { kind: 'example', values: values.map((value) => value | 0) }
    : { kind: 'unsure', reason: 'its example is incomplete' }
}

const check = async (
  z3: Z3,
  context: Z3_context,
  solver: Z3_solver,
  query: Query,
): Promise<Answer> => {
  // Z3 reports a script that it cannot read only through this code, and would check the rest.
  z3.solver_from_string(context, solver, query.script)
  const code = z3.get_error_code(context)
  if (code !== Z3_error_code.Z3_OK)
    return { kind: 'unsure', reason: z3.get_error_msg(context, code) }
  const result = await z3.solver_check(context, solver)
  if (result === Z3_lbool.Z3_L_FALSE) return { kind: 'impossible' }
  return result === Z3_lbool.Z3_L_TRUE
    ? valuesOf(z3, context, solver, query)
    : { kind: 'unsure', reason: z3.solver_get_reason_unknown(context, solver) }
}

/** Z3's plain core, with its simplex (number 2), orders integers many times faster than its default. */
const solverFor = (z3: Z3, context: Z3_context, { asIntegers }: Query): Z3_solver => {
  const solver = asIntegers ? z3.mk_simple_solver(context) : z3.mk_solver(context)
  z3.solver_inc_ref(context, solver)
  if (!asIntegers) return solver
  const params = z3.mk_params(context)
  z3.params_inc_ref(context, params)
  z3.params_set_uint(context, params, z3.mk_string_symbol(context, 'arith.solver'), 2)
  z3.solver_set_params(context, solver, params)
  z3.params_dec_ref(context, params)
  return solver
}

/** Each query has a context of its own, so that no answer depends on an earlier one. */
const answer = async (z3: Z3, query: Query): Promise<Answer> => {
  const config = z3.mk_config()
  const context = z3.mk_context(config)
  z3.del_config(config)
  const solver = solverFor(z3, context, query)
  const found = await check(z3, context, solver, query)
  z3.solver_dec_ref(context, solver)
  z3.del_context(context)
  return found
}

void init().then(({ Z3: z3 }) =>
  parentPort?.on('message', async (query: Query) =>
    parentPort?.postMessage(await answer(z3, query)),
  ),
)
