// Radial trajectories that follow from their counts alone, in cycles per pixel.
import type { Points } from './points.ts'
import { range } from './statistics.ts'

export const SPOKE_ORDERS = ['radial', 'golden-angle', 'halton'] as const
export type SpokeOrder = (typeof SPOKE_ORDERS)[number]

/** 180° divided by the golden ratio, or 111.25° (Winkelmann et al., 2007). */
const GOLDEN_ANGLE_RAD = (Math.PI * (Math.sqrt(5) - 1)) / 2

/**
 * The samples of a radial scan. `radial` spreads 2D spokes evenly from +x; `golden-angle` starts
 * along +y and turns by 111.25°; `halton` gives 3D spokes. Spokes cross the centre at sample
 * ⌊samples/2⌋ unless they start there.
 */
export function spokes(
  order: SpokeOrder,
  count: number,
  samples: number,
  centreOut: boolean,
): Points {
  const { radii } = echoRadii(centreOut ? 0 : -(samples >> 1), samples)
  return alongDirections(spokeDirections(order, count, centreOut), radii)
}

/**
 * The signed radii (first + n)/diameter of an evenly sampled readout that starts `first` steps from
 * k = 0. The diameter, in steps, is such that the longer side reaches ±0.5.
 */
export function echoRadii(first: number, samples: number): { radii: number[]; diameter: number } {
  const diameter = -first === samples >> 1 ? samples : 2 * Math.max(-first, first + samples)
  return { radii: range(samples).map((n) => (first + n) / diameter), diameter }
}

/**
 * The unit direction of each spoke. Spoke n lies at π·n/count if `radial`, and at 90° + n·111.25°
 * if `golden-angle`; spokes that start at the centre take twice the step. `halton` shuffles an even
 * spiral on the sphere (Saff and Kuijlaars, 1997) by the base-2 sequence of Halton (1960).
 */
export function spokeDirections(order: SpokeOrder, count: number, centreOut: boolean): number[][] {
  if (order === 'halton') return haltonDirections(count)
  const turns = centreOut ? 2 : 1
  return range(count).map((spoke) => {
    const angleRad =
      order === 'radial'
        ? (turns * Math.PI * spoke) / count
        : Math.PI / 2 + turns * spoke * GOLDEN_ANGLE_RAD
    return [Math.cos(angleRad), Math.sin(angleRad)]
  })
}

/** The points radius·direction: all radii along the first direction, then along the next. */
export function alongDirections(directions: readonly number[][], radii: readonly number[]): Points {
  const dimensions = directions[0].length === 3 ? 3 : 2
  const coordinates = new Float64Array(directions.length * radii.length * dimensions)
  let at = 0
  for (const direction of directions)
    for (const radius of radii)
      for (const component of direction) coordinates[at++] = radius * component
  return { dimensions, coordinates }
}

/** Points of a spiral on the sphere, taken in the order of their falling base-2 radical inverse. */
function haltonDirections(count: number): number[][] {
  let azimuthRad = 0
  const points = range(count).map((j) => {
    const z = (2 * j) / count - 1
    const across = Math.sqrt(1 - z * z)
    if (j > 0) azimuthRad += 3.6 / (Math.sqrt(count) * across)
    return {
      direction: [across * Math.cos(azimuthRad), across * Math.sin(azimuthRad), z],
      rank: radicalInverse(j + 1),
    }
  })
  return points.sort((a, b) => b.rank - a.rank).map(({ direction }) => direction)
}

function radicalInverse(whole: number): number {
  let inverse = 0
  for (let place = 0.5; whole > 0; whole >>= 1, place /= 2) inverse += (whole & 1) * place
  return inverse
}
