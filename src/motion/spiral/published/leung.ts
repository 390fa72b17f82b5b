// Leung and Plewes: the turn of least magnitude difference, then the shift by padded correlation.
import { addConjugateProduct } from '../../../numerics/complex.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import { Average } from '../average.ts'
import { sizesOf, undoPose, type Centre, type Disc } from '../centres.ts'
import { UNMOVED, type PlanePose } from '../pose.ts'
import { DiscGrid } from '../disc-grid.ts'
import type { Spectrum } from '../spectrum.ts'
import { poseAtPeak } from './correlation.ts'

/** Turns are counted in steps of 0.1°. Chosen here, as Leung and Plewes name no step. */
const STEP_RAD = Math.PI / 1800
/** The magnitudes of a real object repeat after 180°, so half a circle holds all the angles. */
const FIRST_TURNS = stepsAround(0, 900, 20)
/** The correlation is padded to this size, as Leung and Plewes pad theirs. */
const PADDED_PIXELS = 1024

/**
 * Returns what registers a centre to the reference by the method of Leung and Plewes. Both are
 * gridded. The turn θ minimises Σ ||S| − |S₀ turned by θ||, which no shift changes. The shift is
 * then the peak of the padded cross-correlation.
 */
export function leungPoses(reference: Centre, disc: Disc): (centre: Centre) => PlanePose {
  const { radius, fieldPx } = disc
  const gridding = new Average(disc, 1)
  // The last turn does not close, so the shots overlap only within it.
  const grid = new DiscGrid(radius - 1 / fieldPx, fieldPx, () => 1)
  // The first step towards least squares is plain Kaiser–Bessel gridding.
  const regridded = (centre: Centre): Spectrum[] =>
    gridding
      .reset()
      .update([undoPose(centre, UNMOVED)], 1)
      .spectra()
  const still = regridded(reference)
  // Only the relative angle matters, so the reference turns, and does so once for all shots.
  const turned: Float32Array[] = []
  const turnedBy = (steps: number): Float32Array =>
    (turned[steps + 1800] ??= sizesOf(grid.turned(still, steps * STEP_RAD)))
  return (centre) => {
    const spectra = regridded(centre)
    const own = sizesOf(grid.turned(spectra, 0))
    const best = (turns: number[]): number =>
      cheapest(turns, (steps) => distance(own, turnedBy(steps)))
    const rotationRad = STEP_RAD * best(stepsAround(best(FIRST_TURNS), 20, 1))
    const values = new Float32Array(2 * own.length)
    const atRest = grid.turned(still, 0)
    grid
      .turned(spectra, -rotationRad)
      .forEach((coil, c) => addConjugateProduct(values, coil, atRest[c]))
    return poseAtPeak({ values, periodPx: fieldPx }, rotationRad, PADDED_PIXELS)
  }
}

function distance(a: Float32Array, b: Float32Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i] - b[i])
  return total
}
