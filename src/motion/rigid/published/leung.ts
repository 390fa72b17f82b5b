// Leung and Plewes: the turn of least magnitude difference, then the shift by padded correlation.
import { designKernel } from '../../../numerics/nufft/design.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import type { Centre, Disc } from '../centres.ts'
import type { Pose } from '../pose.ts'
import { Regridder } from './regridder.ts'

const DEGREE = Math.PI / 180
/** Magnitudes of a real object repeat after 180°, so half a circle holds all the angles. */
const TURNS_RAD = stepsAround(0, 90 * DEGREE, 2 * DEGREE)
const PADDED_PIXELS = 1024

export function leungPoses(
  reference: Centre,
  disc: Disc,
  mostSamples: number,
): (centre: Centre) => Pose {
  const cells = 2 * Math.ceil(2 * disc.radius * disc.fieldPx)
  const regridder = new Regridder(
    disc,
    cells,
    designKernel({ oversampling: 2, width: 5 }, 2),
    mostSamples,
  )
  const wanted = regridder.magnitudes(reference)(0)
  const lags = Math.round((PADDED_PIXELS * regridder.periodPx) / disc.fieldPx)
  return (centre) => {
    const turned = regridder.magnitudes(centre)
    const best = (turnsRad: number[]): number =>
      cheapest(turnsRad, (turn) => distance(turned(turn), wanted))
    const rotationRad = best(stepsAround(best(TURNS_RAD), 2 * DEGREE, 0.1 * DEGREE))
    const [xPx, yPx] = regridder.shiftBetween(reference, centre, rotationRad, lags)
    return { rotationRad, xPx, yPx, phaseRad: 0 }
  }
}

function distance(a: Float32Array, b: Float32Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i] - b[i])
  return total
}
