/** The thread that holds Z3. It answers each query that it is sent. */

import { parentPort } from 'node:worker_threads'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { init, Z3_error_code, Z3_lbool, type Z3_context, type Z3_solver } from 'z3-solver'
import { unsure, type Answer, type Query } from '../core/proof/solver'

type Z3 = Awaited<ReturnType<typeof init>>['Z3']

const valuesOf = (
  z3: Z3,
  context: Z3_context,
  solver: Z3_solver,
  { wanted, bits }: Query,
): Answer => {
  const model = z3.solver_get_model(context, solver)
  z3.model_inc_ref(context, model)
  const sort = bits ? z3.mk_bv_sort(context, bits) : z3.mk_int_sort(context)
  const numerals = wanted.map((name) => {
    const constant = z3.mk_const(context, z3.mk_string_symbol(context, name), sort)
    const value = z3.model_eval(context, model, constant, true)
    return value ? z3.get_numeral_string(context, value) : ''
  })
  z3.model_dec_ref(context, model)
  const signed = (value: bigint): bigint => (bits ? BigInt.asIntN(bits, value) : value)
  return numerals.every((numeral) => /^-?\d+$/.test(numeral))
    ? { kind: 'example', values: numerals.map(BigInt).map(signed) }
    : unsure('its example is incomplete')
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
  if (code !== Z3_error_code.Z3_OK) return unsure(z3.get_error_msg(context, code))
  const result = await z3.solver_check(context, solver)
  if (result === Z3_lbool.Z3_L_FALSE) return { kind: 'impossible' }
  return result === Z3_lbool.Z3_L_TRUE
    ? valuesOf(z3, context, solver, query)
    : unsure(z3.solver_get_reason_unknown(context, solver))
}

/**
 * Integers go to Z3's plain core, since its default for them chooses a method by the clock. Its
 * simplex (number 2) orders them many times faster than the usual one.
 */
const solverFor = (
  z3: Z3,
  context: Z3_context,
  { bits, onlyCompares, limit }: Query,
): Z3_solver => {
  const solver = bits ? z3.mk_solver(context) : z3.mk_simple_solver(context)
  z3.solver_inc_ref(context, solver)
  const params = z3.mk_params(context)
  z3.params_inc_ref(context, params)
  const set = (name: string, value: number): void =>
    z3.params_set_uint(context, params, z3.mk_string_symbol(context, name), value)
  set('rlimit', limit)
  if (onlyCompares) set('arith.solver', 2)
  z3.solver_set_params(context, solver, params)
  z3.params_dec_ref(context, params)
  return solver
}

const resourceCount = (z3: Z3, context: Z3_context, solver: Z3_solver): number => {
  const statistics = z3.solver_get_statistics(context, solver)
  const at = makeBy(z3.stats_size(context, statistics), (index) =>
    z3.stats_get_key(context, statistics, index),
  ).indexOf('rlimit count')
  if (at < 0) return 0
  return z3.stats_is_uint(context, statistics, at)
    ? z3.stats_get_uint_value(context, statistics, at) >>> 0
    : z3.stats_get_double_value(context, statistics, at)
}

/** Each query has a context of its own, so that no answer and no count depends on an earlier one. */
const answer = async (z3: Z3, query: Query): Promise<Answer> => {
  const config = z3.mk_config()
  const context = z3.mk_context(config)
  z3.del_config(config)
  const solver = solverFor(z3, context, query)
  const found = await check(z3, context, solver, query)
  const spent = resourceCount(z3, context, solver)
  z3.solver_dec_ref(context, solver)
  z3.del_context(context)
  return { ...found, spent }
}

void init().then(({ Z3: z3 }) =>
  parentPort?.on('message', async (query: Query) =>
    parentPort?.postMessage(await answer(z3, query)),
  ),
)
