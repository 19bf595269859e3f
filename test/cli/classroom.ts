import { workshop } from './support'

/** A rubric, a model answer and the folder `in`, which holds some files, with ways to grade it. */
export const classroom = (name, rubric, model, files) => {
  const inside = Object.entries(files).map(([path, text]) => [`in/${path}`, text])
  const shop = workshop({ [name]: rubric, 'model.svm': model, ...Object.fromEntries(inside) })
  const grade = (...words) => shop.run(['grade', name, ...words])
  const json = (...words) => {
    const { stdout, ...rest } = grade(...(words.length > 0 ? words : ['in']), '--format', 'json')
    return { ...rest, ...JSON.parse(stdout) }
  }
  return { ...shop, grade, json }
}

export const scoresOf = ({ submissions }) =>
  Object.fromEntries(submissions.map(({ name, score }) => [name.replaceAll('\\', '/'), score]))
