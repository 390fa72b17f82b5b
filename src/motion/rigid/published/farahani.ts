// Farahani (2004): the turn from the correlation of weighted magnitudes, then the shift.
import { dot } from '../../../numerics/complex.ts'
import { designKernel } from '../../../numerics/nufft/design.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import { range } from '../../../numerics/statistics.ts'
import type { Centre, Disc } from '../centres.ts'
import type { Pose } from '../pose.ts'
import { Regridder } from './regridder.ts'

const FIRST_TURNS_RAD = range(41).map((n) => -Math.PI / 4 + 0.04 * n)
const REFINEMENTS_RAD = [
  { reach: 0.1, step: 0.01 },
  { reach: 0.02, step: 0.001 },
]
const SHIFT_INTERPOLATION = 20

export function farahaniPoses(
  reference: Centre,
  disc: Disc,
  mostSamples: number,
): (centre: Centre) => Pose {
  // Twice oversampled and rounded to a power of two: 128 cells in the report.
  const cells = 2 ** Math.ceil(Math.log2(4 * disc.radius * disc.fieldPx))
  const kernel = designKernel({ shape: 'sinc', oversampling: 2, width: 10 }, 2)
  const regridder = new Regridder(disc, cells, kernel, mostSamples)
  // Each of the two magnitudes is weighted by the square of the radius.
  const weighted = regridder
    .magnitudes(reference)(0)
    .map((size, i) => size * regridder.radii[i] ** 4)
  return (centre) => {
    const turned = regridder.magnitudes(centre)
    const best = (turnsRad: number[]): number =>
      cheapest(turnsRad, (turn) => -dot(turned(turn), weighted))
    const rotationRad = REFINEMENTS_RAD.reduce(
      (found, { reach, step }) => best(stepsAround(found, reach, step)),
      best(FIRST_TURNS_RAD),
    )
    const [xPx, yPx] = regridder.shiftBetween(
      reference,
      centre,
      rotationRad,
      SHIFT_INTERPOLATION * cells,
    )
    return { rotationRad, xPx, yPx, phaseRad: 0 }
  }
}
