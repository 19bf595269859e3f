import * as E from 'fp-ts/Either'
import { MAX_KEY_CODE } from '../../core/machine/devices'
import { checkedText, expected, type OwnOption } from '../../core/machine/options'

/** `--keys`, of the VM and the CPU. */
export const keys: OwnOption = {
  key: 'keys',
  meaning: "Hack's key that is down once that many steps are done, or 0",
  schedule: {
    Item: checkedText('STEP:CODE', (text) =>
      /^\d{1,15}:\d{1,5}$/.test(text) && Number(text.split(':')[1]) <= MAX_KEY_CODE
        ? E.right(text)
        : expected(`STEP:CODE, such as 100:65, with a code up to ${MAX_KEY_CODE}`, text),
    ),
    signal: (code) => ({ key: code }),
  },
}

/** `--check-memory`, of the VM. */
export const checkMemory: OwnOption = {
  key: 'checkMemory',
  meaning: 'fault when a Hack program overruns a block, or uses one that it disposed of',
}
