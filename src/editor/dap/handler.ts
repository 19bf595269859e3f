import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { decodeFlags } from '../../core/machine/options'
import { answer, isLaunched, type Adapter, type Launched, type Turn } from './adapter'

export type Handler = (adapter: Adapter, request: Dap.Request) => Turn

/** The arguments of a request that needs none. */
export const NOTHING = t.type({})

/** Some clients send `null` for a field that they leave out. */
const withoutNulls = (args: unknown): unknown =>
  JSON.parse(JSON.stringify(args, (_, value: unknown) => value ?? undefined))

/** A handler that acts on the arguments of its request, or refuses bad ones by name. */
export const handler =
  <A>(
    decoder: t.Decoder<unknown, A>,
    act: (adapter: Adapter, args: A, request: Dap.Request) => Turn,
  ): Handler =>
  (adapter, request) => {
    const args = decodeFlags(decoder, withoutNulls(request.arguments ?? {}), (key) => key)
    return E.isLeft(args)
      ? answer(adapter, request, E.left(args.left.message))
      : act(adapter, args.right, request)
  }

/** A handler that needs a program. */
export const onceLaunched = <A>(
  decoder: t.Decoder<unknown, A>,
  act: (adapter: Launched, args: A, request: Dap.Request) => Turn,
): Handler =>
  handler(decoder, (adapter, args, request) =>
    isLaunched(adapter)
      ? act(adapter, args, request)
      : answer(adapter, request, E.left('no program has been launched')),
  )

/** A handler that only looks at the program. */
export const looking = <A>(
  decoder: t.Decoder<unknown, A>,
  ask: (adapter: Launched, args: A) => E.Either<string, object>,
): Handler =>
  onceLaunched(decoder, (adapter, args, request) => answer(adapter, request, ask(adapter, args)))
