// A head mostly rests or drifts, and now and then jumps.
import type { Pose } from '../../scan/motion.ts'
import type { PoseAxes } from './pose-axes.ts'

/** The penalty Σ stiffness[n]·|place[n + 1] − place[n]|², with the poses as numbers. */
export interface PathPrior {
  stiffness: number[]
  places: number[][]
}

/**
 * `calm` is the step from run to run that counts as a drift, as a share of the object's radius. Shots
 * fix their own poses. A line alone does not, and its strength was set on simulated and real heads.
 */
const PRIORS = {
  shots: { strength: 1, calm: 0.03 },
  path: { strength: 8, calm: 0.003 },
}

/**
 * The prior on the path, strength·σ²·Σ log(calm² + |step|²), under which a large jump costs little
 * more than a small one. Returns the quadratic that touches it from above at these poses, as in
 * iteratively reweighted least squares: each step gets the stiffness strength·σ²/(calm² + |step|²).
 */
export function pathPrior(
  poses: readonly Pose[],
  axes: PoseAxes,
  variance: number,
  areShots: boolean,
): PathPrior {
  const { strength, calm } = PRIORS[areShots ? 'shots' : 'path']
  const places = poses.map(axes.placeOf)
  const stiffness = places.slice(1).map((place, run) => {
    const stepMm = Math.hypot(...place.map((mm, i) => mm - places[run][i]))
    return (variance * strength) / (stepMm ** 2 + (calm * axes.radiusMm) ** 2)
  })
  return { places, stiffness }
}
