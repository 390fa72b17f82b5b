// Leung and Plewes: the turn of least magnitude difference, then the shift by padded correlation.
import { addConjugateProduct, type ComplexArray } from '../../../numerics/complex.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import { Average } from '../average.ts'
import { sizesOf, type Centre, type Disc } from '../centres.ts'
import { AT_REST, type Pose } from '../pose.ts'
import { DiscGrid } from '../disc-grid.ts'
import { poseAtPeak } from './correlation.ts'

const DEGREE = Math.PI / 180
/** The magnitudes of a real object repeat after 180°, so half a circle holds all the angles. */
const TURNS_RAD = stepsAround(0, 90 * DEGREE, 2 * DEGREE)
const PADDED_PIXELS = 1024

export function leungPoses(
  reference: Centre,
  disc: Disc,
  mostSamples: number,
): (centre: Centre) => Pose {
  const { radius, fieldPx } = disc
  const gridding = new Average(disc, 1, mostSamples)
  // The last turn does not close, so the shots overlap only within it.
  const grid = new DiscGrid(radius - 1 / fieldPx, fieldPx, () => 1)
  const regridded = (centre: Centre): ((rotationRad: number) => ComplexArray[]) => {
    // The first step towards least squares is plain Kaiser–Bessel gridding.
    const spectra = gridding.reset().update([{ centre, pose: AT_REST, weight: 1 }], 1)
    return (rotationRad) => grid.turned(spectra, -rotationRad)
  }
  const still = regridded(reference)(0)
  const wanted = sizesOf(still)
  return (centre) => {
    const undone = regridded(centre)
    const best = (turnsRad: number[]): number =>
      cheapest(turnsRad, (turn) => distance(sizesOf(undone(turn)), wanted))
    const rotationRad = best(stepsAround(best(TURNS_RAD), 2 * DEGREE, 0.1 * DEGREE))
    const values = new Float32Array(still[0].length)
    undone(rotationRad).forEach((coil, c) => addConjugateProduct(values, coil, still[c]))
    return poseAtPeak({ values, periodPx: fieldPx }, rotationRad, PADDED_PIXELS)
  }
}

function distance(a: Float32Array, b: Float32Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i] - b[i])
  return total
}
