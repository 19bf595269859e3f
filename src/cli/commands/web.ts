import type { Options } from '../../core/options'
export const web = async (
  _path: string | undefined,
  _options: Options,
  _output: string | undefined,
): Promise<number> => 2
