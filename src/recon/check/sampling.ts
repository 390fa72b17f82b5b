import { quantile, range } from '../../numerics/statistics.ts'
import { rounded, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Subject } from './subject.ts'

/**
 * The radius that is probed, in cells of 1/FOV. Chosen small: gaps further out give streaks and
 * swirls, which many scans accept by design.
 */
const CENTRE_CELLS = 6
/** Samples are sought out to this radius. Chosen so that the outermost probes have neighbours. */
const SEARCHED_CELLS = 10
/** Samples within 1/PARTS of a cell count once. Chosen to thin out a dense centre cheaply. */
const PARTS = 5
/**
 * The places from which the nearest sample is sought. Chosen as a little over one for each cell.
 */
const PROBES = 150
const GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5))
/**
 * A full grid gives 1.25 by this measure, and a spiral at Nyquist 1. Chosen between those and 2.
 */
const WORST_GAP_CELLS = 1.6

/**
 * Warns of gaps at the centre of k-space, which fold the bulk of the object onto itself. Nyquist
 * allows a gap of one cell, 1/FOV. The gap is estimated as 2·d/0.9, where d is the distance within
 * which 90% of evenly spread probes find a sample.
 */
export function checkSampling(subject: Subject<NonCartesianScan>): Note | undefined {
  const { scan, plan } = subject
  if (plan.solver.method !== 'direct' || scan.matrix[1] < 4 * CENTRE_CELLS) return undefined
  const points = Float64Array.from(centralPoints(subject).flat())
  const distances = range(PROBES).map((n) => {
    const radius = CENTRE_CELLS * Math.sqrt((n + 0.5) / PROBES)
    const [x, y] = [Math.cos, Math.sin].map((part) => radius * part(n * GOLDEN_ANGLE_RAD))
    return distanceToNearest(points, x, y)
  })
  // Between lines g apart, the distance to the nearest is spread evenly from 0 to g/2.
  const gapCells = (2 * quantile(distances, 0.9)) / 0.9
  if (gapCells < WORST_GAP_CELLS) return undefined
  const method = scan.coils > 1 ? 'sense' : 'tv'
  return warning(
    'undersampled',
    `${scan.name} is undersampled about ${rounded(gapCells, 2)}-fold at the centre of k-space, so the image is aliased. Try --method ${method}. If the field of view is too large, check --matrix and --traj-unit.`,
    {
      values: { gapCells },
      remedies: [change(`Use ${method}`, { method }), ...ask('matrix', 'trajUnit')],
    },
  )
}

/** In cells. Of those above one place in the plane kz = 0, only the nearest to it. */
function centralPoints({ scan, group }: Subject<NonCartesianScan>): number[][] {
  const {
    trajectory: { dimensions, coordinates },
    samples,
    matrix,
  } = scan
  const kept = new Map<number, number[]>()
  for (const p of group.profiles)
    for (let i = scan.profiles.ky[p] * samples, end = i + samples; i < end; i++) {
      const x = coordinates[i * dimensions] * matrix[0],
        y = coordinates[i * dimensions + 1] * matrix[1],
        z = dimensions === 3 ? Math.abs(coordinates[i * 3 + 2]) * matrix[2] : 0
      if (x * x + y * y + z * z > SEARCHED_CELLS ** 2) continue
      const place = Math.round(PARTS * x) + 4 * PARTS * SEARCHED_CELLS * Math.round(PARTS * y)
      if (z < (kept.get(place)?.[2] ?? Infinity)) kept.set(place, [x, y, z])
    }
  return [...kept.values()]
}

/** From (x, y, 0), among points that are given as x, y and z in turn. */
function distanceToNearest(points: Float64Array, x: number, y: number): number {
  let nearest = SEARCHED_CELLS ** 2
  for (let i = 0; i < points.length; i += 3) {
    const dx = points[i] - x,
      dy = points[i + 1] - y
    const square = dx * dx + dy * dy + points[i + 2] * points[i + 2]
    if (square < nearest) nearest = square
  }
  return Math.sqrt(nearest)
}
