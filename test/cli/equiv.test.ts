import { workshop } from './support'

const { run } = workshop()

test('the help lists only options that work', () => {
  const { stdout } = run('equiv --help')
  expect(stdout).toMatch(/--memory[^]*--dialect|--dialect[^]*--memory/)
  expect(stdout).not.toMatch(/--stack|--input|--irq|--check-memory|dll/)
})

test('an option that does not apply is refused once', () => {
  expect(run('equiv ok.svm stuck.svm --stack 5')).toMatchObject({
    status: 2,
    stderr: 'svm: error: --stack does not apply to Assembly SVM\n',
  })
})
