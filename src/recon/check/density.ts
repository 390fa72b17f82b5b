import { reachAlongAxes } from '../../numerics/points.ts'
import { rounded, warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Subject } from './subject.ts'

/** The Gaussians' deviations, as shares of k's reach. Chosen far apart, with both inside it. */
const [NARROW, WIDE] = [1 / 16, 1 / 3]
/**
 * The centre may count this many times too much or too little. Chosen to pass approximate weights.
 */
const WORST_RATIO = 1.5

/**
 * Warns if a file's density weights w are not areas of k-space. True areas integrate any smooth
 * function, so Σ w·g(k) / ∫g is the same for a narrow and a wide Gaussian g. For square roots,
 * squares, and weights in the wrong order it is not.
 */
export function checkDensity({ scan, plan, group }: Subject<NonCartesianScan>): Note | undefined {
  const { densityWeights: weights, trajectory, samples, matrix } = scan
  if (!weights || plan.gridding?.density !== 'file' || plan.solver.method !== 'direct')
    return undefined
  const { dimensions, coordinates } = trajectory
  const reach = reachAlongAxes(trajectory)
  const narrow = Math.max(NARROW, ...reach.map((k, axis) => 1 / (k * matrix[axis])))
  if (!(narrow < WIDE / 2)) return undefined
  let [centre, whole] = [0, 0]
  for (const p of group.profiles)
    for (let i = scan.profiles.ky[p] * samples, end = i + samples; i < end; i++) {
      let square = 0
      for (let axis = 0; axis < dimensions; axis++)
        square += (coordinates[i * dimensions + axis] / reach[axis]) ** 2
      whole += weights[i] * Math.exp(-square / (2 * WIDE ** 2))
      if (square < (4 * narrow) ** 2) centre += weights[i] * Math.exp(-square / (2 * narrow ** 2))
    }
  const ratio = (centre / whole) * (WIDE / narrow) ** dimensions
  if (!(ratio > WORST_RATIO || ratio < 1 / WORST_RATIO)) return undefined
  const effect =
    ratio > 1
      ? 'blurs the image. They may be square roots'
      : 'leaves the image hollow. They may be squares'
  return warning(
    'weights-misfit',
    `The density weights of ${scan.name} count the centre of k-space ${rounded(ratio, 2)} times as much as they should, which ${effect}, or belong to another trajectory. --dcf voronoi replaces them.`,
    { values: { ratio }, remedies: [change('Use Voronoi cells', { dcf: 'voronoi' })] },
  )
}
