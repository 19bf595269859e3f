import { render } from 'preact'
import type { Source } from '../core/source/source'
import { rememberedTab, storedDrafts } from './browser/storage'
import { examplesIn } from './model/opening/examples'
import { checksum } from './model/opening/link'
import { App } from './view/app'

/** The files in `programs`. build/page.mjs defines it. */
declare const PROGRAMS: ReadonlyArray<Source>

const embedded = document.getElementById('recording')?.textContent.trim() ?? ''

render(
  <App
    examples={examplesIn(PROGRAMS)}
    embedded={embedded}
    edition={checksum(embedded)}
    fragment={location.hash}
    stored={storedDrafts()}
    tab={rememberedTab()}
  />,
  document.body,
)
