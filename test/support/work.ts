/** The result of work that asks nothing of the solver. */
export const finish = (first) => {
  let work = first
  while (work._tag === 'Left') work = work.left.resume({ now: 0 })
  return work.right
}
