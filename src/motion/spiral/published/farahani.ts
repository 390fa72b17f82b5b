// Farahani (2004): the turn from the correlation of weighted magnitudes, then the shift.
import {
  addConjugateProduct,
  applyWeights,
  asComplex,
  dot,
  type ComplexArray,
} from '../../../numerics/complex.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import { range } from '../../../numerics/statistics.ts'
import type { Runner } from '../../../work/task.ts'
import { sizesOf, type Centre, type Disc } from '../centres.ts'
import type { PlanePose } from '../pose.ts'
import { poseAtPeak } from './correlation.ts'
import { SincGrid } from './sinc-grid.ts'

/** About ±45° in steps of 0.04 rad, as in Farahani (2004). */
const FIRST_TURNS_RAD = range(41).map((n) => -Math.PI / 4 + 0.04 * n)
/** The two finer searches around the best turn so far, with the steps of Farahani (2004). */
const REFINEMENTS_RAD = [
  { reach: 0.1, step: 0.01 },
  { reach: 0.02, step: 0.001 },
]
/** The correlation is interpolated this many times, as in Farahani (2004). */
const SHIFT_INTERPOLATION = 20

/**
 * Returns what registers a centre to the first by the method of Farahani (2004). A shift leaves the
 * magnitude of k-space as it is, so the turn θ comes first: it maximises Σ |k|⁴·|S turned back by
 * θ|·|S₀|. The shift is then the peak of the cross-correlation.
 */
export async function farahaniPoses(
  first: Centre,
  disc: Disc,
  runner: Runner,
): Promise<(centre: Centre) => Promise<PlanePose>> {
  const reference = await SincGrid.for(first, disc, runner)
  // Each of the two magnitudes is weighted by the square of the radius.
  const emphasis = reference.radii.map((radius) => radius ** 4)
  const wanted = applyWeights(reference.of(magnitudes(first), 0).slice(), emphasis)
  const still = first.coils.map((coil) => reference.of(coil, 0).slice())
  return async (centre) => {
    const grid = await SincGrid.for(centre, disc, runner)
    const sizes = magnitudes(centre)
    const best = (turnsRad: number[]): number =>
      cheapest(turnsRad, (turn) => -dot(grid.of(sizes, turn), wanted))
    const rotationRad = REFINEMENTS_RAD.reduce(
      (found, { reach, step }) => best(stepsAround(found, reach, step)),
      best(FIRST_TURNS_RAD),
    )
    const values = new Float32Array(wanted.length)
    centre.coils.forEach((coil, c) =>
      addConjugateProduct(values, grid.of(coil, rotationRad), still[c]),
    )
    const periodPx = grid.cells / (2 * disc.radius)
    return poseAtPeak({ values, periodPx }, rotationRad, SHIFT_INTERPOLATION * grid.cells)
  }
}

/** As complex numbers, so that they can be gridded. */
function magnitudes({ coils }: Centre): ComplexArray {
  return asComplex(sizesOf(coils))
}
