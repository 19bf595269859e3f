import { flagOf, optionsIn, formatSentence, type Formatter } from '../../core/errors/sentences'

/** The options that have a control of their own in Settings. */
const LABELS: Readonly<Partial<Record<string, string>>> = {
  machine: 'Machine',
  dialect: 'Dialect',
  memory: 'Memory size',
  checkMemory: 'Check memory',
}

/** The page names an option by its control. One that has none is typed into Other options. */
export const asSettings: Formatter = (sentence) => {
  const options = optionsIn(sentence)
  const words = formatSentence(sentence, (option) => LABELS[option] ?? flagOf(option))
  if (options.length === 0) return words
  const isTyped = options.some((option) => LABELS[option] === undefined)
  return `${words} (${isTyped ? 'in Other options, ' : ''}under Settings)`
}
