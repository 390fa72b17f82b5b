import { indexOfLargest, range } from '../../src/numerics/statistics.ts'
import { PANE_CHROME_PX } from '../images/viewport.ts'

/** The number of columns that makes the images largest. `aspect` is their width over their height. */
export function bestColumns(
  count: number,
  aspect: number,
  { width, height }: { width: number; height: number },
  chromePx = PANE_CHROME_PX,
): number {
  const imageHeight = (columns: number): number =>
    Math.min(width / columns / aspect, height / Math.ceil(count / columns) - chromePx)
  return 1 + indexOfLargest(range(count).map((i) => imageHeight(i + 1)))
}
