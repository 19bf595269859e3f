import { obey } from './arguments'
import { endOnBrokenOutput } from './terminal'

endOnBrokenOutput()

// An open stdin would keep the process alive, so it exits by itself, once stdout has drained.
obey(process.argv.slice(2)).then((code) => process.stdout.write('', () => process.exit(code)))
