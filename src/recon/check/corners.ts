import { extent, mean, range } from '../../numerics/statistics.ts'
import { planeOf } from '../../scan/image.ts'
import { warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { Subject } from './subject.ts'

/**
 * A projection's centre is air below this share of its border. Chosen to allow for noise and
 * ghosts.
 */
const EMPTY = 0.25
/**
 * The border cuts the object above this share of the projection's peak. Chosen: more than a rim
 * has.
 */
const THICK = 0.6
/**
 * An object that fills an axis has at least this share of its centre at the border. Chosen to allow
 * shading.
 */
const LEVEL = 0.7
/** In pixels. Chosen: a smaller image has too few to tell its centre from its border. */
const SMALLEST_SIZE = 16

/**
 * Warns of an image that lies in the four corners, as when an fftshift is left out. The image is
 * summed onto each axis. The fault shows as a projection that is high at the border and empty in
 * the middle. Along an axis that the object fills there is no air, so one such axis is enough.
 */
export function checkCorners({ scan, image, group, plan }: Subject): Note | undefined {
  const [width, height, depth] = plan.matrix
  if (Math.min(width, height) < SMALLEST_SIZE || plan.dixon) return undefined
  const projections = [new Float64Array(width), new Float64Array(height)]
  // In a volume the middle slice may be air as well.
  for (const z of new Set([0, depth >> 2, depth >> 1])) {
    const { values } = planeOf(image, { ...group, slice: group.slice * depth + z })
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++, at++) {
        projections[0][x] += values[at]
        projections[1][y] += values[at]
      }
  }
  const axes = projections.map((sums) => {
    const [highest, middle] = [extent(sums)[1], sums.length >> 1]
    const centre = Math.min(...range(3).map((n) => sums[middle + n - 1])) / highest
    return { centre, border: mean([sums[0], sums[sums.length - 1]]) / highest }
  })
  const isSplit = axes.some(({ centre, border }) => centre < EMPTY * border && border > THICK)
  const isAtBorder = axes.every(({ centre, border }) => border > Math.max(EMPTY, LEVEL * centre))
  if (!isSplit || !isAtBorder) return undefined
  return warning(
    'image-in-corners',
    `The image of ${scan.name} lies in the four corners, as when an fftshift is left out. --origin corner brings it to the centre.`,
    { remedies: [change('Bring it to the centre', { origin: 'corner' })] },
  )
}
