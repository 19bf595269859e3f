import { obey } from './arguments'
import { endOnBrokenOutput, leave } from './terminal/printing'

endOnBrokenOutput()

obey(process.argv.slice(2)).then(leave)
