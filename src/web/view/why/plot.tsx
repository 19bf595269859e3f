import type { VNode } from 'preact'
import { grouped } from '../../../core/errors/wording'
import type { Brief } from '../../../tools/report/radix'
import { magnitude, type Series } from '../../model/why/series'

interface PlotProps {
  readonly name: string
  readonly series: Series
  readonly step: number
  readonly show: Brief
  readonly onSeek: (step: number) => void
}

/** The plot is drawn in a square of this side, and stretched to fit. */
const SIDE = 1000

const LABEL_WIDTH = 12

/** A location's value over the run, with the present step marked. A click goes to a step. */
export const Plot = ({
  name,
  series: { samples, interval },
  step,
  show,
  onSeek,
}: PlotProps): VNode => {
  const heights = samples.map(({ value }) => magnitude(value))
  const numbers = heights.filter((height) => height !== undefined)
  if (numbers.length === 0) return <p class="muted">It holds no number to plot in this run.</p>

  const [low, high] = [Math.min(...numbers), Math.max(...numbers)]
  const last = samples.at(-1)?.step ?? 0
  const x = (at: number): number => (SIDE * Math.min(at, last)) / Math.max(1, last)
  // Halving keeps the difference of two huge floats finite.
  const y = (height: number): number =>
    low === high ? SIDE / 2 : SIDE * ((high / 2 - height / 2) / (high / 2 - low / 2))
  const path = samples.map((sample, index) => {
    const [height, isJoined] = [heights[index], heights[index - 1] !== undefined]
    const level = isJoined ? `H${x(sample.step)}` : ''
    if (height === undefined) return level
    return isJoined ? `${level}V${y(height)}` : `M${x(sample.step)} ${y(height)}h0`
  })
  const label = (height: number): string =>
    show(samples[heights.indexOf(height)]?.value, LABEL_WIDTH)
  const seek = ({ clientX, currentTarget }: MouseEvent & { currentTarget: Element }): void => {
    const { left, width } = currentTarget.getBoundingClientRect()
    onSeek(Math.round((Math.max(0, clientX - left) / width) * last))
  }

  return (
    <figure class="plot">
      <div class="heights" aria-hidden="true">
        <span>{label(high)}</span>
        {low < high && <span>{label(low)}</span>}
      </div>
      <svg
        role="img"
        aria-label={`${name} over ${grouped(last)} steps: lowest ${label(low)}, highest ${label(high)}`}
        viewBox={`0 0 ${SIDE} ${SIDE}`}
        preserveAspectRatio="none"
        onClick={seek}
      >
        <path class="cursor" d={`M${x(step)} 0V${SIDE}`} />
        <path class="line" d={path.join('')} />
      </svg>
      <figcaption>
        <span>step 0</span>
        <span>{grouped(last)}</span>
        {interval > 1 && <span class="interval">sampled every {grouped(interval)} steps</span>}
      </figcaption>
    </figure>
  )
}
