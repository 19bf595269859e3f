import { open, pageFor, shows } from './support'

test('a hint names the setting that mends the fault, and no flag', async () => {
  const ui = await open(pageFor({ 'p.svm': 'mov [100] 1' }))
  await ui.press('End')
  await shows(ui.status, 'Hint: this address needs Memory size 101 or more (under Settings)')
})
